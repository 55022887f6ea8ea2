// The library for scripts. Its types stand alone, so that the engine's own can change beneath them.
import { InputError } from './engine/base/errors';
import { rowNamed } from './engine/base/table';
import { quoted } from './engine/base/text';
import type { Circuit as EngineCircuit } from './engine/circuit/circuit';
import { DRAWINGS, draw as drawCircuit } from './engine/circuit/draw/drawings';
import type { QuantumCircuit } from './engine/circuit/quantum';
import { EVERY_GATE } from './engine/circuit/repertoire';
import { countsAsWritten } from './engine/cost/as-written';
import { costModel } from './engine/cost/models';
import { circuitCost } from './engine/cost/report';
import type { Design as EngineDesign } from './engine/logic/function';
import { withZeros, zeroNames } from './engine/logic/zeros';
import { describeCounterexample } from './engine/proof/counterexample';
import { simulateNumbers, simulatePattern } from './engine/proof/simulate/pattern';
import type { Comparable } from './engine/strategy/quantum/compare';
import { lineOptions } from './engine/synthesis/draft';
import { formatNamed } from './files/formats';
import { requireHoldsGates } from './files/mapped';
import { pickDesign, requireSound } from './files/pick';
import { openText } from './files/source-file';
import { inOneRegister, withRegisters } from './formats/registers';
import { asFunction } from './formats/writing';
import { adviceOf, runComparison } from './jobs/comparing';
import { type SearchSettings, deadlineAfter } from './jobs/context';
import type { Control, Runner } from './jobs/runner';
import { runMapping, runOptimization, runSynthesis } from './jobs/searches';
import { withPool } from './jobs/start';
import { describeMapping } from './jobs/summaries';

/** A circuit or a function, to be passed to the functions here. Only these fields are public. */
export interface Design {
  /** `quantum` is a circuit with gates that are not classical, as `map` makes them. */
  readonly kind: 'circuit' | 'function' | 'quantum';
  readonly name: string;
}

export interface ReadOptions {
  /** A format's name, such as `real`. Without it, the path's ending or the text tells. */
  readonly format?: string;
  /** Names the text in errors, and is where its imports start. */
  readonly path?: string;
  /** The declaration to take, if there are several. */
  readonly name?: string;
  /** How many columns of a `csv` table are inputs, where the text does not tell. */
  readonly inputs?: number;
  /** Lines or registers that start at 0: a list, or names with commas between. */
  readonly zero?: readonly string[] | string;
}

export interface Progress {
  readonly stage?: string;
  /** From 0 to 1, within the stage. */
  readonly fraction?: number;
  /** The lowest reached so far. */
  readonly cost?: number;
}

export interface JobOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Gives the job up. Its promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** As the command line's flags of the same names. */
export interface SearchOptions extends JobOptions {
  readonly cost?: string;
  readonly gates?: string;
  /** The format that the result will be written in: the search keeps to its gates. */
  readonly format?: string;
  readonly lines?: number;
  readonly seed?: number;
  /** Seconds. */
  readonly time?: number;
}

export interface SynthesizeOptions extends Omit<SearchOptions, 'lines'> {
  readonly lines?: number | 'auto';
  readonly method?: string;
  readonly keepInputs?: boolean;
  readonly allowGarbage?: boolean;
  readonly permuteOutputs?: boolean;
}

export interface OptimizeOptions extends SearchOptions {
  readonly passes?: readonly string[];
  readonly dontCares?: boolean;
}

export interface MapOptions extends JobOptions, Pick<SearchOptions, 'lines' | 'seed' | 'time'> {
  readonly to?: string;
  readonly maxControls?: number;
  readonly measure?: boolean;
  readonly phase?: boolean;
  readonly nearestNeighbor?: boolean;
  readonly freeOrder?: boolean;
  readonly dontCares?: boolean;
  readonly booleanControls?: boolean;
}

export interface Mapping {
  readonly circuit: Design;
  /** How the gates were proved as a whole. Without it, only the steps that made them were. */
  readonly proof?: string;
  /** The counts and notes, as the command line prints them. */
  readonly summary: string;
}

