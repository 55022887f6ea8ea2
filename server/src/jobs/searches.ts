import { minBy, range } from '../engine/base/lists';
import type { Circuit } from '../engine/circuit/circuit';
import { tCountOf } from '../engine/circuit/quantum';
import { costModel } from '../engine/cost/models';
import { circuitCost } from '../engine/cost/report';
import type { BooleanFunction } from '../engine/logic/function';
import type { MapOptions, Mapped } from '../engine/strategy/map/map';
import { type OptimizeOptions, type Optimized, passesNamed } from '../engine/strategy/optimize/optimize';
import { DEFAULT_PASSES } from '../engine/strategy/optimize/passes';
import { methodNamed } from '../engine/strategy/synthesize/methods';
import type { Synthesis } from '../engine/strategy/synthesize/synthesize';
import type { SynthesisOptions } from '../engine/synthesis/draft';
import type { Template } from '../engine/tools/templates/template';
import { allStandardTemplates, standardTemplates } from '../files/standard-templates';
import type { Progress, SearchSettings } from './context';
import type { Control, Runner } from './runner';

/** Without a time limit the number of lanes is fixed, so that a seed gives the same result on every machine. */
const UNTIMED_LANES = 2;
/** Each lane repeats a named method before it optimizes, which for larger functions wastes time and memory. */
const RACED_INPUTS = 15;

/** Runs a search on several lanes, each with its own seed, and keeps the cheapest result. Progress is that of the best lane. */
async function race<Result extends { circuit: Circuit }>(
  lanes: number,
  settings: SearchSettings,
  control: Control,
  runLane: (settings: SearchSettings, control: Control) => Promise<Result>,
): Promise<Result> {
  const model = costModel(settings.cost);
  let lowest: number | undefined;
  let saved: bigint | undefined;
  let shown: Progress = {};
  const progressOf =
    (lane: number) =>
    (progress: Progress): void => {
      if (progress.cost !== undefined) lowest = Math.min(lowest ?? Infinity, progress.cost);
      if (lane === 0) shown = { stage: progress.stage, fraction: progress.fraction };
      const cost = progress.best && circuitCost(progress.best, model);
      const isBest = cost !== undefined && (saved === undefined || cost < saved);
      if (isBest) saved = cost;
      control.onProgress?.({ ...shown, cost: lowest, best: isBest ? progress.best : undefined });
    };
  const outcomes = await Promise.allSettled(
    range(lanes).map((lane) => runLane({ ...settings, lane, lanes }, { ...control, onProgress: progressOf(lane) })),
  );
  const results = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  const failures = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason as Error] : []));
  // A lane that ran out of something does not spoil the others. A fault in Involute itself is never passed over.
  const fatal = results.length === 0 ? failures[0] : failures.find((failure) => failure.name === 'Error');
  if (fatal) throw fatal;
  return results.reduce((best, result) =>
    circuitCost(result.circuit, model) < circuitCost(best.circuit, model) ? result : best,
  );
}

function lanesFor(runner: Runner, settings: SearchSettings, random: boolean): number {
  return !random ? 1 : settings.deadline === undefined ? UNTIMED_LANES : runner.threads;
}

export async function runSynthesis(
  runner: Runner,
  fn: BooleanFunction,
  options: SynthesisOptions,
  settings: SearchSettings,
  control: Control = {},
): Promise<Synthesis> {
  const method = methodNamed(options.method);
  // Every lane would compile the same circuit, or without time to lower a netlist's ANDs, nearly the same.
  const isNetlist = (): boolean => fn.body.form === 'network' && settings.deadline === undefined;
  const isCompiled = (fn.words !== undefined || isNetlist()) && fn.inputs.length > RACED_INPUTS;
  const random = method.polishes
    ? method.random === true && !isCompiled
    : options.optimize !== false && fn.inputs.length <= RACED_INPUTS;
  return race(lanesFor(runner, settings, random), settings, control, (lane, laneControl) =>
    runner.run('synthesize', { fn, options, settings: lane }, laneControl),
  );
}

/** `templates` are the user's own, and have been proved. */
export type OptimizeRequest = Partial<OptimizeOptions> & { readonly templates?: readonly Template[] };

export async function runOptimization(
  runner: Runner,
  circuit: Circuit,
  request: OptimizeRequest,
  settings: SearchSettings,
  control: Control = {},
): Promise<Optimized> {
  // The user's templates are always used: by default, before and after the search.
  const names =
    request.passes ?? (request.templates?.length ? ['templates', ...DEFAULT_PASSES, 'templates'] : undefined);
  const passes = passesNamed(names);
  const standard = passes.some((pass) => pass.usesTemplates) ? await allStandardTemplates() : [];
  const options = {
    ...request,
    passes: names,
    dontCares: request.dontCares ?? false,
    templates: [...standard, ...(request.templates ?? [])],
  };
  const lanes = lanesFor(
    runner,
    settings,
    passes.some((pass) => pass.random),
  );
  return race(lanes, settings, control, (lane, laneControl) =>
    runner.run('optimize', { circuit, options, settings: lane }, laneControl),
  );
}

/** NCV mapping makes random choices, and with a time limit so does Clifford+T mapping. Then each thread tries its own. */
export async function runMapping(
  runner: Runner,
  circuit: Circuit,
  request: MapOptions,
  control: Control = {},
  settings: SearchSettings = {},
): Promise<Mapped> {
  const isRandom = request.to === 'ncv' || (request.to === 'clifford-t' && !request.measure);
  const options = { ...request, templates: request.to === 'ncv' ? await standardTemplates() : [] };
  const lanes = isRandom && settings.deadline !== undefined ? runner.threads : 1;
  const results = await Promise.all(
    range(lanes).map((lane) =>
      runner.run('map', { circuit, options, settings: { ...settings, lane, lanes } }, control),
    ),
  );
  const tGates = ({ circuit: mapped }: Mapped): number => (mapped.kind === 'quantum' ? tCountOf(mapped.gates) : 0);
  const fewest = Math.min(...results.map(tGates));
  return minBy(
    results.filter((result) => tGates(result) === fewest),
    (result) => result.circuit.gates.length,
  );
}
