// AssemblyScript: shortest paths from 0 over all words of 16 bits. engine/synthesis/single-target/four-inputs.ts lays out
// the memory. A move is four words: the bits that it flips, the bits that it exchanges with higher ones, how much higher
// those are, and its price.

const WORDS: u32 = 1 << 16;
const UNREACHED: u32 = 0xffff;

/** Makes one move from each word of a list, at a total cost. */
function reach(costs: usize, lastMoves: usize, list: usize, end: usize, move: usize, index: u32, cost: u32): void {
  const added = load<u32>(move);
  const exchanged = load<u32>(move, 4);
  const shift = load<u32>(move, 8);
  for (let at = list; at < end; at += 2) {
    const word: u32 = load<u16>(at);
    const differ = (word ^ (word >> shift)) & exchanged;
    const next = word ^ added ^ differ ^ (differ << shift);
    if (<u32>load<u16>(costs + 2 * next) <= cost) continue;
    store<u16>(costs + 2 * next, cost);
    store<u8>(lastMoves + next, index);
  }
}

/** Lists the words of one cost, moves on from them, and gives the next cost that a word has. */
export function settle(cost: u32, costs: usize, lastMoves: usize, list: usize, moves: usize, count: u32): u32 {
  let end = list;
  for (let word: u32 = 0; word < WORDS; word++) {
    store<u16>(end, word);
    end += <u32>load<u16>(costs + 2 * word) === cost ? 2 : 0;
  }
  for (let index: u32 = 0; index < count; index++) {
    const move = moves + 16 * index;
    reach(costs, lastMoves, list, end, move, index, cost + load<u32>(move, 12));
  }
  const settled = i16x8.splat(<i16>cost);
  let least = i16x8.splat(<i16>UNREACHED);
  for (let at = costs; at < costs + 2 * WORDS; at += 16) {
    const some = v128.load(at);
    least = i16x8.min_u(least, v128.or(some, i16x8.le_u(some, settled)));
  }
  v128.store(list, least);
  let next = UNREACHED;
  for (let lane: usize = 0; lane < 8; lane++) next = min(next, <u32>load<u16>(list + 2 * lane));
  return next;
}
