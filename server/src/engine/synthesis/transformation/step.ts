// The step that all transformation-based methods share: gates that take a pattern to a smaller row. Their controls are
// positive and, read as a number, at least that row. A pattern that has all those ones is no smaller, so no earlier row
// moves.
// Source: the Map procedure of Soeken, Dueck, Rahman and Miller, 2016.
import { highestBit, lowestBit, popcount } from '../../base/bits';
import { sumOf } from '../../base/lists';
import { fredkin, toffoli } from '../../circuit/gate';
import { type GateList, GateListBuilder } from '../../circuit/gate-list';
import { controlsOfMask } from '../../circuit/masks';

/**
 * Gates with the same positive controls, as bit masks: a NOT on each bit of `flips`, or with `swaps`,
 * an exchange of its two bits.
 */
export interface Step {
  readonly controls: number;
  readonly flips: number;
  readonly swaps?: boolean;
}

/** The highest ones of `from`, as few as make a number that is at least `row`. No earlier row has them all. */
function safeControls(from: number, row: number): number {
  const above = -2 << highestBit(from ^ row);
  return (row & above) === row ? row : (row & above) | (~above & (above >> 1));
}

/** The Map procedure: steps that take `from` to the smaller `row` and move no pattern below `row`. */
export function mapSteps(from: number, row: number): Step[] {
  if (from === row) return [];
  const controls = safeControls(from, row);
  const steps = [
    { controls, flips: (from ^ row) & ~controls },
    { controls: row, flips: controls & ~row },
  ];
  return steps.filter((step) => step.flips !== 0);
}

/** The cost of a positive Toffoli gate by its number of controls. */
export type Prices = readonly number[];

/** What the steps of `mapSteps` cost. */
export function mapCost(from: number, row: number, prices: Prices): number {
  if (from === row) return 0;
  const controls = safeControls(from, row);
  const clearing = controls === row ? 0 : prices[popcount(row)];
  return clearing + prices[popcount(controls)] * popcount((from ^ row) & ~controls);
}

/** The circuit, from the steps that were peeled off its two ends. Those at the output end come in reverse. */
export function gatesOfSteps(front: readonly Step[], back: readonly Step[], width: number): GateList {
  const builder = new GateListBuilder();
  const total = (each: (step: Step) => number): number => sumOf(front, each) + sumOf(back, each);
  builder.reserve(
    total(({ flips, swaps }) => (swaps ? 1 : popcount(flips))),
    total(({ controls, flips, swaps }) => (swaps ? popcount(controls) + 3 : popcount(flips) * (popcount(controls) + 2))),
  );
  const add = ({ controls, flips, swaps }: Step, nextBit: (bits: number) => number): void => {
    const literals = controlsOfMask(controls, controls, width);
    if (swaps) return builder.push(fredkin(literals, width - 1 - highestBit(flips), width - 1 - lowestBit(flips)));
    for (let rest = flips; rest !== 0; rest ^= 1 << nextBit(rest))
      builder.push(toffoli(literals, width - 1 - nextBit(rest)));
  };
  for (const step of front) add(step, lowestBit);
  for (let index = back.length - 1; index >= 0; index--) add(back[index], highestBit);
  return builder.build();
}
