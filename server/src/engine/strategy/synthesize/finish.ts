// The last steps of a synthesis: its rank is lowered, and its stretches of CNOT gates are shortened. Each piece is proved, so a
// proof of the draft's blocks still holds.
import { sumOf } from '../../base/lists';
import type { Line } from '../../circuit/circuit';
import type { Gate } from '../../circuit/gate';
import { costOf } from '../../cost/model';
import { type Search, quietly } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { cnotsInStretches, withFewerCnots } from '../../optimize/cnots/stretches';
import type { Draft, SynthesisOptions } from '../../synthesis/draft';
import { linesOfFrame } from '../../synthesis/frame';
import { countsProducts, productsIn, withLowerRank } from '../optimize/lower-rank';

const [STRETCH_SHARE, RANK_SHARE] = [0.02, 0.05];
const [MOST_GATES, MOST_PRODUCTS] = [100_000, 20_000];
/** Without a time limit, each step has so much work for each gate that it looks at, up to a bound. */
const [TICKS_A_CNOT, TICKS_A_PRODUCT, MOST_TICKS] = [500, 300, 200_000];
/** With one, it takes at most this multiple of that. */
const TIMED_MULTIPLE = 20;
const LEAST_TICKS = 30_000;
/** A smaller gain is not worth the CNOT gates, nor the loss of the blocks by which `equiv` proves the result. */
const LEAST_GAIN = 0.02;

/** What a timed method leaves for these steps. */
export const finishingShare = (search: Search): number => STRETCH_SHARE + (countsProducts(search) ? RANK_SHARE : 0);

/** A method that has overrun its time still gets a glance. */
function allowed(search: Search, ticks: number, share: number): Search {
  const { budget } = search;
  const timed = Math.min(TIMED_MULTIPLE * ticks, Math.max(LEAST_TICKS, share * budget.remaining));
  return quietly(search, budget.further(budget.timed ? timed : Math.min(MOST_TICKS, ticks)));
}

function ranked(gates: readonly Gate[], lines: readonly Line[], search: Search): readonly Gate[] {
  const products = sumOf(gates, productsIn);
  if (!countsProducts(search) || products > MOST_PRODUCTS) return gates;
  const lower = withLowerRank(
    gates,
    lines,
    false,
    allowed(search, TICKS_A_PRODUCT * products, RANK_SHARE / finishingShare(search)),
  );
  if (lower === gates) return gates;
  const [after, before] = [lower, gates].map((each) => Number(costOf(search.model, each, lines.length, lines)));
  return after <= (1 - LEAST_GAIN) * before ? lower : gates;
}

export function finished(fn: BooleanFunction, draft: Draft, options: SynthesisOptions, search: Search): Draft {
  const { gates: given, carriers } = draft;
  if (draft.origin === 'linear' || draft.minimality || !Array.isArray(given) || given.length > MOST_GATES) return draft;
  const lines = linesOfFrame(fn, draft);
  const lower = ranked(given, lines, search);
  const movable = options.permuteOutputs && !options.keepInputs ? carriers : [];
  const { gates, ends } = withFewerCnots(
    lower,
    lines,
    allowed(search, TICKS_A_CNOT * cnotsInStretches(lower, 0), 1),
    movable,
  );
  return { ...draft, gates, carriers: carriers.map((line) => ends[line]) };
}
