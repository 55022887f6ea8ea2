// Polynomials over GF(2) as whole numbers, and arithmetic modulo one of them.
import { bitLength, power } from './words/bits';

function remainder(dividend: bigint, divisor: bigint): bigint {
  let rest = dividend;
  for (let excess; (excess = bitLength(rest) - bitLength(divisor)) >= 0;) rest ^= divisor << BigInt(excess);
  return rest;
}

/** The residues modulo a polynomial. They are a field if it is irreducible. */
export class Residues {
  readonly degree: number;
  private readonly top: bigint;

  constructor(readonly modulus: bigint) {
    this.degree = bitLength(modulus) - 1;
    this.top = power(this.degree);
  }

  /** The field of that degree with the least modulus. */
  static field(degree: number): Residues {
    for (let modulus = power(degree) + 1n; ; modulus += 2n)
      if (new Residues(modulus).isField()) return new Residues(modulus);
  }

  times(a: bigint, b: bigint): bigint {
    let product = 0n;
    for (let [shifted, rest] = [a, b]; rest !== 0n; rest >>= 1n) {
      if (rest & 1n) product ^= shifted;
      shifted <<= 1n;
      if (shifted & this.top) shifted ^= this.modulus;
    }
    return product;
  }

  raised(base: bigint, exponent: bigint): bigint {
    return [...exponent.toString(2)].reduce((result, digit) => {
      const square = this.times(result, result);
      return digit === '1' ? this.times(square, base) : square;
    }, 1n);
  }

  /** 1, the base, its square, and so on. */
  powers(base: bigint, count: number): bigint[] {
    const powers = [1n];
    while (powers.length < count) powers.push(this.times(powers[powers.length - 1], base));
    return powers;
  }

  /** A factor of degree d would divide x^(2^d) − x. */
  isField(): boolean {
    for (let [degree, raised] = [1, 2n]; 2 * degree <= this.degree; degree++) {
      raised = this.times(raised, raised);
      let [a, b] = [this.modulus, raised ^ 2n];
      while (b !== 0n) [a, b] = [b, remainder(a, b)];
      if (a !== 1n) return false;
    }
    return true;
  }
}
