// Scores every move from many functions, in the kernel `walks`, and keeps the best.
import { Kernel } from '../../base/wasm';
import { walksKernel } from '../../generated/kernels';
import type { Menu } from './menu';
import { spectrumOf } from './walsh';

interface WalksExports {
  end(): number;
  scan(...layout: number[]): number;
}

export interface Scanned {
  readonly table: Uint8Array;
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
const [BASES, SPECTRA, PRICES, PLANES, FOUND] = [1088, 2048, 4096, 8192, 65_536];
/** The most that one plane adds to the list. */
const PLANE_MOVES = 64 * LANES;

let instance: Kernel<WalksExports> | undefined;

/** Scanners share their memory, so only the newest is valid. */
export class Scanner {
  private readonly kernel = (instance ??= new Kernel<WalksExports>(walksKernel));
  private readonly halves: Int16Array;
  private readonly found: Float64Array;

  /** `rate` is the norm that is worth one Toffoli gate. Only so many of the cheapest planes are tried. */
  constructor(
    menu: Menu,
    rate: number,
    private readonly planes: number,
    private readonly wanted: number,
  ) {
    const room = 2 * wanted + PLANE_MOVES;
    const words = this.kernel.words(FOUND / 4 + 2 * room);
    this.halves = new Int16Array(words.buffer);
    this.found = new Float64Array(words.buffer, FOUND, room);
    const scaled = (price: number): number => Math.min(WORST, Math.round(2 * rate * price));
    words.set(menu.moves.map(scaled), PRICES / 4);
    for (let at = 0; at < planes; at++) {
      const { a, b, free, price } = menu.planes[at];
      words.set([a, b, free, scaled(price)], PLANES / 4 + 4 * at);
    }
  }

  /** The best moves, in order. */
  *choices(states: readonly Scanned[]): Generator<Choice> {
    const { found, wanted, planes } = this;
    const { exports } = this.kernel;
    let [count, threshold] = [0, WORST / 4];
    for (let first = 0; first < states.length; first += LANES) {
      this.load(states.slice(first, first + LANES), states[0].score);
      for (let plane = 0; plane < planes;) {
        const [to, full] = [FOUND + 8 * count, FOUND + 16 * wanted];
        plane = exports.scan(SPECTRA, BASES, first, PRICES, PLANES, plane, planes, threshold, to, full);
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

  private load(states: readonly Scanned[], zero: number): void {
    const { halves } = this;
    halves.fill(WORST, BASES / 2, BASES / 2 + LANES);
    states.forEach(({ table, score }, lane) => {
      const spectrum = spectrumOf(table);
      halves[BASES / 2 + lane] = Math.min(WORST, Math.round(2 * (score - zero)));
      for (let form = 0; form < spectrum.length; form++) halves[SPECTRA / 2 + LANES * form + lane] = spectrum[form];
    });
  }
}
