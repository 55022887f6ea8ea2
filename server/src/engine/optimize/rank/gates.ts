// Products as gates. CNOT gates put the two factors on lines, and make the direction one line.
import { minBy, range } from '../../base/lists';
import { type Gate, cnot, literal, not, toffoli } from '../../circuit/gate';
import { cancelPairs } from '../../circuit/rules/cancel';
import { has, lowestOne, onesOf, vectorOf, weightOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import type { Products, Sum } from './products';
import type { Dependence, Schedule } from './schedule';

/** CNOT gates for an invertible matrix. */
export type Linear = (rows: readonly bigint[]) => Gate[];

/** It adds the product of two sums of lines to some other lines. Bit 0 of a sum is its constant. */
interface Skew {
  a: Sum;
  b: Sum;
  direction: bigint;
}

type Addition = readonly [control: number, target: number];

/** The change of basis after which it is a plain Toffoli gate, and that gate. */
function straightened({ a, b, direction }: Skew): { change: Addition[]; gate: Gate } {
  const [long, short] = ((a >> 1n) & ~(b >> 1n)) !== 0n ? [a, b] : [b, a];
  const pivots = [lowestOne((long >> 1n) & ~(short >> 1n)), lowestOne(short >> 1n)];
  const [target, ...others] = onesOf(direction).filter((line) => !pivots.includes(line));
  const gathered = [long, short].flatMap((sum, at) =>
    onesOf(sum >> 1n).flatMap((line): Addition[] => (line === pivots[at] ? [] : [[line, pivots[at]]])),
  );
  return {
    change: [...gathered, ...others.map((line): Addition => [target, line])],
    gate: toffoli(
      [long, short].map((sum, at) => literal(pivots[at], !(sum & 1n))),
      target,
    ),
  };
}

const cnotsOf = (change: readonly Addition[]): Gate[] => change.map(([control, target]) => cnot(control, target));

function conjugated(skew: Skew): Gate[] {
  const { change, gate } = straightened(skew);
  return [...cnotsOf(change), gate, ...cnotsOf(change).reverse()];
}

/** Every change of basis is undone at once. The helpers are the lines after the inputs. */
function withUndoing({ inputs, factors }: Products, { directions }: Dependence, { events, helpers }: Schedule): Gate[] {
  const free = range(helpers)
    .map((helper) => inputs + helper)
    .reverse();
  const helperOf = new Map<number, number>();
  const onLines = (sum: Sum): Sum => {
    const helping = onesOf(sum >> BigInt(1 + inputs)).flatMap((index) => helperOf.get(index) ?? []);
    return BigInt.asUintN(1 + inputs, sum) | (vectorOf(helping) << 1n);
  };
  return events.flatMap((index, at) => {
    const adding = (direction: bigint): Gate[] =>
      conjugated({ a: onLines(factors[index][0]), b: onLines(factors[index][1]), direction });
    if (events[at - 1] === index) return [];
    if (events[at + 1] === index) return adding(directions[index]);
    const helper = helperOf.get(index) ?? free.splice(-1)[0];
    if (!helperOf.delete(index)) helperOf.set(index, helper);
    const gates = adding(power(helper));
    if (helperOf.has(index)) return gates;
    free.push(helper);
    return [...onesOf(directions[index]).map((line) => cnot(helper, line)), ...gates];
  });
}

/** For products that all commute. The basis drifts, and the product that is nearest to it goes next. Gives the matrix that is left. */
function withDrift({ inputs, factors }: Products, { directions, rows }: Dependence): { gates: Gate[]; rest: bigint[] } {
  const open = factors.map(([a, b], index): Skew => ({ a, b, direction: directions[index] }));
  const rest = [...rows];
  const gates: Gate[] = [];
  while (open.length > 0) {
    const nearest = minBy(
      open.keys(),
      (at) => weightOf(open[at].a >> 1n) + weightOf(open[at].b >> 1n) + weightOf(open[at].direction),
    );
    const { change, gate } = straightened(open.splice(nearest, 1)[0]);
    gates.push(...cnotsOf(change), gate);
    for (const [control, target] of change) {
      for (const skew of open) {
        if (has(skew.a, 1 + target)) skew.a ^= power(1 + control);
        if (has(skew.b, 1 + target)) skew.b ^= power(1 + control);
        if (has(skew.direction, control)) skew.direction ^= power(target);
      }
      for (let line = 0; line < inputs; line++) if (has(rest[line], target)) rest[line] ^= power(control);
    }
  }
  return { gates, rest };
}

/** The drift takes a step for each product and each CNOT. */
const DRIFTING_PRODUCTS = 400;

export function gatesOfProducts(
  products: Products,
  dependence: Dependence,
  schedule: Schedule,
  linear: Linear,
): Gate[] {
  const { forwards, backwards, rows } = dependence;
  const ways = [{ gates: withUndoing(products, dependence, schedule), rest: rows }];
  if (forwards.length <= DRIFTING_PRODUCTS && [...forwards, ...backwards].every(({ length }) => length === 0))
    ways.push(withDrift(products, dependence));
  const nots = products.outputs.flatMap((output, line) => (output & 1n ? not(line) : []));
  return minBy(
    ways.map(({ gates, rest }) => cancelPairs([...gates, ...linear(rest), ...nots])),
    ({ length }) => length,
  );
}
