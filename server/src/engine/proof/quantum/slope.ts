// By how much a phase changes when one path variable goes from 0 to 1. The terms are angles times products of parities.
// Written over a basis of those parities they form a polynomial, in which all that cancels is seen to.
import { isWholeTurn } from '../../circuit/moves';
import { FALSE } from '../../logic/algebra';
import { LinearHashing } from '../../logic/linear-hashing';
import { bitLength, power } from '../../logic/words/bits';

/** A classical signal, XORed with some variables. */
export interface PathValue {
  readonly signal: number;
  readonly variables: readonly number[];
}

export const classicalValue = (signal: number): PathValue => ({ signal, variables: [] });
export const isClassicalValue = ({ variables }: PathValue): boolean => variables.length === 0;

export function xorValues(hashing: LinearHashing, a: PathValue, b: PathValue): PathValue {
  const variables = isClassicalValue(a)
    ? b.variables
    : isClassicalValue(b)
      ? a.variables
      : [
          ...a.variables.filter((each) => !b.variables.includes(each)),
          ...b.variables.filter((each) => !a.variables.includes(each)),
        ];
  return { signal: hashing.xor(a.signal, b.signal), variables };
}

/** A parity over the basis. */
interface Coordinates {
  readonly mask: bigint;
  readonly isComplemented: boolean;
}

const MAX_STEPS = 200_000;

export class Slope {
  private readonly basis: PathValue[] = [];
  /** For Gaussian elimination: sums of basis values, each with a bit that the earlier ones lack. */
  private readonly rows: { key: bigint; pivot: bigint; mask: bigint }[] = [];
  private readonly places = new Map<number, number>();
  private readonly coefficients = new Map<bigint, number>();
  /** Products that turn the phase by a half. */
  private readonly signs: (readonly PathValue[])[] = [];
  steps = 0;

  constructor(private readonly hashing: LinearHashing) {}

  add(turns: number, factors: readonly PathValue[]): void {
    if (isWholeTurn(turns)) return;
    if (factors.length > 0 && isWholeTurn(turns - 0.5)) this.signs.push(factors);
    else
      this.expand(
        turns,
        0n,
        factors.map((factor) => this.coordinatesOf(factor)),
      );
  }

  /** The slope as a constant and half a turn for each of some products, if it has that form. */
  asSigns(): { constant: number; products: (readonly PathValue[])[] } | undefined {
    const terms = [...this.coefficients].filter(([monomial, turns]) => monomial !== 0n && !isWholeTurn(turns));
    if (this.steps > MAX_STEPS || terms.some(([, turns]) => !isWholeTurn(turns - 0.5))) return undefined;
    return {
      constant: this.coefficients.get(0n) ?? 0,
      products: [...this.signs, ...terms.map(([monomial]) => this.valuesIn(monomial))],
    };
  }

  private valuesIn(mask: bigint): PathValue[] {
    const values: PathValue[] = [];
    for (let rest = mask; rest !== 0n; rest &= rest - 1n) values.push(this.basis[bitLength(rest & -rest) - 1]);
    return values;
  }

  /** Variables are basis values of their own, so that no monomial hides one in a sum with a signal. */
  private coordinatesOf({ signal, variables }: PathValue): Coordinates {
    const { places, basis } = this;
    let mask = this.maskOf(signal & ~1);
    for (const variable of variables) {
      if (!places.has(variable)) places.set(variable, basis.push({ signal: FALSE, variables: [variable] }) - 1);
      mask |= power(places.get(variable) as number);
    }
    return { mask, isComplemented: (signal & 1) === 1 };
  }

  private maskOf(signal: number): bigint {
    const { hashing } = this;
    let [key, mask] = [hashing.signatureOf(signal), 0n];
    for (const row of this.rows) if (key & row.pivot) [key, mask] = [key ^ row.key, mask ^ row.mask];
    this.steps += this.rows.length / 20;
    if (key === 0n && this.valuesIn(mask).reduce((sum, value) => hashing.xor(sum, value.signal), FALSE) === signal)
      return mask;
    const own = power(this.basis.push(classicalValue(signal)) - 1);
    if (key !== 0n) this.rows.push({ key, pivot: key & -key, mask: mask ^ own });
    return own;
  }

  /** As numbers, ¬p = 1 − p and b ⊕ p = b + p − 2bp. The angle doubles with each factor, and soon is a whole turn. */
  private expand(turns: number, monomial: bigint, factors: readonly Coordinates[]): void {
    if (isWholeTurn(turns) || ++this.steps > MAX_STEPS) return;
    if (factors.length === 0)
      return void this.coefficients.set(monomial, ((this.coefficients.get(monomial) ?? 0) + turns) % 1);
    const [{ mask, isComplemented }, ...others] = factors;
    if (isComplemented) {
      this.expand(turns, monomial, others);
      return this.expand(-turns, monomial, [{ mask, isComplemented: false }, ...others]);
    }
    for (let rest = mask; rest !== 0n;) {
      const first = rest & -rest;
      rest ^= first;
      this.expand(turns, monomial | first, others);
      if (rest !== 0n) this.expand(-2 * turns, monomial | first, [{ mask: rest, isComplemented: false }, ...others]);
    }
  }
}
