// CNOT gates as numbers, and circuits of them whose values may end on other lines.
import { range } from '../../base/lists';

/** The control in the upper half of a word, and the target in the lower. */
export type Cnot = number;

export const packed = (control: number, target: number): Cnot => (control << 16) | target;
export const controlOf = (gate: Cnot): number => gate >>> 16;
export const targetOf = (gate: Cnot): number => gate & 0xffff;
export const renamed = (gate: Cnot, lines: ArrayLike<number>): Cnot => packed(lines[gate >>> 16], lines[gate & 0xffff]);

export interface Rewired {
  readonly gates: readonly Cnot[];
  /** What belongs on line i ends on line `ends[i]`. */
  readonly ends: readonly number[];
}

/** The same on its lines alone, numbered as they first appear. */
export function onOwnLines(gates: readonly Cnot[]): { gates: Cnot[]; lines: number[] } {
  const places = new Map<number, number>();
  const placeOf = (line: number): number => places.get(line) ?? places.set(line, places.size).size - 1;
  return {
    gates: gates.map((gate) => packed(placeOf(controlOf(gate)), placeOf(targetOf(gate)))),
    lines: [...places.keys()],
  };
}

/**
 * Brings every value to its own line. A CNOT and a swap of its lines are two CNOT gates, so a gate whose lines are on one
 * cycle of the wiring splits that cycle for one gate more. What remains takes three for each swap.
 */
export function inOrder({ gates, ends }: Rewired): Cnot[] {
  // The value on the given circuit's line i is now on `places[i]`, and has to end on `goals[i]`.
  const places = range(ends.length);
  const goals = places.slice();
  ends.forEach((end, line) => (goals[end] = line));
  const owners = places.slice();
  const exchange = (a: number, b: number): void => {
    [places[a], places[b]] = [places[b], places[a]];
    [owners[places[a]], owners[places[b]]] = [a, b];
  };
  const shareCycle = (a: number, b: number): boolean => {
    let line = owners[goals[a]];
    while (line !== a && line !== b) line = owners[goals[line]];
    return line === b;
  };
  const result: Cnot[] = [];
  for (const gate of gates) {
    const [control, target] = [controlOf(gate), targetOf(gate)];
    if (shareCycle(control, target)) {
      result.push(packed(places[target], places[control]), renamed(gate, places));
      exchange(control, target);
    } else result.push(renamed(gate, places));
  }
  for (const line of places.keys()) {
    const [a, b] = [places[line], goals[line]];
    if (a === b) continue;
    result.push(packed(a, b), packed(b, a), packed(a, b));
    exchange(line, owners[b]);
  }
  return result;
}

/** Whether the circuit leaves what the gates leave, each value at its end. Every line is followed as a set of inputs. */
export function computesSame(found: Rewired, gates: readonly Cnot[]): boolean {
  const [ours, theirs] = [found.gates, gates].map((some) => {
    const rows = found.ends.map((_, line) => 1n << BigInt(line));
    for (const gate of some) rows[targetOf(gate)] ^= rows[controlOf(gate)];
    return rows;
  });
  return theirs.every((row, line) => ours[found.ends[line]] === row);
}
