import { Budget, unlessStopped } from '../../base/budget';
import { CancelledError } from '../../base/errors';
import { range } from '../../base/lists';
import { type Gate, relabeled } from '../../circuit/gate';
import { type Search, quietly } from '../../cost/search';
import { type Permutation, degreeOf, isIdentity, widthOf } from '../../logic/permutation';
import { coreOf } from '../../synthesis/core';
import { cycleSynthesis } from '../../synthesis/cycles';
import { affineGates, affineOfPermutation } from '../../synthesis/linear';
import { independentBlocks, movedRows, termCount } from '../../synthesis/profile';
import { peelByFactors } from '../../synthesis/spectrum/pprm';
import { basicSynthesis } from '../../synthesis/transformation/basic';
import { twoSidedSynthesis } from '../../synthesis/transformation/two-sided';
import { randomTranslation, translate, translateBack, translationsOf } from '../../synthesis/translations';
import { leastWalkingTicks, walkingSynthesis } from '../../synthesis/walks/in-place';
import { MAX_WALK_INPUTS } from '../../synthesis/walks/scanner';
import { youngSynthesis } from '../../synthesis/young';
import { bricksFor } from '../../tools/minimal/bricks';
import { CLASS_LINES } from '../../tools/minimal/class-table';
import { leastCostOnFourLines } from '../../tools/minimal/least-cost';
import { smallTable } from '../../tools/minimal/small-table';
import type { Entrant } from '../race';
import { gatesOfCore } from './core-entrant';
import { Field, repeat } from './field';
import { enterAffineClasses, enterBothEnds, enterWeightClasses } from './structured-entrants';

/** Past these widths a method would take more than seconds. */
const TWO_SIDED_LINES = 15;
const YOUNG_LINES = 14;
const FACTOR_LINES = 16;
/** Up to here a first circuit takes only a moment, so it is made even after the user has stopped the search. */
const QUICK_LINES = 13;
const SPARSE_ROWS = 512;
const FACTOR_TERMS = 3000;
const MAX_ROUNDS = 2000;
const CORE_SHARE = 0.4;
const LEAST_COST_SHARE = 0.6;
const BRIEF_TICKS = 60_000;
/** With this multiple of a brief search's work, a circuit that starts so cheap may be proved minimal. */
const [PROVING_MULTIPLE, PROVABLE_COST] = [7, 19];
const [LEAST_WALKING_LINES, MOST_WALKING_LINES] = [5, 13];
/** Annealing gains little on walks. Where they lead, they take this multiple of the time for starting circuits. */
const WALKING_MULTIPLE = 2.2;
/** Annealing may gain this much more on another start than on walks, or wider beams this much more than on narrow ones. */
const WALKING_MARGIN = 1.3;
/** On few lines the other methods gain much from more time, and one synthesis by walks cannot use it. */
const NARROW_LINES = 6;

function enterTransformations(permutation: Permutation, field: Field, search: Search, share: number): void {
  const width = widthOf(permutation);
  const listed = [...translationsOf(permutation, 'heuristic')];
  const run = (view: Permutation, part: Search): Iterable<Gate> =>
    width <= TWO_SIDED_LINES ? twoSidedSynthesis(view, true, 'first', part) : basicSynthesis(view, search);
  repeat(
    search,
    share,
    (part, round) => {
      const translation = listed.at(round) ?? randomTranslation(width, search.random);
      field.enter(
        width <= TWO_SIDED_LINES ? 'multidirectional' : 'tbs',
        translateBack([...run(translate(permutation, translation), part)], translation),
      );
    },
    MAX_ROUNDS,
  );
}

function enterYoung(permutation: Permutation, field: Field, search: Search, share: number): void {
  const lines = range(widthOf(permutation));
  let best = lines;
  repeat(
    search,
    share / 2,
    (part, round) => {
      const order = round === 0 ? lines : round === 1 ? lines.toReversed() : search.random.shuffled(lines);
      const before = field.lowest('young');
      field.enter('young', youngSynthesis(permutation, order, field.width, part));
      if (field.lowest('young') < before) best = order;
    },
    MAX_ROUNDS,
  );
  // If it is in the running, the best order gets ever more attempts at each gate.
  if (field.lowest('young') > 1.5 * field.lowest() || search.budget.expired) return;
  repeat(
    search,
    share / 2,
    (part, round) =>
      field.enter('young', youngSynthesis(permutation, best, field.width, part, Math.min(64, 4 << round))),
    6,
  );
}

