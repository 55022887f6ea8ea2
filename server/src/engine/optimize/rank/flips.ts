// A random walk among the ways to write one tensor as a sum of terms. A term is a plane of two factors, and a direction. Two
// terms that share a vector of their planes, or their direction, can be flipped into two others. Where they share both, or
// their whole plane, they become one. When the walk is stuck, a term is split.
// Source: Khoruzhii, Gelß and Pokutta, 2026.
import { popcount } from '../../base/bits';
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';

/** Its factors and its direction, each in at most 32 coordinates. */
export type SmallTerm = readonly [a: number, b: number, c: number];

export const FLIP_COORDINATES = 32;

/** A term has a slot for each vector of its plane, and one for its direction. */
const [A, B, SUM, C, SLOTS] = [0, 1, 2, 3, 4];
/** The walk may have this many terms more than the best. */
const SLACK = 2;
/** Times the square of the terms: so many flips without a gain, and a term is split. */
const STUCK_FLIPS = 6;
const BATCH = 64;
const SLOTS_A_TICK = 250;

class FlipWalk {
  private readonly values: Int32Array;
  /** Slots with equal values: the first in the upper half of a word. */
  private readonly pairs: Int32Array;
  pairCount = 0;
  count = 0;

  /** If `isSided`, all first factors are from one space and all second ones from another, and they stay so. */
  constructor(
    terms: readonly SmallTerm[],
    private readonly isSided: boolean,
    private readonly random: Chances['random'],
  ) {
    const most = terms.length + SLACK + 1;
    [this.values, this.pairs] = [new Int32Array(SLOTS * most), new Int32Array(2 * most * most)];
    for (const [a, b, c] of terms) this.write(this.count++, a, b, c);
  }

  terms(): SmallTerm[] {
    return range(this.count).map((term) => [
      this.values[SLOTS * term + A],
      this.values[SLOTS * term + B],
      this.values[SLOTS * term + C],
    ]);
  }

  weight(): number {
    let weight = 0;
    for (let slot = 0; slot < SLOTS * this.count; slot++)
      if (slot % SLOTS !== SUM) weight += popcount(this.values[slot]);
    return weight;
  }

  /** Merges two terms that can be one, if there are such. */
  merge(): boolean {
    const { values, pairs } = this;
    for (let at = 0; at < this.pairCount; at++) {
      const [first, second] = [pairs[at] >> 16, pairs[at] & 0xffff];
      if (first % SLOTS === C) continue;
      const [u, v] = [this.beside(first), this.beside(second)];
      if (u !== v && (u ^ v) !== values[first] && values[first | C] !== values[second | C]) continue;
      this.flipOnFactor(first, second);
      return true;
    }
    return false;
  }

  flip(): void {
    const word = this.random.word();
    const pair = this.pairs[(word >>> 8) % this.pairCount];
    const first = word & 1 ? pair >> 16 : pair & 0xffff;
    const second = word & 1 ? pair & 0xffff : pair >> 16;
    if (first % SLOTS === C) this.flipOnDirection(first >> 2, second >> 2, word >> 1);
    else this.flipOnFactor(first, second);
  }

  /** a·b is a′·b + (a + a′)·b, and the first half then flips with the term of a′. */
  split(): void {
    const { values, random, count } = this;
    const first = random.below(count);
    const second = (first + 1 + random.below(count - 1)) % count;
    const side = random.pick([A, B, C]);
    const halves = range(2).map(() => values.slice(SLOTS * first, SLOTS * (first + 1)));
    halves[0][side] = values[SLOTS * second + side];
    halves[1][side] ^= halves[0][side];
    if (halves.some((half) => half[A] === 0 || half[B] === 0 || half[C] === 0 || half[A] === half[B])) return;
    this.write(first, halves[0][A], halves[0][B], halves[0][C]);
    this.write(this.count++, halves[1][A], halves[1][B], halves[1][C]);
    if (side === C) this.flipOnDirection(first, second, random.word());
    else this.flipOnFactor(SLOTS * first + side, SLOTS * second + side);
  }

  /** Another vector of the slot's plane. */
  private beside(slot: number): number {
    return this.values[slot % SLOTS === A ? slot + 1 : slot & ~C];
  }

