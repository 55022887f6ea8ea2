// Any permutation of n lines as 2n − 1 single-target gates, whose targets form a V. Two gates on one line, one at each
// end, can leave a permutation that keeps that line: pairs of inputs and pairs of outputs form even cycles, which can
// be colored by its value. Later lines keep the earlier ones, and the last needs one gate.
// Source: De Vos and Van Rentergem, 2008.
import type { Gate } from '../circuit/gate';
import { bitOfLine } from '../circuit/masks';
import type { Search } from '../cost/search';
import { type Permutation, inversePermutation, widthOf } from '../logic/permutation';

import { range } from '../base/lists';
import { SingleTargetBuilder } from './single-target/build';

/** A gate that flips one line where a function of all the others holds. The table has both rows of each pair. */
export interface SingleTargetGate {
  readonly line: number;
  readonly flips: Uint8Array;
}

/** Pairs of inputs and pairs of outputs that differ in one bit form cycles. Each is listed by its rows of one color. */
export function pairCycles(image: Permutation, bit: number): number[][] {
  const origin = inversePermutation(image);
  const seen = new Uint8Array(image.length);
  const cycles: number[][] = [];
  for (let start = 0; start < image.length; start++) {
    const cycle: number[] = [];
    for (let row = start; !seen[row]; row = origin[image[row ^ bit] ^ bit]) {
      seen[row] = seen[row ^ bit] = 1;
      cycle.push(row);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

/** Gates on one line, at both ends, between which the permutation leaves that line alone. Each cycle takes the coloring with fewer flips. */
function equalize(image: Permutation, bit: number): [Uint8Array, Uint8Array] {
  const [front, back] = range(2).map(() => new Uint8Array(image.length));
  let oddCycle: number[] | undefined;
  const recolor = (cycle: readonly number[]): void => {
    for (const row of cycle)
      for (const [flips, at] of [
        [front, row],
        [back, image[row]],
      ] as const)
        flips[at ^ bit] = flips[at] ^= 1;
  };
  for (const cycle of pairCycles(image, bit)) {
    let flips = 0;
    for (const row of cycle) {
      front[row] = front[row ^ bit] = Number((row & bit) !== 0);
      back[image[row]] = back[image[row] ^ bit] = Number((image[row] & bit) !== 0);
      flips += front[row] + back[image[row]];
    }
    if (flips > cycle.length) recolor(cycle);
    if (cycle.length % 2 === 1 && cycle.length < (oddCycle?.length ?? Infinity)) oddCycle = cycle;
  }
  // An odd number of flipped pairs takes a gate on every line. Recoloring an odd cycle changes that at both ends.
  const isOddGate = (flips: Uint8Array): boolean => flips.reduce((sum, flip) => sum + flip, 0) % 4 !== 0;
  if (oddCycle && isOddGate(front) && isOddGate(back)) recolor(oddCycle);
  return [front, back];
}

export function youngDecomposition(permutation: Permutation, order: readonly number[]): SingleTargetGate[] {
  const width = widthOf(permutation);
  const [opening, closing]: SingleTargetGate[][] = [[], []];
  let image = permutation;
  for (const line of order.slice(0, -1)) {
    const bit = bitOfLine(line, width);
    const [front, back] = equalize(image, bit);
    const before = image;
    image = before.map((_, row) => {
      const value = before[row ^ (front[row] * bit)];
      return value ^ (back[value] * bit);
    });
    opening.push({ line, flips: front });
    closing.unshift({ line, flips: back });
  }
  return [
    ...opening,
    { line: order[width - 1], flips: Uint8Array.from(image, (value, row) => Number(value !== row)) },
    ...closing,
  ];
}

/** `width` may exceed the permutation's lines: the others can be borrowed. */
export function youngSynthesis(
  permutation: Permutation,
  order: readonly number[],
  width: number,
  search: Search,
  effort = 1,
): Gate[] {
  const own = widthOf(permutation);
  const builder = new SingleTargetBuilder(width, search, effort);
  return youngDecomposition(permutation, order).flatMap(({ line, flips }, at, all) => {
    search.budget.throwIfStopped();
    search.report({ fraction: at / all.length });
    const bit = bitOfLine(line, own);
    const table = flips.filter((_, row) => (row & bit) === 0);
    return builder.gates(
      table,
      range(own)
        .reverse()
        .filter((other) => other !== line),
      line,
    );
  });
}
