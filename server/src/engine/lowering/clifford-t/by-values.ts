// Toffoli gates in Clifford+T, with phases merged by their values. Each gate has three phases on its controls, and four
// that also take its target between two H gates. Linear hashing knows when controls have a value again that they had
// before, however they came by it, and phases on one value add up. Those with a target do so as long as nothing reads it.
// After Amy and Lunderville, 2025, who fold phases across relations that are not linear.
import { range, sumOf } from '../../base/lists';
import type { Random } from '../../base/random';
import { type Gate, lineOf } from '../../circuit/gate';
import { type QuantumGate, cx, h, phase, x } from '../../circuit/quantum';
import { FALSE, allOf } from '../../logic/algebra';
import { LinearHashing } from '../../logic/linear-hashing';
import { withPolarities } from '../plain';

/** The phases on a, b and a ⊕ b, and then those on the target with nothing, a, a ⊕ b and b. */
const EIGHTHS = [1, 1, -1, 1, -1, 1, -1];

/** All phases on one value. One of them, the `keeper`, takes their sum. */
interface Sum {
  eighths: number;
  count: number;
  keeper?: Share;
}

interface Share {
  readonly sum: Sum;
  /** −1 where the lines hold the value's complement. */
  readonly sign: number;
}

function toffoliWith(a: number, b: number, target: number, eighths: readonly number[]): QuantumGate[] {
  const turn = (line: number, at: number): QuantumGate[] => (eighths[at] % 8 === 0 ? [] : [phase(line, eighths[at])]);
  return [
    ...[...turn(a, 0), ...turn(b, 1), cx(a, b), ...turn(b, 2), cx(a, b), h(target)],
    ...[a, b, a, b].flatMap((control, at) => [...turn(target, 3 + at), cx(control, target)]),
    h(target),
  ];
}

/** For pieces of one circuit, in gates with up to two controls. Each piece takes basis states to basis states, with some phases. */
export function mergedByValues(pieces: readonly (readonly Gate[])[], width: number, random: Random): QuantumGate[][] {
  const hashing = new LinearHashing(width);
  const values = range(width).map((line) => hashing.input(line));
  const onControls = new Map<number, Sum>();
  const onTargets = new Map<number, Map<number, Sum>>();
  const shareIn = (sums: Map<number, Sum>, signal: number): Share => {
    const sum = sums.get(signal >> 1) ?? { eighths: 0, count: 0 };
    sums.set(signal >> 1, sum);
    return { sum, sign: signal & 1 ? -1 : 1 };
  };
  const sharesOf = ({ controls, targets: [target] }: Gate): Share[] => {
    const factors = controls.map((control) => values[lineOf(control)] ^ (control & 1));
    for (const control of controls) onTargets.delete(lineOf(control));
    values[target] = hashing.xor(values[target], allOf(hashing, factors));
    if (controls.length < 2) return [];
    const [a, b, both] = [...factors, hashing.xor(factors[0], factors[1])];
    const own = onTargets.get(target) ?? new Map<number, Sum>();
    onTargets.set(target, own);
    const shares = [
      ...[a, b, both].map((signal) => shareIn(onControls, signal)),
      ...[FALSE, a, both, b].map((signal) => shareIn(own, signal)),
    ];
    // The gate is its own inverse, so its phases may all turn the other way, if more of them then cancel.
    const turn =
      sumOf(shares.keys(), (at) => Math.sign(shares[at].sum.eighths) * shares[at].sign * EIGHTHS[at]) > 0 ? -1 : 1;
    shares.forEach((share, at) => {
      share.sum.eighths += turn * share.sign * EIGHTHS[at];
      if (random.below(++share.sum.count) === 0) share.sum.keeper = share;
    });
    return shares;
  };
  const all = pieces.map((gates) => {
    onTargets.clear();
    return gates.map(sharesOf);
  });
  return pieces.map((gates, piece) =>
    gates.flatMap((gate, at) => {
      const [[a, b], [target]] = [gate.controls.map(lineOf), gate.targets];
      const eighths = all[piece][at].map((share) => (share.sum.keeper === share ? share.sign * share.sum.eighths : 0));
      return withPolarities(
        gate,
        eighths.length > 0
          ? toffoliWith(a, b, target, eighths)
          : [gate.controls.length > 0 ? cx(a, target) : x(target)],
      );
    }),
  );
}
