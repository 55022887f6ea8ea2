// When each product is made and cleared. A value can be written in the inputs and the products, or in the outputs and the
// products. So a product can be made after those that it reads in the first way, and cleared before those that it reads in
// the second. One that is cleared at once is a Toffoli gate in some basis. Any other waits on a helper. This is our own design.
import { range } from '../../base/lists';
import { combination, inverseOfRows, onesOf, transposed } from '../../logic/vectors';
import type { Products, Sum } from './products';

export interface Dependence {
  /** For each product, the products that it reads from the inputs' side, and from the outputs' side. */
  readonly forwards: readonly number[][];
  readonly backwards: readonly number[][];
  /** For each product, the lines to which it is added for good. */
  readonly directions: readonly bigint[];
  /** The matrix that then turns the lines into the outputs. */
  readonly rows: readonly bigint[];
}

const linesIn = (sum: Sum, inputs: number): bigint => BigInt.asUintN(inputs, sum >> 1n);

/** Nothing if the outputs and the products do not give the inputs back. */
export function dependenceOf({ inputs, factors, outputs }: Products): Dependence | undefined {
  const shift = BigInt(1 + inputs);
  const rows = outputs.map((output) => linesIn(output, inputs));
  const added = outputs.map((output) => output >> shift);
  const inInputs = inverseOfRows(rows)?.map((row) => combination(row, added));
  if (!inInputs) return undefined;
  const fromOutputs = (sum: Sum): bigint => (sum >> shift) ^ combination(linesIn(sum, inputs), inInputs);
  return {
    forwards: factors.map(([a, b]) => onesOf((a | b) >> shift)),
    backwards: factors.map(([a, b]) => onesOf(fromOutputs(a) | fromOutputs(b))),
    directions: transposed(inInputs, factors.length),
    rows,
  };
}

export function readersOf(reads: readonly number[][]): number[][] {
  const readers = reads.map((): number[] => []);
  reads.forEach((some, reader) => some.forEach((read) => readers[read].push(reader)));
  return readers;
}

export interface Schedule {
  /** Each product twice: when it is made, and when it is cleared. */
  readonly events: readonly number[];
  /** The most products that wait at one time. */
  readonly helpers: number;
}

/** Nothing if some products cannot be cleared, since they read each other. */
export function scheduleOf({ forwards, backwards }: Dependence): Schedule | undefined {
  const readers = readersOf(forwards);
  const lacking = forwards.map(({ length }) => length);
  const holding = readersOf(backwards).map(({ length }) => length);
  const ready = new Set(range(forwards.length).filter((index) => lacking[index] === 0));
  const passing = [...ready].filter((index) => holding[index] === 0);
  const waiting = new Set<number>();
  const events: number[] = [];
  let helpers = 0;
  for (let [next, first] = [0, 0]; ready.size > 0;) {
    while (next === passing.length && !ready.has(first)) first++;
    const made = next < passing.length ? passing[next++] : first;
    ready.delete(made);
    events.push(made);
    for (const reader of readers[made])
      if (--lacking[reader] === 0 && ready.add(reader) && holding[reader] === 0) passing.push(reader);
    if (holding[made] > 0) helpers = Math.max(helpers, waiting.add(made).size);
    const cleared = holding[made] === 0 ? [made] : [];
    for (const index of cleared) {
      events.push(index);
      for (const read of backwards[index]) {
        if (--holding[read] > 0) continue;
        if (waiting.delete(read)) cleared.push(read);
        else if (ready.has(read)) passing.push(read);
      }
    }
  }
  return waiting.size === 0 ? { events, helpers } : undefined;
}
