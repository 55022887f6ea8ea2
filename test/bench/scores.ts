import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SHARED } from '../support/files';
import { table } from './measure';

const tablePath = (name) => join(SHARED, 'targets', `${name}.tsv`);

export function publishedRows(name) {
  const lines = readFileSync(tablePath(name), 'utf8').trim().split('\n');
  return lines
    .filter((line) => !line.startsWith('#'))
    .slice(1)
    .map((line) => line.split('\t'))
    .map(([path, width, published, source]) => ({
      file: basename(path),
      lines: Number(width),
      published: Number(published),
      source,
    }));
}

/** The outside scorer's report as a table. It has had its own simulator check and price every circuit. */
function scoresAsTable(name, report) {
  const lines = report.trim().split('\n');
  const rows = publishedRows(name).map(({ file, lines: width, published }) => {
    const line = lines.find((each) => each.startsWith(`${file} `));
    const ours = /(\d+) \//.exec(line)?.[1];
    const result = ours
      ? [Number(ours), published, (ours / published).toFixed(2)]
      : [line.slice(file.length).trim(), published, '-'];
    return [file.replace(/^.*#|\.\w+$/, ''), width, ...result];
  });
  const [, seconds] = /at (\S+) s: geometric mean/.exec(lines.at(-1));
  return `At ${seconds} s a row:\n\n${table(['Name', 'Lines', 'Ours', 'Published', 'Ratio'], rows)}`;
}

function report(name, seconds) {
  const scorer = readFileSync(tablePath(name), 'utf8').includes('score-wide') ? 'score-wide.mjs' : 'score.mjs';
  const args = [join(SHARED, 'tools', scorer), tablePath(name), ...(seconds ? ['--time', seconds] : [])];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  console.error(stdout.match(/^.*(?:FAILED|geometric mean).*$/gm)?.join('\n'));
  return stdout;
}

/** BENCH_SECONDS replaces the table's own time for a row. */
export const scoreTable = (name) => scoresAsTable(name, report(name, process.env.BENCH_SECONDS));

export function briefOptimization() {
  const [, mean, counts] = /geometric mean (\S+) .*?; (.*)/.exec(report('optimize-cost', '2'));
  return `At 2 s a row, the geometric mean is **${mean}**; ${counts}.`;
}
