// The default method on bits. No one method is best on all functions, so it looks at the function, takes starting circuits from
// those that suit it, and races them under annealing. `synthesize` proves the winner.
import { unlessStopped, untilStopped } from '../../base/budget';
import { LIMITS } from '../../base/limits';
import { minBy, range } from '../../base/lists';
import { counted } from '../../base/text';
import { type Gate, cnot, linesOf, relabeled } from '../../circuit/gate';
import { conform } from '../../circuit/rules/conform';
import { isAdditive } from '../../cost/model';
import { Pricer } from '../../cost/pricer';
import { type Search, quietly } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { widthOf } from '../../logic/permutation';
import { factorOnto } from '../../optimize/add-lines';
import { asPermutation } from '../../proof/simulate/tabulate';
import type { Draft, Frame, Improved, SynthesisOptions, Trade } from '../../synthesis/draft';
import { fitsTable } from '../../synthesis/embedding/garbage';
import { linesOfFrame } from '../../synthesis/frame';
import { embeddingsFor, fewestLines, frameOf } from '../../synthesis/placement';
import { oracleDraft } from '../../synthesis/with-lines';
import { CLASS_LINES } from '../../tools/minimal/class-table';
import { MAX_HELPERS } from '../optimize/default';
import { type Entrant, race } from '../race';
import { linearDraft, suitedAffine } from '../synthesize/linear';
import { oracleEntrants } from './oracle-entrants';
import { permutationEntrants } from './permutation-entrants';

/** Starting circuits that have their outputs on the same lines. */
interface Heat {
  readonly frame: Frame;
  readonly entrants: readonly Entrant[];
  readonly notes?: readonly string[];
}

/** A circuit that is at hand, against which a search may not be worth finishing. */
export interface Rival extends Trade {
  readonly gates: readonly Gate[];
}

/** A timed run longer than this begins with a short one, so that it soon has a circuit to show and to save. */
const LONG_RUN_TICKS = 30_000_000;
const REHEARSAL_SHARE = 1 / 20;
/** The part of the budget that goes to finding starting circuits. The rest is for annealing them. */
const START_SHARE = 0.3;
/** On fewer inputs, sums of products do as well. */
const COPIED_INPUTS = 5;
const COPY_SHARE = 0.5;
const TRIED_EMBEDDINGS = 6;
/** On more lines than this, a table of the whole embedding takes minutes, and gives millions of gates. */
export const EMBEDDED_LINES = 16;
/** Up to here the methods on bits are quick on anything. */
export const NARROW_INPUTS = 12;
/** Annealing seldom gains more than this factor. */
const HOPELESS = 3;

/** An oracle for a permutation may copy its inputs and permute the copy in place, with the inputs to borrow. */
function onCopies(fn: BooleanFunction, search: Search): Entrant[] {
  const count = fn.inputs.length;
  const permutation = count >= COPIED_INPUTS && count <= NARROW_INPUTS ? asPermutation(fn) : undefined;
  const entrants = permutation && unlessStopped(() => permutationEntrants(permutation, 2 * count, search));
  const copies = range(count).map((line) => cnot(line, count + line));
  return (entrants ?? []).map(({ gates, origin }) => ({
    origin: `${origin} on a copy`,
    gates: [...copies, ...gates.map((gate) => relabeled(gate, (line) => (line + count) % (2 * count)))],
  }));
}

function oracleHeat(fn: BooleanFunction, options: SynthesisOptions, search: Search, rival?: Rival): Heat {
  const own = fn.inputs.length + fn.outputs.length;
  const width = Math.max(own, Math.min(options.lines ?? own, LIMITS.lines));
  const copied = onCopies(fn, { ...search, budget: search.budget.part(COPY_SHARE) });
  const entrants = [...oracleEntrants(fn, width, true, search, rival?.gates.length), ...copied];
  const used = entrants.reduce(
    (most, { gates }) => gates.reduce((line, { targets }) => Math.max(line, targets[0] + 1), most),
    Math.min(width, own + MAX_HELPERS),
  );
  const drafts = entrants.map(({ gates }) => oracleDraft(() => ({ gates, width: used }), fn, options, search));
  return {
    frame: drafts[0],
    entrants: entrants.map(({ origin }, at) => ({
      origin,
      gates: conform([...drafts[at].gates], used, search.library),
    })),
  };
}

function inPlaceHeat(fn: BooleanFunction, options: SynthesisOptions, search: Search): Heat {
  const embeddings = embeddingsFor(fn, options, search);
  const own = widthOf(embeddings[0].permutation);
  const width = Math.min(options.lines ?? own, own + MAX_HELPERS);
  const pricer = new Pricer(search.model, width);
  const tried = own <= 3 ? embeddings : embeddings.slice(0, own <= 10 ? TRIED_EMBEDDINGS : 1);
  const heats = untilStopped(tried, (embedding, at): Heat => {
    const entrants = permutationEntrants(embedding.permutation, width, {
      ...search,
      budget: search.budget.part(1 / (tried.length - at)),
    });
    return { frame: frameOf(embedding, width, options), entrants };
  });
  const best = pricer.cheapest(heats.flatMap(({ entrants }) => entrants.map(({ gates }) => gates)));
  const { frame } = heats.find(({ entrants }) => entrants.some(({ gates }) => gates === best)) as Heat;
  return {
    frame,
    entrants: heats
      .filter((heat) => heat.frame.carriers.join() === frame.carriers.join())
      .flatMap((heat) => heat.entrants),
  };
}

