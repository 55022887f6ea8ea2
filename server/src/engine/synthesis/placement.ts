// Decides on how many lines a function is computed, and as which permutation of them.
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { orderings, range, sameItems } from '../base/lists';
import { counted, quoted } from '../base/text';
import type { Search } from '../cost/search';
import type { BooleanFunction } from '../logic/function';
import { type Permutation, isOdd, patternsUnder, widthOf } from '../logic/permutation';
import { asPermutation } from '../proof/simulate/tabulate';
import type { Frame, SynthesisOptions } from './draft';
import { type Embedding, embeddingsOf, oraclePermutation } from './embedding/embed';
import { describeGarbage, fitsTable, garbageBound } from './embedding/garbage';

export function requireLines(needed: number, { lines = Infinity }: SynthesisOptions, reason: string): void {
  if (needed > lines) throw new InputError(`${counted(lines, 'line')} cannot do: ${reason} Allow --lines ${needed}.`);
}

function tooWideForTable(fn: BooleanFunction, lines: number): InputError {
  const advice = fn.lines
    ? '--method linear if it is linear, or --method bdd with --keep-inputs'
    : '--method shared-cube or --method bdd';
  return new InputError(
    `${quoted(fn.name)} takes ${counted(lines, 'line')}, and methods that work on the truth table take ${LIMITS.tableLines}. Try ${advice}.`,
  );
}

/** The fewest lines on which a function can be computed as the options ask. */
export function fewestLines(fn: BooleanFunction, options: SynthesisOptions): number {
  const oracle = fn.inputs.length + fn.outputs.length;
  if (options.keepInputs) {
    requireLines(
      oracle,
      options,
      `an oracle has a line for each of the ${fn.inputs.length} inputs and ${fn.outputs.length} outputs.`,
    );
    return oracle;
  }
  if (fn.lines && !fitsTable(fn)) throw tooWideForTable(fn, fn.inputs.length);
  const bound = garbageBound(fn);
  requireLines(bound.lines, options, describeGarbage(bound).replace(/^No/, 'no'));
  return bound.lines;
}

/** All orders up to here. Past it, the reversed one and that in which outputs are most like their lines' inputs. */
const PERMUTED_OUTPUTS = 6;

/** For each output, a line whose input it follows or opposes on many rows. The clearest pairs are taken first. */
function likestLines(permutation: Permutation): number[] {
  const width = widthOf(permutation);
  const pairs = range(width * width).map((at) => {
    const [output, line] = [Math.floor(at / width), at % width];
    let differences = 0;
    for (let row = 0; row < permutation.length; row++)
      differences += ((permutation[row] >> (width - 1 - output)) ^ (row >> (width - 1 - line))) & 1;
    return { output, line, likeness: Math.abs(2 * differences - permutation.length) + Number(output === line) / 2 };
  });
  const carriers = range(width).fill(-1);
  for (const { output, line } of pairs.sort((a, b) => b.likeness - a.likeness))
    if (carriers[output] < 0 && !carriers.includes(line)) carriers[output] = line;
  return carriers;
}

/** The permutations that compute a function on the fewest lines, the most promising first. */
export function embeddingsFor(fn: BooleanFunction, options: SynthesisOptions, search: Search): Embedding[] {
  if (!fitsTable(fn)) throw tooWideForTable(fn, Math.max(fn.inputs.length, fn.outputs.length));
  const width = fewestLines(fn, options);
  if (width > LIMITS.tableLines) throw tooWideForTable(fn, width);
  if (options.keepInputs)
    return [{ permutation: oraclePermutation(fn), carriers: range(width).slice(fn.inputs.length) }];
  const permutation = asPermutation(fn);
  const inOrder = range(fn.outputs.length);
  if (!permutation) {
    const embeddings = embeddingsOf(fn, width, fn.lines && inOrder, search);
    return search.library.maxControls < width - 1
      ? embeddings.map((embedding) => madeEven(embedding, fn.inputs.length, width))
      : embeddings;
  }
  const orders = !options.permuteOutputs
    ? []
    : width <= PERMUTED_OUTPUTS
      ? [...orderings(inOrder)].slice(1)
      : [inOrder.toReversed()];
  const likest = options.permuteOutputs && width > PERMUTED_OUTPUTS ? [likestLines(permutation)] : [];
  const distinct = new Map([...likest, inOrder, ...orders].map((carriers) => [carriers.join(), carriers]));
  return [...distinct.values()].map((carriers) => {
    if (sameItems(carriers, inOrder)) return { permutation, carriers };
    const patterns = patternsUnder(carriers);
    return { carriers, permutation: permutation.map((value) => patterns[value]) };
  });
}

/** An odd embedding would need a gate on every line. Two rows that may trade their values make it even. */
function madeEven(embedding: Embedding, inputs: number, width: number): Embedding {
  const { permutation, carriers } = embedding;
  if (!isOdd(permutation)) return embedding;
  const outputs = carriers.reduce((mask, line) => mask | (1 << (width - 1 - line)), 0);
  const last = permutation.length - 1;
  const partner =
    width > inputs
      ? last - 2 ** (width - inputs)
      : permutation.findLastIndex((value, row) => row < last && ((value ^ permutation[last]) & outputs) === 0);
  return partner < 0
    ? embedding
    : { carriers, permutation: permutation.with(last, permutation[partner]).with(partner, permutation[last]) };
}

/** The frame of an embedding on its own lines, followed by helpers up to `width`. */
export function frameOf(
  { permutation, carriers }: Embedding,
  width: number,
  { keepInputs, allowGarbage }: SynthesisOptions,
): Frame {
  const own = Math.log2(permutation.length);
  return {
    width,
    carriers,
    garbage: range(width).filter((line) => (line < own ? !keepInputs && !carriers.includes(line) : allowGarbage)),
  };
}
