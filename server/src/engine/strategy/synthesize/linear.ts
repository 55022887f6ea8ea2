// An affine function as CNOT and NOT gates. Elimination gives a circuit, and a search shortens it.
import { minBy, range } from '../../base/lists';
import { type Gate, cnot, not, relabeled } from '../../circuit/gate';
import { type Search, quietly } from '../../cost/search';
import { type Affine, affineOf } from '../../logic/affine';
import type { BooleanFunction } from '../../logic/function';
import { Basis, onesOf, weightOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { anneal } from '../../optimize/anneal/anneal';
import { inOrder } from '../../optimize/cnots/packed';
import { fewerCnots } from '../../optimize/cnots/search';
import { type Shortened, packedCnot, unpackedCnot } from '../../optimize/cnots/stretches';
import type { Draft, SynthesisOptions } from '../../synthesis/draft';
import { linesOfFrame } from '../../synthesis/frame';
import { affineGates } from '../../synthesis/linear';
import { requireLines } from '../../synthesis/placement';
import { sparseGates } from '../../synthesis/sparse-linear';
import { CLASS_LINES } from '../../tools/minimal/class-table';

/** Annealing only makes use of constants, garbage, negative controls and swaps. */
const ANNEALING_SHARE = 0.03;
/** Times the cube of the first circuit's gates: a search without a time limit takes no more. */
const TICKS_A_TRIPLE = 20;
const ANNEALING_TICKS_A_GATE = 1000;

function shortened(gates: readonly Gate[], width: number, isOrdered: boolean, search: Search | undefined): Shortened {
  if (!search) return { gates, ends: range(width) };
  const budget = search.budget.atMost(search.budget.timed && width > 4 ? Infinity : TICKS_A_TRIPLE * gates.length ** 3);
  const found = fewerCnots(gates.map(packedCnot), width, isOrdered, { ...search, budget });
  return { gates: found.gates.map(unpackedCnot), ends: found.ends };
}

const eliminated = (rows: readonly bigint[]): Gate[] => affineGates({ rows, constant: 0n });

/** On fewer lines, the search builds the whole afresh better. */
const SPARSE_LINES = 64;

function gatesOfMatrix(rows: readonly bigint[], isOrdered: boolean, search: Search | undefined): Shortened {
  const width = rows.length;
  const plain = { gates: eliminated(rows), ends: range(width) };
  const sparse = search && width > SPARSE_LINES ? sparseGates(rows) : undefined;
  const ordered =
    sparse && isOrdered ? inOrder({ ...sparse, gates: sparse.gates.map(packedCnot) }).map(unpackedCnot) : undefined;
  const start = minBy([plain, ordered ? { ...plain, gates: ordered } : (sparse ?? plain)], ({ gates }) => gates.length);
  const { gates, ends } = shortened(start.gates, width, isOrdered, search);
  return { gates, ends: start.ends.map((end) => ends[end]) };
}

/**
 * On the fewest lines. An output that is a sum of earlier ones takes a line that starts at 0, and inputs that the outputs
 * do not determine stay as garbage.
 */
function inPlace(rows: readonly bigint[], inputs: number, isOrdered: boolean, search?: Search): Draft {
  const basis = new Basis();
  let width = inputs;
  const outputs = rows.map((row) => (basis.widens(row) ? row : row | power(width++)));
  const garbage = range(inputs)
    .map(power)
    .filter((row) => basis.widens(row));
  const { gates, ends } = gatesOfMatrix([...outputs, ...garbage], isOrdered, search);
  return { width, gates, carriers: ends.slice(0, rows.length), garbage: ends.slice(rows.length).sort((a, b) => a - b) };
}

/** Each output starts from the nearest one that is made, or from 0. */
function byNeighbors(rows: readonly bigint[], inputs: number): Gate[] {
  const open = rows.map((row, output) => ({
    line: inputs + output,
    row,
    from: [] as number[],
    rest: row,
    cost: weightOf(row),
  }));
  const gates: Gate[] = [];
  while (open.length > 0) {
    const [{ line, row, from, rest }] = open.splice(
      minBy(open.keys(), (at) => open[at].cost),
      1,
    );
    for (const control of [...from, ...onesOf(rest)]) gates.push(cnot(control, line));
    for (const other of open) {
      const cost = 1 + weightOf(other.row ^ row);
      if (cost < other.cost) Object.assign(other, { from: [line], rest: other.row ^ row, cost });
    }
  }
  return gates;
}

/** An invertible map may run in place on a copy, which is made in the order that brings each output to its own line. */
function onCopy(rows: readonly bigint[], search?: Search): Gate[] {
  const count = rows.length;
  const { gates, ends } = gatesOfMatrix(rows, false, search);
  const places = range(count);
  ends.forEach((end, output) => (places[end] = count + output));
  return [
    ...places.map((place, input) => cnot(input, place)),
    ...gates.map((gate) => relabeled(gate, (line) => places[line])),
  ];
}

function onOwnLines(rows: readonly bigint[], inputs: number, keepInputs: boolean, search?: Search): Draft {
  const width = inputs + rows.length;
  const copies = search && rows.length === inputs && new Basis(rows).size === inputs;
  const copied = copies ? [onCopy(rows, quietly(search, search.budget.part(0.6)))] : [];
  const first = search
    ? byNeighbors(rows, inputs)
    : eliminated([...range(inputs).map(power), ...rows.map((row, output) => row | power(inputs + output))]);
  const gates = minBy([shortened(first, width, true, search).gates, ...copied], ({ length }) => length);
  return { width, gates, carriers: range(width).slice(inputs), garbage: keepInputs ? [] : range(inputs) };
}

/** With `hasOwnLines`, each output of an irreversible function gets a line. Otherwise the circuit has the fewest. */
export function linearDraft(
  fn: BooleanFunction,
  { rows, constant }: Affine,
  options: SynthesisOptions,
  search: Search,
  hasOwnLines: boolean,
): Draft {
  const { budget } = search;
  const [inputs, rank] = [fn.inputs.length, new Basis(rows).size];
  const isInvertible = rank === inputs && rank === rows.length;
  const isOracle = options.keepInputs === true || (hasOwnLines && !isInvertible);
  requireLines(
    inputs + rows.length - (isOracle ? 0 : rank),
    options,
    isOracle
      ? 'each output gets a line of its own, after those of the inputs.'
      : `the function is linear, of rank ${rank}, and each further output takes a line.`,
  );
  const part = options.optimize === false ? undefined : quietly(search, budget.part(1 - ANNEALING_SHARE));
  const found = isOracle
    ? onOwnLines(rows, inputs, options.keepInputs ?? false, part)
    : inPlace(rows, inputs, isInvertible && !options.permuteOutputs, part);
  const gates = [...found.gates, ...onesOf(constant).map((output) => not(found.carriers[output]))];
  const linear = {
    ...quietly(search, budget.atMost(ANNEALING_TICKS_A_GATE * gates.length)),
    library: { ...search.library, maxControls: 1, negative: search.library.negative && constant !== 0n },
  };
  return { ...found, origin: 'linear', gates: part ? anneal(gates, linesOfFrame(fn, found), linear) : gates };
}

/** The matrix, where the default should take this method. Tables prove narrow circuits minimal, and keep outputs on given lines. */
export function suitedAffine(fn: BooleanFunction, { keepInputs }: SynthesisOptions): Affine | undefined {
  const affine = affineOf(fn);
  if (!affine || keepInputs) return affine;
  const [inputs, rank] = [fn.inputs.length, new Basis(affine.rows).size];
  const isInvertible = rank === inputs && rank === affine.rows.length;
  return (isInvertible ? inputs > CLASS_LINES : !fn.lines) ? affine : undefined;
}