/** Decides between computing in place and on added lines, from what the options allow. */
function heatsFor(fn: BooleanFunction, options: SynthesisOptions, search: Search, rival?: Rival): Heat[] {
  const [inputs, outputs] = [fn.inputs.length, fn.outputs.length];
  const allowsOracle = (options.lines ?? Infinity) >= inputs + outputs;
  if (fn.lines && !options.keepInputs && !(options.allowGarbage && allowsOracle))
    return [inPlaceHeat(fn, options, search)];
  const fewest = options.keepInputs || fitsTable(fn) || !allowsOracle ? fewestLines(fn, options) : Infinity;
  if (fewest === inputs + outputs) return [oracleHeat(fn, options, search, rival)];
  if (fewest > EMBEDDED_LINES && allowsOracle) {
    const note = `The fewest lines are too many for a truth table, so the circuit has ${counted(inputs + outputs, 'line')} or more: one for each input and output.`;
    return [{ ...oracleHeat(fn, options, search, rival), notes: options.lines === undefined ? [note] : [] }];
  }
  if (options.lines === undefined || !allowsOracle) return [inPlaceHeat(fn, options, search)];
  const oracle = oracleHeat(fn, options, { ...search, budget: search.budget.part(0.7) }, rival);
  const embedded = unlessStopped(() => inPlaceHeat(fn, options, search));
  return embedded ? [oracle, embedded] : [oracle];
}

/** Starting circuits from every method that suits the function, raced under annealing. */
function racedDraft(
  fn: BooleanFunction,
  options: SynthesisOptions,
  search: Search,
  improved: Improved,
  rival?: Rival,
): Draft {
  const { budget } = search;
  const annealingTicks = (1 - START_SHARE) * budget.remaining;
  const heats = heatsFor(fn, options, quietly(search, budget.part(START_SHARE)), rival);
  const lowest = ({ frame, entrants }: Heat): number =>
    Math.min(...entrants.map(({ gates }) => new Pricer(search.model, frame.width).total(gates)));
  const { frame, entrants, notes } = heats.reduce((best, heat) => (lowest(heat) < lowest(best) ? heat : best));
  const pricer = new Pricer(search.model, frame.width);
  const draftOf = ({ gates, origin }: Entrant): Draft => ({ ...frame, gates, origin, notes });
  const shortest = pricer.cheapest(entrants.map(({ gates }) => gates));
  const leader = entrants.find(({ gates }) => gates === shortest) as Entrant;
  const isSettled =
    leader.origin === 'exact' &&
    frame.width === fn.inputs.length &&
    frame.garbage.length === 0 &&
    isAdditive(search.model) &&
    !options.permuteOutputs &&
    asPermutation(fn);
  if (isSettled)
    return {
      ...draftOf(leader),
      minimality: { proved: true, model: search.model.name, lowerBound: pricer.total(leader.gates) },
    };
  // More lines count against a rival only where the fewest are asked for, and can be had without a gate on every line.
  const isOpen =
    options.findsLines ||
    (fn.inputs.length > NARROW_INPUTS && shortest.some((gate) => linesOf(gate).length === frame.width));
  const isBeaten =
    rival &&
    (isOpen || rival.lines <= Math.max(frame.width, options.lines ?? 0)) &&
    pricer.total(shortest) > HOPELESS * rival.cost;
  if (options.optimize === false || isBeaten) return draftOf(leader);
  const ends = linesOfFrame(fn, frame);
  const untouched = range(frame.width).filter(
    (line) =>
      ends[line].constant === 0 &&
      !frame.carriers.includes(line) &&
      shortest.every(({ targets }) => !targets.includes(line)),
  );
  const helped = untouched.slice(0, MAX_HELPERS).reduce((gates, helper) => factorOnto(gates, helper, pricer), shortest);
  search.report({ stage: 'annealing' });
  const field = [...entrants, ...(pricer.total(helped) < pricer.total(shortest) ? [{ ...leader, gates: helped }] : [])];
  // On four lines, a try at a proof of minimality may have taken the whole of a fixed allowance.
  const isStarved = !budget.timed && fn.inputs.length <= CLASS_LINES && budget.remaining < annealingTicks / 2;
  const annealing = isStarved ? { ...search, budget: budget.further(annealingTicks) } : search;
  const winner = race(field, ends, annealing, (entrant, cost) => improved(draftOf(entrant), cost));
  return { ...draftOf(winner), origin: `${winner.origin} and annealing` };
}

export function automaticDraft(
  fn: BooleanFunction,
  options: SynthesisOptions,
  search: Search,
  improved: Improved,
  rival?: Rival,
): Draft {
  const { budget } = search;
  const affine = suitedAffine(fn, options);
  if (affine) return linearDraft(fn, affine, options, search, false);
  if (!budget.timed || budget.remaining < LONG_RUN_TICKS) return racedDraft(fn, options, search, improved, rival);
  const early = automaticDraft(fn, options, { ...search, budget: budget.part(REHEARSAL_SHARE) }, improved, rival);
  if (early.minimality || budget.expired) return early;
  const costOf = ({ gates, width }: Draft): number => new Pricer(search.model, width).total([...gates]);
  const late = unlessStopped(() => racedDraft(fn, options, search, improved, rival));
  return late ? minBy([late, early], costOf) : early;
}
