// The annealer's moves: slide a gate, rewrite it with a near partner, or push it through gates that block it. Each is
// an identity, except at the circuit's ends, where constants and garbage may be used. Each ends by absorbing its new gates
// into their surroundings: only then does its price show.
// The rules are those of Soeken and Thomsen, 2013, and Rahman, 2015; drawing them at random is our own.
import {
  HEAD,
  NEXT,
  PREVIOUS,
  SCRATCH,
  TAIL,
  beside,
  careOf,
  change,
  insert,
  opposite,
  remove,
  targetOf,
  valueOf,
} from './chain';
import { rewrite } from './pair-rewrites';
import { below, chance, fraction, randomBit } from './random';
import { BLOCKED, INVERTS_MOVER, absorb, carry, passage, stopOf, visit } from './slider';

/** How many places a gate slides to find a partner. */
const REACH = 80;
/** The most that chance adds to a partner's distance, so that the closest is not always the one chosen. */
const NOISE: f32 = 3;
/** The shares of the kinds of move, as running totals. */
const SLIDES: f32 = 0.15;
const SAME_TARGET_PAIRS: f32 = SLIDES + 0.3;
const OTHER_TARGET_PAIRS: f32 = SAME_TARGET_PAIRS + 0.2;
const PUSHES: f32 = OTHER_TARGET_PAIRS + 0.3;
const MAX_PUSHED: usize = 4;

/** Mostly short, sometimes long. */
function someReach(): i32 {
  const part = fraction();
  return 2 + <i32>(<f32>REACH * part * part);
}

function someDirection(): usize {
  return below(2) ? NEXT : PREVIOUS;
}

function slide(node: usize, direction: usize): bool {
  absorb(carry(node, direction, stopOf(node, direction, chance(0.5) ? 1 + below(4) : someReach())));
  return true;
}

/** Brings the gate to a partner that it can reach, the more alike the likelier, and rewrites the two. */
function pair(node: usize, direction: usize, sameTarget: bool): bool {
  const target = targetOf(node);
  const care = careOf(node);
  let value = valueOf(node);
  let partner = HEAD;
  let closest: f32 = Infinity;
  const reach = someReach();
  let left = reach;
  for (let other = beside(node, direction); left > 0 && other > TAIL; left--, other = beside(other, direction)) {
    const how = passage(other, target, care, value);
    if (how === BLOCKED) break;
    if (how === INVERTS_MOVER) value ^= targetOf(other);
    if ((targetOf(other) === target) !== sameTarget) continue;
    const otherCare = careOf(other);
    const shared = care & otherCare & ~(value ^ valueOf(other));
    if (!sameTarget && (shared === 0 || ((target & otherCare) | (targetOf(other) & care)) !== 0)) continue;
    const distance = sameTarget
      ? <f32>popcnt((care | otherCare) & ~shared)
      : <f32>(min(popcnt(care), popcnt(otherCare)) << 1) - 2.5 * <f32>popcnt(shared);
    if (distance >= closest) continue;
    const score = distance + NOISE * fraction();
    if (score >= closest) continue;
    closest = score;
    partner = other;
  }
  visit(2 * (reach - left));
  return partner !== HEAD && rewrite(carry(node, direction, partner), partner);
}

/** Forces the gate through a few blockers. Each leaves the correction of the generalized moving rule. */
function push(start: usize, direction: usize): bool {
  let node = start;
  let pushed: usize = 0;
  do {
    const blocker = stopOf(node, direction, REACH);
    if (blocker <= TAIL) break;
    const writes = (targetOf(node) & careOf(blocker)) !== 0;
    if (writes === ((targetOf(blocker) & careOf(node)) !== 0)) break;
    node = carry(node, direction, blocker);
    if (passage(blocker, targetOf(node), careOf(node), valueOf(node)) !== BLOCKED) break;
    const care = (careOf(node) | careOf(blocker)) & ~targetOf(writes ? node : blocker);
    const correction = insert(
      blocker,
      direction,
      targetOf(writes ? blocker : node),
      care,
      (valueOf(node) | valueOf(blocker)) & care,
    );
    remove(node);
    node = insert(correction, direction, targetOf(node), careOf(node), valueOf(node));
    store<usize>(SCRATCH + (pushed++ << 2), correction);
  } while (pushed < MAX_PUSHED && chance(0.5));
  if (pushed === 0) return false;
  absorb(node);
  for (let at: usize = 0; at < pushed; at++) absorb(load<usize>(SCRATCH + (at << 2)));
  return true;
}

/** A control is the XOR of its opposite and of no control. The two halves may find other partners. */
function split(node: usize): bool {
  const care = careOf(node);
  const value = valueOf(node);
  if (care === 0) return false;
  const bit = randomBit(care);
  change(node, care, value ^ bit);
  const half = insert(node, someDirection(), targetOf(node), care ^ bit, value & ~bit);
  absorb(half, node);
  absorb(node, half);
  return true;
}

/**
 * For gates that control each other. A Fredkin gate can be built around either of its lines, so beside
 * b ^= a the gate a ^= P·b becomes b ^= P·a between two gates a ^= b, and the CNOT changes sides.
 */
function turn(node: usize, direction: usize): bool {
  const a = targetOf(node);
  const cnot = stopOf(node, direction, REACH);
  const b = targetOf(cnot);
  if (cnot <= TAIL || careOf(cnot) !== a || (careOf(node) & b) === 0) return false;
  const gate = carry(node, direction, cnot);
  const care = careOf(gate);
  const value = valueOf(gate);
  remove(gate);
  const first = insert(cnot, direction, a, b, value & b);
  const middle = insert(first, direction, b, care ^ a ^ b, (value & ~b) | valueOf(cnot));
  absorb(insert(middle, direction, a, b, value & b));
  absorb(cnot);
  absorb(middle);
  absorb(first);
  return true;
}

/** Makes two equal CNOTs beside the gate, on its lines, and pushes one away: a change of basis for a few gates. */
function summon(node: usize, direction: usize): bool {
  const neighbor = beside(node, direction);
  const lines = targetOf(node) | careOf(node) | targetOf(neighbor) | careOf(neighbor);
  if (popcnt(lines) < 2) return false;
  const target = randomBit(lines);
  const control = randomBit(lines ^ target);
  const resting = insert(node, opposite(direction), target, control, control);
  if (!push(insert(resting, direction, target, control, control), direction)) return false;
  absorb(resting);
  return true;
}

/** Changes the chain around one gate. Returns false if the change is incomplete, and has to be undone. */
export function propose(node: usize): bool {
  const direction = someDirection();
  const choice = fraction();
  if (choice < SLIDES) return slide(node, direction);
  if (choice < OTHER_TARGET_PAIRS) return pair(node, direction, choice < SAME_TARGET_PAIRS);
  if (choice < PUSHES) return push(node, direction);
  if (chance(0.5)) return split(node);
  return chance(0.7) ? turn(node, direction) : summon(node, direction);
}
