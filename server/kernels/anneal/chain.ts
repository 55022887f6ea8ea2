// The circuit as the annealer holds it: a doubly linked list with its cost. Most moves are refused, so each insertion and
// removal updates the cost and is logged, and undoing a move replays the log backwards.

/** Prices, by 64 times the controls plus the negative ones. Then come room for the other files, the log and the nodes. */
const PRICES: usize = 0;
export const SCRATCH: usize = 17408;
const LOG: usize = 18432;
/** No step logs so much that it could pass the nodes from here. */
const LOG_FULL: usize = 196608;

/** A node is its address. It holds the target's bit, the controls' bits, those of the positive ones, and its neighbors. */
export const HEAD: usize = 262144;
export const STRIDE: usize = 32;
export const TAIL: usize = HEAD + STRIDE;
export const NEXT: usize = 12;
export const PREVIOUS: usize = 16;
const ROLE: usize = 20;
const VACANT: usize = 24;

const DEAD = -1;
const PLAIN = 0;
/** The two halves of a possible Peres gate. Their sum marks a pair. */
const SMALL_HALF = 1;
const LARGE_HALF = 2;

const INSERTED = 0;
const REMOVED = 1;
const CHANGED = 2;

export let cost: f64 = 0;
export let count = 0;
/** One past the highest node in use. */
export let end: usize = 0;
let vacant: usize = 0;
let logged: usize = LOG;
let settledCost: f64 = 0;
let peresSaving: f64 = 0;
let mixedPeres = false;

export function targetOf(node: usize): i32 {
  return load<i32>(node);
}

export function careOf(node: usize): i32 {
  return load<i32>(node, 4);
}

export function valueOf(node: usize): i32 {
  return load<i32>(node, 8);
}

export function beside(node: usize, direction: usize): usize {
  return load<usize>(node + direction);
}

export function opposite(direction: usize): usize {
  return NEXT + PREVIOUS - direction;
}

export function isAlive(node: usize): bool {
  return load<i32>(node, ROLE) !== DEAD;
}

export function isLogFull(): bool {
  return logged > LOG_FULL;
}

export function price(care: i32, value: i32): f64 {
  return load<f64>(PRICES + (((popcnt(care) << 6) | popcnt(care & ~value)) << 3));
}

function link(left: usize, right: usize): void {
  store<usize>(left, right, NEXT);
  store<usize>(right, left, PREVIOUS);
}

export function clear(saving: f64, mixed: bool): void {
  memory.fill(HEAD, 0, 2 * STRIDE);
  link(HEAD, TAIL);
  peresSaving = saving;
  mixedPeres = mixed;
  cost = settledCost = 0;
  count = 0;
  vacant = 0;
  end = TAIL + STRIDE;
  logged = LOG;
}

function write(node: usize, care: i32, value: i32): void {
  store<i32>(node, care, 4);
  store<i32>(node, value, 8);
  const controls = peresSaving > 0 ? popcnt(care) : 0;
  const isHalf = controls <= 2 && (care === value || (controls === 2 && mixedPeres));
  store<i32>(node, isHalf ? controls : PLAIN, ROLE);
}

function record(action: i32, node: usize, first: i32, second: i32): void {
  store<i32>(logged, action);
  store<usize>(logged, node, 4);
  store<i32>(logged, first, 8);
  store<i32>(logged, second, 12);
  logged += 16;
}

function vacate(node: usize): void {
  store<usize>(node, vacant, VACANT);
  vacant = node;
}

function pairs(a: usize, b: usize): bool {
  if (load<i32>(a, ROLE) + load<i32>(b, ROLE) !== SMALL_HALF + LARGE_HALF) return false;
  const small = load<i32>(a, ROLE) === SMALL_HALF ? a : b;
  return (careOf(small) | targetOf(small)) === careOf(a + b - small);
}

/** How many neighbors in a row could pair, going outwards from a node. */
function run(from: usize, direction: usize): i32 {
  let links = 0;
  for (let node = from; node > TAIL && pairs(node, beside(node, direction)); node = beside(node, direction)) links++;
  return links;
}

/** What two neighbors save by standing together. A run of k possible pairs holds ⌈k/2⌉ Peres gates. */
function pairSaving(left: usize, right: usize): f64 {
  return pairs(left, right) && ((run(left, PREVIOUS) | run(right, NEXT)) & 1) === 0 ? peresSaving : 0;
}

/** What a node's presence saves, against the list being cut on both its sides. */
function savingAround(node: usize): f64 {
  return load<i32>(node, ROLE) !== PLAIN && (run(node, PREVIOUS) | run(node, NEXT)) & 1 ? peresSaving : 0;
}

/** Adds a gate on one side of a node, and returns its own. */
export function insert(at: usize, side: usize, target: i32, care: i32, value: i32): usize {
  const left = side === NEXT ? at : beside(at, PREVIOUS);
  const right = beside(left, NEXT);
  const node = vacant !== 0 ? vacant : end;
  if (vacant !== 0) vacant = load<usize>(node, VACANT);
  else end += STRIDE;
  cost += price(care, value);
  if (peresSaving > 0) cost += pairSaving(left, right);
  store<i32>(node, target);
  write(node, care, value);
  link(left, node);
  link(node, right);
  if (peresSaving > 0) cost -= savingAround(node);
  count++;
  record(INSERTED, node, 0, 0);
  return node;
}

export function remove(node: usize): void {
  const left = beside(node, PREVIOUS);
  const right = beside(node, NEXT);
  cost -= price(careOf(node), valueOf(node));
  if (peresSaving > 0) cost += savingAround(node);
  link(left, right);
  if (peresSaving > 0) cost -= pairSaving(left, right);
  record(REMOVED, node, load<i32>(node, ROLE), 0);
  store<i32>(node, DEAD, ROLE);
  count--;
}

export function change(node: usize, care: i32, value: i32): void {
  record(CHANGED, node, careOf(node), valueOf(node));
  cost += savingAround(node) + price(care, value) - price(careOf(node), valueOf(node));
  write(node, care, value);
  cost -= savingAround(node);
}

/** Removed nodes are reused only from here on, so that a move can still ask whether its own are alive. */
export function commit(): void {
  for (let at = LOG; at < logged; at += 16) if (load<i32>(at) === REMOVED) vacate(load<usize>(at, 4));
  logged = LOG;
  settledCost = cost;
}

export function undo(): void {
  while (logged > LOG) {
    logged -= 16;
    const action = load<i32>(logged);
    const node = load<usize>(logged, 4);
    if (action === CHANGED) write(node, load<i32>(logged, 8), load<i32>(logged, 12));
    else if (action === REMOVED) {
      store<usize>(beside(node, PREVIOUS), node, NEXT);
      store<usize>(beside(node, NEXT), node, PREVIOUS);
      store<i32>(node, load<i32>(logged, 8), ROLE);
      count++;
    } else {
      link(beside(node, PREVIOUS), beside(node, NEXT));
      store<i32>(node, DEAD, ROLE);
      vacate(node);
      count--;
    }
  }
  cost = settledCost;
}
