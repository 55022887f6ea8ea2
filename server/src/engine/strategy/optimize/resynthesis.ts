// Forgets a circuit's gates and builds its function afresh: from the truth table if it is narrow, or as an oracle if
// its decision diagrams show lines that only collect sums of the others. Local rewrites cannot reach such circuits.
// This is our own design.
import { unlessStopped } from '../../base/budget';
import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { range } from '../../base/lists';
import { makeCircuit, plainLines } from '../../circuit/circuit';
import { type Gate, linesOf, not, relabeled, withoutPeres } from '../../circuit/gate';
import type { Search } from '../../cost/search';
import type { Affine } from '../../logic/affine';
import { FALSE, TRUE } from '../../logic/algebra';
import { Bdd, BddOverflow } from '../../logic/bdd/bdd';
import { evaluate } from '../../logic/evaluate';
import type { BooleanFunction } from '../../logic/function';
import { Network, depthFirstOrder, evaluateNetwork } from '../../logic/network';
import type { Permutation } from '../../logic/permutation';
import { permutationOf } from '../../proof/simulate/permutation-of';
import { coreOf } from '../../synthesis/core';
import { affineGates } from '../../synthesis/linear';
import { gatesOfCore } from '../auto/core-entrant';
import { Field } from '../auto/field';
import { oracleEntrants } from '../auto/oracle-entrants';
import { permutationEntrants } from '../auto/permutation-entrants';
import type { Entrant } from '../race';

const TABLE_LINES = 13;
const CORE_LINES = 9;
/** A table takes as long to set up as to run so many gates on. */
const [ROWS_A_TICK, TABULATED_GATES] = [15, 2000];
const DIAGRAM_LINES = 256;
const DIAGRAM_NODES = 400_000;
/** A start from the truth table costs about this many gates a row at best, so shorter circuits are left alone. */
const GATES_PER_ROW = 1 / 16;
/** A sum with so many cubes for each gate of the circuit will not beat it. */
const HOPELESS_CUBES = 30;

/** The lines' outputs as diagrams, or nothing if those are too large. */
function diagramsOf(
  gates: readonly Gate[],
  width: number,
  search: Search,
): { bdd: Bdd; outputs: number[]; order: number[] } | undefined {
  const network = new Network(width);
  const { values } = evaluate(
    makeCircuit('', plainLines(width), gates),
    network,
    range(width).map((line) => network.input(line)),
  );
  const order = depthFirstOrder(network, values);
  const bdd = new Bdd(DIAGRAM_NODES, () => search.budget.interrupted);
  try {
    return {
      bdd,
      order,
      outputs: evaluateNetwork(
        network,
        bdd,
        range(width).map((line) => bdd.variable(order.indexOf(line))),
        values,
      ),
    };
  } catch (error) {
    if (error instanceof BddOverflow) return undefined;
    throw error;
  } finally {
    search.budget.spend(bdd.steps / 20);
  }
}

/** The inputs that an output depends on, and of those the ones that it does not simply XOR in. */
function dependenceOf(
  bdd: Bdd,
  root: number,
  order: readonly number[],
): { support: Set<number>; nonlinear: Set<number> } {
  const [support, nonlinear, seen] = range(3).map(() => new Set<number>());
  const skip = (from: number, edge: number): void => {
    for (let level = from; level < Math.min(order.length, bdd.level(edge)); level++) nonlinear.add(order[level]);
  };
  skip(0, root);
  for (const pending = [root & ~1]; pending.length > 0;) {
    const edge = pending.pop() as number;
    if (edge === FALSE || seen.has(edge)) continue;
    seen.add(edge);
    const level = bdd.level(edge);
    support.add(order[level]);
    if (bdd.low(edge) !== (bdd.high(edge) ^ 1)) nonlinear.add(order[level]);
    for (const child of [bdd.low(edge), bdd.high(edge)]) {
      skip(level + 1, child);
      pending.push(child & ~1);
    }
  }
  return { support, nonlinear: new Set([...nonlinear].filter((line) => support.has(line))) };
}

/**
 * Many circuits only add functions of some lines to the others. This finds those accumulators, and builds the
 * sums afresh. `clean` says which lines may be taken to start at 0.
 */
