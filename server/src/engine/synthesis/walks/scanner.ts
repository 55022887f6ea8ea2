// Scores every move from many functions, in the kernel `walks`, and keeps the best.
import { Kernel } from '../../base/wasm';
import { walksKernel } from '../../generated/kernels';
import type { Menu } from './menu';

interface WalksExports {
  end(): number;
  scan(...layout: number[]): number;
}

export interface Scanned {
  /** The norm, plus the cost so far at the rate of exchange. */
  readonly score: number;
}

export interface Choice {
  readonly state: number;
  readonly plane: number;
  readonly move: number;
}

/** A move's number has room for these. */
export const MAX_WALK_INPUTS = 7;
export const MAX_STATES = 4096;

export const LANES = 8;
const WORST = 0x7fff;
/** Offsets in bytes. The kernel has its own use for those below. */
const [BASES, PRICES, PLANES, SPECTRA, FOUND] = [1088, 4096, 8192, 65_536, 327_680];
/** The most that one plane adds to the list. */
const PLANE_MOVES = 64 * LANES;

let instance: Kernel<WalksExports> | undefined;

/** Scanners share their memory, so only the newest is valid. */
export class Scanner<State extends Scanned> {
  private readonly kernel = (instance ??= new Kernel<WalksExports>(walksKernel));
  private readonly halves: Int16Array;
  private readonly found: Float64Array;
  private readonly planes: number;

  /** `rate` is the norm that is worth one Toffoli gate. */
  constructor(
    menu: Menu,
    rate: number,
    private readonly wanted: number,
    private readonly spectraOf: (state: State) => Int32Array,
  ) {
    const room = 2 * wanted + PLANE_MOVES;
    const words = this.kernel.words(FOUND / 4 + 2 * room);
    this.halves = new Int16Array(words.buffer);
    this.found = new Float64Array(words.buffer, FOUND, room);
    const scaled = (price: number): number => Math.min(WORST, Math.round(2 * rate * price));
    words.set(menu.moves.map(scaled), PRICES / 4);
    this.planes = menu.worthTrying;
    for (let at = 0; at < this.planes; at++) {
      const { a, b, free, price } = menu.planes[at];
      words.set([a, b, free, scaled(price)], PLANES / 4 + 4 * at);
    }
  }

  /** The best moves, in order. */
  *choices(states: readonly State[]): Generator<Choice> {
    const { found, wanted, planes } = this;
    const { exports } = this.kernel;
    let [count, threshold] = [0, WORST / 4];
    for (let first = 0; first < states.length; first += LANES) {
      const end = this.load(states.slice(first, first + LANES), states[0].score);
      for (let plane = 0; plane < planes;) {
        const [to, full] = [FOUND + 8 * count, FOUND + 16 * wanted];
        plane = exports.scan(SPECTRA, end, BASES, first, PRICES, PLANES, plane, planes, threshold, to, full);
        count = (exports.end() - FOUND) / 8;
        if (count < 2 * wanted) continue;
        found.subarray(0, count).sort();
        count = wanted;
        threshold = Math.floor(found[wanted - 1] / 2 ** 32);
      }
    }
    for (const entry of found.subarray(0, count).sort()) {
      const id = entry >>> 0;
      yield { state: id >>> 19, plane: (id >>> 6) & 0x1fff, move: id & 63 };
    }
  }

  /** Returns where the spectra end. */
  private load(states: readonly State[], zero: number): number {
    const { halves } = this;
    let coefficients = 0;
    halves.fill(WORST, BASES / 2, BASES / 2 + LANES);
    states.forEach((state, lane) => {
      const spectra = this.spectraOf(state);
      coefficients = spectra.length;
      halves[BASES / 2 + lane] = Math.min(WORST, Math.round(2 * (state.score - zero)));
      for (let at = 0; at < coefficients; at++) halves[SPECTRA / 2 + LANES * at + lane] = spectra[at];
    });
    return SPECTRA + 2 * LANES * coefficients;
  }
}
