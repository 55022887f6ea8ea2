// The default method. What was written as formulas is compiled. The methods on bits run too wherever they have a chance
// to be cheaper or to need fewer lines, and the better result is kept.
import { unlessStopped } from '../../base/budget';
import { InputError } from '../../base/errors';
import { minBy } from '../../base/lists';
import { linesOf } from '../../circuit/gate';
import { circuitCost } from '../../cost/report';
import { DEFAULT_TICKS, quietly, type Search } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import type { Draft, Improved, SynthesisOptions, Trade } from '../../synthesis/draft';
import { circuitOfFrame, ownLines } from '../../synthesis/frame';
import { chosenFit, draftOfFit, fittingFor, tooFewLines } from '../compile/draft';
import { knee } from '../compile/trades';
import { MAX_HELPERS } from '../optimize/default';
import { withoutIdleHelpers } from '../optimize/optimize';
import { automaticDraft, EMBEDDED_LINES, NARROW_INPUTS, type Rival } from './auto';
import { isLargeNetlist, suitsBits, suitsCompiler } from './suitability';

/** Their share of a timed search, where the compiler has a result too. */
const BITS_SHARE = 0.8;
/** They know nothing of measurement or of moduli, so where those count they get only a glance unless a time is given. */
const BRIEF_SHARE = 0.03;
/** Without words, these numbers of helpers are tried briefly to find the knee. */
const TRIED_HELPERS = [0, 1, 3, MAX_HELPERS];
const TRIAL_SHARE = 0.06;

function unlessRefused(make: () => Draft): Draft | undefined {
  try {
    return unlessStopped(make);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function tradeOf(fn: BooleanFunction, draft: Draft, search: Search): Trade & { draft: Draft } {
  const circuit = withoutIdleHelpers(circuitOfFrame(fn, draft, draft.gates), ownLines(fn, draft), search);
  return { draft, lines: circuit.lines.length, cost: Number(circuitCost(circuit, search.model)) };
}

/** The methods on bits, at the knee if that is asked for. */
function onBits(
  fn: BooleanFunction,
  options: SynthesisOptions,
  search: Search,
  improved: Improved,
  rival?: Rival,
): Draft {
  const isOutdone = rival !== undefined && fn.inputs.length > NARROW_INPUTS;
  if (!options.findsLines || options.lines !== undefined || isOutdone)
    return automaticDraft(fn, options, search, improved, rival);
  const trial = (lines?: number): Draft =>
    automaticDraft(fn, { ...options, lines }, quietly(search, search.budget.part(TRIAL_SHARE)), () => undefined, rival);
  const first = trial();
  const oracle = fn.lines && !options.keepInputs ? [] : [fn.inputs.length + fn.outputs.length];
  const widths = new Set([first.width, ...oracle].flatMap((least) => TRIED_HELPERS.map((helpers) => least + helpers)));
  const others = [...widths].flatMap((lines) => (lines > first.width ? (unlessRefused(() => trial(lines)) ?? []) : []));
  const { lines } = knee([first, ...others].map((draft) => tradeOf(fn, draft, search)));
  return automaticDraft(fn, { ...options, lines }, search, improved, rival);
}

function compiledOrOnBits(fn: BooleanFunction, options: SynthesisOptions, search: Search, improved: Improved): Draft {
  const { budget } = search;
  const isAlone =
    (search.model.measures === true && (!fn.words || fn.inputs.length > NARROW_INPUTS)) || isLargeNetlist(fn);
  const fitting = suitsCompiler(fn, options, search) ? fittingFor(fn, options, search, isAlone) : undefined;
  if (!fitting) return onBits(fn, options, search, improved);
  const fit = chosenFit(fitting, options);
  if (!fit) {
    const isWithinReach =
      fn.inputs.length <= EMBEDDED_LINES ||
      (!isLargeNetlist(fn) && 'outputs' in (fn.words ?? { outputs: [] }) && (options.lines ?? 0) >= fitting.own);
    const rival = fn.inputs.length <= NARROW_INPUTS ? undefined : fitting.within(fitting.fewest() - fitting.own);
    if (fn.inputs.length <= NARROW_INPUTS && (options.lines ?? 0) < fitting.own)
      return automaticDraft(fn, options, search, improved);
    const draft = isWithinReach ? unlessRefused(() => automaticDraft(fn, options, search, improved, rival)) : undefined;
    if (draft) return { ...draft, trades: fitting.offers(tradeOf(fn, draft, search)) };
    budget.throwIfStopped();
    throw tooFewLines(fn, fitting, options);
  }
  if (!suitsBits(fn, options, fit, search)) {
    const trades = fitting.offers(fit);
    return { ...draftOfFit(fn, fitting, fit, options, search, improved), trades };
  }
  const isBrief = (search.model.measures || fn.requires) && !budget.timed;
  const share = isBrief ? BRIEF_SHARE : budget.timed ? BITS_SHARE : 1;
  const other = unlessRefused(() => onBits(fn, options, { ...search, budget: budget.part(share) }, improved, fit));
  const isFit =
    other &&
    (fn.inputs.length <= NARROW_INPUTS || [...other.gates].every((gate) => linesOf(gate).length < other.width));
  const hasChance =
    !isFit ||
    options.findsLines ||
    (fit.lines <= (options.lines ?? other.width) && fit.cost < 2 * tradeOf(fn, other, search).cost) ||
    fit.lines < other.width;
  const rest = budget.timed ? budget : budget.further(DEFAULT_TICKS).atMost(budget.spent + budget.remaining);
  const compiled = draftOfFit(
    fn,
    fitting,
    fit,
    hasChance ? options : { ...options, optimize: false },
    { ...search, budget: rest },
    isFit ? () => undefined : improved,
  );
  const both = [...(isFit ? [other] : []), compiled].map((draft) => tradeOf(fn, draft, search));
  const fewest = Math.min(...both.map(({ lines }) => lines));
  const allowed = options.lines === undefined ? both.filter(({ lines }) => lines === fewest) : both;
  const best = options.findsLines ? knee(both) : minBy(allowed, ({ cost }) => cost);
  const spends = best.draft.garbage.some((line) => line < fn.inputs.length) && !options.allowGarbage;
  const notes = [
    ...(best.draft.notes ?? []),
    ...(spends ? ['The inputs are not restored. For an oracle, use --keep-inputs.'] : []),
  ];
  return { ...best.draft, notes, trades: fitting.offers(best) };
}

/** On four inputs and outputs, annealing has settled after this much work, and seldom gains again. */
const [FEW_PORTS, SETTLING_TICKS] = [4, 150_000];

export function defaultDraft(
  fn: BooleanFunction,
  options: SynthesisOptions,
  search: Search,
  improved: Improved,
): Draft {
  const { budget } = search;
  const isSmall = Math.max(fn.inputs.length, fn.outputs.length) <= FEW_PORTS && !budget.timed;
  if (!isSmall) return compiledOrOnBits(fn, options, search, improved);
  // The compiler would only hand so small a permutation to the methods on bits.
  const isPlain =
    fn.lines &&
    !fn.requires &&
    !search.model.measures &&
    !options.keepInputs &&
    !options.findsLines &&
    options.lines === undefined;
  return (isPlain ? onBits : compiledOrOnBits)(
    fn,
    options,
    { ...search, budget: budget.atMost(SETTLING_TICKS) },
    improved,
  );
}
