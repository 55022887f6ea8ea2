// Fewer T gates. Again and again, turns that commute are brought together around a random one, and lowered as one layer.
// A descent soon ends where no layer gains, and each ends elsewhere, so there are as many as the budget allows.
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { Basis, combination, onesOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { loweredLayer } from './layer';
import { type Rotation, isT, merged } from './rotations';
import { TODD_COORDINATES } from './todd';

const MOST_IN_LAYER = 320;
const SCANNED = 400;
/** A smaller layer is as short as it can be: the least identity has 15 T gates. */
const LEAST_IN_LAYER = 8;
/** A descent ends after so many layers without a gain, for each time that a layer fits into the whole. */
const PATIENCE = 3;
/** The search ends after so many descents without a gain. */
const IDLE_DESCENTS = 60;

export const tCount = (rotations: readonly Rotation[]): number => rotations.filter(isT).length;

/** Operators, against all of which another can be tested at once. */
class Obstacles {
  /** For X and then for Z on each line, the operators that do not commute with it. */
  private readonly against: bigint[];
  private count = 0;

  constructor(private readonly width: number) {
    this.against = range(2 * width).map(() => 0n);
  }

  add({ x, z }: Rotation): void {
    const own = power(this.count++);
    for (const at of onesOf(z | (x << BigInt(this.width)))) this.against[at] |= own;
  }

  block({ x, z }: Rotation): boolean {
    return combination(x | (z << BigInt(this.width)), this.against) !== 0n;
  }
}

/** The same turns as those before a layer, the layer, and those after it. */
function around(rotations: readonly Rotation[], width: number, { random, budget }: Chances): Rotation[][] {
  const seed = random.below(rotations.length);
  const layer = [rotations[seed]];
  const vectorOf = ({ x, z }: Rotation): bigint => x | (z << BigInt(width));
  const span = new Basis(layer.map(vectorOf));
  const fits = (rotation: Rotation): boolean =>
    layer.length < MOST_IN_LAYER &&
    (span.size < TODD_COORDINATES || span.coordinatesOf(vectorOf(rotation)) !== undefined);
  // Each side is listed from the layer outwards.
  const sides = [rotations.slice(0, seed).reverse(), rotations.slice(seed + 1)];
  for (const side of random.shuffled(range(2))) {
    const obstacles = new Obstacles(width);
    for (const member of layer) obstacles.add(member);
    const staying = sides[side].filter((rotation, at) => {
      if (at >= SCANNED) return true;
      const joins = rotation.eighths !== 4 && !obstacles.block(rotation) && fits(rotation);
      obstacles.add(rotation);
      if (joins) span.add(vectorOf(layer[layer.push(rotation) - 1]));
      return !joins;
    });
    budget.spend(2 * Math.min(SCANNED, sides[side].length));
    sides[side] = staying;
  }
  return [sides[0].reverse(), layer, sides[1]];
}

function descended(start: readonly Rotation[], width: number, chances: Chances): readonly Rotation[] {
  const { budget } = chances;
  let rotations = start;
  for (let idle = 0; idle < PATIENCE && !budget.expired;) {
    const [before, layer, after] = around(rotations, width, chances);
    const lowered = tCount(layer) < LEAST_IN_LAYER ? layer : loweredLayer(layer, width, chances);
    const gains = tCount(lowered) < tCount(layer);
    idle = gains ? 0 : idle + (layer.length / rotations.length > 0.9 ? PATIENCE : layer.length / rotations.length);
    if (gains) budget.spend(10 * rotations.length);
    rotations = gains ? merged([...before, ...lowered, ...after]) : [...before, ...layer, ...after];
    if (gains && layer.length > 0.9 * start.length) break;
  }
  return rotations;
}

/** The same product, but for a global phase. */
export function withFewerTs(given: readonly Rotation[], width: number, chances: Chances): readonly Rotation[] {
  const start = merged(given);
  let best: readonly Rotation[] = start;
  for (let idle = 0; idle < IDLE_DESCENTS && tCount(best) >= LEAST_IN_LAYER && !chances.budget.expired; idle++) {
    const found = descended(start, width, chances);
    if (tCount(found) < tCount(best)) idle = 0;
    if ((tCount(found) - tCount(best) || found.length - best.length) < 0) best = found;
  }
  return best;
}
