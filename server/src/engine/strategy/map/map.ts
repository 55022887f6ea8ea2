import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { maxOf } from '../../base/lists';
import { rowNamed } from '../../base/table';
import { counted } from '../../base/text';
import { type Circuit, type Line, returnsToConstant, withAncillas, withGates } from '../../circuit/circuit';
import { type Gate, asToffolis, isV, linesOf } from '../../circuit/gate';
import { type Move, moveOf, movesOf } from '../../circuit/moves';
import { type QuantumCircuit } from '../../circuit/quantum';
import { cancelPairs } from '../../circuit/rules/cancel';
import type { Search } from '../../cost/search';
import { withCleanLines } from '../../lowering/clean-lines';
import { prepare, requireMappableSize } from '../../lowering/prepare';
import type { Template } from '../../tools/templates/template';
import { onRow, routedMoves } from './on-row';
import { type PhaseOracle, phaseOracle } from './phase-oracle';
import { MAPPING_TARGETS, type MappingTarget, mostForSign, narrowed } from './targets';
import { proofBudget, proveGates, proveMoves } from './whole-proof';

export interface MapOptions {
  /** Without it, only `maxControls` and `nearestNeighbor` act. */
  readonly to?: string;
  readonly maxControls?: number;
  readonly nearestNeighbor?: boolean;
  /** Let the lines start and end in any order, to save swaps. */
  readonly freeOrder?: boolean;
  /** More lines than the circuit has allow a helper, even where it could do without. */
  readonly lines?: number;
  /** Rely on every constant, not only on those of helper lines. */
  readonly dontCares?: boolean;
  /** Never read a line that is between 0 and 1. */
  readonly booleanControls?: boolean;
  /** Return helpers to 0 by measuring them, and add those that wide gates need for that. */
  readonly measure?: boolean;
  /** Write a one-output oracle as the phase (−1)^f(x). */
  readonly phase?: boolean;
  readonly templates?: readonly Template[];
}

export interface Mapped {
  readonly circuit: Circuit | QuantumCircuit;
  readonly addedLines: number;
  /** How the gates were proved as a whole. Without it, only the steps that made them were. */
  readonly proof?: string;
  readonly swaps?: number;
  /** With a free order: the names of the lines as they start along the row, and as they end. */
  readonly startOrder?: readonly string[];
  readonly finalOrder?: readonly string[];
  readonly notes: readonly string[];
}

const keepKinds: Pick<MappingTarget, 'map'> = {
  map(job) {
    const gates = cancelPairs(narrowed(job));
    job.prove(gates);
    return { gates };
  },
};

/** A helper line is one that is declared to return to its constant, or that no gate touches. */
function reliableLines(lines: readonly Line[], gates: readonly Gate[], dontCares: boolean): Line[] {
  const used = new Set(gates.flatMap(linesOf));
  return lines.map((line, at) =>
    dontCares || returnsToConstant(line) || !used.has(at)
      ? { name: line.name, constant: line.constant }
      : { name: line.name },
  );
}

/** How many more clean lines give every wide gate a whole ladder, as far as there is room. */
function helpersToMeasure(gates: readonly Gate[], lines: readonly Line[], dontCares: boolean, room: number): number {
  let lacking = 0;
  withCleanLines(gates.flatMap(asToffolis), reliableLines(lines, gates, dontCares), (gate, clean) => {
    lacking = Math.max(lacking, gate.controls.length - 2 - clean.length);
    return [];
  });
  return Math.min(lacking, room);
}

function requireCompatible({ to, measure, phase, nearestNeighbor, maxControls = 2 }: MapOptions): void {
  const isNarrow = (to === 'nct' || to === 'clifford-t') && maxControls <= 2;
  if (measure && (!isNarrow || nearestNeighbor))
    throw new InputError(
      '--measure goes with --to nct or clifford-t, and without --nearest-neighbor or --max-controls.',
    );
  if (phase && !isNarrow) throw new InputError('--phase goes with --to nct or clifford-t, and without --max-controls.');
  if (maxControls < 2) throw new InputError('Classical gates need two controls. For gates on two lines, use --to ncv.');
}

function requireLines(width: number, needed: number, { lines = Infinity }: MapOptions): void {
  if (width > lines)
    throw new InputError(
      `This takes ${counted(width, 'line')}${needed > 0 ? ': a gate on every line has none to borrow' : ''}. Allow --lines ${width}.`,
    );
}

/** What a target is given, and what its result must equal. */
interface Task {
  /** The lines of the result, before any are added. */
  readonly own: readonly Line[];
  /** Those and the helpers. */
  readonly lines: readonly Line[];
  /** On the lines, and on the kick line after them if there is one. */
  readonly gates: readonly Gate[];
  readonly kick?: number;
  /** Classical gates that `gates` equal. */
  readonly given: readonly Gate[];
  readonly oracle?: PhaseOracle;
}

/** Measured Clifford+T gates may need one helper beyond the ladders. It is left out again if no gate takes it. */
function measuredHelpers(
  gates: readonly Gate[],
  lines: readonly Line[],
  options: MapOptions,
  kick: readonly Line[] = [],
): number {
  if (!options.measure) return 0;
  const room = (options.lines ?? LIMITS.lines) - lines.length;
  const ladders = helpersToMeasure(gates, [...lines, ...kick], options.dontCares ?? false, room);
  return Math.min(room, ladders + Number(options.to === 'clifford-t'));
}

