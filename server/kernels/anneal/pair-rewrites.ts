// Rewrites of two neighbors, a and b, that commute. Gates on one target add cubes to it, so any equal sum of cubes may replace
// them. A difference between two gates can also be formed on a line by a third gate, which is then undone. Each identity is a
// small function that lists the new gates. S stands for the controls that the two share, and A and B for those that only one has.
// Sources: Rahman, 2015; Datta, Sengupta and Rahaman, 2015.
import { NEXT, PREVIOUS, SCRATCH, beside, careOf, insert, remove, targetOf, valueOf } from './chain';
import { chance, randomBit } from './random';
import { absorb } from './slider';

const MAX_LINK_DISTANCE = 4;

/** The lines that may be used. */
let lines = 0;
/** The new nodes are listed from `SCRATCH` up to here. */
let fresh: usize = SCRATCH;
let cursor: usize = 0;
let targetA = 0;
let careA = 0;
let valueA = 0;
let targetB = 0;
let careB = 0;
let valueB = 0;

export function useLines(mask: i32): void {
  lines = mask;
}

function exchangeRoles(): void {
  const target = targetA;
  const care = careA;
  const value = valueA;
  targetA = targetB;
  careA = careB;
  valueA = valueB;
  targetB = target;
  careB = care;
  valueB = value;
}

function opposedLines(): i32 {
  return careA & careB & (valueA ^ valueB);
}

function emit(target: i32, care: i32, value: i32): void {
  cursor = insert(cursor, NEXT, target, care, value & care);
  store<usize>(fresh, cursor);
  fresh += 4;
}

/** Walks from a to b one line at a time. Each step gives a gate with the XOR of the two literals on that line. */
function exorlink(): bool {
  let care = careA;
  let value = valueA;
  for (let rest = (care ^ careB) | (value ^ valueB); rest !== 0;) {
    const bit = randomBit(rest);
    emit(targetA, (care | bit) & ~(care & careB & bit), (value | (valueB & bit)) ^ bit);
    care = (care & ~bit) | (careB & bit);
    value = (value & ~bit) | (valueB & bit);
    rest ^= bit;
  }
  return true;
}

/** S·A ⊕ S·k is S·k between two gates k ^= A. */
function factor(onlyA: i32, line: i32): bool {
  const flips = popcnt(onlyA) === 1 && (onlyA & valueA) === 0;
  const value = flips ? onlyA : valueA;
  emit(line, onlyA, value);
  emit(targetA, careB, flips ? valueB ^ line : valueB);
  emit(line, onlyA, value);
  return true;
}

/** S·(x ? a : k) is S·k once k ^= x·(a ⊕ k). */
function multiplex(first: i32, second: i32, selector: i32): bool {
  const value = (valueB & second) === 0 ? valueA ^ first : valueA;
  emit(first, second, second);
  emit(second, selector | first, value);
  emit(targetA, careB & ~selector, valueB);
  emit(second, selector | first, value);
  emit(first, second, second);
  return true;
}

/** CNOTs from one opposed line make the gates agree on the others. */
function align(opposed: i32): bool {
  const pivot = randomBit(opposed);
  const rest = opposed ^ pivot;
  if (valueA & pivot) valueA ^= rest;
  else valueB ^= rest;
  for (let bits = rest; bits !== 0; bits &= bits - 1) emit(bits & -bits, pivot, pivot);
  exorlink();
  for (let bits = rest; bits !== 0; bits &= bits - 1) emit(bits & -bits, pivot, pivot);
  return true;
}

/**
 * t ^= S changes t by S, so u ^= S·B is u ^= t·B before and after it. Where b lacks one of a's
 * literals, the part of b outside it remains as a gate of its own.
 */
function reuse(missing: i32): bool {
  const care = (careB & ~careA) | targetA;
  const value = valueB | (care === targetA || chance(0.7) ? targetA : 0);
  emit(targetB, care, value);
  emit(targetA, careA, valueA);
  emit(targetB, care, value);
  if (missing !== 0) emit(targetB, careB ^ missing, (valueB & ~missing) | (missing & ~valueA));
  return true;
}

/** The same through an idle line, which takes some of the shared controls and is restored. */
function borrow(): bool {
  let shared = careA & careB & ~opposedLines();
  const idle = lines & ~(careA | careB | targetA | targetB);
  if (popcnt(shared) < 2 || idle === 0) return false;
  while (popcnt(shared) > 2 && chance(0.3)) shared ^= randomBit(shared);
  const helper = randomBit(idle);
  for (let round = 0; round < 2; round++) {
    emit(helper, shared, valueA);
    emit(targetA, (careA & ~shared) | helper, valueA | helper);
    emit(targetB, (careB & ~shared) | helper, valueB | helper);
  }
  return true;
}

function rewriteSameTarget(): bool {
  const opposed = opposedLines();
  if (popcnt(careB & ~careA) !== 1) exchangeRoles();
  const onlyA = careA & ~careB;
  const onlyB = careB & ~careA;
  const opposites = popcnt(opposed);
  if (popcnt(onlyB) === 1 && onlyA !== 0 && chance(0.6)) {
    if (opposites === 0) return factor(onlyA, onlyB);
    if (opposites === 1 && popcnt(onlyA) === 1 && chance(0.5)) return multiplex(onlyA, onlyB, opposed);
  }
  const others = popcnt(onlyA | onlyB);
  if (opposites > 1 && opposites < 8 && others < MAX_LINK_DISTANCE && chance(others === 0 ? 0.6 : 0.3))
    return align(opposed);
  return opposites + others <= MAX_LINK_DISTANCE && chance(0.95) ? exorlink() : borrow();
}

function rewriteOtherTarget(): bool {
  if (((targetA & careB) | (targetB & careA)) !== 0) return false;
  if (popcnt(careA & ~careB) > popcnt(careB & ~careA)) exchangeRoles();
  const missing = (careA & ~careB) | opposedLines();
  return popcnt(missing) <= 1 && chance(0.95) ? reuse(missing) : borrow();
}

/** Takes the two gates out, puts others in and absorbs those. Returns false, leaving a gap to be undone, if no identity suits. */
export function rewrite(a: usize, b: usize): bool {
  targetA = targetOf(a);
  careA = careOf(a);
  valueA = valueOf(a);
  targetB = targetOf(b);
  careB = careOf(b);
  valueB = valueOf(b);
  remove(a);
  cursor = beside(b, PREVIOUS);
  remove(b);
  fresh = SCRATCH;
  if (chance(0.5)) exchangeRoles();
  if (!(targetA === targetB ? rewriteSameTarget() : rewriteOtherTarget())) return false;
  for (let at = SCRATCH; at < fresh; at += 4) absorb(load<usize>(at));
  return true;
}
