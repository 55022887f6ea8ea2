// Fewer parities for the same phase, up to Clifford gates. Adding z to some of the parities keeps the phase if their
// moments of degree up to two vanish modulo z. Where z is the sum of two parities and only one of them is chosen, those two
// become equal and cancel. The moments are eliminated once, so that each z is a small system of its own.
// Sources: Heyfron and Campbell, 2018; Vandaele, 2024.
import { bitsOf, highestBit, lowestBit, scramble } from '../../base/bits';
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { power } from '../../logic/words/bits';

/** So many random choices of parities are tried for each z, and so many z that gain before the best is taken. */
const SAMPLES = 6;
const GAINING_SUMS = 6;
/** Steps that gain nothing, before the search ends. */
const PLATEAU_STEPS = 4;
const STEPS_A_TICK = 250;

/** The place of the moment of two coordinates. That of degree 0 has place 0. */
const placeOf = (high: number, low: number): number => 1 + (high * (high + 1)) / 2 + low;

/** The moments of some points in reduced echelon form. A choice of points has a bit for each. */
class Moments {
  /** The choices whose moments all vanish. */
  readonly free: bigint[] = [];
  /** For each point and coordinate, two words: a hash of the moments of their plane, modulo those of the points. */
  private readonly residues: Int32Array;
  private readonly choices = new Map<number, bigint>();
  private readonly rows: Int32Array;

  constructor(
    points: readonly number[],
    private readonly size: number,
  ) {
    const places = placeOf(size, 0);
    const words = (places + 31) >> 5;
    const basis: { place: number; row: Int32Array; choice: bigint }[] = [];
    const addTo = (to: (typeof basis)[number], { place, row, choice }: (typeof basis)[number]): void => {
      if (!((to.row[place >> 5] >> place) & 1)) return;
      for (let word = 0; word < words; word++) to.row[word] ^= row[word];
      to.choice ^= choice;
    };
    const all = new Int32Array(words * points.length);
    points.forEach((point, at) => {
      const own = { place: 0, row: all.subarray(words * at, words * (at + 1)), choice: power(at) };
      const bits = bitsOf(point);
      own.row[0] = 1;
      for (const high of bits)
        for (const low of bits) if (low <= high) own.row[placeOf(high, low) >> 5] |= 1 << placeOf(high, low);
      for (const other of basis) addTo(own, other);
      const word = own.row.findIndex(Boolean);
      if (word < 0) return void this.free.push(own.choice);
      own.place = 32 * word + lowestBit(own.row[word]);
      for (const other of basis) addTo(other, own);
      basis.push(own);
    });
    const hashes = Int32Array.from(range(2 * places), (at) => scramble(scramble(at + 1) + 0x9e3779b9));
    for (const { place, row, choice } of basis) {
      let [low, high] = [0, 0];
      for (let word = 0; word < words; word++) {
        for (let rest = row[word]; rest !== 0; rest &= rest - 1) {
          const other = 32 * word + lowestBit(rest);
          if (other === place) continue;
          low ^= hashes[2 * other];
          high ^= hashes[2 * other + 1];
        }
      }
      hashes.set([low, high], 2 * place);
      this.choices.set(place, choice);
    }
    this.residues = new Int32Array(2 * size * points.length);
    this.rows = new Int32Array(3 * size);
    points.forEach((point, at) => {
      for (const bit of bitsOf(point)) {
        for (let other = 0; other < size; other++) {
          const place = other === bit ? -1 : other < bit ? placeOf(bit, other) : placeOf(other, bit);
          if (place < 0) continue;
          this.residues[2 * (size * at + other)] ^= hashes[2 * place];
          this.residues[2 * (size * at + other) + 1] ^= hashes[2 * place + 1];
        }
      }
    });
  }

