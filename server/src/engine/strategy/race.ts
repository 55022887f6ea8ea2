// Which start anneals best shows only by annealing. So all are annealed briefly, those that lead get more time, and the
// winner gets the rest.
import type { Gate } from '../circuit/gate';
import { Pricer } from '../cost/pricer';
import type { Search } from '../cost/search';
import { type Ends, anneal } from '../optimize/anneal/anneal';
import { replaceWindows } from '../optimize/window';

/** A circuit, and how it came about. */
export interface Entrant {
  readonly gates: readonly Gate[];
  readonly origin: string;
}

/** Told of each circuit that is cheaper than all before it. */
export type Improved = (entrant: Entrant, cost: number) => void;

const MAX_ENTRANTS = 8;
/** Annealing seldom gains more than this factor over another start. */
export const HOPELESS = 4;
const HEAT_SHARES = [0.15, 0.2];
const WINDOW_SHARE = 0.02;
/** Windows are worth their tables only from this much work on. A table cannot be cut short, and so runs over a brief time. */
const [WINDOW_TICKS, TIMED_WINDOW_TICKS] = [300_000, 2_000_000];

export function race(entrants: readonly Entrant[], ends: Ends, search: Search, improved?: Improved): Entrant {
  const pricer = new Pricer(search.model, ends.length);
  const { budget } = search;
  let lowest = Infinity;
  const note = (entrant: Entrant, cost: number): void => {
    if (cost < lowest) improved?.(entrant, (lowest = cost));
  };
  const ranked = (field: readonly Entrant[], slack: number): Entrant[] => {
    const priced = field
      .map((entrant) => ({ entrant, cost: pricer.total(entrant.gates) }))
      .sort((a, b) => a.cost - b.cost || a.entrant.gates.length - b.entrant.gates.length);
    note(priced[0].entrant, priced[0].cost);
    return priced.filter(({ cost }) => cost <= slack * priced[0].cost).map(({ entrant }) => entrant);
  };
  const annealed = ({ gates, origin }: Entrant, part: Search['budget']): Entrant => ({
    origin,
    gates: part.expired
      ? gates
      : anneal(gates, ends, { ...search, budget: part }, (better, cost) => note({ gates: better, origin }, cost)),
  });
  let field = ranked(entrants, HOPELESS).slice(0, MAX_ENTRANTS);
  for (const share of HEAT_SHARES) {
    if (field.length === 1) break;
    const heat = budget.part(share);
    const runners = field.map((entrant, at) => annealed(entrant, heat.part(1 / (field.length - at))));
    field = ranked(runners, 1.25).slice(0, Math.ceil(field.length / 3));
  }
  const usesWindows =
    budget.remaining >= (budget.timed ? TIMED_WINDOW_TICKS : WINDOW_TICKS) &&
    field[0].gates.length * 100 < WINDOW_SHARE * budget.remaining * 5;
  const winner = annealed(field[0], budget.part(usesWindows ? 1 - WINDOW_SHARE : 1));
  return usesWindows
    ? { ...winner, gates: pricer.cheapest([winner.gates, replaceWindows(winner.gates, ends.length, search)]) }
    : winner;
}
