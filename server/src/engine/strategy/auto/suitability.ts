// Whether the compiler, and whether the methods on bits, have a chance on a function.
import type { Search } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { isOdd } from '../../logic/permutation';
import { asPermutation } from '../../proof/simulate/tabulate';
import type { SynthesisOptions } from '../../synthesis/draft';
import { fitsTable, garbageBound } from '../../synthesis/embedding/garbage';
import type { Fit } from '../compile/fitting';
import { MAX_HELPERS } from '../optimize/default';
import { suitedAffine } from '../synthesize/linear';
import { EMBEDDED_LINES, NARROW_INPUTS } from './auto';

/** On more inputs even a glance takes seconds, and is worth it only for the fewest lines. */
const GLANCED_INPUTS = 6;
const LARGE_NETLIST = 1500;
const NETWORK_LITERALS = 100_000;
const NETWORK_TABLE_INPUTS = 10;

/** The lines that the methods on bits would take, if a table of so many is within reach. */
function linesOnBits(fn: BooleanFunction, { keepInputs }: SynthesisOptions): number | undefined {
  if (fn.inputs.length > EMBEDDED_LINES || keepInputs || fn.requires || !fitsTable(fn)) return undefined;
  // Updates say how it is to be computed, and a table would forget that.
  if (fn.lines && fn.body.form !== 'table') return undefined;
  const { lines } = garbageBound(fn);
  return lines <= EMBEDDED_LINES ? lines : undefined;
}

/** A sum of products for such a function would take long to find, and be far dearer. */
export function isLargeNetlist(fn: BooleanFunction): boolean {
  return (
    !fn.words &&
    fn.inputs.length > EMBEDDED_LINES &&
    fn.body.form === 'network' &&
    fn.body.network.nodes.length > LARGE_NETLIST
  );
}

/** Formulas and netlists do. A table or cubes become a network where there are helpers for its ANDs. */
export function suitsCompiler(fn: BooleanFunction, options: SynthesisOptions, { model }: Search): boolean {
  if (!fn.words && suitedAffine(fn, options)) return false;
  if (options.permuteOutputs && (!fn.words || fn.inputs.length <= GLANCED_INPUTS)) return false;
  if (fn.words || (fn.body.form === 'network' && !fn.lines)) return true;
  const { body, inputs, outputs, lines } = fn;
  const helpers =
    (options.lines ?? (options.findsLines || model.measures ? Infinity : 0)) - inputs.length - outputs.length;
  const isSmall =
    body.form === 'cubes'
      ? body.rows.length * inputs.length <= NETWORK_LITERALS
      : inputs.length <= NETWORK_TABLE_INPUTS;
  return isSmall && helpers > MAX_HELPERS && inputs.length > 3 && (!lines || options.keepInputs === true);
}

export function suitsBits(
  fn: BooleanFunction,
  options: SynthesisOptions,
  fit: Fit,
  { model, budget }: Search,
): boolean {
  if (!fn.words && fn.body.form !== 'network') return true;
  if (model.measures && !budget.timed && options.lines !== undefined) return fn.inputs.length <= GLANCED_INPUTS;
  if (fn.inputs.length <= NARROW_INPUTS) return true;
  if (model.measures || isLargeNetlist(fn)) return false;
  const { program } = fit.compiled;
  if ('outputs' in program && program.nodes.every(({ kind }) => kind !== 'operation')) return true;
  if (options.lines !== undefined || options.findsLines || (linesOnBits(fn, options) ?? Infinity) >= fit.lines)
    return false;
  // An odd permutation would need a gate on every line.
  const permutation = asPermutation(fn);
  return !permutation || !isOdd(permutation);
}
