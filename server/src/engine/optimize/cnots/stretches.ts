// Shortens every stretch of CNOT gates in a circuit. Arithmetic repeats itself, so stretches of one shape are searched once.
import { append, groupBy, range, sumOf } from '../../base/lists';
import type { Line } from '../../circuit/circuit';
import { type Gate, cnot, isPeres, isPositive, lineOf, relabeled } from '../../circuit/gate';
import { asPeres } from '../../circuit/rules/fuse';
import { costOf } from '../../cost/model';
import type { Search } from '../../cost/search';
import { measurableIn } from '../../lowering/measurement';
import { type Cnot, type Rewired, controlOf, onOwnLines, packed, targetOf } from './packed';
import { fewerCnots } from './search';

interface Stretch {
  /** On its own lines. */
  readonly gates: readonly Cnot[];
  readonly lines: readonly number[];
  /** Whether its values may end on others of its lines. */
  readonly isFree: boolean;
  readonly shape: string;
}

export interface Shortened {
  readonly gates: readonly Gate[];
  /** What the given gates left on line i, these leave on line `ends[i]`. */
  readonly ends: readonly number[];
}

/** Times the cube of a stretch's gates: more work than this seldom finds more. */
const TICKS_A_TRIPLE = 4;
const LEAST_TICKS = 100;

export const isCnot = ({ kind, controls }: Gate): boolean =>
  kind === 'toffoli' && controls.length === 1 && isPositive(controls[0]);
export const packedCnot = ({ controls, targets }: Gate): Cnot => packed(lineOf(controls[0]), targets[0]);
export const unpackedCnot = (gate: Cnot): Gate => cnot(controlOf(gate), targetOf(gate));

/** CNOT gates that the model counts together with a Toffoli gate. */
function boundGates(gates: readonly Gate[], lines: readonly Pick<Line, 'constant'>[], { model }: Search): Set<number> {
  if (model.measures && gates.every(({ kind }) => kind === 'toffoli'))
    return new Set(measurableIn(gates, (line) => lines[line].constant).clearings.flatMap((clearing) => clearing.gates));
  const pairs = (at: number): boolean =>
    at >= 0 && at + 1 < gates.length && asPeres(gates[at], gates[at + 1]) !== undefined;
  return new Set(model.pairsPeres ? range(gates.length).filter((at) => pairs(at - 1) || pairs(at)) : []);
}

/** Another gate ends a stretch unless it can move before it. Only a stretch in which a line is used twice over can shrink. */
function partsOf(gates: readonly Gate[], bound: ReadonlySet<number>, movable: ReadonlySet<number>): (Gate | Stretch)[] {
  const parts: (Gate | Stretch)[] = [];
  const [read, written] = [new Set<number>(), new Set<number>()];
  let open: Gate[] = [];
  const close = (): void => {
    const own = open.length > 2 ? onOwnLines(open.map(packedCnot)) : undefined;
    if (own && open.length > written.size) {
      const isFree = own.lines.every((line) => movable.has(line));
      parts.push({ ...own, isFree, shape: `${isFree} ${own.gates.join()}` });
    } else append(parts, open);
    open = [];
    read.clear();
    written.clear();
  };
  gates.forEach((gate, at) => {
    const { kind, controls, targets } = gate;
    if (isCnot(gate) && !bound.has(at)) {
      open.push(gate);
      read.add(lineOf(controls[0]));
      written.add(targets[0]);
      return;
    }
    const meets = controls.some((control) => written.has(lineOf(control))) || read.has(targets[0]);
    if (open.length > 0 && (meets || bound.has(at) || kind === 'fredkin' || isPeres(gate))) close();
    parts.push(gate);
  });
  close();
  return parts;
}

const isStretch = (part: Gate | Stretch): part is Stretch => 'shape' in part;

/** How many CNOT gates stand in stretches of at least so many. */
export function cnotsInStretches(gates: readonly Gate[], least: number): number {
  const stretches = partsOf(gates, new Set(), new Set()).filter(isStretch);
  return sumOf(stretches, ({ gates: { length } }) => (length >= least ? length : 0));
}

function searched(stretches: readonly Stretch[], { budget, random }: Search): Map<string, Rewired> {
  const shapes = [...groupBy(stretches, ({ shape }) => shape).values()]
    .map((alike) => ({ stretch: alike[0], weight: alike.length * alike[0].gates.length ** 2 }))
    .sort((a, b) => b.weight - a.weight);
  const better = new Map<string, Rewired>();
  let left = sumOf(shapes, ({ weight }) => weight);
  for (const { stretch, weight } of shapes) {
    if (budget.expired) break;
    const { gates, lines, isFree, shape } = stretch;
    const ticks = Math.min(TICKS_A_TRIPLE * gates.length ** 3, (budget.remaining * weight) / left);
    const found = fewerCnots(gates, lines.length, !isFree, {
      random,
      budget: budget.atMost(Math.max(LEAST_TICKS, ticks)),
    });
    if (found.gates.length < gates.length) better.set(shape, found);
    left -= weight;
  }
  return better;
}

/** No dearer in the search's model. Each stretch is proved. Values on the `movable` lines may end on others of those. */
export function withFewerCnots(
  gates: readonly Gate[],
  lines: readonly Line[],
  search: Search,
  movable: readonly number[] = [],
): Shortened {
  const ends = range(lines.length);
  const parts = partsOf(gates, boundGates(gates, lines, search), new Set(movable));
  const better = searched(parts.filter(isStretch), search);
  if (better.size === 0) return { gates, ends };
  const moved = (gate: Gate): Gate => (movable.length > 0 ? relabeled(gate, (line) => ends[line]) : gate);
  const result = parts.flatMap((part) => {
    if (!isStretch(part)) return moved(part);
    const found = better.get(part.shape);
    const places = part.lines.map((line) => ends[line]);
    found?.ends.forEach((end, at) => (ends[part.lines[at]] = places[end]));
    return (found ?? part).gates.map((gate) => cnot(places[controlOf(gate)], places[targetOf(gate)]));
  });
  const arranged = search.model.arrange?.(result, lines.length) ?? result;
  const [after, before] = [arranged, gates].map((each) => costOf(search.model, each, lines.length, lines));
  return after <= before ? { gates: arranged, ends } : { gates, ends: range(lines.length) };
}
