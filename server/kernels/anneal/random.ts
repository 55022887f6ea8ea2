// The annealer's chances: a linear congruential generator, of which only the high bits are used.

let state: u64 = 1;

export function seedWith(seed: u32): void {
  state = seed;
}

function word(): u32 {
  state = state * (((<u64>0x5851f42d) << 32) | 0x4c957f2d) + 1;
  return <u32>(state >> 32);
}

export function fraction(): f32 {
  return <f32>(<i32>(word() >> 8)) / 16777216;
}

export function chance(probability: f32): bool {
  return fraction() < probability;
}

export function below(bound: u32): u32 {
  return <u32>((<u64>word() * bound) >> 32);
}

/** One of the set bits of a mask that is not 0. */
export function randomBit(mask: i32): i32 {
  let rest = mask;
  for (let skips = below(popcnt(mask)); skips > 0; skips--) rest &= rest - 1;
  return rest & -rest;
}
