// Vectors over GF(2) of any length, as whole numbers.
import { bitsOf, popcount } from '../base/bits';
import { range } from '../base/lists';
import { bitLength, power } from './words/bits';

export const has = (vector: bigint, index: number): boolean => ((vector >> BigInt(index)) & 1n) === 1n;

/** The position of the lowest 1 of a vector that is not 0. */
export const lowestOne = (vector: bigint): number => bitLength(vector & -vector) - 1;

/** The positions of the ones, lowest first. */
export function onesOf(vector: bigint): number[] {
  if (vector <= 0xffffffffn) return bitsOf(Number(vector) | 0);
  const digits = vector.toString(2);
  const ones: number[] = [];
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at === 0 ? -1 : digits.lastIndexOf('1', at - 1))
    ones.push(digits.length - 1 - at);
  return ones;
}

export function weightOf(vector: bigint): number {
  let weight = 0;
  for (let rest = vector; rest !== 0n; rest >>= 32n) weight += popcount(Number(rest & 0xffffffffn));
  return weight;
}

/** For a `Map`, which looks only at the lowest 64 bits of a number, and so is slow on long vectors. Different vectors have different keys. */
export const keyOfVector = (vector: bigint): bigint => (vector << 32n) | (vector % 4_294_967_291n);

/** Whether two vectors share an odd number of ones. */
export const dot = (a: bigint, b: bigint): boolean => (a & b) !== 0n && weightOf(a & b) % 2 === 1;

export const vectorOf = (ones: readonly number[]): bigint => ones.reduce((sum, index) => sum ^ power(index), 0n);

/** The sum of those vectors at whose index `chosen` has a 1. */
export function combination(chosen: bigint, vectors: readonly bigint[]): bigint {
  return onesOf(chosen).reduce((sum, index) => sum ^ vectors[index], 0n);
}

export function transposed(rows: readonly bigint[], columns = rows.length): bigint[] {
  const result = range(columns).map(() => 0n);
  rows.forEach((row, index) => {
    const one = power(index);
    for (const column of onesOf(row)) result[column] |= one;
  });
  return result;
}

/** A span that grows. Its basis is the vectors that widened it, in their order. */
export class Basis {
  readonly vectors: bigint[] = [];
  /** Sums of the vectors, by their highest 1, and which vectors each is the sum of. */
  private readonly rows = new Map<number, readonly [sum: bigint, parts: bigint]>();

  constructor(vectors: Iterable<bigint> = []) {
    for (const vector of vectors) this.add(vector);
  }

  get size(): number {
    return this.vectors.length;
  }

  /** Which vectors of the basis sum to this one; nothing if it lies outside. */
  coordinatesOf(vector: bigint): bigint | undefined {
    const [rest, parts] = this.reduced(vector);
    return rest === 0n ? parts : undefined;
  }

  /** Takes the vector in if it is new, and gives its coordinates. */
  add(vector: bigint): bigint {
    const [rest, parts] = this.reduced(vector);
    if (rest === 0n) return parts;
    const own = power(this.vectors.push(vector) - 1);
    this.rows.set(bitLength(rest), [rest, parts ^ own]);
    return own;
  }

  /** Whether the vector was new. */
  widens(vector: bigint): boolean {
    const { size } = this;
    this.add(vector);
    return this.size > size;
  }

  private reduced(vector: bigint): [bigint, bigint] {
    let [rest, parts] = [vector, 0n];
    for (let row; (row = this.rows.get(bitLength(rest)));) [rest, parts] = [rest ^ row[0], parts ^ row[1]];
    return [rest, parts];
  }
}

/** The rows of the inverse of a square matrix; nothing if it is singular. */
export function inverseOfRows(rows: readonly bigint[]): bigint[] | undefined {
  const basis = new Basis(rows);
  return basis.size < rows.length ? undefined : rows.map((_, index) => basis.coordinatesOf(power(index)) as bigint);
}
