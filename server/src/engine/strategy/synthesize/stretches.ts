// The last step of a synthesis: its stretches of CNOT gates are shortened.
import { type Search, quietly } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { cnotsInStretches, withFewerCnots } from '../../optimize/cnots/stretches';
import type { Draft, SynthesisOptions } from '../../synthesis/draft';
import { linesOfFrame } from '../../synthesis/frame';

/** What a timed method leaves for this. */
export const STRETCH_SHARE = 0.02;
const MOST_GATES = 100_000;
/** Without a time limit, it has this much work for each gate in a stretch, up to a bound. */
const [TICKS_A_GATE, MOST_TICKS] = [1500, 400_000];

/** Each stretch is proved, so a proof of the draft's blocks still holds. */
export function withShortStretches(
  fn: BooleanFunction,
  draft: Draft,
  options: SynthesisOptions,
  search: Search,
): Draft {
  const { gates, carriers } = draft;
  const { budget } = search;
  if (draft.origin === 'linear' || draft.minimality?.proved || !Array.isArray(gates) || gates.length > MOST_GATES)
    return draft;
  const ticks = TICKS_A_GATE * cnotsInStretches(gates, 0);
  const part = budget.timed ? budget.atMost(20 * ticks) : budget.further(Math.min(MOST_TICKS, ticks));
  const movable = options.permuteOutputs && !options.keepInputs ? carriers : [];
  const found = withFewerCnots(gates, linesOfFrame(fn, draft), quietly(search, part), movable);
  return { ...draft, gates: found.gates, carriers: carriers.map((line) => found.ends[line]) };
}
