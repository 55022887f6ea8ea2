// A circuit inside the kernel `anneal`, which makes the moves.
import type { Random } from '../../base/random';
import { Kernel } from '../../base/wasm';
import { annealKernel } from '../../generated/kernels';
import type { Landscape } from './landscape';

/** Gates on up to 32 lines, three words each: the target's bit, the controls' bits, and those of the positive ones. */
export type MaskGates = Int32Array;

export interface Annealed {
  readonly gates: MaskGates;
  readonly cost: number;
}

interface AnnealExports {
  prepare(lines: number, constants: number, ones: number, garbage: number, seed: number): void;
  lay(gates: number, count: number, peresSaving: number, mixedPeres: boolean): void;
  run(moves: number, temperature: number, lowest: number, to: number, full: number): number;
  copy(to: number): void;
  currentCost(): number;
  currentCount(): number;
  copiedCount(): number;
  takeSteps(): number;
}

/** In words. The prices come first, and the list of gates after the nodes. */
const [FIRST_NODE, NODE_WORDS] = [65_536, 8];
/** No move takes more nodes than this. */
const HEADROOM = 1024;

let instance: Kernel<AnnealExports> | undefined;

/** Chains share their memory, so only the newest is valid. */
export class Chain {
  private readonly exports: AnnealExports;
  private readonly words: Int32Array;
  private readonly full: number;
  private readonly list: number;

  /** It stops moving once it has grown to about `most` gates. */
  constructor(
    private readonly landscape: Landscape,
    most: number,
    random: Random,
  ) {
    const kernel = (instance ??= new Kernel<AnnealExports>(annealKernel));
    this.exports = kernel.exports;
    this.full = FIRST_NODE + NODE_WORDS * (most + HEADROOM);
    this.list = this.full + NODE_WORDS * HEADROOM;
    this.words = kernel.words(this.list + 3 * (most + 2 * HEADROOM));
    new Float64Array(this.words.buffer).set(landscape.prices);
    this.exports.prepare(landscape.lines, landscape.constants, landscape.ones, landscape.garbage, random.word());
  }

  get cost(): number {
    return this.exports.currentCost();
  }

  get count(): number {
    return this.exports.currentCount();
  }

  /** Starts afresh from these gates, side by side in memory. */
  lay(gates: MaskGates): void {
    this.words.set(gates, this.list);
    this.exports.lay(4 * this.list, gates.length / 3, this.landscape.peresSaving, this.landscape.mixedPeres);
  }

  /** The cheapest circuit on the way if it beats `best`, and otherwise that. */
  run(moves: number, temperature: number, best: Annealed): Annealed {
    const cost = this.exports.run(moves, temperature, best.cost, 4 * this.list, 4 * this.full);
    return cost < best.cost ? { gates: this.copied(), cost } : best;
  }

  /** The nodes visited since the last call: the measure of work. */
  takeSteps(): number {
    return this.exports.takeSteps();
  }

  gates(): MaskGates {
    this.exports.copy(4 * this.list);
    return this.copied();
  }

  private copied(): MaskGates {
    return this.words.slice(this.list, this.list + 3 * this.exports.copiedCount());
  }
}
