// Clifford+T gates as turns about Pauli operators. Every H, NOT and CNOT gate is moved to the end, which makes each phase
// gate a turn about some product of X and Z. Turns about operators that commute may change places, and equal ones add up.
// After Zhang and Chen, 2019.
import { range } from '../../base/lists';
import type { QuantumGate } from '../../circuit/quantum';
import { dot } from '../../logic/vectors';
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
export const anticommute = (a: Pauli, b: Pauli): boolean => dot((a.x & b.z) ^ (a.z & b.x), -1n);

/** For operators that commute. */
export function times(a: Signed, b: Signed): Signed {
  return { x: a.x ^ b.x, z: a.z ^ b.z, isNegative: (a.isNegative !== b.isNegative) !== dot(a.z, b.x) };
}

export function rotationAbout({ x, z, isNegative }: Signed, eighths: number): Rotation {
  return { x, z, eighths: (isNegative ? -eighths : eighths) & 7 };
}

/** The turns, and the gates that follow them. For H, NOT, CNOT and phase gates. */
export function rotationsOf(
  gates: readonly QuantumGate[],
  width: number,
): { rotations: Rotation[]; rest: QuantumGate[] } {
  const xs = range(width).map((line): Signed => ({ ...IDENTITY, x: power(line) }));
  const zs = range(width).map((line): Signed => ({ ...IDENTITY, z: power(line) }));
  const rotations: Rotation[] = [];
  for (const gate of gates) {
    const [line, target] = gate.lines as readonly number[];
    if (gate.name === 'phase') rotations.push(rotationAbout(zs[line], gate.eighths));
    else if (gate.name === 'h') [xs[line], zs[line]] = [zs[line], xs[line]];
    else if (gate.name === 'x') zs[line] = { ...zs[line], isNegative: !zs[line].isNegative };
    else [xs[line], zs[target]] = [times(xs[line], xs[target]), times(zs[line], zs[target])];
  }
  return { rotations, rest: gates.filter(({ name }) => name !== 'phase') };
}

/** A turn looks so far back for one to join. */
const REACH = 600;

/** Equal turns are added up where they can meet. Half turns, which are the operators themselves, go to the end. */
export function merged(given: readonly Rotation[]): Rotation[] {
  const result: Rotation[] = [];
  let [x, z] = [0n, 0n];
  for (const rotation of given) {
    let eighths = anticommute({ x, z }, rotation) ? -rotation.eighths : rotation.eighths;
    let at =
      eighths % 4 === 0
        ? -1
        : result.findLastIndex(
            (other, index) => (other.x === rotation.x && other.z === rotation.z) || index < result.length - REACH,
          );
    if (
      at < Math.max(0, result.length - REACH) ||
      result.some((other, index) => index > at && anticommute(other, rotation))
    )
      at = result.length;
    else eighths += result[at].eighths;
    const kept = [0, 1, 2, 7][eighths & 3];
    if ((eighths - kept) & 4) [x, z] = [x ^ rotation.x, z ^ rotation.z];
    result.splice(at, 1, ...(kept === 0 ? [] : [{ ...rotation, eighths: kept }]));
  }
  return [...result, { x, z: 0n, eighths: 4 }, { x: 0n, z, eighths: 4 }].filter(
    (rotation) => (rotation.x | rotation.z) !== 0n,
  );
}
