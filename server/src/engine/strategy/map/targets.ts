import { Budget } from '../../base/budget';
import { InputError } from '../../base/errors';
import { minBy, range } from '../../base/lists';
import { ORIGINS, PAPERS, describedIn } from '../../base/papers';
import type { Row } from '../../base/table';
import { type Circuit, type Line, makeCircuit, plainLines } from '../../circuit/circuit';
import {
  type Gate,
  asToffolis,
  inverted,
  isV,
  keyOf,
  linesOf,
  negativesOf,
  relabeled,
  withoutPeres,
} from '../../circuit/gate';
import { compactLevels } from '../../circuit/levels';
import { type GateLibrary, MPMCT } from '../../circuit/library';
import { type QuantumGate, tCountOf } from '../../circuit/quantum';
import { cancelPairs } from '../../circuit/rules/cancel';
import { decompose, withPositiveControls } from '../../circuit/rules/decompose';
import { gateCount } from '../../cost/counts';
import { ncv } from '../../cost/mapped';
import { type Search, quietly } from '../../cost/search';
import { withCleanLines } from '../../lowering/clean-lines';
import { proveBlocks } from '../../lowering/clifford-t/blocks';
import { cliffordT } from '../../lowering/clifford-t/build';
import { cancelNeighbors } from '../../lowering/clifford-t/fold';
import { measuredCliffordT } from '../../lowering/clifford-t/measured';
import { withMeasurements } from '../../lowering/measurement';
import { gainsByEntangling, ncvGates } from '../../lowering/ncv/build';
import { appendCancelling, proveCancellation } from '../../lowering/ncv/cancel';
import { asQuantumGates } from '../../lowering/plain';
import { substitutePeres } from '../../optimize/peres';
import { decide } from '../../proof/equivalence';
import { pair } from '../../proof/pairing';
import { requireProved } from '../../proof/require';
import { applyTemplates } from '../../tools/templates/apply';
import { RuleIndex } from '../../tools/templates/rules';
import type { Template } from '../../tools/templates/template';
import { type QuantumResult, gatesWithFewerTs, promising, toffolisWithFewerTs } from './fewer-ts';

/** A prepared circuit, with only the constants that may be relied on. */
export interface MappingJob {
  readonly circuit: Circuit;
  readonly maxControls: number;
  readonly booleanControls: boolean;
  readonly measures: boolean;
  /** For a phase oracle, the last line. Gates onto it become signs, and no gate may read or borrow it. */
  readonly kick?: number;
  readonly templates: readonly Template[];
  readonly search: Search;
  /** Proves classical gates against the circuit. */
  prove(gates: readonly Gate[]): void;
  /** The same for quantum gates. Gives the method, if a proof was found. */
  readonly proveQuantum: (gates: readonly QuantumGate[]) => string | undefined;
  note(message: string): void;
}

export interface MappingTarget extends Row {
  map(job: MappingJob): { readonly gates: readonly Gate[] } | QuantumResult;
}

const provedDecompositions = new Set<string>();

/** A gate's decomposition, proved on its own lines. Gates of one shape share the proof, so any width is within reach. */
function provedDecomposition(gate: Gate, width: number, most: number, clean: readonly number[]): readonly Gate[] {
  if (gate.controls.length + Number(gate.kind === 'fredkin') <= most) return [gate];
  const gates = asToffolis(gate).flatMap((part) => decompose(part, width, most, clean));
  const used = [...new Set([...linesOf(gate), ...gates.flatMap(linesOf)])];
  const place = new Map(used.map((line, at) => [line, at]));
  const [before, after] = [[gate], gates].map((some) =>
    some.map((each) => relabeled(each, (line) => place.get(line) as number)),
  );
  const lines = plainLines(used.length).map((line, at): Line =>
    clean.includes(used[at]) ? { ...line, constant: 0 } : line,
  );
  const key = `${after.map(keyOf).join()} ${keyOf(before[0])} ${lines.map((line) => line.constant).join()}`;
  if (!provedDecompositions.has(key))
    requireProved(
      pair(makeCircuit('', lines, after), makeCircuit('', lines, before), { dontCares: true }),
      Budget.unlimited(),
    );
  provedDecompositions.add(key);
  return gates;
}

/** A sign on three lines is one Toffoli gate. With measurement it is better one AND and a CZ. */
export const mostForSign = (measures: boolean): number => (measures ? 2 : 3);

/** Gates of at most so many controls, of the kinds and polarities that they had. */
export function narrowed({ circuit, maxControls, kick, measures }: MappingJob): Gate[] {
  const width = circuit.lines.length;
  return withCleanLines(circuit.gates.toArray(), circuit.lines, (gate, clean) =>
    gate.targets[0] === kick
      ? provedDecomposition(gate, width, mostForSign(measures), clean)
      : provedDecomposition(gate, kick ?? width, maxControls, clean),
  );
}

function provedToffolis(job: MappingJob): Gate[] {
  const toffolis = narrowed(job).flatMap(asToffolis);
  job.prove(toffolis);
  return toffolis;
}

function toNct(job: MappingJob): ReturnType<MappingTarget['map']> {
  const { circuit, kick } = job;
  if (circuit.gates.some(isV))
    throw new InputError('The circuit has V gates, which nct lacks. Map it to ncv or clifford-t.');
  const lower = (gate: Gate): QuantumGate[] => asQuantumGates(gate, kick);
  if (job.measures)
    return { quantum: withMeasurements(provedToffolis(job), (line) => circuit.lines[line].constant, lower) };
  if (kick !== undefined) return { quantum: cancelNeighbors(provedToffolis(job).flatMap(lower), kick) };
  const gates = compactLevels(
    cancelPairs(withPositiveControls(narrowed(job).flatMap(asToffolis))),
    job.circuit.lines.length,
  );
  job.prove(gates);
  return { gates };
}

