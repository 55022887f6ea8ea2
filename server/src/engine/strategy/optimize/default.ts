import { range, sumOf } from '../../base/lists';
import { type Circuit, type Line, withAncillas, withGates } from '../../circuit/circuit';
import { type Gate, linesOf } from '../../circuit/gate';
import { cancelPairs } from '../../circuit/rules/cancel';
import { Pricer } from '../../cost/pricer';
import { circuitCost } from '../../cost/report';
import { type Search, quietly } from '../../cost/search';
import { factorOnto } from '../../optimize/add-lines';
import { type Ends, anneal } from '../../optimize/anneal/anneal';
import { cnotsInStretches, withFewerCnots } from '../../optimize/cnots/stretches';
import { useDontCares } from '../../optimize/dont-cares';
import { pruneNots } from '../../optimize/not';
import { type Entrant, HOPELESS, race } from '../race';
import { fromNetwork } from './as-network';
import { byTrueCost } from './by-true-cost';
import { countsProducts, productsIn, withLowerRank } from './lower-rank';
import type { PassOptions } from './pass';
import { resynthesize } from './resynthesis';

const [RANK_SHARE, JUDGED_SHARE] = [0.3, 0.4];
const JUDGED_GATES = 3000;
/** For a circuit of CNOT gates alone, and for the stretches of any result. */
const [LINEAR_SHARE, LAST_SHARE] = [0.9, 0.01];
const LONG_STRETCH = 10;
const NETWORK_SHARE = 0.25;
const PRUNING_SHARE = 0.25;
/** Some functions gain far more from a new start than from annealing, and others far less. So the lanes differ. */
const RESYNTHESIS_SHARES = [0.85, 0.45];
/** A long search anneals briefly first, so that there is something to show and to keep while it resynthesizes. */
const LONG_SEARCH_TICKS = 12_000_000;
const EARLY_TICKS = 600_000;
/** Each further helper gains less, and widens what has to be proved. */
export const MAX_HELPERS = 8;

/** Times the square of a circuit's controls and targets. */
const TICKS_A_PAIR = 1500;
/** On so few lines, annealing has settled after this much work. */
const [FEW_LINES, SETTLING_TICKS] = [4, 200_000];
const LEAST_TICKS = 50_000;

/** A few gates have few rewrites, and do not need the whole allowance of work. Time that the user gave is all used. */
function sizedFor({ gates, lines }: Circuit, search: Search): Search {
  if (search.budget.timed) return search;
  const size = sumOf(gates.toArray(), (gate) => linesOf(gate).length);
  const most = lines.length <= FEW_LINES ? SETTLING_TICKS : Infinity;
  return { ...search, budget: search.budget.atMost(Math.min(most, Math.max(LEAST_TICKS, TICKS_A_PAIR * size ** 2))) };
}

/** A line that is declared to be a helper may be taken as 0 only with don't-cares, as any other. */
const endsOf = (lines: readonly Line[], own: number, dontCares: boolean): Ends =>
  lines.map((line, at) => (dontCares || at >= own ? line : {}));

/** The circuit, the `others`, and some made from its function race under annealing. */
function raced(
  circuit: Circuit,
  others: readonly Entrant[],
  { dontCares, lines: most = 0 }: PassOptions,
  search: Search,
): Circuit {
  const own = circuit.lines.length;
  const lines = withAncillas(circuit.lines, Math.max(0, Math.min(MAX_HELPERS, most - own)));
  const width = lines.length;
  const ends = endsOf(lines, own, dontCares);
  const pricer = new Pricer(search.model, width);
  const given = circuit.gates.toArray();
  const gates = cancelPairs(dontCares ? useDontCares(given, ends) : given);
  const wide = { ...circuit, lines };
  const improved = (found: readonly Gate[], cost: number): void =>
    search.report({ cost, snapshot: () => withGates(wide, found) });
  const start = pricer.cheapest([given, gates]);
  const { budget } = search;
  const early =
    budget.timed && budget.remaining > LONG_SEARCH_TICKS
      ? [anneal(start, ends, { ...search, budget: budget.atMost(EARLY_TICKS) }, improved)]
      : [];
  for (const found of early) improved(found, pricer.total(found));
  const leaner = fromNetwork(wide, ends, { ...search, budget: budget.part(NETWORK_SHARE) });
  const fresh = resynthesize(
    gates,
    width,
    (line) => ends[line].constant === 0,
    quietly(search, search.budget.part(RESYNTHESIS_SHARES[search.lanes > 1 ? search.lane % 2 : 1])),
  );
  const isBeaten = fresh.some((entrant) => HOPELESS * pricer.total(entrant.gates) < pricer.total(start));
  const pruned = isBeaten ? gates : pruneNots(gates, width, quietly(search, budget.part(PRUNING_SHARE)));
  const entrants: Entrant[] = [
    { gates: pricer.cheapest([start, pruned]), origin: 'anneal' },
    ...others,
    ...fresh,
    ...(leaner ? [{ gates: leaner, origin: 'network' }] : []),
  ];
  const helped = (entrant: Entrant): Entrant => ({
    ...entrant,
    gates: range(width - own).reduce((result, helper) => factorOnto(result, own + helper, pricer), entrant.gates),
  });
  const best = race([...entrants, ...(width > own ? [helped(entrants[0])] : [])], ends, search, (entrant, cost) =>
    improved(entrant.gates, cost),
  );
  return withGates(wide, early.length > 0 ? pricer.cheapest([best.gates, ...early]) : best.gates);
}

