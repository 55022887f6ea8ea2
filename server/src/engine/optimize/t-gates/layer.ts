// Turns that commute, as a phase on the values of some of their operators. Its T gates are lowered by TODD, and quarter and
// half turns make up the difference. That difference is worked out exactly, which proves the step.
import { bitsOf } from '../../base/bits';
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { Basis, onesOf } from '../../logic/vectors';
import { fewerByBlocks } from './blocks';
import { IDENTITY, type Rotation, type Signed, isT, rotationAbout, times } from './rotations';

type Term = readonly [parity: number, eighths: number];

/** A sum of turns on parities, by its monomials. As numbers, a ⊕ b = a + b − 2ab, so that none has more than three bits. */
class Phase {
  readonly linear: Uint8Array;
  /** In units of −2 eighths. */
  private readonly quadratic: Uint8Array;
  /** For each two bits, those with which they have a half turn. */
  private readonly cubic: Int32Array;

  constructor(private readonly size: number) {
    [this.linear, this.quadratic, this.cubic] = [
      new Uint8Array(size),
      new Uint8Array(size ** 2),
      new Int32Array(size ** 2),
    ];
  }

  add(parity: number, eighths: number): void {
    const { size, linear, quadratic, cubic } = this;
    const bits = bitsOf(parity);
    for (const a of bits) {
      linear[a] = (linear[a] + eighths) & 7;
      for (const b of bits) {
        quadratic[size * a + b] = (quadratic[size * a + b] + eighths) & 3;
        if (eighths & 1) cubic[size * a + b] ^= parity;
      }
    }
  }

  get isClifford(): boolean {
    return this.cubic.every((bits) => bits === 0);
  }

  /** For a Clifford phase: the symmetric matrix of its quarter turns and its controlled signs. */
  rows(): number[] {
    const { size, quadratic } = this;
    return range(size).map((a) => range(size).reduce((row, b) => row | ((quadratic[size * a + b] >> 1) << b), 0));
  }
}

const flat = (rows: readonly number[]): bigint => rows.reduce((all, row) => (all << 32n) | BigInt(row >>> 0), 0n);

/** Turns with T gates on just those parities, and the same phase as `given`. Nothing if there are none. */
function matching(given: readonly Term[], parities: readonly number[], size: number): Term[] | undefined {
  const rest = new Phase(size);
  const terms: Term[] = [];
  const take = (parity: number, eighths: number): void => {
    terms.push([parity, eighths]);
    rest.add(parity, -eighths);
  };
  for (const [parity, eighths] of given) rest.add(parity, eighths);
  for (const parity of parities) take(parity, 1);
  if (!rest.isClifford) return undefined;
  // A quarter turn on the parity of a T gate costs nothing. Others are added until the span holds the rest.
  const squares = new Basis();
  const square = (parity: number): bigint => flat(range(size).map((bit) => ((parity >> bit) & 1) * parity));
  const free = parities.filter((parity) => squares.widens(square(parity)));
  for (let rows = rest.rows(); rows.some(Boolean); rows = rest.rows()) {
    const chosen = squares.coordinatesOf(flat(rows));
    const odd = rows.find((row, bit) => (row >> bit) & 1);
    const quarters =
      chosen === undefined ? [odd ?? 1 << rows.findIndex(Boolean)] : onesOf(chosen).map((at) => free[at]);
    for (const parity of quarters) take(parity, 2);
  }
  return [...terms, ...range(size).map((bit): Term => [1 << bit, rest.linear[bit]])];
}

/** Other turns with the same product, and no more T gates. They span at most 32 dimensions. */
export function loweredLayer(layer: readonly Rotation[], width: number, chances: Chances): readonly Rotation[] {
  const basis = new Basis();
  const generators: Signed[] = [];
  const operatorOf = (parity: number): Signed =>
    bitsOf(parity).reduce((product, bit) => times(product, generators[bit]), IDENTITY);
  const given = layer.map(({ x, z, eighths }): Term => {
    const parity = Number(basis.add(x | (z << BigInt(width)))) | 0;
    if (basis.size > generators.length) generators.push({ x, z, isNegative: false });
    return [parity, operatorOf(parity).isNegative ? -eighths : eighths];
  });
  const odd = new Set<number>();
  given.forEach(([parity], at) => isT(layer[at]) && !odd.delete(parity) && odd.add(parity));
  const parities = fewerByBlocks([...odd], basis.size, chances);
  chances.budget.spend(10 * layer.length);
  const terms =
    parities.every((parity) => odd.has(parity)) && parities.length === odd.size
      ? undefined
      : matching(given, parities, basis.size);
  return terms?.map(([parity, eighths]) => rotationAbout(operatorOf(parity), eighths)) ?? layer;
}
