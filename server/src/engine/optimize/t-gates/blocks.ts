// TODD is greedy, and its first gains join parts that would have gained more by themselves. So small subspaces that hold
// many parities go first, each with many tries, and only then the whole.
import { bitsOf, highestBit } from '../../base/bits';
import { groupBy, minBy, range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { fewerParities } from './todd';

/** Toffoli gates have three dimensions each. Each size is left out by chance. */
const BLOCK_SIZES = [6, 9, 12, 18];
const BLOCK_CHANCE = 0.75;
/** Toffoli gates on lines of their own have 7 parities for 3 dimensions, and little to gain. */
const PARITIES_A_DIMENSION = 2.7;
/** Divided by the cube of a block's size. */
const TRIES = 6000;

interface Block {
  readonly basis: readonly number[];
  /** The parities inside it, and their coordinates. */
  readonly inside: ReadonlyMap<number, number>;
}

/** It grows from a seed, each time by the dimension that brings most parities in. */
function blockAround(seed: number, parities: readonly number[], size: number, { random, budget }: Chances): Block {
  const points = random.shuffled(parities).map((parity) => ({ parity, rest: parity, coordinates: 0 }));
  const basis: number[] = [];
  for (let next: number | undefined = seed; next !== undefined && basis.length < size;) {
    const [pivot, own] = [1 << highestBit(next), 1 << (basis.push(next) - 1)];
    for (const point of points)
      if (point.rest & pivot) [point.rest, point.coordinates] = [point.rest ^ next, point.coordinates | own];
    const classes = [...groupBy(points, ({ rest }) => rest)].filter(([rest]) => rest !== 0);
    next = classes.length > 0 ? minBy(classes, ([, { length }]) => -length)[0] : undefined;
  }
  budget.spend((size * parities.length) / 4);
  return {
    basis,
    inside: new Map(points.flatMap(({ parity, rest, coordinates }) => (rest === 0 ? [[parity, coordinates]] : []))),
  };
}

/** Parities whose T gates make the same phase as those of the given ones, but for Clifford gates. */
export function fewerByBlocks(given: readonly number[], dimensions: number, chances: Chances): number[] {
  const { random, budget } = chances;
  const parities = new Set(given);
  for (const size of BLOCK_SIZES.filter((each) => each < dimensions && random.chance(BLOCK_CHANCE))) {
    const seen = new Set<number>();
    for (const seed of random.shuffled(parities)) {
      if (seen.has(seed) || !parities.has(seed) || budget.expired) continue;
      const { basis, inside } = blockAround(seed, [...parities], size, chances);
      const isDense = inside.size >= PARITIES_A_DIMENSION * basis.length;
      for (const parity of inside.keys()) if (isDense || random.chance(0.3)) seen.add(parity);
      if (!isDense) continue;
      const tries = range(Math.ceil(TRIES / size ** 3)).map(() =>
        fewerParities([...inside.values()], basis.length, chances),
      );
      const fewest = minBy(tries, ({ length }) => length);
      if (fewest.length >= inside.size) continue;
      for (const parity of inside.keys()) parities.delete(parity);
      for (const coordinates of fewest) {
        const parity = bitsOf(coordinates).reduce((sum, at) => sum ^ basis[at], 0);
        seen.add(parity);
        if (!parities.delete(parity)) parities.add(parity);
      }
    }
  }
  return fewerParities([...parities], dimensions, chances);
}
