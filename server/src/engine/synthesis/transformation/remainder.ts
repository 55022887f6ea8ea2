// The table on which the transformation-based methods work. It is kept with its inverse, so that a gate at either end
// is an exchange of entries, and touches only the rows on which it fires.
import { nextSubset, popcount } from '../../base/bits';
import type { Gate } from '../../circuit/gate';
import { type Permutation, inversePermutation, widthOf } from '../../logic/permutation';
import { type TablesExports, wordTables } from '../../proof/simulate/word-tables';
import { type Step, StepList, gatesOfSteps } from './step';

const KERNEL_LINES = 12;
const FEW_CONTROLS = 3;

/** Exchanges the entries that a step moves into each other, and keeps the mirror table its inverse. */
function applyStep(
  table: Permutation,
  mirror: Permutation,
  { controls, flips, swaps }: Step,
  kernel?: TablesExports,
): void {
  const pivot = flips & -flips;
  const fixed = swaps ? controls | pivot : controls;
  const others = (table.length - 1) & ~controls & ~(swaps ? flips : pivot);
  if (kernel) return kernel.exchangeMirrored(table.byteOffset, mirror.byteOffset, fixed, others, flips);
  let subset = 0;
  do {
    const row = fixed | subset;
    const first = table[row];
    const second = table[row ^ flips];
    table[row] = second;
    table[row ^ flips] = first;
    mirror[second] = row;
    mirror[first] = row ^ flips;
    subset = nextSubset(subset, others);
  } while (subset !== 0);
}

/** What is left of a permutation after gates have been peeled off both of its ends. */
export class Remainder {
  readonly width: number;
  readonly image: Permutation;
  readonly origin: Permutation;
  private readonly kernel?: TablesExports;
  /** The rows before this one map to themselves. */
  private settled = 0;
  private readonly front = new StepList();
  private readonly back = new StepList();

  constructor(permutation: Permutation) {
    this.width = widthOf(permutation);
    const inKernel = this.width >= KERNEL_LINES ? wordTables(2, permutation.length) : undefined;
    this.kernel = inKernel?.exports;
    [this.image, this.origin] = inKernel?.tables ?? [permutation.slice(), permutation.slice()];
    this.image.set(permutation);
    this.origin.set(inversePermutation(permutation));
  }

  peel(atInput: readonly Step[], atOutput: readonly Step[]): void {
    for (const step of atInput) this.apply(this.image, this.origin, step);
    for (const step of atOutput) this.apply(this.origin, this.image, step);
    this.front.add(atInput);
    this.back.add(atOutput);
  }

  /** Takes back the last `peel`, which must have had these arguments. */
  restore(atInput: readonly Step[], atOutput: readonly Step[]): void {
    for (const step of atInput.toReversed()) this.apply(this.image, this.origin, step);
    for (const step of atOutput.toReversed()) this.apply(this.origin, this.image, step);
    this.front.drop(atInput.length);
    this.back.drop(atOutput.length);
  }

  /** Looks at what would remain after a `peel`. */
  preview<T>(atInput: readonly Step[], atOutput: readonly Step[], look: (image: Permutation) => T): T {
    this.peel(atInput, atOutput);
    const seen = look(this.image);
    this.restore(atInput, atOutput);
    return seen;
  }

  /** The whole circuit, once the identity remains. */
  gates(): Iterable<Gate> {
    return gatesOfSteps(this.front, this.back, this.width);
  }

  /** A step with few controls moves so many entries that it is quicker to go through both tables in vectors. */
  private apply(table: Permutation, mirror: Permutation, step: Step): void {
    const { kernel } = this;
    const { controls, flips, swaps } = step;
    this.settled = Math.min(this.settled, controls);
    if (!kernel || swaps || popcount(controls) > FEW_CONTROLS) return applyStep(table, mirror, step, kernel);
    while (this.settled < controls && table[this.settled] === this.settled) this.settled++;
    kernel.exchange(table.byteOffset, table.length, controls, controls, flips);
    kernel.flipEntries(
      mirror.byteOffset + 4 * (this.settled & ~3),
      mirror.byteOffset + mirror.byteLength,
      controls,
      flips,
    );
  }
}
