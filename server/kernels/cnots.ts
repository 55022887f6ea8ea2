// AssemblyScript: CNOT gates for a matrix, greedily from both ends. Each step lowers most a concave function of the
// weights of all rows and columns, of the matrix and of its inverse. engine/optimize/cnots/greedy.ts lays out the memory.

/** What a row or column of each weight counts. */
const VALUES: usize = 0;
/** For each column, what its value gains by one more 1, and by how much a 1 less differs from that. */
const GAINS: usize = 2048;
const LOSSES: usize = 3072;
/** For each row, the gains of its columns, and its own value. */
const SUMS: usize = 4096;
const OWN: usize = 5120;
/** Those four for the inverse are so much further on. */
const INVERSE: usize = 4096;
/** The rows and the columns of the matrix, and then the columns and the rows of its inverse, on up to 256 lines. */
const MATRICES: usize = 16384;
const MATRIX_BYTES: usize = 8192;
/** The search ends after so many steps that reach no new low. */
const PATIENCE = 12;

let lines: usize = 0;
let stride: usize = 0;
let seed: u32 = 1;
let steps: u32 = 0;
let bestScore: f32 = 0;
let bestChange: f32 = 0;
let bestSide: usize = 0;
let bestTo: usize = 0;
let bestFrom: usize = 0;

/** The steps of the last `reduce`. */
export function taken(): u32 {
  return steps;
}

function fraction(): f32 {
  seed ^= seed << 13;
  seed ^= seed >> 17;
  seed ^= seed << 5;
  return <f32>(seed >> 8) / 16777216;
}

function vector(matrix: usize, index: usize): usize {
  return MATRICES + matrix * MATRIX_BYTES + index * stride;
}

function weight(at: usize): usize {
  let ones: u64 = 0;
  for (let word: usize = 0; word < stride; word += 8) ones += popcnt(load<u64>(at + word));
  return <usize>ones;
}

function flip(at: usize, bit: usize): void {
  const word = at + ((bit >> 5) << 2);
  store<u32>(word, load<u32>(word) ^ ((<u32>1) << (<u32>bit)));
}

function addVector(matrix: usize, to: usize, from: usize): void {
  for (let word: usize = 0; word < stride; word += 8) {
    let ones = load<u64>(vector(matrix, from) + word);
    store<u64>(vector(matrix, to) + word, load<u64>(vector(matrix, to) + word) ^ ones);
    for (; ones !== 0; ones &= ones - 1) flip(vector(matrix ^ 1, 8 * word + <usize>ctz(ones)), to);
  }
}

/** Side 0 adds a row to another, and side 1 a column. The inverse changes the other way round. */
function add(side: usize, to: usize, from: usize): void {
  addVector(side, to, from);
  addVector(side + 2, from, to);
}

/** The sum of a table's entries where both vectors have a 1. */
function sumOver(a: usize, b: usize, table: usize): f32 {
  let sum: f32 = 0;
  for (let word: usize = 0; word < stride; word += 8)
    for (let ones = load<u64>(a + word) & load<u64>(b + word); ones !== 0; ones &= ones - 1)
      sum += load<f32>(table + 32 * word + 4 * <usize>ctz(ones));
  return sum;
}

function valueOfSum(a: usize, b: usize): f32 {
  let ones: u64 = 0;
  for (let word: usize = 0; word < stride; word += 8) ones += popcnt(load<u64>(a + word) ^ load<u64>(b + word));
  return load<f32>(VALUES + 4 * <usize>ones);
}

function prepare(matrix: usize, tables: usize): void {
  for (let index: usize = 0; index < lines; index++) {
    const value = VALUES + 4 * weight(vector(matrix ^ 1, index));
    const gain = load<f32>(value + 4) - load<f32>(value);
    store<f32>(tables + GAINS + 4 * index, gain);
    store<f32>(tables + LOSSES + 4 * index, load<f32>(value - 4) - load<f32>(value) - gain);
  }
  for (let index: usize = 0; index < lines; index++) {
    const at = vector(matrix, index);
    store<f32>(tables + SUMS + 4 * index, sumOver(at, at, tables + GAINS));
    store<f32>(tables + OWN + 4 * index, load<f32>(VALUES + 4 * weight(at)));
  }
}

