// Turns that commute are a phase on the values of some of their operators. Such a layer can be replaced by any other with
// the same phase. A chain of those replacements proves two Clifford+T circuits equal, whatever a sum over paths would make of them.
import { bitsOf } from '../../base/bits';
import { range } from '../../base/lists';
import type { QuantumGate } from '../../circuit/quantum';
import { Basis } from '../../logic/vectors';
import { IDENTITY, type Rotation, type Signed, anticommute, merged, rotationsOf, times } from './rotations';

export const LAYER_DIMENSIONS = 32;

export type Term = readonly [parity: number, eighths: number];

/** A sum of turns on parities, by its monomials. As numbers, a ⊕ b = a + b − 2ab, so that none has more than three bits. */
export class Phase {
  readonly linear: Uint8Array;
  /** In units of −2 eighths. */
  private readonly quadratic: Uint8Array;
  /** For each two bits, those with which they have a half turn. */
  private readonly cubic: Int32Array;

  constructor(
    private readonly size: number,
    terms: readonly Term[],
  ) {
    [this.linear, this.quadratic, this.cubic] = [
      new Uint8Array(size),
      new Uint8Array(size ** 2),
      new Int32Array(size ** 2),
    ];
    for (const [parity, eighths] of terms) this.add(parity, eighths);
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
    return !this.cubic.some(Boolean);
  }

  get isZero(): boolean {
    return this.isClifford && !this.quadratic.some(Boolean) && !this.linear.some(Boolean);
  }

  /** For a Clifford phase: the symmetric matrix of its quarter turns and its controlled signs. */
  rows(): number[] {
    const { size, quadratic } = this;
    return range(size).map((a) => range(size).reduce((row, b) => row | ((quadratic[size * a + b] >> 1) << b), 0));
  }
}

export const operatorOf = (parity: number, generators: readonly Signed[]): Signed =>
  bitsOf(parity).reduce((product, bit) => times(product, generators[bit]), IDENTITY);

/** The turns on parities of those operators that widen the span. They must commute, and span no more than a layer may. */
export function termsOf(layer: readonly Rotation[], width: number): { terms: Term[]; generators: Signed[] } {
  const basis = new Basis();
  const generators: Signed[] = [];
  const terms = layer.map(({ x, z, eighths }): Term => {
    const parity = Number(BigInt.asIntN(LAYER_DIMENSIONS, basis.add(x | (z << BigInt(width)))));
    if (basis.size > generators.length) generators.push({ x, z, isNegative: false });
    return [parity, operatorOf(parity, generators).isNegative ? -eighths : eighths];
  });
  return { terms, generators };
}

/** The turns so far are, in some order, `before`, `layer` and `after`. From here on, `replacement` stands for the layer. */
export type LayerStep = Readonly<Record<'before' | 'layer' | 'replacement' | 'after', readonly Rotation[]>>;

const undone = (rotations: readonly Rotation[]): Rotation[] =>
  rotations.map((rotation) => ({ ...rotation, eighths: -rotation.eighths & 7 })).reverse();

function cancel(a: readonly Rotation[], b: readonly Rotation[]): boolean {
  let rest = [...a, ...undone(b)];
  for (let before = Infinity; rest.length > 0 && rest.length < before; rest = merged(rest)) before = rest.length;
  return rest.length === 0;
}

function havePhaseOf({ layer, replacement }: LayerStep, width: number): boolean {
  const { terms, generators } = termsOf([...layer, ...undone(replacement)], width);
  const commute = generators.every((a) => !generators.some((b) => anticommute(a, b)));
  return commute && generators.length <= LAYER_DIMENSIONS && new Phase(generators.length, terms).isZero;
}

/** Whether the steps lead from one circuit of H, NOT, CNOT and phase gates to the other, up to a global phase. */
export function provedByLayers(
  given: readonly QuantumGate[],
  steps: readonly LayerStep[],
  found: readonly QuantumGate[],
  width: number,
): boolean {
  const [start, end] = [given, found].map((gates) => rotationsOf(gates, width));
  let current: readonly Rotation[] = start.rotations;
  for (const step of steps) {
    if (!cancel(current, [...step.before, ...step.layer, ...step.after]) || !havePhaseOf(step, width)) return false;
    current = [...step.before, ...step.replacement, ...step.after];
  }
  const isSame = (a: Signed, b: Signed): boolean => a.x === b.x && a.z === b.z && a.isNegative === b.isNegative;
  return cancel(current, end.rotations) && start.frame.every((operator, at) => isSame(operator, end.frame[at]));
}