function oracleStarts(
  gates: readonly Gate[],
  width: number,
  clean: (line: number) => boolean,
  search: Search,
): Entrant[] {
  const diagrams = diagramsOf(gates, width, search);
  if (!diagrams) return [];
  const { bdd, outputs, order } = diagrams;
  const dependence = outputs.map((output) => dependenceOf(bdd, output, order));
  const isKept = (line: number): boolean => outputs[line] >> 1 === bdd.variable(order.indexOf(line)) >> 1;
  let sums = range(width).filter((line) => !isKept(line) && dependence.every(({ nonlinear }) => !nonlinear.has(line)));
  for (let before = Infinity; sums.length < before;) {
    before = sums.length;
    const current = sums;
    sums = current.filter((line) =>
      dependence.every(({ support }, output) => current.includes(output) || !support.has(line)),
    );
  }
  const inputs = range(width).filter((line) => !sums.includes(line));
  const others = gates.flatMap(withoutPeres).filter((gate) => !sums.includes(gate.targets[0]));
  const allKept = inputs.every(isKept);
  if (
    sums.length === 0 ||
    inputs.length === 0 ||
    !(allKept || others.every((gate) => linesOf(gate).every((line) => !sums.includes(line))))
  )
    return [];

  const network = new Network(inputs.length);
  const { values } = evaluate(
    makeCircuit('', plainLines(width), gates),
    network,
    range(width).map((line) => (sums.includes(line) ? FALSE : network.input(inputs.indexOf(line)))),
  );
  const fn: BooleanFunction = {
    kind: 'function',
    name: '',
    inputs: inputs.map(String),
    outputs: sums.map(String),
    body: { form: 'network', network, signals: sums.map((line) => values[line]) },
  };
  const mixing: Affine = {
    rows: sums.map((output) =>
      sums.reduce((row, line, at) => (dependence[output].support.has(line) ? row | (1n << BigInt(at)) : row), 0n),
    ),
    constant: 0n,
  };
  const before = affineGates(mixing).map((gate) => relabeled(gate, (at) => sums[at]));
  const inverts = (line: number): boolean => (outputs[line] & 1) === TRUE;
  const after = allKept ? inputs.filter(inverts).map(not) : others;
  const lines = [...inputs, ...sums];
  return oracleEntrants(fn, width, sums.every(clean), search, HOPELESS_CUBES * gates.length).map(
    ({ gates: sum, origin }) => ({
      origin,
      gates: [...before, ...sum.map((gate) => relabeled(gate, (at) => lines[at])), ...after],
    }),
  );
}

/** A permutation of more lines is built afresh only if its nonlinear core has few. */
function coreStarts(permutation: Permutation, width: number, search: Search): Entrant[] {
  const core = coreOf(permutation, search.budget.part(0.3));
  if (!core || core.lines.length > CORE_LINES) return [];
  const field = new Field(width, search);
  field.enter('nonlinear core', gatesOfCore(core, width, permutationEntrants, search));
  return field.entrants();
}

function tableStarts(gates: readonly Gate[], width: number, search: Search): Entrant[] {
  const used = [...new Set(gates.flatMap(linesOf))].sort((a, b) => a - b);
  const isWhole = used.length <= TABLE_LINES && gates.length >= GATES_PER_ROW * 2 ** used.length;
  const ticks = (2 ** used.length * (1 + gates.length / TABULATED_GATES)) / ROWS_A_TICK;
  if (!isWhole && (used.length > LIMITS.tableLines || 2 * ticks > search.budget.remaining)) return [];
  const lines = [...used, ...range(width).filter((line) => !used.includes(line))];
  const permutation = permutationOf(
    gates.map((gate) => relabeled(gate, (line) => used.indexOf(line))),
    used.length,
  );
  search.budget.spend(ticks);
  return (isWhole ? permutationEntrants : coreStarts)(permutation, width, search).map(({ gates: fresh, origin }) => ({
    origin,
    gates: fresh.map((gate) => relabeled(gate, (at) => lines[at])),
  }));
}

/** A function can be too large for a method while its circuit is small, as an adder is for a sum of products. */
function unlessRefused(starts: () => Entrant[]): Entrant[] {
  try {
    return unlessStopped(starts) ?? [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Other circuits for the same classical gates, made from their function alone. They are in the search's library. */
export function resynthesize(
  gates: readonly Gate[],
  width: number,
  clean: (line: number) => boolean,
  search: Search,
): Entrant[] {
  if (gates.length < 3 || width > DIAGRAM_LINES) return [];
  const oracles = unlessRefused(() => oracleStarts(gates, width, clean, search));
  return oracles.length > 0 && width > 6
    ? oracles
    : [...oracles, ...unlessRefused(() => tableStarts(gates, width, search))];
}
