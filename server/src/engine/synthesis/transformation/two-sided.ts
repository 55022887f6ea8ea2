// Transformation-based synthesis from both ends. Bidirectional: each row is fixed at the output or at the input,
// whichever is cheaper. Multidirectional: any later row may be brought there, with gates at both ends. Neither end
// moves an earlier row (step.ts).
// Sources: Miller, Maslov and Dueck, 2003; Soeken, Dueck, Rahman and Miller, 2016.
import { highestBit, popcount } from '../../base/bits';
import { minBy, range } from '../../base/lists';
import type { Gate } from '../../circuit/gate';
import { Pricer } from '../../cost/pricer';
import type { Search } from '../../cost/search';
import { type Permutation, reedMuller } from '../../logic/permutation';
import { Remainder } from './remainder';
import { type Prices, mapCost, mapSteps } from './step';

export type TieBreak = 'first' | 'reed-muller';

/** Past this, a Reed-Muller transform for every tie would dominate the time. */
const TIE_BREAK_LINES = 12;
const MAX_TIES = 16;

/** How many Reed-Muller coefficients differ from the identity's. */
function reedMullerDistance(permutation: Permutation): number {
  const spectrum = reedMuller(permutation);
  for (let bit = 1; bit < spectrum.length; bit <<= 1) spectrum[bit] ^= bit;
  let distance = 0;
  for (let monomial = 0; monomial < spectrum.length; monomial++) distance += popcount(spectrum[monomial]);
  return distance;
}

/** Collects the inputs that are cheapest to make the current row from both sides. */
class Cheapest {
  cost = Infinity;
  inputs: number[] = [];

  constructor(
    private readonly image: Permutation,
    private readonly row: number,
    private readonly prices: Prices,
  ) {}

  consider(input: number): void {
    const cost = mapCost(input, this.row, this.prices) + mapCost(this.image[input], this.row, this.prices);
    if (cost > this.cost) return;
    if (cost < this.cost) this.inputs.length = 0;
    this.cost = cost;
    this.inputs.push(input);
  }
}

/** Calls `visit` with each pattern that differs from the base in `size` of the lowest `bits` bits. */
function forEachChange(base: number, bits: number, size: number, visit: (pattern: number) => void): void {
  if (size === 0) return visit(base);
  for (let subset = (1 << size) - 1; subset < 1 << bits;) {
    visit(base ^ subset);
    const raised = subset + (subset & -subset);
    subset = raised | ((subset ^ raised) >> (highestBit(subset & -subset) + 2));
  }
}

/**
 * Tries every later row without visiting it. Patterns that first exceed `row` at one bit, and differ from it
 * in equally many lower bits, cost the same. One side of the best row costs at most half of its total, so
 * it is enough to walk these classes, cheapest first, on both sides.
 */
function considerLaterRows({ origin, width }: Remainder, row: number, prices: Prices, cheapest: Cheapest): void {
  const visit = (input: number): void => {
    cheapest.consider(input);
    cheapest.consider(origin[input]);
  };
  const classes: { bit: number; distance: number; cost: number }[] = [];
  for (let bit = 0; bit < width; bit++)
    if (((row >> bit) & 1) === 0) classes.push({ bit, distance: 0, cost: mapCost(row | (1 << bit), row, prices) });
  while (classes.length > 0) {
    let next = classes[0];
    for (const other of classes) if (other.cost < next.cost) next = other;
    if (2 * next.cost > cheapest.cost) return;
    const base = row | (1 << next.bit);
    forEachChange(base, next.bit, next.distance, visit);
    if (++next.distance > next.bit) classes.splice(classes.indexOf(next), 1);
    else next.cost = mapCost(base ^ ((1 << next.distance) - 1), row, prices);
  }
}

/** Of equally cheap inputs, the one that leaves the shortest Reed-Muller expansion. */
function simplest(rest: Remainder, row: number, inputs: readonly number[]): number {
  const tied = [...new Set(inputs)].sort((a, b) => a - b).slice(0, MAX_TIES);
  const distanceAfter = (input: number): number =>
    rest.preview(mapSteps(input, row), mapSteps(rest.image[input], row), reedMullerDistance);
  return tied.length > 1 ? minBy(tied, distanceAfter) : tied[0];
}

export function twoSidedSynthesis(
  permutation: Permutation,
  multidirectional: boolean,
  ties: TieBreak,
  search: Search,
): Iterable<Gate> {
  const rest = new Remainder(permutation);
  const { image, origin, width } = rest;
  const pricer = new Pricer(search.model, width);
  // A floor above 0 keeps the classes ordered under models in which small gates are free.
  const prices = range(width + 1).map((controls) => Math.max(1 / 64, pricer.toffoli(Math.min(controls, width - 1), 0)));
  const breaksTies = ties === 'reed-muller' && width <= TIE_BREAK_LINES;
  for (let row = 0; row < image.length; row++) {
    if (row % 256 === 255) {
      search.budget.throwIfStopped();
      search.report({ fraction: row / image.length });
    }
    if (image[row] === row) continue;
    const cheapest = new Cheapest(image, row, prices);
    cheapest.consider(row);
    cheapest.consider(origin[row]);
    if (multidirectional) considerLaterRows(rest, row, prices, cheapest);
    const input = breaksTies ? simplest(rest, row, cheapest.inputs) : minBy(cheapest.inputs, Number);
    rest.peel(mapSteps(input, row), mapSteps(image[input], row));
  }
  search.budget.spend((image.length * image.length) / 400 + 6 * image.length);
  return rest.gates();
}
