// The moving rules on masks. Two gates pass when neither writes what the other reads, or when opposite controls keep
// them from both firing. A gate also passes one that has all its controls, and inverts that one's control on its
// target.
// Source: Soeken and Thomsen, 2013.
import {
  HEAD,
  NEXT,
  PREVIOUS,
  TAIL,
  beside,
  careOf,
  change,
  insert,
  isAlive,
  isLogFull,
  opposite,
  price,
  remove,
  targetOf,
  valueOf,
} from './chain';

export const BLOCKED = 0;
const FREE = 1;
/** The moving gate has all the other's controls, and its control on the other's target is inverted. */
export const INVERTS_MOVER = 2;
const INVERTS_OTHER = 3;

/** How many places a gate slides to find one that absorbs it. */
const ABSORB_REACH = 40;
const NOWHERE: usize = 0;

/** The lines that are constant at the start, those of them that are 1, and those that are garbage at the end. */
let constants = 0;
let ones = 0;
let garbage = 0;
/** Nodes visited so far: the measure of work. */
let steps = 0;

export function useEnds(constantLines: i32, oneLines: i32, garbageLines: i32): void {
  constants = constantLines;
  ones = oneLines;
  garbage = garbageLines;
}

export function visit(nodes: i32): void {
  steps += nodes;
}

/** Since the last call. */
export function takeSteps(): i32 {
  const taken = steps;
  steps = 0;
  return taken;
}

/** How a moving gate gets past a node, if it does. */
export function passage(node: usize, target: i32, care: i32, value: i32): i32 {
  const otherCare = careOf(node);
  const reads = targetOf(node) & care;
  if ((reads | (target & otherCare)) === 0 || (care & otherCare & (value ^ valueOf(node))) !== 0) return FREE;
  if (reads !== 0) return (otherCare & ~care) === 0 ? INVERTS_MOVER : BLOCKED;
  return (care & ~otherCare) === 0 ? INVERTS_OTHER : BLOCKED;
}

/** Where a gate stops after at most `reach` places: at the first node that it does not pass. */
export function stopOf(node: usize, direction: usize, reach: i32): usize {
  const target = targetOf(node);
  const care = careOf(node);
  let value = valueOf(node);
  let other = beside(node, direction);
  let left = reach;
  for (; left > 0 && other > TAIL; left--, other = beside(other, direction)) {
    const how = passage(other, target, care, value);
    if (how === BLOCKED) break;
    if (how === INVERTS_MOVER) value ^= targetOf(other);
  }
  steps += reach - left;
  return other;
}

/** Brings a gate up to a node that it can reach, and returns the gate's new node. */
export function carry(node: usize, direction: usize, stop: usize): usize {
  if (beside(node, direction) === stop) return node;
  const target = targetOf(node);
  const care = careOf(node);
  let value = valueOf(node);
  for (let other = beside(node, direction); other !== stop; other = beside(other, direction)) {
    const how = passage(other, target, care, value);
    if (how === INVERTS_MOVER) value ^= targetOf(other);
    else if (how === INVERTS_OTHER) change(other, careOf(other), valueOf(other) ^ target);
    steps++;
  }
  remove(node);
  return insert(stop, opposite(direction), target, care, value);
}

/** Of a control present on both sides nothing remains. One present on one side remains inverted. */
function merge(node: usize, direction: usize, value: i32, other: usize, difference: i32): usize {
  const care = careOf(node);
  const mergedCare = (care | difference) & ~(care & careOf(other) & difference);
  const mergedValue = ((value | valueOf(other)) ^ difference) & mergedCare;
  if (difference !== 0 && price(mergedCare, mergedValue) > price(care, value) + price(careOf(other), valueOf(other)))
    return NOWHERE;
  remove(carry(node, direction, other));
  if (difference === 0) remove(other);
  else change(other, mergedCare, mergedValue);
  return difference === 0 ? HEAD : other;
}

/** At the start, controls on constant lines are decided. At the end, a gate on a garbage line does nothing. */
function leave(node: usize, direction: usize, last: usize): usize {
  if ((direction === NEXT ? targetOf(node) & garbage : careOf(node) & constants) === 0) return NOWHERE;
  const moved = carry(node, direction, last);
  const care = careOf(moved);
  if (direction === NEXT || ((valueOf(moved) ^ ones) & care & constants) !== 0) {
    remove(moved);
    return HEAD;
  }
  change(moved, care & ~constants, valueOf(moved) & ~constants);
  return moved;
}

/** The node that the gate ends up in; the head if it is gone; nowhere if it met nothing. */
function absorbTowards(node: usize, direction: usize, spared: usize): usize {
  const target = targetOf(node);
  const care = careOf(node);
  let value = valueOf(node);
  let other = beside(node, direction);
  let left = ABSORB_REACH;
  for (; other > TAIL && left > 0; other = beside(other, direction), left--) {
    if (targetOf(other) === target) {
      const difference = (care ^ careOf(other)) | (value ^ valueOf(other));
      if ((difference & (difference - 1)) !== 0 || other === spared) continue;
      const merged = merge(node, direction, value, other, difference);
      if (merged !== NOWHERE) return merged;
    } else {
      const how = passage(other, target, care, value);
      if (how === BLOCKED) break;
      if (how === INVERTS_MOVER) value ^= targetOf(other);
    }
  }
  steps += ABSORB_REACH + 1 - left;
  return other > TAIL ? NOWHERE : leave(node, direction, other);
}

/** Slides a gate both ways and merges it with any at distance 0 or 1, for as long as there is one. */
export function absorb(start: usize, spared: usize = HEAD): void {
  for (let node = start; node > TAIL && isAlive(node) && !isLogFull();) {
    const merged = absorbTowards(node, PREVIOUS, spared);
    node = merged !== NOWHERE ? merged : absorbTowards(node, NEXT, spared);
  }
}
