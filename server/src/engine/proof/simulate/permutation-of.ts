import { popcount } from '../../base/bits';
import { type Gate, asToffolis, isPositive, lineOf } from '../../circuit/gate';
import { GateList } from '../../circuit/gate-list';
import { bitOfLine, maskOfControls } from '../../circuit/masks';
import { type Permutation, identity, inversePermutation } from '../../logic/permutation';
import { BLOCK_ROWS, PlaneTable } from './plane-table';
import { Mode, Program } from './program';
import { wordTables } from './word-tables';

const PROGRAM_WORDS = 1 << 16;
/** Up to here a plain loop over the rows beats setting up bit planes. */
const PLAIN_LINES = 6;

const EXCHANGED_LINES = 12;

/** The controls, their values and the targets of each run of Toffoli gates that have the same controls. */
function runsOf({ packed: { words, starts }, length }: GateList, width: number): Int32Array {
  const runs = new Int32Array(3 * length);
  let end = 0;
  for (let index = 0; index < length; index++) {
    const target = starts[index + 1] - 1;
    let care = 0;
    let values = 0;
    for (let at = starts[index] + 1; at < target; at++) {
      const bit = bitOfLine(lineOf(words[at]), width);
      care |= bit;
      if (isPositive(words[at])) values |= bit;
    }
    if (end === 0 || runs[end - 3] !== care || runs[end - 2] !== values) {
      runs[end] = care;
      runs[end + 1] = values;
      end += 3;
    }
    runs[end - 1] ^= bitOfLine(words[target], width);
  }
  return runs.subarray(0, end);
}

/**
 * Each run exchanges entries of the inverse, at about two steps for each 4 rows on which it fires. Nothing if bit planes
 * are quicker, which take a step for each operand and 128 rows.
 */
function byExchanges(gates: GateList, width: number): Permutation | undefined {
  if (width < EXCHANGED_LINES || gates.someShape(({ kind }) => kind !== 'toffoli')) return undefined;
  const runs = runsOf(gates, width);
  let steps = 0;
  for (let at = 0; at < runs.length; at += 3) steps += 0.5 / (1 << popcount(runs[at] >> 2));
  if (steps > (gates.packed.words.length + gates.length) / 128) return undefined;
  const { exports, tables } = wordTables(1, 2 ** width);
  const [origin] = tables;
  origin.set(identity(width));
  for (let at = 0; at < runs.length; at += 3) exports.exchange(0, origin.length, runs[at], runs[at + 1], runs[at + 2]);
  return inversePermutation(origin);
}

/** The permutation of classical gates on at most 20 lines. */
export function permutationOf(gates: Iterable<Gate>, width: number): Permutation {
  const exchanged = gates instanceof GateList ? byExchanges(gates, width) : undefined;
  if (exchanged) return exchanged;
  const values = identity(width);
  applyToTable(gates, width, values);
  return values;
}

/** Replaces every entry by what the gates make of it. */
export function applyToTable(gates: Iterable<Gate>, width: number, values: Uint32Array): void {
  if (width <= PLAIN_LINES) {
    for (const gate of gates) {
      for (const { controls, targets } of asToffolis(gate)) {
        const mask = maskOfControls(controls, width);
        const flip = bitOfLine(targets[0], width);
        for (let row = 0; row < values.length; row++)
          if ((values[row] & mask.care) === mask.values) values[row] ^= flip;
      }
    }
    return;
  }
  const table = new PlaneTable(width, values);
  const program = new Program(width);
  for (const gate of gates) {
    for (const { controls, targets } of asToffolis(gate)) program.emit(Mode.Xor, targets[0], controls);
    if (program.length < PROGRAM_WORDS) continue;
    table.run(program);
    program.clear();
  }
  table.run(program);
  for (let block = 0; block < table.blocks; block++) table.read(block, values.subarray(block * BLOCK_ROWS));
}