  /** s·u→c and s·v→d are s·(u + v)→c and s·v→(c + d). */
  private flipOnFactor(first: number, second: number): void {
    const { values } = this;
    const shared = values[first];
    const sum = this.beside(first) ^ this.beside(second);
    const c = values[first | C];
    const other = second & ~C;
    const isSecond = first % SLOTS === B;
    this.write(first >> 2, isSecond ? sum : shared, isSecond ? shared : sum, c);
    this.write(second >> 2, values[other + A], values[other + B], values[other + C] ^ c);
    this.sweep(first >> 2, second >> 2);
  }

  /** a·b and p·q are (a + p)·b and p·(b + q), for any factors of the two planes. */
  private flipOnDirection(first: number, second: number, choice: number): void {
    const { values, isSided } = this;
    const left = SLOTS * first;
    const right = SLOTS * second;
    const turn = isSided ? 0 : (choice & 15) % 3;
    const otherTurn = isSided ? 0 : ((choice >> 4) & 7) % 3;
    const crosses = !isSided && this.random.chance(0.5) ? 1 : 0;
    const a = values[left + turn];
    const b = values[left + ((turn + 1) % 3)];
    const p = values[right + ((otherTurn + crosses) % 3)];
    const q = values[right + ((otherTurn + 1 - crosses) % 3)];
    this.write(first, a ^ p, b, values[left + C]);
    this.write(second, p, b ^ q, values[left + C]);
    this.sweep(first, second);
  }

  /** Takes out those of two terms that have become 0. */
  private sweep(first: number, second: number): void {
    this.dropIfZero(Math.max(first, second));
    this.dropIfZero(Math.min(first, second));
  }

  private dropIfZero(term: number): void {
    const { values } = this;
    const at = SLOTS * term;
    if (values[at + A] !== 0 && values[at + B] !== 0 && values[at + SUM] !== 0 && values[at + C] !== 0) return;
    const last = this.count - 1;
    const [a, b, , c] = values.slice(SLOTS * last, SLOTS * this.count);
    this.write(last, 0, 0, 0);
    this.count--;
    if (term < last) this.write(term, a, b, c);
  }

  private write(term: number, a: number, b: number, c: number): void {
    this.set(SLOTS * term + A, a);
    this.set(SLOTS * term + B, b);
    this.set(SLOTS * term + SUM, a ^ b);
    this.set(SLOTS * term + C, c);
  }

  private set(slot: number, value: number): void {
    const { values, pairs, isSided } = this;
    if (values[slot] === value) return;
    values[slot] = value;
    const kind = slot % SLOTS;
    if (isSided && kind === SUM) return;
    let count = this.pairCount;
    for (let at = 0; at < count; at++)
      if (pairs[at] >> 16 === slot || (pairs[at] & 0xffff) === slot) pairs[at--] = pairs[--count];
    const isAlone = isSided || kind === C;
    for (
      let other = isAlone ? kind : 0, end = value === 0 ? 0 : SLOTS * this.count;
      other < end;
      other += isAlone ? SLOTS : 1
    )
      if (values[other] === value && other >> 2 !== slot >> 2 && (isAlone || other % SLOTS !== C))
        pairs[count++] = (slot << 16) | other;
    this.pairCount = count;
  }
}

/** The same tensor in as few terms as the walk met. Of those it gives the sparsest, or with `wanders` the last. */
export function flipped(
  terms: readonly SmallTerm[],
  isSided: boolean,
  wanders: boolean,
  { random, budget }: Chances,
): readonly SmallTerm[] {
  const walk = new FlipWalk(terms, isSided, random);
  let [best, lightest] = [terms, walk.weight()];
  for (let idle = 0; ; idle += BATCH) {
    while (walk.merge());
    if (walk.count < best.length) [idle, lightest] = [0, Infinity];
    if (walk.count <= best.length && (wanders || walk.weight() < lightest))
      [best, lightest] = [walk.terms(), walk.weight()];
    if (budget.expired || best.length < 2) return best;
    if ((walk.pairCount === 0 || idle > STUCK_FLIPS * walk.count ** 2) && walk.count < best.length + SLACK) {
      walk.split();
      idle = 0;
    }
    const flips = wanders ? BATCH : 1 + random.below(BATCH / 8);
    for (let flip = 0; flip < flips && walk.pairCount > 0; flip++) walk.flip();
    budget.spend(2 + flips * (0.1 + (walk.count * (isSided ? 2 : 10) + 3 * walk.pairCount) / SLOTS_A_TICK));
  }
}
