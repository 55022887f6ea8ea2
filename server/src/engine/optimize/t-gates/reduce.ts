// Fewer T gates. Again and again, turns that commute are brought together around a random one, and lowered as one layer.
// A descent soon ends where no layer gains, and each ends elsewhere, so there are as many as the budget allows.
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { Basis, combination, onesOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { LAYER_DIMENSIONS, type LayerStep } from '../../proof/quantum/layers';
import { type Rotation, isT, merged } from '../../proof/quantum/rotations';
import { loweredLayer } from './layer';

const MOST_IN_LAYER = 320;
const SCANNED = 200;
/** A smaller layer is as short as it can be: the least identity has 15 T gates. */
const LEAST_IN_LAYER = 8;
/** A descent ends after so many layers without a gain, for each time that a layer fits into the whole. */
const PATIENCE = 12;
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
    (span.size < LAYER_DIMENSIONS || span.coordinatesOf(vectorOf(rotation)) !== undefined);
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

/** Turns, and the steps that led to them. */
export interface Descent {
  readonly rotations: readonly Rotation[];
  readonly steps: readonly LayerStep[];
}

function descended(start: readonly Rotation[], width: number, chances: Chances): Descent {
  const { budget } = chances;
  const steps: LayerStep[] = [];
  let rotations = start;
  for (let idle = 0; idle < PATIENCE && rotations.length > 0 && !budget.expired;) {
    const [before, layer, after] = around(rotations, width, chances);
    const replacement = tCount(layer) < LEAST_IN_LAYER ? undefined : loweredLayer(layer, width, chances);
    idle = replacement && tCount(replacement) < tCount(layer) ? 0 : idle + layer.length / rotations.length;
    if (replacement) steps.push({ before, layer, replacement, after });
    rotations = replacement ? merged([...before, ...replacement, ...after]) : [...before, ...layer, ...after];
    if (replacement) budget.spend(2 * rotations.length);
    if (tCount([...before, ...after]) === 0) break;
  }
  return { rotations, steps };
}

/** The same product, but for a global phase. */
export function withFewerTs(given: readonly Rotation[], width: number, chances: Chances): Descent {
  const start = merged(given);
  let best: Descent = { rotations: start, steps: [] };
  for (let idle = 0; idle < IDLE_DESCENTS && tCount(start) >= LEAST_IN_LAYER && !chances.budget.expired; idle++) {
    const found = descended(start, width, chances);
    const gain = tCount(best.rotations) - tCount(found.rotations);
    if (gain > 0) idle = 0;
    if (gain > 0 || (gain === 0 && found.rotations.length < best.rotations.length)) best = found;
  }
  return best;
}