function consider(shared: f32, side: usize, to: usize, from: usize, noise: f32): void {
  const gained = load<f32>(SUMS + 4 * from) + load<f32>(INVERSE + SUMS + 4 * to);
  const change = shared + gained - load<f32>(OWN + 4 * to) - load<f32>(INVERSE + OWN + 4 * from);
  if (change >= bestScore) return;
  const score = change + noise * fraction();
  if (score >= bestScore) return;
  bestScore = score;
  bestChange = change;
  bestSide = side;
  bestTo = to;
  bestFrom = from;
}

/** Only vectors that meet, in the matrix and in the inverse, are worth adding. */
function scanSide(side: usize, noise: f32): void {
  prepare(side, 0);
  prepare(side + 2, INVERSE);
  const apart = MATRIX_BYTES << 1;
  for (let first: usize = 1; first < lines; first++) {
    const a = vector(side, first);
    for (let second: usize = 0, b = vector(side, 0); second < first; second++, b += stride) {
      if (stride === 8 && ((load<u64>(a) & load<u64>(b)) === 0 || (load<u64>(a + apart) & load<u64>(b + apart)) === 0))
        continue;
      const lost = sumOver(a, b, LOSSES);
      if (lost === 0) continue;
      const shared =
        lost + sumOver(a + apart, b + apart, INVERSE + LOSSES) + valueOfSum(a, b) + valueOfSum(a + apart, b + apart);
      consider(shared, side, first, second, noise);
      consider(shared, side, second, first, noise);
    }
  }
}

function heavyRows(): u32 {
  let count: u32 = 0;
  for (let row: usize = 0; row < lines; row++) count += <u32>(weight(vector(0, row)) > 1);
  return count;
}

function loadGates(gates: usize, count: usize): void {
  for (let matrix: usize = 0; matrix < 4; matrix++) {
    for (let word: usize = 0; word < lines * stride; word += 8) store<u64>(vector(matrix, 0) + word, 0);
    for (let line: usize = 0; line < lines; line++) flip(vector(matrix, line), line);
  }
  for (let at = gates; at < gates + 4 * count; at += 4) add(0, load<u16>(at), load<u16>(at, 2));
}

/**
 * A gate is a word with its control in the upper half. Replaces `count` gates by at most `limit` others and returns their
 * number, or −1. What the old ones left on line i, the new ones leave on line `ends[i]`.
 */
export function reduce(gates: usize, count: usize, width: usize, limit: u32, ends: usize, noise: f32, start: u32): i32 {
  lines = width;
  stride = ((width + 63) >> 6) << 3;
  seed = start | 1;
  steps = 0;
  loadGates(gates, count);
  // The gates at the input end fill the list from its start, and those at the output end from its limit.
  let front = gates;
  let back = gates + 4 * limit;
  let aboveLow: f32 = 0;
  for (let heavy = heavyRows(), idle = 0; heavy > 0; heavy = heavyRows(), steps++) {
    if (steps + heavy > limit || idle > PATIENCE) return -1;
    bestScore = Infinity;
    scanSide(0, noise);
    scanSide(1, noise);
    if (bestScore === Infinity) return -1;
    add(bestSide, bestTo, bestFrom);
    if (bestSide === 1) store<u32>((front += 4) - 4, <u32>((bestTo << 16) | bestFrom));
    else store<u32>((back -= 4), <u32>((bestFrom << 16) | bestTo));
    aboveLow += bestChange;
    idle = aboveLow < -0.001 ? 0 : idle + 1;
    if (idle === 0) aboveLow = 0;
  }
  for (let row: usize = 0; row < lines; row++) {
    let word: usize = 0;
    while (load<u64>(vector(0, row) + word) === 0) word += 8;
    store<u32>(ends + 4 * row, <u32>(word << 3) + <u32>ctz(load<u64>(vector(0, row) + word)));
  }
  for (; back < gates + 4 * limit; back += 4, front += 4)
    store<u32>(front, (load<u32>(ends + 4 * load<u16>(back, 2)) << 16) | load<u32>(ends + 4 * load<u16>(back)));
  return steps;
}
