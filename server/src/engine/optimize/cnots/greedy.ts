// Other CNOT gates for the same matrix, by the kernel `cnots`.
// After de Brugière, Baboulin, Valiron, Martiel and Allouche, 2021, who score by logarithms of the weights.
import { range } from '../../base/lists';
import { Kernel } from '../../base/wasm';
import type { Chances } from '../../cost/search';
import { cnotsKernel } from '../../generated/kernels';
import type { Cnot, Rewired } from './packed';

interface CnotsExports {
  taken(): number;
  reduce(...layout: number[]): number;
}

export const MAX_GREEDY_LINES = 256;

/** Offsets in words. The kernel has its own use for those below. */
const [ENDS, GATES] = [12_288, 12_544];
/** A weight w counts (w^p − 1) / p, which is between its logarithm and itself. */
const POWER = 0.3;
const PAIRS_A_TICK = 150;

let instance: Kernel<CnotsExports> | undefined;
let words: Int32Array = new Int32Array();

export function ticksOfGreedyStep(width: number): number {
  return 0.3 + width / 12 + (width * width * Math.ceil(width / 64) ** 2) / PAIRS_A_TICK;
}

/** Nothing if it finds no circuit of at most `limit` gates. Up to `noise` is added to the score of each choice. */
export function greedyCnots(
  gates: readonly Cnot[],
  width: number,
  limit: number,
  noise: number,
  { random, budget }: Chances,
): Rewired | undefined {
  const kernel = (instance ??= new Kernel<CnotsExports>(cnotsKernel));
  if (words.length < GATES + Math.max(limit, gates.length)) {
    words = kernel.words(GATES + Math.max(limit, gates.length));
    new Float32Array(words.buffer).set(range(MAX_GREEDY_LINES + 2).map((weight) => (weight ** POWER - 1) / POWER));
  }
  words.set(gates, GATES);
  const count = kernel.exports.reduce(4 * GATES, gates.length, width, limit, 4 * ENDS, noise, random.word());
  budget.spend((1 + kernel.exports.taken()) * ticksOfGreedyStep(width));
  const listed = (first: number, length: number): number[] => range(length).map((at) => words[first + at]);
  return count < 0 ? undefined : { gates: listed(GATES, count), ends: listed(ENDS, width) };
}