const NCV_LIBRARY: GateLibrary = {
  maxControls: 1,
  negative: false,
  swap: false,
  fredkin: false,
  peres: false,
  v: true,
};
/** Small circuits are mapped many times with random choices. This many gates are made in all. */
const TRIED_GATES = 4000;
const TEMPLATE_GATES = 20_000;
const TEMPLATE_PROOF_TICKS = 2_000_000;

/** NCV templates, kept only if the result can be proved as a whole. */
function afterTemplates(gates: readonly Gate[], { circuit, templates, search }: MappingJob): readonly Gate[] {
  if (gates.length > TEMPLATE_GATES) return gates;
  const width = circuit.lines.length;
  const shorter = applyTemplates(gates, width, RuleIndex.of(templates), {
    ...quietly(search),
    model: gateCount,
    library: NCV_LIBRARY,
  });
  const [a, b] = [shorter, gates].map((each) => makeCircuit('', plainLines(width), each));
  try {
    return shorter.length < gates.length && decide(pair(a, b), Budget.ofWork(TEMPLATE_PROOF_TICKS)).verdict === 'proved'
      ? shorter
      : gates;
  } catch (error) {
    if (error instanceof InputError) return gates;
    throw error;
  }
}

function toNcv(job: MappingJob): { gates: readonly Gate[] } {
  const { circuit, booleanControls, search } = job;
  const width = circuit.lines.length;
  // A ladder on clean lines takes 8c − 11 gates, against 12c − 28 on borrowed ones.
  const given = withCleanLines(circuit.gates.toArray(), circuit.lines, (gate, clean) =>
    gate.kind === 'toffoli' &&
    gate.controls.length > 4 &&
    negativesOf(gate) <= 1 &&
    clean.length >= gate.controls.length - 2
      ? provedDecomposition(gate, width, 2, clean)
      : [gate],
  );
  const sources = [given];
  if (given.length <= TRIED_GATES && !given.some(isV)) {
    const simplified = substitutePeres(given.flatMap(asToffolis), width, {
      model: ncv,
      library: { ...MPMCT, peres: true },
      budget: search.budget,
    });
    if (simplified.every((gate) => gate.controls.length < width - 1 || gate.controls.length <= 2)) {
      job.prove(simplified);
      sources.push(simplified.flatMap((gate) => (gate.controls.length === 2 ? gate : withoutPeres(gate))));
    }
  }
  proveCancellation();
  const entangles =
    !booleanControls &&
    given.flatMap(asToffolis).some(({ controls }) => gainsByEntangling(controls.length, width - controls.length - 1));
  const tries = range(Math.max(1, Math.min(100, Math.floor(TRIED_GATES / (given.length + 1) / 4))));
  const mapped = minBy(
    sources.flatMap((source) =>
      tries.map((attempt) => ncvGates(source, width, entangles, attempt > 0 ? search.random : undefined)),
    ),
    (gates) => gates.length,
  );
  const backwards: Gate[] = [];
  for (const gate of inverted(mapped)) appendCancelling(backwards, gate);
  if (entangles)
    job.note(
      'Gates with 5 to 8 controls and one idle line borrow their own target while it is between 0 and 1. That is exact, but four-valued simulators cannot follow it; --boolean-controls avoids it.',
    );
  return { gates: compactLevels(entangles ? inverted(backwards) : afterTemplates(inverted(backwards), job), width) };
}

/** The rest is for proving the folded gates, should the search not beat them. */
const SEARCHING_SHARE = 0.9;

function toCliffordT(job: MappingJob): QuantumResult {
  const { circuit, kick, measures, search } = job;
  if (measures && circuit.gates.some(isV))
    throw new InputError('Helpers are measured only in circuits without V gates.');
  proveBlocks();
  const gates = measures || kick !== undefined ? provedToffolis(job) : circuit.gates.toArray();
  if (measures) return { quantum: measuredCliffordT(gates, circuit.lines, kick) };
  const folded = cliffordT(gates, circuit.lines.length, true, kick);
  if (!search.budget.timed || tCountOf(folded) === 0) return { quantum: folded };
  const part = { ...search, budget: search.budget.part(SEARCHING_SHARE) };
  const searched =
    kick !== undefined || circuit.gates.some(isV)
      ? gatesWithFewerTs(folded, circuit.lines.length, job.proveQuantum, part)
      : toffolisWithFewerTs(
          promising(narrowed(job).flatMap(asToffolis), circuit.lines.length, part),
          circuit.lines.length,
          job.proveQuantum,
          part,
        );
  const gain = tCountOf(folded) - tCountOf(searched.quantum);
  return gain > 0 || (gain === 0 && searched.proof && searched.quantum.length <= folded.length)
    ? searched
    : { quantum: folded };
}

export const MAPPING_TARGETS: readonly MappingTarget[] = [
  {
    name: 'nct',
    summary: 'NOT, CNOT and Toffoli gates with positive controls, on borrowed or clean lines',
    source: describedIn(ORIGINS.elementaryGates, PAPERS.survey),
    map: toNct,
  },
  {
    name: 'ncv',
    summary: 'NOT, CNOT, V and V† gates, cancelled across gate borders',
    source: describedIn(ORIGINS.wideNcv, PAPERS.translations),
    map: toNcv,
  },
  {
    name: 'clifford-t',
    summary:
      'H, S, T and CNOT gates, with relative-phase Toffoli gates and phase folding; under `--time`, with TODD too',
    source: `${ORIGINS.relativePhases}; ${ORIGINS.phaseFolding}; ${ORIGINS.todd}; ${ORIGINS.fastTodd}`,
    map: toCliffordT,
  },
];
