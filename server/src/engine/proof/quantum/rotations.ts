// Clifford+T gates as turns about Pauli operators. Every H and CNOT gate is moved to the end, which makes each other
// gate a turn about some product of X and Z. Turns about operators that commute may change places, and equal ones add up.
// After Zhang and Chen, 2019.
import { range } from '../../base/lists';
import type { QuantumGate } from '../../circuit/quantum';
import { dot, keyOfVector } from '../../logic/vectors';
import { power } from '../../logic/words/bits';

/** X on some lines, times Z on some. They share an even number of lines, so the operator is real and its own inverse. */
export interface Pauli {
  readonly x: bigint;
  readonly z: bigint;
}

export interface Signed extends Pauli {
  readonly isNegative: boolean;
}

/** It turns the phase by so many eighths where the operator is −1. A turn about the negated operator is the opposite one. */
export interface Rotation extends Pauli {
  readonly eighths: number;
}

export const IDENTITY: Signed = { x: 0n, z: 0n, isNegative: false };

export const isT = ({ eighths }: Rotation): boolean => eighths % 2 === 1;
export const anticommute = (a: Pauli, b: Pauli): boolean => dot(a.x, b.z) !== dot(a.z, b.x);

/** For operators that commute. */
export function times(a: Signed, b: Signed): Signed {
  return { x: a.x ^ b.x, z: a.z ^ b.z, isNegative: (a.isNegative !== b.isNegative) !== dot(a.z, b.x) };
}

export function rotationAbout({ x, z, isNegative }: Signed, eighths: number): Rotation {
  return { x, z, eighths: (isNegative ? -eighths : eighths) & 7 };
}

/** The turns, and what the H and CNOT gates that follow them make of X and of Z on each line. For those and NOT and phase gates. */
export function rotationsOf(gates: readonly QuantumGate[], width: number): { rotations: Rotation[]; frame: Signed[] } {
  const xs = range(width).map((line): Signed => ({ ...IDENTITY, x: power(line) }));
  const zs = range(width).map((line): Signed => ({ ...IDENTITY, z: power(line) }));
  const rotations: Rotation[] = [];
  for (const gate of gates) {
    const [line, target] = gate.lines as readonly number[];
    if (gate.name === 'phase') rotations.push(rotationAbout(zs[line], gate.eighths));
    else if (gate.name === 'x') rotations.push(rotationAbout(xs[line], 4));
    else if (gate.name === 'h') [xs[line], zs[line]] = [zs[line], xs[line]];
    else if (gate.name === 'cx') [xs[line], zs[target]] = [times(xs[line], xs[target]), times(zs[line], zs[target])];
    else throw new Error(`A ${gate.name} gate is no turn about a Pauli operator.`);
  }
  return { rotations, frame: [...xs, ...zs] };
}

/** Equal turns are added up where they can meet. Half turns, which are the operators themselves, go to the end. */
export function merged(given: readonly Rotation[]): Rotation[] {
  const result: Rotation[] = [];
  const counts = new Map<bigint, number>();
  let [x, z] = [0n, 0n];
  for (const rotation of given) {
    // Most turns have no twin, which this key tells without a search.
    const key = keyOfVector(rotation.z) ^ (keyOfVector(rotation.x) << 16n);
    const isTwin = (other: Rotation | undefined): boolean => other?.z === rotation.z && other.x === rotation.x;
    const met = counts.get(key) ? result.findLastIndex((other) => isTwin(other) || anticommute(other, rotation)) : -1;
    const at = isTwin(result[met]) ? met : result.length;
    const eighths = (anticommute({ x, z }, rotation) ? -1 : 1) * rotation.eighths + (result.at(at)?.eighths ?? 0);
    const kept = [0, 1, 2, 7][eighths & 3];
    if ((eighths - kept) & 4) [x, z] = [x ^ rotation.x, z ^ rotation.z];
    counts.set(key, (counts.get(key) ?? 0) + Number(kept !== 0) - Number(at < result.length));
    result.splice(at, 1, ...(kept === 0 ? [] : [{ x: rotation.x, z: rotation.z, eighths: kept }]));
  }
  const halves = [
    { x, z: 0n, eighths: 4 },
    { x: 0n, z, eighths: 4 },
  ];
  return [...result, ...halves.filter((half) => (half.x | half.z) !== 0n)];
}
