// Fewer products for the same function. Again and again, some that do not depend on each other are taken as a tensor, and
// written in as few terms as interpolation or flips can find. Other terms that are as many are taken too, since they
// open other ways.
import { range, sumOf } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { has, keyOfVector, transposed, weightOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { byInterpolation } from './algebras';
import { FLIP_COORDINATES, type SmallTerm, flipped } from './flips';
import { type Products, withoutConstant } from './products';
import { type Dependence, type Schedule, dependenceOf, readersOf, scheduleOf } from './schedule';
import { type Tensor, type Term, partsOf, sidesOf, tensorOf, usesOf, withTerms } from './tensor';

/** Products, and how they can be made on the helpers. */
export interface Feasible {
  readonly products: Products;
  readonly dependence: Dependence;
  readonly schedule: Schedule;
}

/** What it takes to work out or to change the dependences. */
const TICKS_A_PRODUCT = 25;
const TICKS_A_TERM = 20;
/** Times the square of a tensor's terms, for one walk. */
const FLIPPING_TICKS = 6;
const MOST_FLIPPED_TERMS = 160;
/** The search ends once it has gone so many times as long without a gain as it took to get there, and some rounds for each product. */
const PATIENCE = 4;
const ROUNDS_A_PRODUCT = 3;
const THINNING_SHARE = 0.1;

export function feasibleOn(products: Products, helpers: number): Feasible | undefined {
  const dependence = dependenceOf(products);
  const schedule = dependence && scheduleOf(dependence);
  return schedule && schedule.helpers <= helpers ? { products, dependence, schedule } : undefined;
}

/** For each product, all that it reaches through `reads` or that reach it. `order` has every product after those that it reads. */
function relatives(reads: readonly number[][], order: readonly number[]): bigint[] {
  const [above, below] = range(2).map(() => reads.map(() => 0n));
  for (const index of order) for (const read of reads[index]) above[index] |= above[read] | power(read);
  for (const index of order.toReversed()) for (const read of reads[index]) below[read] |= below[index] | power(index);
  return above.map((some, index) => some | below[index]);
}

/** One state of the search, with what is needed to choose tensors in it. */
class Standing {
  readonly uses: bigint[];
  private readonly related: bigint[];
  /** For each product, the lists of those with which it shares a factor or its direction. */
  private readonly alike: number[][][];

  /** With `commuting`, members can also be made side by side, so that no helper is needed that was not before. */
  constructor(
    readonly feasible: Feasible,
    commuting: boolean,
  ) {
    const { products, dependence, schedule } = feasible;
    const { forwards, backwards } = dependence;
    const clearing = [...new Set(schedule.events.toReversed())];
    const later = readersOf(backwards);
    const fromOutputs = commuting ? [] : relatives(backwards, clearing);
    this.related = commuting
      ? relatives(
          forwards.map((reads, index) => [...reads, ...later[index]]),
          clearing.toReversed(),
        )
      : relatives(forwards, range(forwards.length)).map((some, index) => some | fromOutputs[index]);
    this.uses = usesOf(products);
    const lists = new Map<bigint, number[]>();
    this.alike = products.factors.map(([a, b], index) =>
      [...[a, b, a ^ b].map(withoutConstant).map(keyOfVector), -keyOfVector(this.uses[index])].map((key) => {
        const list = lists.get(key) ?? [];
        lists.set(key, list);
        list.push(index);
        return list;
      }),
    );
  }

  /** Products that are independent of each other. Those that share something with the seed, and so on, come first. */
  around(seed: number, { random }: Chances): number[] {
    const members = new Set([seed]);
    let barred = this.related[seed];
    const admit = (candidates: readonly number[]): void => {
      for (const index of random.shuffled(candidates)) {
        if (members.has(index) || has(barred, index)) continue;
        members.add(index);
        barred |= this.related[index];
      }
    };
    const seen = new Set<number[]>();
    for (const member of members) admit(this.alike[member].filter((list) => seen.size < seen.add(list).size).flat());
    admit(range(this.uses.length));
    return partsOf(tensorOf(this.feasible.products, this.uses, [...members]))[0];
  }
}

function walked(tensor: Tensor, wanders: boolean, effort: number, { random, budget }: Chances): Term[] {
  const sided = sidesOf(tensor.terms);
  const word = (vector: bigint): number => Number(vector) | 0;
  const terms = (sided ?? tensor.terms).map(({ a, b, c }): SmallTerm => [word(a), word(b), word(c)]);
  const part = budget.atMost(effort * FLIPPING_TICKS * terms.length ** 2);
  return flipped(terms, sided !== undefined, wanders, { random, budget: part }).map((term) => {
    const [a, b, c] = term.map((vector) => BigInt(vector >>> 0));
    return { a, b, c };
  });
}

const sizeOf = ({ products }: Feasible): number => products.factors.length;

/** About how many CNOT gates it takes. */
function densityOf({ products, dependence }: Feasible): number {
  return sumOf([...products.factors.flat(), ...dependence.directions, ...transposed(dependence.rows)], weightOf);
}

class Reduction {
  best: Feasible;
  private standing: Standing;
  private readonly interpolated = new Set<string>();

  constructor(
    start: Feasible,
    private readonly helpers: number,
    private readonly chances: Chances,
  ) {
    this.best = start;
    this.standing = this.standingAt(start);
  }

  /** Whether it found fewer products. With `wanders` it moves on to as many, and otherwise only to sparser ones. */
  round(wanders: boolean, effort: number): boolean {
    const { chances, best } = this;
    const { random, budget } = chances;
    if (!wanders && this.standing.feasible !== best) this.standing = this.standingAt(best);
    const { feasible, uses } = this.standing;
    const { products } = feasible;
    const members = this.standing.around(random.below(uses.length), chances);
    budget.spend(TICKS_A_TERM * members.length + uses.length);
    if (members.length < 2) return false;
    const whole = tensorOf(products, uses, members);
    const shape = [members.toSorted((a, b) => a - b), whole.factors.length].join();
    const known =
      this.interpolated.size < this.interpolated.add(shape).size ? byInterpolation(whole, random) : undefined;
    const tensor = known ? whole : tensorOf(products, uses, members.slice(0, MOST_FLIPPED_TERMS), FLIP_COORDINATES);
    const next = feasibleOn(
      withTerms(products, uses, tensor, known ?? walked(tensor, wanders, effort, chances)),
      this.helpers,
    );
    budget.spend(TICKS_A_PRODUCT * uses.length + 2 * products.inputs);
    if (!next) return false;
    if (sizeOf(next) < sizeOf(best) || densityOf(next) < densityOf(best)) this.best = next;
    if (wanders && sizeOf(next) > 0) this.standing = this.standingAt(next);
    return sizeOf(next) < sizeOf(best);
  }

  private standingAt(feasible: Feasible): Standing {
    return new Standing(
      feasible,
      feasible.schedule.helpers === 0 && (this.helpers === 0 || this.chances.random.chance(0.3)),
    );
  }
}

/** The fewest products found that need no more than so many helpers. With `persists`, it spends the whole budget on a gain. */
export function fewerProducts(start: Feasible, helpers: number, persists: boolean, chances: Chances): Feasible {
  const { budget } = chances;
  const reduction = new Reduction(start, helpers, chances);
  const searching = budget.part(1 - THINNING_SHARE);
  let [idle, gainedAt] = [0, 0];
  // The first round may find a multiplier, which is worth more than all others.
  for (let rounds = 0; (rounds === 0 || !searching.expired) && sizeOf(reduction.best) > 1; rounds++) {
    const isEarly = idle < ROUNDS_A_PRODUCT * sizeOf(reduction.best) || searching.spent < PATIENCE * gainedAt;
    if (!isEarly && !(persists && gainedAt > 0)) break;
    if (reduction.round(true, 1 + idle / sizeOf(reduction.best))) [idle, gainedAt] = [0, searching.spent];
    else idle++;
  }
  for (
    let left = gainedAt > 0 ? sizeOf(reduction.best) : 0;
    left > 0 && sizeOf(reduction.best) > 1 && !budget.expired;
    left--
  )
    reduction.round(false, 1);
  return reduction.best;
}