/** As the flags of `equiv`. */
export interface EquivalenceQuestion {
  readonly dontCares?: boolean;
  readonly zero?: readonly string[] | string;
  readonly match?: 'name' | 'position';
  readonly anyOutputOrder?: boolean;
  readonly reverseInputs?: boolean;
  readonly ignoreMeasurements?: boolean;
}

export interface EquivalenceOptions extends EquivalenceQuestion, Pick<JobOptions, 'signal'> {
  /** Seconds. */
  readonly time?: number;
}

export interface Equivalence {
  readonly verdict: 'proved' | 'refuted' | 'undecided';
  /** When refuted: an input and the outputs that differ on it, as text. */
  readonly counterexample?: string;
  /** When refuted, but proved with more options: what that means, and those options. */
  readonly hint?: { readonly text: string; readonly options: EquivalenceQuestion };
  /** When proved with `anyOutputOrder`: each output of the first design, and the second's that it equals. */
  readonly matching?: readonly (readonly [string, string])[];
}

function circuitOf(design: Design): EngineCircuit {
  if (design.kind === 'circuit') return design as EngineCircuit;
  throw new InputError(
    design.kind === 'quantum'
      ? `${design.name} has gates that are not classical.`
      : `${design.name} is a function, not a circuit. Synthesize it first.`,
  );
}

const classical = (design: Design): EngineDesign =>
  design.kind === 'function' ? (design as EngineDesign) : circuitOf(design);

async function runJob<Result>(
  { onProgress, signal }: JobOptions,
  job: (runner: Runner, control: Control) => Promise<Result>,
  threads?: number,
): Promise<Result> {
  signal?.throwIfAborted();
  const control: Control = {
    cancel: signal,
    onProgress: ({ stage, fraction, cost }) => onProgress?.({ stage, fraction, cost }),
  };
  try {
    const result = await withPool(threads, (pool) => job(pool, control));
    signal?.throwIfAborted();
    return result;
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  }
}

function settingsOf({ cost, gates, format, seed, time }: Omit<SearchOptions, 'lines'>): SearchSettings {
  const repertoire = format === undefined ? undefined : (formatNamed(format).repertoire ?? EVERY_GATE);
  return { cost, gates, repertoire, seed, deadline: deadlineAfter(time) };
}

/** Reads a text in any format. Quantum gates come as the permutation that they are, if any. An error gives the file, the line and the cause. */
export async function read(text: string, options: ReadOptions = {}): Promise<Design> {
  const format = options.format === undefined ? undefined : formatNamed(options.format);
  const opened = await openText(options.path ?? 'main', text, { format, inputs: options.inputs });
  if (opened.quantum && requireSound(opened).declarations.length === 0) return opened.quantum.circuit;
  const { design } = pickDesign(requireSound(opened), options.name);
  return withZeros([design], zeroNames(options.zero))[0];
}

/** `warn` hears of everything that the format cannot hold. `registers` is the flag of that name. */
export function write(
  design: Design,
  format: string = 'rev',
  warn: (message: string) => void = () => undefined,
  { registers }: { readonly registers?: boolean } = {},
): string {
  const named = registers ? withRegisters(formatNamed(format)) : formatNamed(format);
  if (design.kind === 'quantum') requireHoldsGates(named, design as QuantumCircuit);
  const lines =
    design.kind === 'quantum'
      ? named.writeQuantum?.(design as QuantumCircuit, warn)
      : named.write(classical(design), warn);
  return `${[...(lines ?? [])].join('\n')}\n`;
}

/** A circuit that is proved to implement the function. */
export async function synthesize(design: Design, options: SynthesizeOptions = {}): Promise<Design> {
  const { method, lines, keepInputs, allowGarbage, permuteOutputs } = options;
  const fn = asFunction(classical(design), () => undefined);
  const { circuit } = await runJob(options, (pool, control) =>
    runSynthesis(
      pool,
      fn,
      { method, ...lineOptions(lines), keepInputs, allowGarbage, permuteOutputs },
      settingsOf(options),
      control,
    ),
  );
  return circuit;
}