function enterFactors(permutation: Permutation, field: Field, search: Search, share: number): void {
  const { random } = search;
  const width = widthOf(permutation);
  repeat(
    search,
    share,
    (part, round) => {
      const options = {
        beam: Math.min(400, 2 << (round >> 1)),
        noise: round === 0 ? 0 : 0.3 * random.fraction(),
        weight: round === 0 ? 1 : 0.5 + 1.5 * random.fraction(),
      };
      const { front, core, back } = peelByFactors(permutation, options, { ...part, budget: part.budget.part(0.6) });
      const middles = isIdentity(core)
        ? [[]]
        : [
            [...(width <= TWO_SIDED_LINES ? twoSidedSynthesis(core, true, 'first', part) : basicSynthesis(core, part))],
            ...(width > CLASS_LINES && width <= 10 ? [youngSynthesis(core, range(width), field.width, part)] : []),
          ];
      for (const middle of middles)
        field.enter('pprm', [...front, ...middle, ...back], width <= 6 ? String(round % 3) : '');
    },
    60,
  );
}

function enterWalks(permutation: Permutation, field: Field, search: Search): void {
  field.enter('walks', walkingSynthesis(permutation, field.width, search));
}

/** The methods that take any permutation. */
function enterGeneral(permutation: Permutation, field: Field, search: Search, share = 1): void {
  const own = widthOf(permutation);
  const part = { ...search, budget: search.budget.part(share) };
  if (own <= TWO_SIDED_LINES || field.lowest() === Infinity) enterTransformations(permutation, field, part, 0.15);
  if (own <= FACTOR_LINES && termCount(permutation) <= FACTOR_TERMS)
    enterFactors(permutation, field, part, own <= 6 ? 0.7 : 0.3);
  if (own <= YOUNG_LINES && (share === 1 || field.lowest() < field.lowest('walks')))
    enterYoung(permutation, field, part, 1);
}

/** Walks pay only then. */
const cnotsAreCheap = ({ pricer }: Field): boolean => 2 * pricer.toffoli(1, 0) < pricer.toffoli(2, 0);

/** The least work that walks take, where they have a chance. They need about a Toffoli gate for each row. */
function walkingTicks(permutation: Permutation, field: Field, search: Search): number {
  const own = widthOf(permutation);
  const isOutdone = own > MAX_WALK_INPUTS && field.lowest() < (field.pricer.toffoli(2, 0) * permutation.length) / 2;
  const suits = own >= LEAST_WALKING_LINES && own <= MOST_WALKING_LINES && cnotsAreCheap(field) && !isOutdone;
  return suits ? leastWalkingTicks(own, field.width, search) : Infinity;
}

function enterNarrow(permutation: Permutation, field: Field, search: Search): void {
  const own = widthOf(permutation);
  const least = walkingTicks(permutation, field, search);
  const walk = (part: Search): void =>
    enterWalks(permutation, field, { ...part, budget: part.budget.atMost(16 * least) });
  if (cnotsAreCheap(field)) enterBothEnds(permutation, field, search, own === NARROW_LINES ? 0.55 : 0.3);
  if (least < Infinity) repeat(search, own === NARROW_LINES ? 0.35 : 0.08, walk, MAX_ROUNDS);
  if (own < NARROW_LINES) enterAffineClasses(permutation, field, search, field.pricer.toffoli(1, 0) === 0 ? 0.7 : 0.1);
  enterGeneral(permutation, field, search);
}

/** A quick try of each shows whether there is structure for the other methods, or whether walks should have the time. */
function enterWide(permutation: Permutation, field: Field, search: Search): void {
  const whole = search.budget.further(WALKING_MULTIPLE * search.budget.remaining);
  const least = walkingTicks(permutation, field, search);
  if (least > whole.remaining) return enterGeneral(permutation, field, search);
  enterWalks(permutation, field, quietly(search, whole.atMost(least)));
  if (widthOf(permutation) <= MAX_WALK_INPUTS && search.budget.remaining > least)
    enterBothEnds(permutation, field, search, 0.5);
  enterGeneral(permutation, field, search, 0.15);
  if (field.lowest('walks') > field.lowestBesides('walks') / WALKING_MARGIN) enterGeneral(permutation, field, search);
  if (field.lowest('walks') < field.lowestBesides('walks') * WALKING_MARGIN && whole.remaining > 2 * least)
    enterWalks(permutation, field, quietly(search, whole));
}

