// Proves signals 0 by multiplying out one level of products. Every value is a sum of inputs and of products of two atoms.
// A factor is written in the atoms so far, or else becomes one. So circuits agree that write the same quadratic forms in
// different products, as two multipliers of polynomials do, which are beyond diagrams and SAT. It never refutes.
import type { Budget } from '../base/budget';
import { range } from '../base/lists';
import { type Algebra, FALSE, TRUE } from '../logic/algebra';
import { type NetworkData, evaluateNetwork } from '../logic/network';
import { Basis, onesOf } from '../logic/vectors';
import { power } from '../logic/words/bits';

const PAIR_STRIDE = 2 ** 26;
const BITS_A_TICK = 8000;
/** All sums are kept, so their bits are bounded. */
const MOST_BITS = 2 ** 31;

class Exhausted extends Error {}

class Expansions implements Algebra {
  /** For each handle, a bit for each input and then for each product of atoms. */
  private readonly sums: bigint[] = [0n];
  private readonly atoms = new Basis();
  private readonly pairs = new Map<number, number>();

  constructor(
    private readonly inputs: number,
    private readonly budget: Budget,
  ) {}

  get isFull(): boolean {
    return (this.inputs + this.pairs.size) * this.sums.length > MOST_BITS;
  }

  input(index: number): number {
    this.atoms.add(power(index));
    return this.handle(power(index), 1);
  }

  xor(a: number, b: number): number {
    return this.handle(this.sums[a >> 1] ^ this.sums[b >> 1], 1) ^ ((a ^ b) & 1);
  }

  and(a: number, b: number): number {
    const { sums, atoms, pairs, inputs } = this;
    const [left, right] = [a, b].map((factor) => onesOf(atoms.add(sums[factor >> 1])));
    this.charge(left.length * right.length);
    let sum = (a & 1 ? sums[b >> 1] : 0n) ^ (b & 1 ? sums[a >> 1] : 0n);
    for (const i of left) {
      for (const j of right) {
        const key = Math.min(i, j) * PAIR_STRIDE + Math.max(i, j);
        if (i !== j && !pairs.has(key)) pairs.set(key, inputs + pairs.size);
        sum ^= i === j ? atoms.vectors[i] : power(pairs.get(key) as number);
      }
    }
    return this.handle(sum, 20) ^ (a & b & TRUE);
  }

  private handle(sum: bigint, steps: number): number {
    this.charge(steps);
    return sum === 0n ? FALSE : 2 * (this.sums.push(sum) - 1);
  }

  private charge(steps: number): void {
    const bits = this.inputs + this.pairs.size;
    this.budget.spend(steps * (0.2 + bits / BITS_A_TICK));
    if (this.budget.expired || steps > this.budget.remaining || this.isFull) throw new Exhausted();
  }
}

/** Whether all the signals expand to 0. Nothing if the budget ends first. */
export function expandToZero(network: NetworkData, signals: readonly number[], budget: Budget): boolean | undefined {
  const expansions = new Expansions(network.inputs, budget);
  try {
    const inputs = range(network.inputs).map((input) => expansions.input(input));
    return evaluateNetwork(network, expansions, inputs, signals).every((value) => value === FALSE);
  } catch (error) {
    if (error instanceof Exhausted) return expansions.isFull ? false : undefined;
    throw error;
  }
}
