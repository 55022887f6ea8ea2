import { writeFileSync } from 'node:fs';
import { range } from '../../server/src/engine/base/lists';
import { withGates } from '../../server/src/engine/circuit/circuit';
import { BIN } from '../support/cli';
import { designAt, written } from '../support/files';
import { circuitPath, median, run, scratch, spawnTimed, table } from './measure';

const COMMANDS = [
  ...['templates', 'dynamic', 'ranked', 'merge'].map((pass) => `optimize --passes ${pass}`),
  'map --to ncv',
  'map --to clifford-t --format qasm',
];

/** A tenth of urf3_155 against all of it. */
export async function scaling() {
  const whole = await designAt(circuitPath('urf3_155'));
  writeFileSync(
    scratch('tenth.real'),
    written(withGates(whole, whole.gates.toArray(0, Math.round(whole.gates.length / 10))), 'real').text,
  );
  const rows = COMMANDS.map((command) => {
    const [tenth, all] = [scratch('tenth.real'), circuitPath('urf3_155')].map((path) =>
      run(...command.split(' '), path, '-o', scratch('out')),
    );
    return [
      `\`${command}\``,
      tenth.seconds.toFixed(2),
      all.seconds.toFixed(2),
      (all.seconds / tenth.seconds).toFixed(1),
      all.megabytes,
    ];
  });
  return table(['Command', 'Seconds, 2,647 gates', 'Seconds, 26,468 gates', 'Ratio', 'MB'], rows);
}

export function startUp() {
  writeFileSync(scratch('small.real'), '.variables a b c\n.begin\nt3 a b c\nt2 a b\n.end\n');
  const pairs = range(21).map(() =>
    [
      ['-e', ''],
      [BIN, 'cost', scratch('small.real')],
    ].map((args) => spawnTimed(process.execPath, args).seconds),
  );
  const [bare, ours] = [0, 1].map((at) => 1000 * median(pairs.map((pair) => pair[at])));
  return `\`cost\` on a small \`.real\` file takes ${ours.toFixed(0)} ms and bare Node ${bare.toFixed(0)} ms: a ratio of **${(ours / bare).toFixed(1)}** (medians of 21).`;
}

/** Inputs just under the limits, against a tenth of them. */
export function limits() {
  const gate = 't5 line000 line001 line002 line003 line004\n';
  const inputs = [
    ['A loop of 16 million gates', 'a.rev', (share) => `circuit c(a, b) { for i in 0..${16e6 * share} { a ^= b } }`],
    [
      'A `.real` file of 495 MB',
      'a.real',
      (share) => `.variables ${gate.slice(3)}.begin\n${gate.repeat(11.5e6 * share)}.end\n`,
    ],
  ];
  const rows = inputs.map(([what, name, text]) => {
    const [tenth, all] = [0.1, 1].map((share) => {
      writeFileSync(scratch(name), text(share));
      return run('cost', scratch(name), '--cost', 'quantum');
    });
    return [what, tenth.seconds.toFixed(1), all.seconds.toFixed(1), tenth.megabytes, all.megabytes];
  });
  return table(['Input', 'Seconds, a tenth', 'Seconds, all', 'MB, a tenth', 'MB, all'], rows);
}

export function smallDefaults() {
  const rows = ['first', 'sbox', 'adder', 'grover'].map((name) => {
    const path = `examples/${name}.rev`;
    const triples = range(7).map(() =>
      [
        ['-e', ''],
        [BIN, 'check', path],
        [BIN, 'synth', path],
      ].map((args) => spawnTimed(process.execPath, args).seconds),
    );
    const [bare, checking, whole] = range(3).map((at) => median(triples.map((triple) => triple[at])));
    return [
      `\`${path}\``,
      ...[whole, checking, bare].map((seconds) => seconds.toFixed(2)),
      (whole / checking).toFixed(1),
    ];
  });
  return table(['File', '`synth`, seconds', '`check`', 'Bare Node', '`synth` / `check`'], rows);
}
