import { VARIABLE_WORDS } from '../../base/bits';
import { type Literal, lineOf } from '../../circuit/gate';

import { lowestBit } from '../../base/bits';
import type { Random } from '../../base/random';
import { MIN_PLANE_WORDS, sharedKernel } from './kernel';
import type { Program } from './program';

/** Planes are sized so that all of them together stay in the first-level cache, where they can. */
const CACHE_WORDS = 8192;

/** Runs a program on a block of patterns at a time. */
export class Machine {
  private readonly kernel = sharedKernel();
  private readonly memory: Int32Array;
  private readonly planeWords: number;
  private readonly codeStart: number;

  constructor(
    private readonly program: Program,
    wantedPatterns: number,
  ) {
    let words = MIN_PLANE_WORDS;
    while (32 * words < wantedPatterns && 2 * words * program.planes <= CACHE_WORDS) words *= 2;
    this.planeWords = words;
    this.codeStart = program.planes * words;
    this.memory = this.kernel.words(this.codeStart + program.length);
    this.memory.set(program.words, this.codeStart);
  }

  /** Patterns in a block. */
  get patterns(): number {
    return 32 * this.planeWords;
  }

  /** Roughly the work of one run. */
  get ticks(): number {
    return (this.program.length * this.planeWords) / MIN_PLANE_WORDS / 800;
  }

  /** Loads the patterns that count up from `first`, a multiple of the block size. Input 0 is the highest bit. */
  loadCounting(first: number): void {
    const { memory, planeWords, program } = this;
    for (let bit = 0, weight = 1; bit < program.inputs; bit++, weight *= 2) {
      const start = (program.inputs - 1 - bit) * planeWords;
      if (weight >= this.patterns) memory.fill(-(Math.floor(first / weight) % 2), start, start + planeWords);
      else if (bit < VARIABLE_WORDS.length) memory.fill(VARIABLE_WORDS[bit], start, start + planeWords);
      else for (let word = 0; word < planeWords; word++) memory[start + word] = -((word >> (bit - 5)) & 1);
    }
  }

  /** Loads random patterns. A quarter are mostly ones and a quarter mostly zeros, so that wide gates fire too. */
  loadRandom(random: Random): void {
    for (let at = 0; at < this.program.inputs * this.planeWords; at++) {
      let word = random.word();
      if (at % 4 === 2) word |= random.word() | random.word() | random.word();
      if (at % 4 === 3) word &= random.word() & random.word() & random.word();
      this.memory[at] = word;
    }
  }

  run(): void {
    this.kernel.exports.run(4 * this.codeStart, 4 * (this.codeStart + this.program.length), 0, 4 * this.planeWords);
  }

  bit(plane: Literal, pattern: number): number {
    return ((this.memory[lineOf(plane) * this.planeWords + (pattern >> 5)] >>> pattern) ^ plane) & 1;
  }

  /** The first pattern on which the plane is 1, or -1. */
  firstSet(plane: number): number {
    for (let word = 0; word < this.planeWords; word++) {
      const bits = this.memory[plane * this.planeWords + word];
      if (bits !== 0) return 32 * word + lowestBit(bits);
    }
    return -1;
  }
}
