// TODD is greedy, and its first gains join parts that would have gained more by themselves. So small subspaces that hold
// many parities go first, each with many tries, and only then the whole.
import { bitsOf, highestBit } from '../../base/bits';
import type { Chances } from '../../cost/search';
import { fewerParities } from './todd';

/** Toffoli gates have three dimensions each. Each size is left out by chance. */
const BLOCK_SIZES = [6, 9, 12, 18];
const BLOCK_CHANCE = 0.75;
/** On so few, many tries on the whole do better, so blocks are the exception. */
const FEW_DIMENSIONS = 15;
/** Toffoli gates on lines of their own have 7 parities for 3 dimensions, and little to gain. */
const PARITIES_A_DIMENSION = 2.7;
/** Divided by the cube of a block's size. */
const TRIES = 15_000;
const [MOST_TRIES, WHOLE_TRIES] = [25, 4];
const RESTARTS = 0.6;
const SLACK = 2;

interface Block {
  readonly basis: readonly number[];
  /** The parities inside it, and their coordinates. */
  readonly inside: ReadonlyMap<number, number>;
}

/** The value other than 0 that occurs most often; of several, the first to get there. */
function commonest(values: Int32Array): number {
  const counts = new Map<number, number>();
  let [best, most] = [0, 0];
  for (const value of values) {
    const count = value === 0 ? 0 : (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > most) [best, most] = [value, count];
  }
  return best;
}

/** It grows from a seed, each time by the dimension that brings most parities in. */
function blockAround(seed: number, given: Iterable<number>, size: number, { random, budget }: Chances): Block {
  const parities = random.shuffled(given);
  const [rests, coordinates] = [Int32Array.from(parities), new Int32Array(parities.length)];
  const basis: number[] = [];
  for (let next = seed; next !== 0; next = basis.length < size ? commonest(rests) : 0) {
    const [pivot, own] = [1 << highestBit(next), 1 << (basis.push(next) - 1)];
    for (let at = 0; at < rests.length; at++) {
      if ((rests[at] & pivot) === 0) continue;
      rests[at] ^= next;
      coordinates[at] |= own;
    }
  }
  budget.spend((size * parities.length) / 10);
  return {
    basis,
    inside: new Map(parities.flatMap((parity, at) => (rests[at] === 0 ? [[parity, coordinates[at]]] : []))),
  };
}

/** T gates on all 16 points of a flat make a Clifford gate. One through five of the parities gives TODD a new start. */
function kicked(parities: readonly number[], { random }: Chances): number[] {
  const [origin, ...others] = random.shuffled(parities).slice(0, 5);
  const result = new Set(parities);
  const flat = others.reduce(
    (points, other) => [...points, ...points.map((point) => point ^ other ^ origin)],
    [origin],
  );
  for (const point of others.length === 4 ? flat : []) if (point !== 0 && !result.delete(point)) result.add(point);
  return [...result];
}

/** Some tries start from the given parities, and the others from a recent result near the best, with a kick or two. */
function shaken(given: readonly number[], dimensions: number, tries: number, chances: Chances): readonly number[] {
  const { random, budget } = chances;
  let best = fewerParities(given, dimensions, chances);
  for (let [left, recent] = [tries - 1, best]; left > 0 && !budget.expired; left--) {
    const once = random.chance(RESTARTS) ? given : kicked(recent, chances);
    const found = fewerParities(
      once === given || random.chance(0.5) ? once : kicked(once, chances),
      dimensions,
      chances,
    );
    if (found.length <= best.length + SLACK) recent = found;
    if (found.length <= best.length) best = found;
  }
  return best;
}

/** Parities whose T gates make the same phase as those of the given ones, but for Clifford gates. */
export function fewerByBlocks(given: readonly number[], dimensions: number, chances: Chances): readonly number[] {
  const { random, budget } = chances;
  const parities = new Set(given);
  const chance = dimensions <= FEW_DIMENSIONS ? 1 - BLOCK_CHANCE : BLOCK_CHANCE;
  for (const size of BLOCK_SIZES.filter((each) => 2 * each <= dimensions && random.chance(chance))) {
    const seen = new Set<number>();
    for (const seed of random.shuffled(parities)) {
      if (seen.has(seed) || !parities.has(seed) || budget.expired) continue;
      const { basis, inside } = blockAround(seed, parities, size, chances);
      const isDense = inside.size >= PARITIES_A_DIMENSION * basis.length;
      for (const parity of inside.keys()) seen.add(parity);
      if (!isDense) continue;
      const fewest = shaken(
        [...inside.values()],
        basis.length,
        Math.ceil(Math.min(MOST_TRIES, TRIES / size ** 3)),
        chances,
      );
      if (fewest.length >= inside.size) continue;
      for (const parity of inside.keys()) parities.delete(parity);
      for (const coordinates of fewest) {
        const parity = bitsOf(coordinates).reduce((sum, at) => sum ^ basis[at], 0);
        seen.add(parity);
        if (!parities.delete(parity)) parities.add(parity);
      }
    }
  }
  const tries =
    parities.size >= PARITIES_A_DIMENSION * dimensions
      ? Math.min(MOST_TRIES, (WHOLE_TRIES * TRIES) / dimensions ** 3)
      : 1;
  return shaken([...parities], dimensions, Math.ceil(tries), chances);
}
