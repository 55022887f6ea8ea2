import { sameItems } from '../base/lists';
import { withBarriers, withGates, type Circuit } from './circuit';
import { asToffolis, isPeres, isPositive, negativesOf, type Gate } from './gate';
import { GateListBuilder } from './gate-list';
import type { GateLibrary } from './library';
import { withPositiveControls } from './rules/decompose';

/** What a file format holds. Any other gate is written as several, and is read back and priced as those. */
export interface Repertoire {
  readonly negative: boolean;
  /** `positive`: those whose first control is. */
  readonly peres: 'all' | 'positive' | 'none';
  /** The most controls that a swap may have. */
  readonly swapControls: number;
  /** Whether positive controls are written first. Models that map the circuit depend on their order. */
  readonly groupsControls?: boolean;
  readonly barriers: boolean;
}

export const EVERY_GATE: Repertoire = { negative: true, peres: 'all', swapControls: Infinity, barriers: false };

/** The gates of the library that the format holds. */
export function libraryWithin(library: GateLibrary, { negative, peres, swapControls } = EVERY_GATE): GateLibrary {
  return {
    ...library,
    negative: library.negative && negative,
    peres: library.peres && peres !== 'none',
    fredkin: library.fredkin && swapControls > 0,
  };
}

function holdsKind({ negative, peres, swapControls }: Repertoire, gate: Gate): boolean {
  if (gate.kind === 'fredkin') return gate.controls.length <= swapControls;
  if (!isPeres(gate)) return true;
  return (
    (negative || negativesOf(gate) === 0) && (peres === 'all' || (peres === 'positive' && isPositive(gate.controls[0])))
  );
}

function withGroupedControls(gate: Gate): Gate {
  const controls = gate.controls.toSorted((a, b) => Number(isPositive(b)) - Number(isPositive(a)));
  return sameItems(controls, gate.controls) ? gate : { ...gate, controls };
}

/** The gates that are written for one. */
export function spelledGate(gate: Gate, repertoire: Repertoire): Gate[] {
  const parts = holdsKind(repertoire, gate) ? [gate] : asToffolis(gate);
  if (repertoire.negative) return repertoire.groupsControls ? parts.map(withGroupedControls) : parts;
  return parts.flatMap((part) => (negativesOf(part) === 0 ? part : withPositiveControls([part])));
}

/** The circuit as it is read back from a file. It is the same object if no gate changes. */
export function asWritten(circuit: Circuit, repertoire = EVERY_GATE): Circuit {
  const changes = (gate: Gate): boolean => spelledGate(gate, repertoire)[0] !== gate;
  if (!(repertoire.groupsControls ? circuit.gates.some(changes) : circuit.gates.someShape(changes))) return circuit;
  const builder = new GateListBuilder();
  const positions = new Int32Array(circuit.gates.length + 1);
  let done = 0;
  for (const gate of circuit.gates) {
    for (const part of spelledGate(gate, repertoire)) builder.push(part);
    positions[++done] = builder.length;
  }
  return withBarriers(
    withGates(circuit, builder.build()),
    circuit.program?.barriers.map((barrier) => ({ ...barrier, position: positions[barrier.position] })) ?? [],
  );
}