function plainTask(source: Circuit, maxControls: number, options: MapOptions): Task {
  const [own, given] = [source.lines, source.gates.toArray()];
  const most = options.to === undefined || options.to === 'nct' ? maxControls : 2;
  const { gates, width, added } = prepare(given, own.length, most, options.lines ?? own.length);
  requireLines(width, added, options);
  return {
    own,
    given,
    gates,
    lines: withAncillas(own, added + measuredHelpers(gates, withAncillas(own, added), options)),
  };
}

/** No circuit can have a line without a name. */
const KICK_LINE: Line = { name: '' };

function phaseTask(source: Circuit, options: MapOptions, search: Search): Task {
  const oracle = phaseOracle(source, proofBudget(search, source.gates.length));
  const { lines: own } = oracle;
  const unhelped = oracle.gatesFor(own.length);
  requireMappableSize(unhelped);
  const isStuck = ({ controls, targets: [target] }: Gate): boolean =>
    target === own.length
      ? controls.length === own.length && controls.length > mostForSign(options.measure ?? false)
      : controls.length === own.length - 1 && controls.length > 2;
  const needed = Number(unhelped.some(isStuck));
  requireLines(own.length + needed, needed, options);
  const more = measuredHelpers(oracle.gatesFor(own.length + needed), withAncillas(own, needed), options, [KICK_LINE]);
  const lines = withAncillas(own, needed + more);
  const gates = oracle.gatesFor(lines.length);
  return { own, lines, gates, given: gates, kick: lines.length, oracle };
}

function notesOn(source: Circuit, added: readonly Line[], isPhase: boolean): string[] {
  return [
    ...(added.length === 1 ? [`One line was added, ${added[0].name}, which starts and ends at 0.`] : []),
    ...(added.length > 1 ? [`${counted(added.length, 'line')} were added, which start and end at 0.`] : []),
    ...(source.program?.barriers.length ? ['Barriers are left out.'] : []),
    ...(isPhase && source.program?.measurements.length ? ['The final measurements are left out.'] : []),
  ];
}

/** Takes a circuit to the gates that hardware runs. */
export function mapCircuit(source: Circuit, options: MapOptions, search: Search): Mapped {
  requireCompatible(options);
  const { to, nearestNeighbor, measure = false, templates = [] } = options;
  const target = to === undefined ? keepKinds : rowNamed(MAPPING_TARGETS, to, 'target');
  const maxControls = options.maxControls ?? (to === undefined ? Infinity : 2);
  const task = options.phase ? phaseTask(source, options, search) : plainTask(source, maxControls, options);
  const { own, given, kick, oracle } = task;
  const reliable = reliableLines(
    oracle ? [...task.lines, KICK_LINE] : task.lines,
    task.gates,
    options.dontCares ?? false,
  );
  const reference = withGates(
    { ...source, lines: reliable, ...(oracle && { program: undefined, buses: undefined }) },
    given,
  );
  const proofs = new Map<readonly Gate[], string | undefined>();
  const prove = (gates: readonly Gate[]): void => {
    if (!given.some(isV)) proofs.set(gates, proveGates(gates, reference, search));
  };
  if (task.gates !== given) prove(task.gates);
  const proveWhole = (moves: readonly Move[]): string | undefined =>
    oracle
      ? proveMoves(
          [...oracle.definitionFor(task.lines.length), ...moves],
          withGates({ ...reference, lines: reliable.with(-1, { ...KICK_LINE, constant: oracle.start }) }, []),
          search,
        )
      : proveMoves(moves, reference, search);
  const notes = [...(oracle?.notes ?? [])];
  const result = target.map({
    circuit: withGates(reference, task.gates),
    maxControls,
    booleanControls: options.booleanControls ?? false,
    measures: measure,
    kick,
    templates,
    search,
    prove,
    proveQuantum: (gates) => proveWhole(gates.map(moveOf)),
    note: (message) => notes.push(message),
  });
  const used =
    measure && 'quantum' in result ? maxOf(result.quantum, (gate) => 1 + maxOf(gate.lines, (line) => line)) : Infinity;
  const lines = task.lines.slice(0, Math.max(own.length, used));
  const program = oracle ? undefined : source.program && { ...source.program, barriers: [], keepsRegisters: false };
  const circuit: Mapped['circuit'] =
    'quantum' in result
      ? { kind: 'quantum', name: source.name, lines, program, requires: source.requires, gates: result.quantum }
      : withGates({ ...source, lines, program }, result.gates);
  const facts = {
    addedLines: lines.length - own.length,
    notes: [...notesOn(source, lines.slice(own.length), oracle !== undefined), ...notes],
  };
  if (nearestNeighbor) {
    const routed = onRow(circuit, options.freeOrder ?? false);
    const { swaps, startOrder, finalOrder } = routed;
    return { ...facts, circuit: routed.circuit, swaps, startOrder, finalOrder, proof: proveWhole(routedMoves(routed)) };
  }
  if ('quantum' in result) return { ...facts, circuit, proof: result.proof ?? proveWhole(movesOf(circuit)) };
  return {
    ...facts,
    circuit,
    proof: proofs.has(result.gates) ? proofs.get(result.gates) : proveGates(result.gates, reference, search),
  };
}
