import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Budget } from '../../server/src/engine/base/budget';
import { range, sumOf } from '../../server/src/engine/base/lists';
import { parseLibrary } from '../../server/src/engine/circuit/library';
import { costModel } from '../../server/src/engine/cost/models';
import { Pricer } from '../../server/src/engine/cost/pricer';
import { makeSearch } from '../../server/src/engine/cost/search';
import { asPermutation } from '../../server/src/engine/proof/simulate/tabulate';
import { bestTranslated, finisher } from '../../server/src/engine/strategy/synthesize/in-place';
import { basicSynthesis } from '../../server/src/engine/synthesis/transformation/basic';
import { BROAD_SEARCH, boundedSearch } from '../../server/src/engine/synthesis/transformation/bounded-search';
import { twoSidedSynthesis } from '../../server/src/engine/synthesis/transformation/two-sided';
import { translate, translationsOf } from '../../server/src/engine/synthesis/translations';
import { threeLineFunctions } from '../support/circuits';
import { BIN } from '../support/cli';
import { SHARED, corpus, designAt } from '../support/files';
import { functionPath, median, run, scratch, spawnTimed, table, timed } from './measure';

const searching = (factors) => (permutation, search) =>
  boundedSearch(permutation, search, factors, finisher(3, search));

/** Miller and Dueck 2021, Tables 3 and 5: scenarios (a), (d) and (i). */
const THREE_LINE_METHODS = [
  ['`tbs`', basicSynthesis, 17.87, 13.5, 11.6],
  [
    '`bidirectional`',
    (permutation, search) => twoSidedSynthesis(permutation, false, 'first', search),
    16.55,
    13.28,
    11.31,
  ],
  [
    '`multidirectional`',
    (permutation, search) => twoSidedSynthesis(permutation, true, 'first', search),
    16.51,
    13.09,
    11.21,
  ],
  ['narrow search (A)', searching({ weight: 1, slack: 1 }), 14.77, 11.66, 10.84],
  ['`search` (B)', searching(BROAD_SEARCH), 14.32, 11.28, 10.69],
];

/** One function of each class under some translations, with the size of its class. */
function classesUnder(translations, functions) {
  const seen = new Set();
  return functions.flatMap((permutation) => {
    if (seen.has(permutation.join())) return [];
    const before = seen.size;
    for (const translation of translations) seen.add(translate(permutation, translation).join());
    return { permutation, size: seen.size - before };
  });
}

export function threeLines() {
  const functions = threeLineFunctions();
  const model = costModel('ncv');
  const pricer = new Pricer(model, 3);
  const [plain, withPeres] = ['mpmct', 'mpmct+peres'].map((name) =>
    makeSearch({ model, library: parseLibrary(name), budget: Budget.unlimited() }),
  );
  const all = [...translationsOf(functions[0], 'all')];
  const renamings = all.filter(({ negation }) => negation === 0);
  const inversion = renamings.filter(({ order }) => order.join() === '0,1,2');
  const mean = (same, circuitFor) =>
    sumOf(classesUnder(same, functions), ({ permutation, size }) => size * pricer.sum(circuitFor(permutation))) /
    functions.length;
  const rows = THREE_LINE_METHODS.map(([name, method, ...published]) => {
    const circuits = new Map(functions.map((each) => [each.join(), [...method(each, withPeres)]]));
    const over = (translations) => (permutation) =>
      bestTranslated(permutation, translations, (view) => circuits.get(view.join()), withPeres);
    const ours = [
      mean(all.slice(0, 1), (permutation) => method(permutation, plain)),
      mean(inversion, over(inversion)),
      mean(renamings, over(all)),
    ];
    return [name, ...ours.map((cost, at) => `${cost.toFixed(2)} / ${published[at].toFixed(2)}`)];
  });
  return table(['Method', 'Plain (a)', 'Inverse and Peres gates (d)', 'All translations (i)'], rows);
}

/** Soeken and Chattopadhyay 2015: the fewest gates of their variants. */
const FREDKIN = { 'hwb9_65.pla': 752, 'urf1.spec': 1114, 'urf2.spec': 493, 'urf3.spec': 2128, 'urf5.spec': 400 };

export function gateCounts() {
  const plain = (path, method, ...more) =>
    run('synth', path, '--method', method, '--no-optimize', '--cost', 'gates', '-o', scratch('out.real'), ...more);
  const bdd = plain(corpus('revlib', 'functions_mcnc', 'apex5.pla'), 'bdd');
  const rows = [
    ...Object.entries(FREDKIN).map(([file, published]) => [
      '`fredkin`',
      file,
      plain(functionPath(file), 'fredkin').gates,
      published,
    ]),
    ['`multidirectional`', 'plus63mod4096.pla', plain(functionPath('plus63mod4096.pla'), 'multidirectional').gates, 18],
  ];
  return `${table(['Method', 'Function', 'Gates', 'Paper'], rows)}\n\n\`bdd\` makes apex5 (117 inputs) in ${bdd.seconds.toFixed(1)} s, proof included: ${bdd.lines} lines and ${bdd.gates} gates.`;
}

const ALGORITHMS = {
  tbs: (permutation) => basicSynthesis(permutation, makeSearch()),
  multidirectional: (permutation) => twoSidedSynthesis(permutation, true, 'reed-muller', makeSearch()),
};

export async function transformationSpeed() {
  const baseline = scratch('baseline');
  spawnTimed('cc', ['-O2', '-o', baseline, join(SHARED, 'tools', 'tbs_baseline.c')]);
  const rows = [];
  for (const [method, lines] of [
    ['tbs', 16],
    ['multidirectional', 14],
  ]) {
    writeFileSync(scratch('hwb.rev'), `permutation hwb(x[${lines}]) = rotl(x, popcount(x))`);
    const command = [BIN, 'synth', scratch('hwb.rev'), '--method', method, '--no-optimize', '-o', scratch('out.real')];
    const pairs = range(lines > 14 ? 3 : 11).map(() => [
      spawnTimed(process.execPath, command).seconds,
      Number(/([\d.]+) s/.exec(spawnTimed(baseline, [String(lines)]).stdout)[1]),
    ]);
    const [whole, theirs] = range(2).map((at) => median(pairs.map((pair) => pair[at])));
    const permutation = asPermutation(await designAt(scratch('hwb.rev')));
    const alone = await timed(() => sumOf(ALGORITHMS[method](permutation), () => 1));
    const figures = [alone.seconds, whole, theirs, whole / theirs].map((each) => each.toFixed(2));
    rows.push([`\`${method}\``, `hwb${lines}`, alone.result, ...figures]);
  }
  return table(
    ['Method', 'Function', 'Gates', 'The method, seconds', 'The command', 'C baseline', 'Command / C'],
    rows,
  );
}
