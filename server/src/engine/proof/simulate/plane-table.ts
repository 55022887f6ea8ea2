import { MIN_PLANE_WORDS, sharedKernel } from './kernel';
import type { Program } from './program';

const PLANE_WORDS = MIN_PLANE_WORDS;
export const BLOCK_ROWS = 32 * PLANE_WORDS;

/**
 * A whole truth table as bit planes, in blocks that fit the first-level cache. Gates are streamed over it
 * a program at a time, so their number has no limit. Plane i is line i, and one more plane is scratch.
 */
export class PlaneTable {
  private readonly kernel = sharedKernel();
  private readonly blockWords: number;
  readonly blocks: number;

  constructor(
    private readonly width: number,
    values: Uint32Array,
  ) {
    this.blockWords = (width + 1) * PLANE_WORDS;
    this.blocks = Math.ceil(values.length / BLOCK_ROWS);
    const memory = this.kernel.words(this.blocks * this.blockWords).fill(0, 0, this.blocks * this.blockWords);
    for (let row = 0; row < values.length; row++) {
      const base = Math.floor(row / BLOCK_ROWS) * this.blockWords + ((row % BLOCK_ROWS) >> 5);
      for (let line = 0; line < width; line++)
        memory[base + line * PLANE_WORDS] |= ((values[row] >> (width - 1 - line)) & 1) << row;
    }
  }

  run(program: Program, firstBlock = 0): void {
    const code = this.blocks * this.blockWords;
    const end = code + program.length;
    this.kernel.words(end).set(program.words, code);
    for (let block = firstBlock; block < this.blocks; block++) {
      this.kernel.exports.run(4 * code, 4 * end, 4 * block * this.blockWords, 4 * PLANE_WORDS);
    }
  }

  /** Copies the rows of a block into `rows`, as many as it takes. */
  read(block: number, rows: Uint32Array): void {
    const memory = this.kernel.words(0);
    for (let row = 0; row < Math.min(rows.length, BLOCK_ROWS); row++) {
      const base = block * this.blockWords + (row >> 5);
      let value = 0;
      for (let line = 0; line < this.width; line++)
        value = 2 * value + ((memory[base + line * PLANE_WORDS] >>> row) & 1);
      rows[row] = value;
    }
  }
}
