import type { Row } from '../base/table';
import type { Line } from '../circuit/circuit';
import { type Gate, type GateKind, negativesOf } from '../circuit/gate';
import { GateList } from '../circuit/gate-list';

/** All that an additive cost depends on. */
export interface Shape {
  readonly kind: GateKind;
  readonly controls: number;
  readonly negatives: number;
  /** Lines that the gate does not touch. */
  readonly idle: number;
}

export interface Price {
  readonly cost: bigint;
  /** How the cost comes about, for hovers. */
  readonly reason: string;
}

export interface CostModel extends Row {
  /** What follows a number in a sentence or precedes it in a title: `quantum cost`. */
  readonly label: string;
  /** One gate alone. Where `total` is given, this only steers searches. */
  price(shape: Shape): Price;
  /** Whether `total` takes neighbors that form a Peres gate as one. */
  readonly pairsPeres?: boolean;
  /** Whether pricing a circuit means building another, which takes too long for the editor on large ones. */
  readonly slow?: boolean;
  /** For models that depend on the order of gates that commute: a good order. */
  arrange?(gates: readonly Gate[], width: number): readonly Gate[];
  /** Whether a gate that returns a helper to 0 is free, because measurement can replace it. */
  readonly measures?: boolean;
  /** For models that are more than the sum of their gates. `lines` tell which are helpers. */
  total?(gates: Iterable<Gate>, width: number, lines?: readonly Line[]): bigint;
}

export function shapeOf(gate: Gate, width: number): Shape {
  const controls = gate.controls.length;
  return { kind: gate.kind, controls, negatives: negativesOf(gate), idle: width - controls - gate.targets.length };
}

export function toffoliShape(controls: number, negatives: number, width: number): Shape {
  return { kind: 'toffoli', controls, negatives, idle: width - controls - 1 };
}

export interface ShapeCount {
  readonly shape: Shape;
  count: number;
}

const KIND_CODES: Record<GateKind, number> = { toffoli: 0, fredkin: 1, peres: 2, inversePeres: 3, v: 4, inverseV: 5 };

/** Equal for gates of the same shape on one circuit. */
export function shapeKey(gate: Gate): number {
  const controls = gate.controls.length;
  return 6 * ((controls * (controls + 1)) / 2 + negativesOf(gate)) + KIND_CODES[gate.kind];
}

export function countShapes(gates: Iterable<Gate>, width: number): ShapeCount[] {
  const counts = new Map<number, ShapeCount>();
  const add = (gate: Gate, count: number): void => {
    const key = shapeKey(gate);
    const known = counts.get(key);
    if (known) known.count += count;
    else counts.set(key, { shape: shapeOf(gate, width), count });
  };
  if (gates instanceof GateList) for (const { gate, count } of gates.tally) add(gate, count);
  else for (const gate of gates) add(gate, 1);
  return [...counts].sort(([a], [b]) => a - b).map(([, entry]) => entry);
}

export function sumOfPrices(model: Pick<CostModel, 'price'>, gates: Iterable<Gate>, width: number): bigint {
  return countShapes(gates, width).reduce((sum, { shape, count }) => sum + model.price(shape).cost * BigInt(count), 0n);
}

/** Exact at any size. */
export function costOf(model: CostModel, gates: Iterable<Gate>, width: number, lines?: readonly Line[]): bigint {
  return model.total ? model.total(gates, width, lines) : sumOfPrices(model, gates, width);
}

/** Whether the cost is a sum over gates, or over gates and Peres pairs: then shortest paths give the cheapest circuit. */
export function isAdditive(model: CostModel): boolean {
  return !model.total || model.pairsPeres === true;
}
