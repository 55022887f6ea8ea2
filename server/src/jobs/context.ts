import { Budget } from '../engine/base/budget';
import { Random } from '../engine/base/random';
import type { Circuit } from '../engine/circuit/circuit';
import { type GateLibrary, MPMCT, parseLibrary } from '../engine/circuit/library';
import { libraryWithin, type Repertoire } from '../engine/circuit/repertoire';
import { costModel } from '../engine/cost/models';
import { DEFAULT_TICKS, type Search, type SearchUpdate } from '../engine/cost/search';
import { decide } from '../engine/proof/equivalence';
import { diskStore } from '../files/cache';

export interface Progress {
  readonly stage?: string;
  readonly fraction?: number;
  readonly cost?: number;
  /** A better circuit than any sent before. It has been verified. */
  readonly best?: Circuit;
}

/** What a job knows of the world outside its thread. */
export interface JobContext {
  /** The user wants the best result so far. */
  finishing(): boolean;
  /** Nobody wants the result any more. */
  abandoned(): boolean;
  progress(update: Progress): void;
}

/** What all searching jobs take. */
export interface SearchSettings {
  readonly cost?: string;
  readonly gates?: string;
  /** What the format of the result holds. The search keeps to it, and the result is as it will be read back. */
  readonly repertoire?: Repertoire;
  readonly seed?: number;
  /** When to stop, in milliseconds since the epoch. Without it, the job does a fixed amount of work. */
  readonly deadline?: number;
  /** The share of the fixed amount of work that this job gets. */
  readonly effort?: number;
  readonly lane?: number;
  readonly lanes?: number;
  /** Send verified circuits as they are found. */
  readonly checkpoints?: boolean;
}

export const DEFAULT_SEED = 1;
const REPORT_MILLISECONDS = 100;
const CHECKPOINT_MILLISECONDS = 1000;
const CHECKPOINT_PROOF_SECONDS = 2;
/** The part of the time that the search gets. The rest is for verifying its result. */
const SEARCH_SHARE = 0.97;
const VERIFICATION_SECONDS = 600;

export function budgetUntil(deadline: number | undefined, ticks: number, stopped: () => boolean, share = 1): Budget {
  return deadline === undefined
    ? Budget.ofWork(ticks, stopped)
    : Budget.ofSeconds((share * Math.max(0, deadline - Date.now())) / 1000, stopped);
}

/** Verification goes on after the user has asked for the best so far: without it there is no result. */
export function verificationBudget(context: JobContext): Budget {
  return Budget.ofSeconds(VERIFICATION_SECONDS, () => context.abandoned());
}

/** `fallback` is the gate library unless the settings name one. A circuit found on the way is sent only once it is proved. */
export function searchFor(settings: SearchSettings, context: JobContext, fallback: GateLibrary = MPMCT): Search {
  const { cost, gates, seed = DEFAULT_SEED, deadline, effort = 1, lane = 0, lanes = 1 } = settings;
  let nextReport = 0;
  let isHeldBack = false;
  let nextCheckpoint = Date.now() + CHECKPOINT_MILLISECONDS / 2;
  let pending: Required<Pick<SearchUpdate, 'cost' | 'snapshot' | 'obligation'>> | undefined;
  let known: Progress = {};
  let sentCost = Infinity;
  const showIfDue = (): void => {
    const now = Date.now();
    isHeldBack = now < nextReport;
    if (isHeldBack) return;
    nextReport = now + REPORT_MILLISECONDS;
    context.progress(known);
  };
  // A search may not report again for minutes, but it keeps asking whether to stop.
  const finishing = (): boolean => {
    if (isHeldBack) showIfDue();
    return context.finishing();
  };
  const budget = budgetUntil(deadline, effort * DEFAULT_TICKS, finishing, SEARCH_SHARE);
  return {
    model: costModel(cost),
    library: libraryWithin(gates === undefined ? fallback : parseLibrary(gates), settings.repertoire),
    budget,
    random: new Random(seed + 0x10001 * lane),
    store: diskStore(),
    lane,
    lanes,
    report({ stage = known.stage, fraction = budget.used, cost: reached = Infinity, snapshot, obligation }) {
      const lowest = Math.min(reached, known.cost ?? Infinity);
      known = { stage, fraction, cost: lowest === Infinity ? undefined : lowest };
      if (settings.checkpoints && snapshot && obligation && reached < (pending?.cost ?? sentCost))
        pending = { cost: reached, snapshot, obligation };
      showIfDue();
      const now = Date.now();
      // So near the end, the result itself would come as soon.
      const isLate = now + 1000 * CHECKPOINT_PROOF_SECONDS > (deadline ?? Infinity);
      if (!pending || now < nextCheckpoint || isLate) return;
      const best = pending.snapshot();
      if (decide(pending.obligation(best), Budget.ofSeconds(CHECKPOINT_PROOF_SECONDS)).verdict === 'proved')
        context.progress({ ...known, best });
      sentCost = pending.cost;
      pending = undefined;
      // Checkpoints take at most a twentieth of the time.
      nextCheckpoint = Date.now() + Math.max(CHECKPOINT_MILLISECONDS, 20 * (Date.now() - now));
    },
  };
}

/** `time` is in seconds from now. */
export function deadlineAfter(time: number | undefined): number | undefined {
  return time === undefined ? undefined : Date.now() + 1000 * time;
}
