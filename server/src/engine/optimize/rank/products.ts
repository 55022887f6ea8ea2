// A circuit as its products. Every value is a sum of a constant, of inputs and of products of two earlier values. CNOT gates
// vanish in that form, and a product that the circuit forms twice is one.
import { range } from '../../base/lists';
import { type Gate, lineOf } from '../../circuit/gate';
import { combination, keyOfVector, onesOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';

/** Bit 0 is the constant. The inputs follow, and then the products. */
export type Sum = bigint;
export type Factors = readonly [Sum, Sum];

export interface Products {
  readonly inputs: number;
  /** Each reads only earlier ones. */
  readonly factors: readonly Factors[];
  /** What ends on the line of each input. */
  readonly outputs: readonly Sum[];
}

export const withoutConstant = (sum: Sum): Sum => sum & ~1n;

/** The terms of a product that have degree 0 or 1. The others depend only on the plane of its factors. */
export function linearPart([a, b]: Factors): Sum {
  return (a & b) ^ (a & 1n ? withoutConstant(b) : 0n) ^ (b & 1n ? withoutConstant(a) : 0n);
}

/** The same for all factors that span one plane. Nothing if they span none. */
function planeOf([first, second]: Factors): string | undefined {
  const [a, b] = [withoutConstant(first), withoutConstant(second)];
  const [low, middle] = [a, b, a ^ b].sort((x, y) => (x < y ? -1 : 1));
  return low === 0n ? undefined : `${low.toString(32)} ${middle.toString(32)}`;
}

/** Makes products, and finds one again if it was last used at most `reach` products ago. */
class Multiplier {
  readonly factors: Factors[] = [];
  private readonly known = new Map<string, { index: number; used: number }>();
  private clock = 0;

  constructor(
    private readonly inputs: number,
    private readonly reach: number,
  ) {}

  times(factors: Factors): Sum {
    const plane = planeOf(factors);
    if (plane === undefined) return linearPart(factors);
    const index = this.find(plane) ?? this.factors.push(factors) - 1;
    this.known.set(plane, { index, used: ++this.clock });
    return power(1 + this.inputs + index) ^ linearPart(factors) ^ linearPart(this.factors[index]);
  }

  /** Two values whose product is known go first, and otherwise the two most popular. */
  all(values: readonly Sum[], popularity: (value: Sum) => number): Sum {
    const open = values.toSorted((a, b) => popularity(b) - popularity(a) || (a < b ? -1 : 1));
    while (open.length > 1) {
      const [first, second] = this.knownPair(open) ?? [0, 1];
      const [[b], [a]] = [open.splice(second, 1), open.splice(first, 1)];
      open.unshift(this.times([a, b]));
    }
    return open.at(0) ?? 1n;
  }

  private knownPair(values: readonly Sum[]): [number, number] | undefined {
    for (let second = 1; second < values.length && values.length > 2; second++)
      for (let first = 0; first < second; first++)
        if (this.find(planeOf([values[first], values[second]]) ?? '') !== undefined) return [first, second];
    return undefined;
  }

  private find(plane: string): number | undefined {
    const known = this.known.get(plane);
    return known && this.clock - known.used < this.reach ? known.index : undefined;
  }
}

/** For Toffoli gates. The lines from `inputs` on start at 0, and what they end with is given too. */
export function productsOf(
  gates: readonly Gate[],
  inputs: number,
  width: number,
  reach: number,
): Products & { rest: Sum[] } {
  const uses = new Map<Sum, number>();
  const run = (): { multiplier: Multiplier; values: Sum[]; read: Sum[] } => {
    const multiplier = new Multiplier(inputs, reach);
    const values = range(width).map((line) => (line < inputs ? power(1 + line) : 0n));
    const read: Sum[] = [];
    for (const { controls, targets } of gates) {
      const factors = controls.map((control) => values[lineOf(control)] ^ BigInt(control & 1));
      if (factors.length > 2) read.push(...factors);
      values[targets[0]] ^= multiplier.all(factors, (value) => uses.get(keyOfVector(value)) ?? 0);
    }
    return { multiplier, values, read };
  };
  const trial = run();
  for (const value of trial.read.map(keyOfVector)) uses.set(value, (uses.get(value) ?? 0) + 1);
  const { multiplier, values } = uses.size > 0 ? run() : trial;
  return {
    ...tidied({ inputs, factors: multiplier.factors, outputs: values.slice(0, inputs) }),
    rest: values.slice(inputs),
  };
}

/** Without the products that no output needs, and with the others in an order in which they can be made. Theirs is kept where it is one. */
export function tidied({ inputs, factors, outputs }: Products): Products {
  const shift = BigInt(1 + inputs);
  const reads = factors.map(([a, b]) => onesOf((a | b) >> shift));
  const needed = new Set(outputs.flatMap((output) => onesOf(output >> shift)));
  for (const index of needed) for (const read of reads[index]) needed.add(read);
  const order = new Set<number>();
  for (const pending = [...needed].sort((a, b) => b - a); pending.length > 0;) {
    const index = pending[pending.length - 1];
    const lacking = reads[index].filter((read) => !order.has(read));
    if (lacking.length > 0) pending.push(...lacking.reverse());
    else order.add(pending.pop() as number);
  }
  const places: Sum[] = [];
  [...order].forEach((index, at) => (places[index] = power(1 + inputs + at)));
  const renumbered = (sum: Sum): Sum => BigInt.asUintN(1 + inputs, sum) ^ combination(sum >> shift, places);
  return {
    inputs,
    factors: [...order].map((index) => [renumbered(factors[index][0]), renumbered(factors[index][1])]),
    outputs: outputs.map(renumbered),
  };
}
