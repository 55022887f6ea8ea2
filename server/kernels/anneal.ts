// AssemblyScript: the annealer's inner loop. engine/optimize/anneal/chain.ts lays out the memory. A list of gates has three
// words for each: the target's bit, the controls' bits, and those of the positive ones.
import {
  HEAD,
  NEXT,
  PREVIOUS,
  STRIDE,
  TAIL,
  beside,
  clear,
  commit,
  cost,
  count,
  end,
  insert,
  isAlive,
  undo,
} from './anneal/chain';
import { propose } from './anneal/moves';
import { useLines } from './anneal/pair-rewrites';
import { below, fraction, seedWith } from './anneal/random';
import { useEnds } from './anneal/slider';

export { takeSteps } from './anneal/slider';

/** A move that is dearer by so many temperatures is never taken. */
const HOPELESS: f64 = 16;

let sinceCopy = 0;
let copied = 0;

export function prepare(lines: i32, constants: i32, ones: i32, garbage: i32, seed: u32): void {
  useLines(lines);
  useEnds(constants, ones, garbage);
  seedWith(seed);
}

export function lay(gates: usize, gateCount: i32, peresSaving: f64, mixedPeres: bool): void {
  clear(peresSaving, mixedPeres);
  sinceCopy = 0;
  for (let at = gates; count < gateCount; at += 12) {
    insert(TAIL, PREVIOUS, load<i32>(at), load<i32>(at, 4), load<i32>(at, 8));
    commit();
  }
}

export function currentCost(): f64 {
  return cost;
}

export function currentCount(): i32 {
  return count;
}

/** How many gates the last copy has. */
export function copiedCount(): i32 {
  return copied;
}

export function copy(to: usize): void {
  for (let node = beside(HEAD, NEXT), at = to; node !== TAIL; node = beside(node, NEXT), at += 12) {
    store<u64>(at, load<u64>(node));
    store<u32>(at, load<u32>(node, 8), 8);
  }
  copied = count;
}

function isTaken(rise: f64, temperature: f64): bool {
  if (rise <= 0) return true;
  if (rise > HOPELESS * temperature) return false;
  // (1 − x/256)^256 is close enough to exp(−x), and needs no table.
  let probability = <f32>(1 - rise / temperature / 256);
  for (let squarings = 0; squarings < 8; squarings++) probability *= probability;
  return fraction() < probability;
}

/** Makes so many moves, or fewer if the nodes reach `full`. Circuits that cost less than `lowest` are copied, and the lowest cost is returned. */
export function run(moves: i32, temperature: f64, lowest: f64, to: usize, full: usize): f64 {
  let best = lowest;
  for (let move = 0; move < moves && count > 0 && end < full; move++) {
    const node = TAIL + STRIDE * (1 + below(<u32>((end - TAIL) / STRIDE - 1)));
    if (!isAlive(node)) continue;
    const before = cost;
    if (propose(node) && isTaken(cost - before, temperature)) commit();
    else undo();
    // Copying a large chain at every gain would cost more than the moves.
    if (++sinceCopy < count >> 2 || cost >= best) continue;
    copy(to);
    best = cost;
    sinceCopy = 0;
  }
  return best;
}
