// npm run bench -- NAME...   Runs benchmarks, prints their figures, and writes them into the pages of docs/benchmarks/.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { load } from '../../scripts/load.mjs';
import { withSection } from '../../scripts/sections.mjs';

const PAGES = readdirSync('docs/benchmarks').map((file) => `docs/benchmarks/${file}`);
const { BENCHMARKS } = await load('test/bench/all.ts');
const names = process.argv.slice(2);
if (names.length === 0 || names.some((name) => !Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Name some of: ${Object.keys(BENCHMARKS).join(' ')}`);
  process.exit(2);
}
for (const name of names) {
  const figures = await BENCHMARKS[name]();
  console.log(`## ${name}\n\n${figures}\n`);
  const page = PAGES.find((path) => readFileSync(path, 'utf8').includes(`<!-- ${name} -->`)) ?? PAGES[0];
  writeFileSync(page, withSection(readFileSync(page, 'utf8'), name, figures));
}
execFileSync(process.execPath, ['scripts/references.mjs']);