/** A circuit that is no dearer, and is proved equal; with `dontCares`, proved to agree. */
export async function optimize(design: Design, options: OptimizeOptions = {}): Promise<Design> {
  const { passes, dontCares, lines } = options;
  const { circuit } = await runJob(options, (pool, control) =>
    runOptimization(pool, circuitOf(design), { passes, dontCares, lines }, settingsOf(options), control),
  );
  return circuit;
}

/** The circuit in the gates that hardware runs. */
export async function map(design: Design, options: MapOptions): Promise<Mapping> {
  const { to, maxControls, measure, phase, nearestNeighbor, freeOrder, lines, dontCares, booleanControls } = options;
  const request = { to, maxControls, measure, phase, nearestNeighbor, freeOrder, lines, dontCares, booleanControls };
  const mapped = await runJob(options, (pool, control) =>
    runMapping(pool, circuitOf(design), request, control, settingsOf(options)),
  );
  const circuit = mapped.swaps === undefined ? mapped.circuit : inOneRegister(mapped.circuit);
  return { circuit, proof: mapped.proof, summary: describeMapping(mapped) };
}

/** Runs a digit for each line, the first line first. */
export function simulate(design: Design, input: string): string;
/** Runs a number for each register. An output with a bit that is not 0 or 1 comes as its digits. */
export function simulate(
  design: Design,
  input: Readonly<Record<string, bigint | number>>,
): Record<string, bigint | string>;
export function simulate(
  design: Design,
  input: string | Readonly<Record<string, bigint | number>>,
): string | Record<string, bigint | string> {
  if (typeof input === 'string') return simulatePattern(classical(design), input);
  const numbers = Object.entries(input).map(([name, value]) => {
    if (value >= 0 && (typeof value === 'bigint' || Number.isSafeInteger(value))) return [name, BigInt(value)] as const;
    throw new InputError(`${quoted(name)} takes a whole number without a sign, and a bigint past 2^53.`);
  });
  return Object.fromEntries(simulateNumbers(classical(design), numbers).outputs);
}

/** A picture as `txt`, `svg` or `tex`. `pack` packs gates into levels. */
export function draw(
  design: Design,
  format: string = 'txt',
  { pack = false }: { readonly pack?: boolean } = {},
): string {
  return `${[...drawCircuit(design.kind === 'quantum' ? (design as QuantumCircuit) : circuitOf(design), rowNamed(DRAWINGS, format, 'kind of drawing'), { pack })].join('\n')}\n`;
}

/** A `bigint`, because the cost of wide gates passes 2^53. */
export function cost(design: Design, model: string = 'quantum'): bigint {
  const written = design.kind === 'quantum' ? countsAsWritten(design as QuantumCircuit)[model] : undefined;
  return typeof written === 'number' ? BigInt(written) : circuitCost(circuitOf(design), costModel(model));
}

export async function equivalence(a: Design, b: Design, options: EquivalenceOptions = {}): Promise<Equivalence> {
  const { dontCares, zero, match, anyOutputOrder, reverseInputs, ignoreMeasurements, time, signal } = options;
  const request = {
    a: a as Comparable,
    b: b as Comparable,
    question: { dontCares, zero: zeroNames(zero), match, anyOutputOrder, reverseInputs, ignoreMeasurements },
    deadline: deadlineAfter(time),
  };
  const compared = await runJob({ signal }, (pool, control) => runComparison(pool, request, control), 1);
  const result = 'quantum' in compared ? compared.quantum : compared.classical;
  if (result.verdict !== 'refuted')
    return { verdict: result.verdict, ...('matching' in result && { matching: result.matching }) };
  const lines = 'difference' in result ? result.difference : describeCounterexample(result.counterexample);
  const advice = result.nearMiss && adviceOf(result.nearMiss);
  return {
    verdict: 'refuted',
    counterexample: lines.join('\n'),
    ...(advice && { hint: { text: advice.text, options: advice.question } }),
  };
}
