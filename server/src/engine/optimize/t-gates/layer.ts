// Lowers the T gates of turns that commute by TODD. Quarter and half turns make up the difference.
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { Basis, onesOf } from '../../logic/vectors';
import { Phase, type Term, operatorOf, termsOf } from '../../proof/quantum/layers';
import { type Rotation, rotationAbout } from '../../proof/quantum/rotations';
import { fewerByBlocks } from './blocks';

const flat = (rows: readonly number[]): bigint => rows.reduce((all, row) => (all << 32n) | BigInt(row >>> 0), 0n);

/** Turns with T gates on just those parities, and the same phase as `given`. Nothing if there are none. */
function matching(given: readonly Term[], parities: readonly number[], size: number): Term[] | undefined {
  const rest = new Phase(size, given);
  const terms: Term[] = [];
  const take = (parity: number, eighths: number): void => {
    terms.push([parity, eighths]);
    rest.add(parity, -eighths);
  };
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

/** Other turns with the same product and no more T gates, if any are found. */
export function loweredLayer(layer: readonly Rotation[], width: number, chances: Chances): Rotation[] | undefined {
  const { terms, generators } = termsOf(layer, width);
  const odd = new Set<number>();
  for (const [parity, eighths] of terms) if (eighths & 1 && !odd.delete(parity)) odd.add(parity);
  const parities = fewerByBlocks([...odd], generators.length, chances);
  chances.budget.spend(10 * layer.length);
  const found =
    parities.length < odd.size || parities.some((parity) => !odd.has(parity))
      ? matching(terms, parities, generators.length)
      : undefined;
  return found?.map(([parity, eighths]) => rotationAbout(operatorOf(parity, generators), eighths));
}
