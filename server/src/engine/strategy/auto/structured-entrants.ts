import { defaultNames } from '../../circuit/circuit';
import type { Gate } from '../../circuit/gate';
import { toffoliOfMask } from '../../circuit/masks';
import type { Search } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { type Permutation, degreeOf, isOdd, widthOf } from '../../logic/permutation';
import { freeEnds } from '../../optimize/anneal/anneal';
import { AFFINE_CLASS_LINES, peelAffineClasses } from '../../synthesis/affine-classes';
import { affineGates, affineOfPermutation } from '../../synthesis/linear';
import { twoSidedSynthesis } from '../../synthesis/transformation/two-sided';
import { peelByWalks } from '../../synthesis/walks/both-ends';
import { leastWalkingTicks, walkingSynthesis } from '../../synthesis/walks/in-place';
import { type AddFunction, type Wiring, weightClassSynthesis, wiringsByWeight } from '../../synthesis/weight-classes';
import { race } from '../race';
import { type Field, repeat } from './field';
import { oracleEntrants } from './oracle-entrants';

const WEIGHT_CLASS_LINES = 16;
const MAX_BEAM = 4000;
const MAX_ROUNDS = 40;
/** Of the least work of walks. */
const FINISHING_MULTIPLE = 4;

export function enterWeightClasses(permutation: Permutation, field: Field, search: Search, share: number): void {
  const own = widthOf(permutation);
  const wirings = own <= WEIGHT_CLASS_LINES ? wiringsByWeight(permutation) : undefined;
  if (!wirings) return;
  for (const borrows of field.width > own ? [true, false] : [false]) {
    const budget = search.budget.part(borrows ? share / 2 : share);
    field.enter('weight classes', swapsByWeight(wirings, borrows, { ...search, budget }), String(borrows));
  }
}

/** Each symmetric control is used for many swaps, so it gets a search and a race of its own. */
function swapsByWeight(wirings: readonly Wiring[], borrows: boolean, search: Search): Gate[] {
  const { budget } = search;
  const library = { ...search.library, maxControls: Infinity };
  let controlsLeft = 0;
  weightClassSynthesis(wirings, false, () => {
    controlsLeft++;
    return [];
  });
  const add: AddFunction = (values) => {
    const inputs = widthOf(values);
    const fn: BooleanFunction = {
      kind: 'function',
      name: '',
      inputs: defaultNames(inputs),
      outputs: ['f'],
      body: { form: 'table', values },
    };
    const part = { ...search, library, budget: budget.part(1 / (2 * controlsLeft-- - 1)), report: () => undefined };
    const entrants = oracleEntrants(fn, inputs + 1, false, { ...part, budget: part.budget.part(0.6) });
    return race(entrants, freeEnds(inputs + 1), part).gates;
  };
  return weightClassSynthesis(wirings, borrows, add);
}

/** Toffoli gates on four or more lines are even, so an odd permutation first loses one gate on every line, at random. */
export function enterAffineClasses(permutation: Permutation, field: Field, search: Search, share: number): void {
  const own = widthOf(permutation);
  const { random } = search;
  if (own > AFFINE_CLASS_LINES) return;
  repeat(
    search,
    share,
    (part, round) => {
      const even = permutation.slice();
      const opening: Gate[] = [];
      if (isOdd(permutation)) {
        const [row, bit] = [random.below(even.length), random.below(own)];
        [even[row], even[row ^ (1 << bit)]] = [even[row ^ (1 << bit)], even[row]];
        opening.push(toffoliOfMask((even.length - 1) ^ (1 << bit), row & ~(1 << bit), bit, own));
      }
      const { front, core, back } = peelAffineClasses(even, Math.min(MAX_BEAM, 3 ** round), part);
      const middle =
        degreeOf(core) <= 1 ? affineGates(affineOfPermutation(core)) : twoSidedSynthesis(core, true, 'first', part);
      field.enter('affine classes', [...opening, ...front, ...middle, ...back]);
    },
    40,
  );
}

/** Wider beams follow for as long as the time lasts. What a beam leaves is finished as a permutation without structure. */
export function enterBothEnds(permutation: Permutation, field: Field, search: Search, share: number): void {
  const { width } = field;
  repeat(
    search,
    share,
    (part, round) => {
      const { front, core, back } = peelByWalks(permutation, Math.min(MAX_BEAM, 8 * 2 ** (round >> 1)), part);
      const finishing = {
        ...part,
        budget: part.budget.atMost(FINISHING_MULTIPLE * leastWalkingTicks(widthOf(core), width, part)),
      };
      const middle =
        degreeOf(core) <= 1 ? affineGates(affineOfPermutation(core)) : walkingSynthesis(core, width, finishing);
      field.enter('walks from both ends', [...front, ...middle, ...back], String(round % 3));
    },
    MAX_ROUNDS,
  );
}
