import { Budget } from '../base/budget';
import { Random } from '../base/random';
import { NO_STORE, type TableStore } from '../base/store';
import type { Circuit } from '../circuit/circuit';
import { type GateLibrary, MPMCT } from '../circuit/library';
import type { Pairing } from '../proof/pairing';
import type { CostModel } from './model';
import { quantum } from './quantum';

export interface SearchUpdate {
  readonly stage?: string;
  /** For work that does not follow the budget: how much of it is done, from 0 to 1. */
  readonly fraction?: number;
  readonly cost?: number;
  /** The best circuit so far, built only if someone wants it. Not yet verified. */
  readonly snapshot?: () => Circuit;
  /** What has to be proved of the snapshot before it is shown. */
  readonly obligation?: (snapshot: Circuit) => Pairing;
}

/** What every method and pass is given besides its input. */
export interface Search {
  readonly model: CostModel;
  readonly library: GateLibrary;
  readonly budget: Budget;
  readonly random: Random;
  readonly store: TableStore;
  /** Searches that run side by side are numbered from 0, so that they can divide the strategies. */
  readonly lane: number;
  readonly lanes: number;
  report(update: SearchUpdate): void;
}

/** What a search needs that knows no costs. */
export type Chances = Pick<Search, 'random' | 'budget'>;

/** The work of a search that has no time limit: about two seconds. */
export const DEFAULT_TICKS = 1_600_000;

export function makeSearch(given: Partial<Search> = {}): Search {
  return {
    model: quantum,
    library: MPMCT,
    budget: Budget.ofWork(DEFAULT_TICKS),
    random: new Random(1),
    store: NO_STORE,
    lane: 0,
    lanes: 1,
    report: () => undefined,
    ...given,
  };
}

/** A part of a search whose intermediate results are of no interest outside. */
export function quietly(search: Search, budget = search.budget): Search {
  return { ...search, budget, report: () => undefined };
}

/** A search whose snapshots carry what has to be proved of them. */
export function obliged(search: Search, obligation: SearchUpdate['obligation']): Search {
  return { ...search, report: (update) => search.report({ ...update, obligation }) };
}
