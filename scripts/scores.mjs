// The scored tables of docs/benchmarks/, and the summaries that are made from them.
import { readFileSync } from 'node:fs';
import { markdownTable } from './sections.mjs';

export const SCORED = [
  { name: 'optimize-cost', page: 'optimizing', job: 'Optimizing RevLib circuits', model: 'quantum' },
  { name: 'optimize-gates', page: 'optimizing', job: 'The same', model: 'gates' },
  { name: 'optimize-ands', page: 'optimizing', job: "Optimizing Feynman's circuits", model: 'ands' },
  { name: 'optimize-tcount', page: 'optimizing', job: 'The same, and mapping them', model: 'tcount' },
  { name: 'synth-oracles', page: 'synthesis', job: 'Oracles', model: 'quantum' },
  { name: 'synth-records', page: 'synthesis', job: 'Permutations in place¹', model: 'maslov' },
  { name: 'synth-toffoli', page: 'synthesis', job: 'Permutations without structure', model: 'toffoli' },
  { name: 'synth-sboxes', page: 'synthesis', job: 'S-boxes in `nct`', model: 'toffoli' },
  { name: 'synth-linear', page: 'synthesis', job: "Ciphers' linear layers", model: 'gates' },
  { name: 'synth-exact', page: 'synthesis', job: 'Proved minima', model: 'gates' },
  { name: 'compile-ands', page: 'compiling', job: 'Arithmetic, against textbooks', model: 'ands' },
  { name: 'compile-toffoli', page: 'compiling', job: 'The same on almost no helpers', model: 'toffoli' },
  { name: 'compile-netlists', page: 'compiling', job: 'Oracles from netlists', model: 'ands' },
];

/** A row that failed has no ratio, and counts as a loss. */
function scoresOf({ name, page }) {
  const section = readFileSync(`docs/benchmarks/${page}.md`, 'utf8')
    .split(`<!-- ${name} -->`)[1]
    .split('<!-- end -->')[0];
  const rows = [...section.matchAll(/^\| (.*) \|$/gm)].slice(2).map(([, row]) => {
    const [title, , ours, published] = row.split(' | ');
    return { title, ratio: Number(ours.replaceAll(',', '')) / Number(published.replaceAll(',', '')) };
  });
  const ratios = rows.map(({ ratio }) => ratio).filter(Number.isFinite);
  return {
    seconds: /At (\S+) s a row/.exec(section)?.[1] ?? '-',
    mean: Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length),
    counts: [(ratio) => ratio < 1, (ratio) => ratio === 1, (ratio) => !(ratio <= 1)].map(
      (test) => rows.filter(({ ratio }) => test(ratio)).length,
    ),
    losses: rows.filter(({ ratio }) => !(ratio <= 1)).sort((a, b) => b.ratio - a.ratio),
  };
}

const HEAD = ['Job', 'Model', 'Seconds each', 'Ours / best known', 'Better, equal, worse'];

export function summaryOfScores() {
  const rows = SCORED.map((table) => {
    const { seconds, mean, counts, losses } = scoresOf(table);
    const named = losses.map(({ title, ratio }) => `${title} ${Number.isFinite(ratio) ? ratio.toFixed(2) : 'failed'}`);
    return [
      `[${table.job}](benchmarks/${table.page}.md)`,
      `\`${table.model}\``,
      seconds,
      `**${mean.toFixed(3)}**`,
      counts.join(', '),
      named.join(', '),
    ];
  });
  return markdownTable([...HEAD, 'Losses'], rows);
}

export function headlineScores() {
  const rows = SCORED.filter(({ name }) => name !== 'synth-exact').map((table) => {
    const { seconds, mean, counts } = scoresOf(table);
    return [table.job, `\`${table.model}\``, seconds, mean.toFixed(2), counts.join(', ')];
  });
  return markdownTable(HEAD, rows);
}
