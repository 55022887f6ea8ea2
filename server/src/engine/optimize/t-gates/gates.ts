// Turns about Pauli operators as gates. They go in layers that commute. CNOT and H gates make a layer's operators products
// of Z, more CNOT gates bring those onto lines one by one, the nearest first, and then all is undone.
import { minBy } from '../../base/lists';
import { type QuantumGate, cx, h, phase, x } from '../../circuit/quantum';
import { has, onesOf, weightOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { type Rotation, anticommute } from '../../proof/quantum/rotations';

/** Few CNOT gates with the same matrix. */
export type Shorten = (cnots: readonly QuantumGate[]) => readonly QuantumGate[];

type Turn = { -readonly [Key in keyof Rotation]: Rotation[Key] };

/** Each turn goes into the first layer after all with which it does not commute. */
function layersOf(rotations: readonly Rotation[]): Rotation[][] {
  const layers: Rotation[][] = [];
  for (const rotation of rotations)
    (layers[1 + layers.findLastIndex((layer) => layer.some((other) => anticommute(other, rotation)))] ??= []).push(
      rotation,
    );
  return layers;
}

function addLine(turns: readonly Turn[], control: number, target: number): QuantumGate {
  for (const turn of turns) {
    if (has(turn.x, control)) turn.x ^= power(target);
    if (has(turn.z, target)) turn.z ^= power(control);
  }
  return cx(control, target);
}

/** Turns that are already products of Z commute with the one at hand, so they have no Z where its H goes. */
function diagonalizing(turns: readonly Turn[]): QuantumGate[] {
  const gates: QuantumGate[] = [];
  for (let open; (open = turns.filter((turn) => turn.x !== 0n)).length > 0;) {
    const [line, ...others] = onesOf(minBy(open, (turn) => weightOf(turn.x)).x);
    for (const other of others) gates.push(addLine(turns, line, other));
    gates.push(h(line));
    for (const turn of turns) {
      if (has(turn.x & turn.z, line)) turn.eighths = -turn.eighths;
      if (has(turn.x ^ turn.z, line)) [turn.x, turn.z] = [turn.x ^ power(line), turn.z ^ power(line)];
    }
  }
  return gates;
}

/** CNOT gates that bring a parity onto one line. Each is the one that shortens the other parities most, as they were at the start. */
function gathering(parity: bigint, others: readonly Turn[]): [control: number, target: number][] {
  const lines = onesOf(parity);
  const having = new Map(lines.map((line) => [line, 0n]));
  if (lines.length > 1)
    others.forEach(({ z }, at) =>
      onesOf(z & parity).forEach((line) => having.set(line, (having.get(line) ?? 0n) | power(at))),
    );
  const ways = [...having].flatMap(([control, from]) =>
    [...having].map(([target, to]) => ({ control, target, growth: weightOf(from ^ to) - weightOf(from) })),
  );
  return ways
    .sort((a, b) => a.growth - b.growth)
    .filter(({ control, target }) => control !== target && having.has(target) && having.delete(control))
    .map(({ control, target }) => [control, target]);
}

function phases(turns: readonly Turn[]): QuantumGate[] {
  const open = [...turns];
  const gates: QuantumGate[] = [];
  while (open.length > 0) {
    const [turn] = open.splice(
      minBy(open.keys(), (at) => weightOf(open[at].z)),
      1,
    );
    for (const [control, target] of gathering(turn.z, open)) gates.push(addLine([turn, ...open], control, target));
    gates.push(phase(onesOf(turn.z)[0], turn.eighths));
  }
  return gates;
}

export function gatesOfRotations(rotations: readonly Rotation[], shorten: Shorten): QuantumGate[] {
  const last = rotations.findLastIndex(({ eighths }) => eighths !== 4);
  const turning = layersOf(rotations.slice(0, last + 1)).flatMap((layer) => {
    const turns = layer.map((rotation) => ({ ...rotation }));
    const there = diagonalizing(turns);
    const middle = phases(turns);
    return [
      ...there,
      ...middle,
      ...shorten(middle.filter(({ name }) => name === 'cx').reverse()),
      ...there.toReversed(),
    ];
  });
  const operators = rotations
    .slice(last + 1)
    .flatMap((operator) => [...onesOf(operator.x).map(x), ...onesOf(operator.z).map((line) => phase(line, 4))]);
  return [...turning, ...operators];
}
