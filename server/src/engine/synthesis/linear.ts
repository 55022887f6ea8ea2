// CNOT circuits for invertible affine maps. A CNOT adds one row of the matrix to another, so Gaussian elimination, read
// backwards, is a circuit. Rows that look alike within a section of columns cancel each other there first, at one gate
// for the whole section, which saves a factor of log n.
// Source: Patel, Markov and Hayes, 2008.
import { minBy, range } from '../base/lists';
import { type Gate, cnot, not } from '../circuit/gate';
import type { Affine } from '../logic/affine';
import { type Permutation, widthOf } from '../logic/permutation';
import { has, transposed } from '../logic/vectors';
import { power } from '../logic/words/bits';

/** The affine map that agrees with a permutation on 0 and on each single bit. */
export function affineOfPermutation(permutation: Permutation): Affine {
  const width = widthOf(permutation);
  const lines = (pattern: number): bigint =>
    range(width).reduce((mask, line) => ((pattern >> (width - 1 - line)) & 1 ? mask | power(line) : mask), 0n);
  return {
    rows: transposed(range(width).map((line) => lines(permutation[1 << (width - 1 - line)] ^ permutation[0]))),
    constant: lines(permutation[0]),
  };
}

/** Adds row `from` to row `to`. */
type RowStep = readonly [from: number, to: number];

/** Clears the entries below the diagonal. Nothing if the matrix is singular. */
function clearBelow(rows: bigint[], section: number): RowStep[] | undefined {
  const steps: RowStep[] = [];
  const add = (from: number, to: number): void => {
    rows[to] ^= rows[from];
    steps.push([from, to]);
  };
  for (let first = 0; first < rows.length; first += section) {
    const firstWith = new Map<bigint, number>();
    for (let row = first; row < rows.length; row++) {
      const pattern = (rows[row] >> BigInt(first)) & (power(section) - 1n);
      const twin = firstWith.get(pattern);
      if (twin === undefined) firstWith.set(pattern, row);
      else if (pattern !== 0n) add(twin, row);
    }
    for (let column = first; column < Math.min(rows.length, first + section); column++) {
      const mask = power(column);
      for (let row = column + 1; row < rows.length; row++) {
        if ((rows[row] & mask) === 0n) continue;
        if ((rows[column] & mask) === 0n) add(row, column);
        add(column, row);
      }
      if ((rows[column] & mask) === 0n) return undefined;
    }
  }
  return steps;
}

/** On more lines, only the size of section is tried that suits a dense matrix. */
const TRIED_LINES = 256;

/** CNOT and NOT gates for an invertible affine map: O(n² / log n) of them. */
export function affineGates({ rows, constant }: Affine): Gate[] {
  const widest = Math.max(1, Math.floor(Math.log2(rows.length)));
  const sections = rows.length > TRIED_LINES ? [widest - 2] : range(widest).map((size) => size + 1);
  const circuits = sections.map((section) => {
    const matrix = [...rows];
    const lower = clearBelow(matrix, section);
    const upper = clearBelow(transposed(matrix), section);
    if (!lower || !upper) throw new Error('The matrix is singular.');
    return [...upper.map(([from, to]) => cnot(to, from)), ...lower.reverse().map(([from, to]) => cnot(from, to))];
  });
  return [
    ...minBy(circuits, (gates) => gates.length),
    ...range(rows.length)
      .filter((line) => has(constant, line))
      .map(not),
  ];
}