function enterCore(permutation: Permutation, field: Field, search: Search): void {
  const core = widthOf(permutation) > CLASS_LINES ? coreOf(permutation, search.budget.part(0.1)) : undefined;
  const part = { ...search, budget: search.budget.part(CORE_SHARE) };
  if (core) field.enter('nonlinear core', gatesOfCore(core, field.width, permutationEntrants, part));
}

/** Whether it is proved minimal. */
function enterLeastCost(permutation: Permutation, field: Field, search: Search): boolean {
  const least = leastCostOnFourLines(permutation, field.pricer, search);
  if (least) field.enter(least.proved ? 'exact' : 'meeting in the middle', least.gates);
  return least?.proved ?? false;
}

/** For four lines, only what needs no large table. A long search for the least cost is made where it has a chance. */
function enterBriefly(permutation: Permutation, field: Field, search: Search): void {
  const { budget } = search;
  const ticks = budget.remaining;
  if (enterLeastCost(permutation, field, quietly(search, budget.part(0.2)))) return;
  if (degreeOf(permutation) <= 1) field.enter('linear', affineGates(affineOfPermutation(permutation)));
  if (field.pricer.toffoli(1, 0) === 0) enterAffineClasses(permutation, field, search, 0.8);
  enterTransformations(permutation, field, search, 0.1);
  if (cnotsAreCheap(field)) enterBothEnds(permutation, field, search, 0.5);
  enterFactors(permutation, field, search, 0.3);
  if (!budget.timed && field.lowest() <= PROVABLE_COST)
    enterLeastCost(permutation, field, quietly(search, budget.further(PROVING_MULTIPLE * ticks)));
}

function enterSuitable(permutation: Permutation, field: Field, search: Search): void {
  const { width } = field;
  const own = widthOf(permutation);
  if (own === CLASS_LINES && !isIdentity(permutation)) {
    if (search.budget.remaining < BRIEF_TICKS) return enterBriefly(permutation, field, search);
    if (enterLeastCost(permutation, field, quietly(search, search.budget.part(LEAST_COST_SHARE)))) return;
  }
  const blocks = independentBlocks(permutation);
  if (own <= 3)
    field.enter('exact', smallTable(own, bricksFor(own, search.library, field.pricer)).circuit(permutation) ?? []);
  else if (degreeOf(permutation) <= 1) field.enter('linear', affineGates(affineOfPermutation(permutation)));
  else if (blocks.length > 1) {
    const parts = blocks.map(({ lines, permutation: part }, at) => {
      const all = [...lines, ...range(width).filter((line) => !lines.includes(line))];
      const entrants = permutationEntrants(part, width, {
        ...search,
        budget: search.budget.part(1 / (blocks.length - at)),
      });
      return field.pricer
        .cheapest(entrants.map(({ gates }) => gates))
        .map((gate) => relabeled(gate, (line) => all[line]));
    });
    field.enter('independent blocks', parts.flat());
  } else {
    if (movedRows(permutation) <= SPARSE_ROWS) field.enter('cycles', cycleSynthesis(permutation));
    enterCore(permutation, field, search);
    enterWeightClasses(permutation, field, search, own <= NARROW_LINES ? 0.1 : own <= MAX_WALK_INPUTS ? 0.3 : 0.7);
    (own <= NARROW_LINES ? enterNarrow : enterWide)(permutation, field, search);
  }
}

/**
 * Circuits for a permutation, from the methods that suit it. Its lines are the first of `width`, and the others
 * can be borrowed.
 */
export function permutationEntrants(permutation: Permutation, width: number, search: Search): Entrant[] {
  const field = new Field(width, search);
  unlessStopped(() => enterSuitable(permutation, field, search));
  if (field.lowest() === Infinity && search.budget.stopped()) {
    if (widthOf(permutation) > QUICK_LINES) throw new CancelledError();
    field.enter('tbs', basicSynthesis(permutation, quietly(search, Budget.unlimited())));
  }
  return field.entrants();
}
