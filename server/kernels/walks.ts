// AssemblyScript: what each Toffoli gate, in any basis, does to the spectral norm of eight functions at once. Each lane
// of a vector is one function, with a spectrum for each of its components. engine/synthesis/walks/scanner.ts lays out the memory.

/** The change on each coset of a plane, and then its Walsh transform. */
const CHANGES: usize = 0;
const LANES: usize = 1024;
/** Four words: the two forms, the inputs that are no pivots, and the price. */
const PLANE_BYTES: usize = 16;

let found: usize = 0;

export function end(): usize {
  return found;
}

function norm(p: v128, q: v128, r: v128, s: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.abs(p), i16x8.abs(q)), i16x8.add(i16x8.abs(r), i16x8.abs(s)));
}

/** Adding a·b turns the four coefficients of a coset into half their sum less each. Returns the end of the changes. */
function changeCosets(spectra: usize, a: usize, b: usize, free: usize, isFirst: bool): usize {
  let at = CHANGES;
  let form: usize = 0;
  do {
    const p = v128.load(spectra + form);
    const q = v128.load(spectra + (form ^ a));
    const r = v128.load(spectra + (form ^ b));
    const s = v128.load(spectra + (form ^ a ^ b));
    const half = i16x8.shr_s(i16x8.add(i16x8.add(p, q), i16x8.add(r, s)), 1);
    const after = norm(i16x8.sub(half, p), i16x8.sub(half, q), i16x8.sub(half, r), i16x8.sub(half, s));
    const change = i16x8.sub(after, norm(p, q, r, s));
    v128.store(at, isFirst ? change : i16x8.add(change, v128.load(at)));
    at += 16;
    form = (form - free) & free;
  } while (form !== 0);
  return at;
}

function transform(bytes: usize): void {
  for (let step: usize = 16; step < bytes; step <<= 1) {
    for (let at = step; at < bytes; at = (at + 16) | step) {
      const low = v128.load(at - step);
      const high = v128.load(at);
      v128.store(at - step, i16x8.add(low, high));
      v128.store(at, i16x8.sub(low, high));
    }
  }
}

function keep(scores: v128, below: v128, id: u32): void {
  v128.store(LANES, scores);
  for (let lanes = i16x8.bitmask(below); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    store<f64>(found, <f64>load<i16>(LANES + 2 * lane) * 4294967296 + <f64>(id + (lane << 19)));
    found += 8;
  }
}

/**
 * Lists, from `to` on, the moves on planes [first, last) whose score is below the threshold. A score is twice the change
 * of the norm, plus the function's entry in `bases` and the move's price. Returns the next plane once `full` is passed.
 */
export function scan(
  spectra: usize,
  spectraEnd: usize,
  bases: usize,
  firstState: u32,
  movePrices: usize,
  planes: usize,
  first: u32,
  last: u32,
  threshold: i32,
  to: usize,
  full: usize,
): u32 {
  const limit = i16x8.splat(<i16>threshold);
  found = to;
  let index = first;
  for (; index < last && found < full; index++) {
    const plane = planes + PLANE_BYTES * index;
    const a = load<u32>(plane) << 4;
    const b = load<u32>(plane, 4) << 4;
    const free = load<u32>(plane, 8) << 4;
    const bytes = changeCosets(spectra, a, b, free, true);
    for (let more = spectra + (bytes << 2); more < spectraEnd; more += bytes << 2)
      changeCosets(more, a, b, free, false);
    transform(bytes);
    const base = i16x8.add_sat_s(i16x8.add_sat_s(v128.load(bases), v128.load(CHANGES)), v128.load16_splat(plane, 12));
    let prices = movePrices;
    let id = (firstState << 19) | (index << 6);
    for (let at: usize = 0; at < bytes; at += 16, prices += 8, id += 2) {
      const change = v128.load(at);
      const walking = i16x8.add_sat_s(i16x8.sub_sat_s(base, change), v128.load16_splat(prices));
      const reading = i16x8.add_sat_s(i16x8.add_sat_s(base, change), v128.load16_splat(prices, 4));
      if (!v128.any_true(i16x8.lt_s(i16x8.min_s(walking, reading), limit))) continue;
      keep(walking, i16x8.lt_s(walking, limit), id);
      keep(reading, i16x8.lt_s(reading, limit), id + 1);
    }
  }
  return index;
}