/** With helpers for as many products as the lines allow. Its first `own` lines are the source's. */
export function rankCircuit(
  circuit: Circuit,
  { dontCares, lines: most = 0 }: PassOptions,
  search: Search,
  own = circuit.lines.length,
  persists = search.budget.timed,
): Circuit {
  const gates = circuit.gates.toArray();
  const helpers = search.model.measures ? Math.min(most - circuit.lines.length, sumOf(gates, productsIn)) : 0;
  const lines = withAncillas(circuit.lines, Math.max(0, helpers));
  const lower = withLowerRank(gates, endsOf(lines, own, dontCares), persists, search);
  return lower === gates ? circuit : withGates({ ...circuit, lines }, lower);
}

export function cnotsCircuit(circuit: Circuit, search: Search): Circuit {
  const given = circuit.gates.toArray();
  const { gates } = withFewerCnots(given, circuit.lines, quietly(search));
  return gates === given ? circuit : withGates(circuit, gates);
}

/** Rank reduction comes before annealing, which would hide a multiplier from it, and again after. */
function racedAndRanked(circuit: Circuit, options: PassOptions, search: Search): Circuit {
  const { model, budget } = search;
  const part = (share: number): Search => ({ ...search, budget: budget.part(share) });
  const own = circuit.lines.length;
  let [best, lowest] = [circuit, Number(circuitCost(circuit, model))];
  const enter = (found: Circuit): Circuit => {
    const cost = Number(circuitCost(found, model));
    if (cost < lowest) search.report({ cost, snapshot: () => found });
    if (cost < lowest || (cost === lowest && found.gates.length < best.gates.length)) [best, lowest] = [found, cost];
    return found;
  };
  const judged = (share: number): Circuit =>
    enter(withGates(best, byTrueCost(best.gates.toArray(), best.lines.length, part(share))));
  // The T-count is far from a sum over gates, and gains less from a lower rank.
  const isJudged = model.slow === true && circuit.gates.length <= JUDGED_GATES;
  const rankShare = isJudged ? RANK_SHARE / 3 : RANK_SHARE;
  const firsts = [
    enter(rankCircuit(circuit, options, part(rankShare), own, false)),
    ...(isJudged ? [judged(JUDGED_SHARE)] : []),
  ];
  const others = firsts.filter((first) => first !== circuit && first.lines.length === own);
  const entrants = others.map(({ gates }) => ({ gates: gates.toArray(), origin: 'rank' }));
  const annealed = enter(raced(circuit, entrants, options, part(1 - RANK_SHARE)));
  enter(rankCircuit(annealed, options, part(isJudged ? RANK_SHARE : 1), own));
  if (isJudged) judged(1);
  return best;
}

/** Our own optimizer, for classical circuits. Long stretches of CNOT gates get time as they have a share in the cost. */
export function annealCircuit(circuit: Circuit, options: PassOptions, whole: Search): Circuit {
  const search = sizedFor(circuit, whole);
  const part = (share: number): Search => ({ ...search, budget: search.budget.part(share) });
  const gates = circuit.gates.toArray();
  const pricer = new Pricer(search.model, circuit.lines.length);
  const [cnots, rest] = [cnotsInStretches(gates, LONG_STRETCH), pricer.sum(gates)];
  const linear = rest === 0 ? cnots / (gates.length || 1) : (cnots * pricer.toffoli(1, 0)) / rest;
  const start = linear > 0 ? cnotsCircuit(circuit, part(LINEAR_SHARE * linear ** 2)) : circuit;
  const ranks = countsProducts(search) && rest > 0;
  const found = ranks
    ? racedAndRanked(start, options, part(1 - LAST_SHARE))
    : raced(start, [], options, part(1 - LAST_SHARE));
  return cnotsCircuit(found, search);
}
