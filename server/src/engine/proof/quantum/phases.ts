// A phase that depends on the input: an angle for each of some signals. Gates that undo each other meet on one signal
// and cancel there. What is left is added up in binary, so that the classical prover can ask whether it is constant.
import { EXACT_STEPS, isWholeTurn } from '../../circuit/moves';
import { allOf, FALSE, TRUE } from '../../logic/algebra';
import { LinearHashing } from '../../logic/linear-hashing';
import { constantBits, padded, rippled } from '../../logic/words/bits';
import { classicalValue, Slope } from './slope';

export class ClassicalPhases {
  private readonly angles = new Map<number, number>();
  private readonly factors = new Map<number, readonly [number, number, product: number]>();

  constructor(private readonly hashing: LinearHashing) {}

  product(signals: readonly number[]): number {
    const product = allOf(this.hashing, signals);
    if (signals.length === 2 && !signals.some((signal) => signal >> 1 >= product >> 1))
      this.factors.set(product & ~1, [signals[0], signals[1], product]);
    return product;
  }

  add(turns: number, signals: readonly number[]): void {
    const signal = this.product(signals);
    if (signal > TRUE)
      this.angles.set(signal & ~1, ((this.angles.get(signal & ~1) ?? 0) + (signal & 1 ? -turns : turns)) % 1);
  }

  /** The binary digits of the phase. Nothing if an angle has too many. */
  digits(): number[] | undefined {
    const { hashing, angles } = this;
    const isSign = (turns: number): boolean => isWholeTurn(2 * turns);
    // As numbers, 2ab = a + b − (a ⊕ b), which is how Clifford+T circuits have their products.
    for (const [signal, turns] of [...angles].sort(([a], [b]) => b - a)) {
      const [a, b, product] = this.factors.get(signal) ?? [];
      if (a === undefined || b === undefined || isSign(turns) || !isSign(2 * turns)) continue;
      const half = ((product as number) & 1 ? -turns : turns) / 2;
      angles.set(signal, (angles.get(signal) as number) - turns);
      this.add(half, [a]);
      this.add(half, [b]);
      this.add(-half, [hashing.xor(a, b)]);
    }
    const only = this.asSign();
    if (only !== undefined) return [only];
    const width = Math.log2(EXACT_STEPS);
    let [sum, sign] = [padded([], width), FALSE];
    for (const [signal, turns] of angles) {
      const steps = [8, EXACT_STEPS]
        .map((parts) => Math.round(turns * parts) / parts)
        .find((near) => isWholeTurn(turns - near) && (Number.isInteger(8 * near) || near === turns));
      if (steps === undefined) return undefined;
      if (!isSign(steps))
        sum = rippled(
          hashing,
          sum,
          constantBits(BigInt(steps * EXACT_STEPS), width).map((bit) => (bit ? signal : FALSE)),
        );
      else if (!isWholeTurn(steps)) sign = hashing.xor(sign, signal);
    }
    return [...sum.slice(0, -1), hashing.xor(sum[width - 1], sign)];
  }

  /** Eighths on many parities may cancel as a polynomial, and leave only a sign. No adder would let a prover see that. */
  private asSign(): number | undefined {
    const { hashing, angles } = this;
    if (![...angles.values()].every((turns) => Number.isInteger(8 * turns))) return undefined;
    const polynomial = new Slope(hashing);
    for (const [signal, turns] of [...angles].sort(([a], [b]) => a - b))
      polynomial.add(turns, [classicalValue(signal)]);
    const products = polynomial.asSigns()?.products.map((factors) =>
      allOf(
        hashing,
        factors.map(({ signal }) => signal),
      ),
    );
    return products?.reduce((sum, product) => hashing.xor(sum, product), FALSE);
  }
}
