// AssemblyScript: gates on tables of 32-bit words. engine/proof/simulate/word-tables.ts lays out the memory. The gates
// flip some bits of every pattern whose `care` bits are as in `values`.

/** Exchanges the entries whose places the gates move into each other. There are at least four rows. */
export function exchange(table: usize, rows: u32, care: u32, values: u32, flips: u32): void {
  const lanes = i32x4(0, 1, 2, 3);
  const fires = i32x4.eq(v128.and(lanes, i32x4.splat(care)), i32x4.splat(values & 3));
  const crossed = v128.xor(
    i32x4(0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c),
    i32x4.splat((flips & 3) * 0x04040404),
  );
  const far = flips & ~3;
  const free = (rows - 1) & ~care & ~3 & ~(far & (0 - far));
  let subset: u32 = 0;
  do {
    const row = subset | (values & ~3);
    const first = v128.load(table + (row << 2));
    const second = v128.load(table + ((row ^ far) << 2));
    v128.store(table + (row << 2), v128.bitselect(v128.swizzle(second, crossed), first, fires));
    v128.store(table + ((row ^ far) << 2), v128.bitselect(v128.swizzle(first, crossed), second, fires));
    subset = (subset - free) & free;
  } while (subset !== 0);
}

/** Exchanges each entry whose place has all bits of `fixed`, and any of `free`, with the one `flips` away. The mirror stays the inverse. */
export function exchangeMirrored(table: usize, mirror: usize, fixed: u32, free: u32, flips: u32): void {
  let subset: u32 = 0;
  do {
    const row = fixed | subset;
    const first = load<u32>(table + (row << 2));
    const second = load<u32>(table + ((row ^ flips) << 2));
    store<u32>(table + (row << 2), second);
    store<u32>(table + ((row ^ flips) << 2), first);
    store<u32>(mirror + (second << 2), row);
    store<u32>(mirror + (first << 2), row ^ flips);
    subset = (subset - free) & free;
  } while (subset !== 0);
}

/** Applies gates with positive controls to the entries themselves, in whole vectors from `first` up to `end`. */
export function flipEntries(first: usize, end: usize, care: u32, flips: u32): void {
  const controls = i32x4.splat(care);
  for (let at = first; at < end; at += 16) {
    const entries = v128.load(at);
    v128.store(at, v128.xor(entries, v128.and(i32x4.splat(flips), i32x4.eq(v128.and(entries, controls), controls))));
  }
}