  /** Further choices whose moments vanish modulo z, the sum of two of the points. */
  choicesFor(z: number, first: number, second: number): bigint[] {
    const { size, residues, rows } = this;
    const found: bigint[] = [];
    const skipped = highestBit(z);
    let end = 0;
    for (let coordinate = 0; coordinate < size; coordinate++) {
      if (coordinate === skipped) continue;
      let low = residues[2 * (size * first + coordinate)] ^ residues[2 * (size * second + coordinate)];
      let high = residues[2 * (size * first + coordinate) + 1] ^ residues[2 * (size * second + coordinate) + 1];
      let partner = 1 << coordinate;
      for (let at = 0; at < end; at += 3) {
        const pivot = rows[at];
        const hit = pivot === 0 ? high & rows[at + 1] & -rows[at + 1] : low & pivot & -pivot;
        const mask = (hit | -hit) >> 31;
        low ^= pivot & mask;
        high ^= rows[at + 1] & mask;
        partner ^= rows[at + 2] & mask;
      }
      if ((low | high) === 0) {
        found.push(this.choiceOfPlane(z, partner));
        continue;
      }
      rows[end++] = low;
      rows[end++] = high;
      rows[end++] = partner;
    }
    return found;
  }

  private choiceOfPlane(z: number, partner: number): bigint {
    let choice = 0n;
    for (const a of bitsOf(z))
      for (const b of bitsOf(partner))
        if (a !== b) choice ^= this.choices.get(placeOf(Math.max(a, b), Math.min(a, b))) ?? 0n;
    return choice;
  }
}

interface Step {
  readonly z: number;
  readonly choice: bigint;
  readonly gain: number;
}

/** For each sum of two points, those pairs, one after the other. */
function pairsBySum(points: readonly number[]): [number, number[]][] {
  const pairs = new Map<number, number[]>();
  for (let second = 1; second < points.length; second++) {
    for (let first = 0; first < second; first++) {
      const z = points[first] ^ points[second];
      if (!pairs.get(z)?.push(first, second)) pairs.set(z, [first, second]);
    }
  }
  return [...pairs];
}

/** Point 0 is the origin, which is no gate. It is gained where it ends elsewhere, and a point that ends on it is lost. */
function gainOf(choice: bigint, pairs: readonly number[]): number {
  let gain = pairs[0] !== 0 && choice & 1n ? -1 : 0;
  for (let at = 0; at < pairs.length; at += 2)
    if (((choice >> BigInt(pairs[at])) ^ (choice >> BigInt(pairs[at + 1]))) & 1n) gain += pairs[at] === 0 ? 1 : 2;
  return gain;
}

function bestStep(points: readonly number[], size: number, { random, budget }: Chances): Step | undefined {
  const moments = new Moments(points, size);
  const sums = random.shuffled(pairsBySum(points));
  sums.sort((a, b) => b[1].length - a[1].length);
  budget.spend(points.length ** 2 / 4);
  let [best, gaining, level] = [undefined as Step | undefined, 0, 0];
  for (const [z, pairs] of sums) {
    if (gaining >= GAINING_SUMS) break;
    const own = moments.choicesFor(z, pairs[0], pairs[1]);
    budget.spend(0.3 + size ** 2 / STEPS_A_TICK);
    // Choosing both points of some pairs only exchanges them.
    const swaps = pairs.length / 2 - 1;
    const choices = [...own, ...moments.free];
    if (own.length <= swaps && choices.every((choice) => gainOf(choice, pairs) <= 0)) continue;
    const before = best?.gain ?? 0;
    let most = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const choice = choices.reduce((sum, each) => (random.chance(0.5) ? sum ^ each : sum), 0n);
      const gain = gainOf(choice, pairs);
      most = Math.max(most, gain);
      if (gain > (best?.gain ?? 0) || (gain === 0 && before === 0 && most === 0 && random.below(++level) === 0))
        best = { z, choice, gain };
    }
    budget.spend(2 + (SAMPLES * choices.length) / 20);
    if (most > 0) gaining++;
  }
  return best;
}

/** Parities in so many coordinates, at most 32, whose T gates make the same phase as those of the given ones but for Clifford gates. */
export function fewerParities(parities: readonly number[], size: number, chances: Chances): number[] {
  let points = [0, ...parities];
  for (let idle = 0; idle <= PLATEAU_STEPS && !chances.budget.expired;) {
    const step = bestStep(points, size, chances);
    if (!step) break;
    const moved = new Set<number>();
    points.forEach((point, at) => {
      const image = (step.choice >> BigInt(at)) & 1n ? point ^ step.z : point;
      if (image !== 0 && !moved.delete(image)) moved.add(image);
    });
    points = [0, ...moved];
    idle = step.gain > 0 ? 0 : idle + 1;
  }
  return points.slice(1);
}
