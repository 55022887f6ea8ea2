// The nonlinear core of a permutation. A direction is linear if a step along it changes the value by the same amount
// everywhere. Such directions form a space, and modulo that space the permutation is one of fewer lines. The other lines
// only take sums of those, between two changes of basis. Decoders of linear codes are of this kind. This is our own design.
import { bitsOf, highestBit } from '../base/bits';
import type { Budget } from '../base/budget';
import { range } from '../base/lists';
import type { Gate } from '../circuit/gate';
import { toffoliOfMask } from '../circuit/masks';
import { type Permutation, widthOf } from '../logic/permutation';
import { Basis, transposed, vectorOf } from '../logic/vectors';
import { power } from '../logic/words/bits';
import { affineGates } from './linear';

/** The permutation is `opening`, the sums added to the `others`, the core on its `lines`, and `closing`. */
export interface Core {
  readonly opening: readonly Gate[];
  readonly closing: readonly Gate[];
  readonly lines: readonly number[];
  readonly others: readonly number[];
  readonly permutation: Permutation;
  /** For each pattern of the core's lines. */
  readonly sums: Uint32Array;
}

const ROWS_A_TICK = 100;
const KEPT_WITNESSES = 8;

/** A basis of the linear directions, as far as the budget reaches. The highest bit of each is in no other. */
function linearDirections(image: Permutation, budget: Budget): number[] {
  const directions: number[] = [];
  const witnesses: number[] = [];
  let pivots = 0;
  budget.spend(image.length / ROWS_A_TICK);
  for (let step = 1; step < image.length; step = ((step | pivots) + 1) & ~pivots) {
    const change = image[step] ^ image[0];
    const differs = (row: number): boolean => (image[row] ^ image[row ^ step]) !== change;
    if (witnesses.some(differs)) continue;
    if (budget.expired) break;
    let row = 0;
    while (row < image.length && !differs(row)) row = ((row | pivots) + 1) & ~pivots;
    budget.spend(row / 2 ** directions.length / ROWS_A_TICK);
    if (row < image.length)
      witnesses.splice(0, witnesses.length, row, row ^ step, ...witnesses.slice(0, KEPT_WITNESSES));
    else pivots |= 1 << highestBit(directions[directions.push(step) - 1]);
  }
  return directions;
}

/** Nothing if there is no linear direction, or if all are. */
export function coreOf(image: Permutation, budget: Budget): Core | undefined {
  const width = widthOf(image);
  const directions = linearDirections(image, budget).reverse();
  if (directions.length === 0 || directions.length === width) return undefined;
  const lineOf = (bit: number): number => width - 1 - bit;
  const onLines = (pattern: number): bigint => vectorOf(bitsOf(pattern).map(lineOf));
  const others = directions.map((direction) => lineOf(highestBit(direction)));
  const lines = range(width).filter((line) => !others.includes(line));
  const opening = directions.flatMap((direction) => {
    const pivot = 1 << highestBit(direction);
    return bitsOf(direction ^ pivot).map((bit) => toffoliOfMask(pivot, pivot, bit, width));
  });
  // The images of the directions, and single lines that complete them, are the columns of the closing matrix.
  const columns = new Basis(directions.map((direction) => onLines(image[direction] ^ image[0])));
  for (const line of [...lines, ...others]) columns.add(power(line));
  const order = [...others, ...lines];
  const rows = transposed(range(width).map((line) => columns.vectors[order.indexOf(line)]));
  const [permutation, sums] = range(2).map(() => new Uint32Array(2 ** lines.length));
  const patternOf = (bits: number, count: number): number =>
    bitsOf(bits).reduce((all, at) => all | (1 << (count - 1 - at)), 0);
  for (let row = 0; row < permutation.length; row++) {
    const input = bitsOf(row).reduce((all, bit) => all | (1 << lineOf(lines[lines.length - 1 - bit])), 0);
    const coordinates = Number(columns.add(onLines(image[input])));
    sums[row] = patternOf(coordinates & ((1 << others.length) - 1), others.length);
    permutation[row] = patternOf(coordinates >> others.length, lines.length);
  }
  budget.spend(4 * permutation.length);
  return { opening, closing: affineGates({ rows, constant: 0n }), lines, others, permutation, sums };
}
