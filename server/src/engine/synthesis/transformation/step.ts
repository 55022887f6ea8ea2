// The step that all transformation-based methods share: gates that take a pattern to a smaller row. Their controls are
// positive and, read as a number, at least that row. A pattern that has all those ones is no smaller, so no earlier row
// moves.
// Source: the Map procedure of Soeken, Dueck, Rahman and Miller, 2016.
import { highestBit, lowestBit, popcount } from '../../base/bits';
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
  const setting = { controls, flips: (from ^ row) & ~controls };
  const clearing = { controls: row, flips: controls & ~row };
  if (setting.flips === 0) return clearing.flips === 0 ? [] : [clearing];
  return clearing.flips === 0 ? [setting] : [setting, clearing];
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

/** Steps without an object for each, which would keep the garbage collector busy: the controls, then the flips, negated for a swap. */
export class StepList {
  readonly words: number[] = [];

  add(steps: readonly Step[]): this {
    for (const { controls, flips, swaps } of steps) this.words.push(controls, swaps ? -flips : flips);
    return this;
  }

  drop(count: number): void {
    this.words.length -= 2 * count;
  }
}

/** The circuit, from the steps that were peeled off its two ends. Those at the output end come in reverse. */
export function gatesOfSteps({ words: front }: StepList, { words: back }: StepList, width: number): GateList {
  const builder = new GateListBuilder();
  let [gates, words] = [0, 0];
  for (const steps of [front, back])
    for (let at = 0; at < steps.length; at += 2) {
      const swaps = steps[at + 1] < 0;
      const count = swaps ? 1 : popcount(steps[at + 1]);
      gates += count;
      words += count * (popcount(steps[at]) + (swaps ? 3 : 2));
    }
  builder.reserve(gates, words);
  const add = (controls: number, flips: number, nextBit: (bits: number) => number): void => {
    const literals = controlsOfMask(controls, controls, width);
    if (flips < 0)
      return builder.push(fredkin(literals, width - 1 - highestBit(-flips), width - 1 - lowestBit(-flips)));
    for (let rest = flips, bit; rest !== 0; rest ^= 1 << bit) {
      bit = nextBit(rest);
      if (rest === flips) builder.push(toffoli(literals, width - 1 - bit));
      else builder.pushOnto(width - 1 - bit);
    }
  };
  for (let at = 0; at < front.length; at += 2) add(front[at], front[at + 1], lowestBit);
  for (let at = back.length - 2; at >= 0; at -= 2) add(back[at], back[at + 1], highestBit);
  return builder.build();
}
