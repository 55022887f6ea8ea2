import { lowestBit, nextSubset, popcount } from '../../base/bits';
import { InputError } from '../../base/errors';
import { range, sumOf } from '../../base/lists';
import { defaultNames } from '../../circuit/circuit';
import { type Gate, cnot } from '../../circuit/gate';
import { maskOfControls } from '../../circuit/masks';
import type { Search } from '../../cost/search';
import type { CubeCost } from '../../logic/esop/exorlink';
import { type Term, esopOf } from '../../logic/esop/of-function';
import type { BooleanFunction } from '../../logic/function';
import { CubeTree } from '../../synthesis/decomposition/cube-tree';
import { bddSynthesis } from '../../synthesis/oracle/bdd';
import { basisWalkCascade, esopCascade, sharedCubeCascade } from '../../synthesis/oracle/cascade';
import { SingleTargetBuilder, wholePrices } from '../../synthesis/single-target/build';
import { beamSearch, gatesOfState, outputCnots, smallSubstitutions } from '../../synthesis/spectrum/beam';
import { gateOfSubstitution } from '../../synthesis/spectrum/pprm';
import { termsOf, valuesOf } from '../../synthesis/spectrum/spectrum';
import { MIN_WALK_INPUTS, Walker } from '../../synthesis/walks/walker';
import type { Entrant } from '../race';
import { CLEAR_LEAD, DecomposedEntrants, type Rewritten } from './decomposed-entrants';
import { Field, repeat } from './field';

const TABLE_INPUTS = 16;
const TABLE_OUTPUTS = 30;
const FACTORED_INPUTS = 12;
const WALKED_INPUTS = 11;
const WALKING_SHARE = 0.25;
const BASIS_ROUNDS = 40;
/** On so few rows, annealing finds what wider beams would. */
const [TINY_ROWS, TINY_ROUNDS] = [16, 4];
/** A basis that brings the sums down to this part of their cost shows structure, which wider beams will find more of. */
const PROMISING_BASIS = 0.75;
/** A tree of cubes pays only for long cubes, and takes too long for very many. */
const TREE_INPUTS = 8;
const TREE_CUBES = 3000;
const TREE_ROUNDS = 7;
const RESERVED_OUTPUTS = [2, 1, 3, 5];
/** Toffoli gates are tried as changes of basis while a level of the search takes at most about this many steps. */
const BASIS_STEPS = 3_000_000;

/** The truth table of an exclusive sum of products, in which don't-cares have the values that suited it. */
function tableOfTerms(terms: readonly Term[], inputs: number, outputs: number): Uint32Array {
  const table = new Uint32Array(2 ** inputs);
  for (const term of terms) {
    const { care, values } = maskOfControls(term.literals, inputs);
    const flips = sumOf(term.outputs, (output) => 1 << (outputs - 1 - output));
    const free = (table.length - 1) & ~care;
    let subset = 0;
    do table[values | subset] ^= flips;
    while ((subset = nextSubset(subset, free)) !== 0);
  }
  return table;
}

const columnOf = (table: Uint32Array, bit: number): Uint8Array => Uint8Array.from(table, (value) => (value >> bit) & 1);

/** The ways to build the sums of one function, between gates that change the basis of its inputs and outputs. */
class OracleBuilder {
  private readonly price: (controls: number) => number;
  private readonly cubeCost: CubeCost;

  constructor(
    private readonly inputs: number,
    private readonly outputs: number,
    private readonly clean: boolean,
    readonly field: Field,
    search: Search,
    private readonly mostCubes: number,
  ) {
    const price = (this.price = wholePrices(search, field.width));
    this.cubeCost = (literals, count) =>
      price(literals) + literals / 64 + (count - 1) * Math.min(price(literals), 1.5 * price(1));
  }

  enterCubes(fn: BooleanFunction, origin: string, search: Search, wrap = (gates: Gate[]): Gate[] => gates): Term[] {
    const { inputs, outputs, clean, field } = this;
    const terms = esopOf(fn, { ...search, price: this.cubeCost, patience: 24, mostCubes: this.mostCubes });
    field.enter(origin, wrap(sharedCubeCascade(terms, inputs, clean)));
    if (outputs === 1) return terms;
    field.enter(origin, wrap(esopCascade(terms, inputs)));
    field.enter(origin, wrap(basisWalkCascade(terms, inputs, outputs, clean)), 'walk');
    return terms;
  }

  /** Each round leaves another number of outputs until the end. */
  enterCubeTree(terms: readonly Term[], round: number, { random, budget }: Search): void {
    const { inputs, outputs, clean, field, price } = this;
    const tree = new CubeTree(inputs, outputs, field.width, price, random, budget);
    field.enter('cube tree', tree.gates(terms, clean, RESERVED_OUTPUTS[round % RESERVED_OUTPUTS.length]));
  }

  enterFactored(
    table: Uint32Array,
    origin: string,
    search: Search,
    effort: number,
    wrap = (gates: Gate[]): Gate[] => gates,
  ): void {
    const { inputs, outputs, field } = this;
    const builder = new SingleTargetBuilder(field.width, search, effort);
    const lines = range(inputs).reverse();
    field.enter(
      origin,
      wrap(
        range(outputs).flatMap((output) =>
          builder.gates(columnOf(table, outputs - 1 - output), lines, inputs + output),
        ),
      ),
    );
  }

  /** A walk for each output, if there is time and the guess at their cost is promising. */
  enterWalks(table: Uint32Array, search: Search): void {
    const { inputs, outputs, field } = this;
    if (inputs <= MIN_WALK_INPUTS || inputs > WALKED_INPUTS) return;
    const walker = new Walker(inputs, field.width, search);
    const columns = range(outputs).map((output) => columnOf(table, outputs - 1 - output));
    const guess = field.pricer.toffoli(2, 0) * sumOf(columns, (column) => walker.estimate(column));
    if (outputs * walker.leastTicks > search.budget.remaining || guess > field.lowest()) return;
    const lines = range(inputs).reverse();
    const gates = columns.flatMap((column, output) =>
      walker.gates(
        column,
        { lines, target: inputs + output, restores: true },
        search.budget.part(1 / (outputs - output)),
      ),
    );
    field.enter('walks', gates);
  }

  /** Gates that are computed in place on the inputs and undone afterwards can shorten the sums by orders of magnitude. */
  enterNewBasis(table: Uint32Array, round: number, search: Search): Rewritten | undefined {
    const { inputs, outputs, clean, price, cubeCost } = this;
    const { random, budget } = search;
    const terms = termsOf(table);
    const weight = round === 0 ? 0.7 : 0.3 + 0.7 * random.fraction();
    const termPrice = (monomial: number, having: number): number =>
      having === 0 ? 0 : weight * cubeCost(popcount(monomial), popcount(having));
    const twice = (controls: number): number => (controls === 0 ? 0.01 : 2 * price(controls));
    const mixing = outputCnots(outputs, (clean ? 1 : 2) * price(1));
    const [linear, all] = [false, true].map((toffolis) => [...smallSubstitutions(inputs, twice, toffolis), ...mixing]);
    const rest = sumOf(range(terms.length / 2), (term) => termPrice(terms[2 * term], terms[2 * term + 1]));
    const linearFirst = round % 2 === 1;
    const problem = (gates: typeof all): Parameters<typeof beamSearch>[1] => ({
      inputs,
      price: termPrice,
      gates: (state) => (gates.length * state.terms.length <= 2 * BASIS_STEPS ? gates : linear),
    });
    const [beam, noise] = [Math.min(64, 1 << (round >> 1)), round < 2 ? 0 : 0.4 * random.fraction()];
    const start = { terms, rest, spent: 0 };
    const state = beamSearch(
      linearFirst ? beamSearch(start, problem(linear), beam, noise, random, budget.part(0.3)) : start,
      problem(all),
      beam,
      noise,
      random,
      budget.part(0.6),
    );
    const peeled = gatesOfState(state);
    if (peeled.every((gate) => gate.care === 0)) return undefined;
    const change = peeled.filter((gate) => !gate.atOutput).map((gate) => gateOfSubstitution(gate, inputs));
    const lineOfOutput = (bit: number): number => inputs + outputs - 1 - lowestBit(bit);
    const mix = peeled
      .filter((gate) => gate.atOutput)
      .map(({ care, target }) => cnot(lineOfOutput(care), lineOfOutput(target)));
    const wrap = (gates: Gate[]): Gate[] => [
      ...(clean ? [] : mix),
      ...change,
      ...gates,
      ...change.toReversed(),
      ...mix.toReversed(),
    ];
    const values = valuesOf(state.terms, inputs);
    const fn: BooleanFunction = {
      kind: 'function',
      name: '',
      inputs: defaultNames(inputs),
      outputs: defaultNames(outputs),
      body: { form: 'table', values },
    };
    this.enterCubes(
      fn,
      'change of basis',
      { ...search, budget: budget.part(0.5).atMost(2000 + 150 * state.terms.length) },
      wrap,
    );
    if (inputs <= FACTORED_INPUTS && !budget.expired)
      this.enterFactored(values, 'change of basis, factored', search, 4, wrap);
    return { fn, wrap };
  }
}

/** Shares the time between the searches on the truth table and the decompositions, as their first results suggest. */
function enterFromTable(
  table: Uint32Array,
  builder: OracleBuilder,
  decomposed: DecomposedEntrants,
  search: Search,
): void {
  const { field } = builder;
  const isNarrow = table.length <= 2 ** FACTORED_INPUTS;
  const factoring = decomposed.lead() > CLEAR_LEAD ? 0.03 : 0.2;
  if (isNarrow)
    repeat(search, factoring, (part, round) => builder.enterFactored(table, 'factored', part, 1 + 4 * round), 6);
  builder.enterWalks(table, { ...search, budget: search.budget.part(WALKING_SHARE) });
  let rounds = 0;
  const changeBasis = (share: number, most: number): void => {
    let best: Rewritten | undefined;
    const step = (part: Search): void => {
      const before = field.lowest('change of basis');
      const rewritten = builder.enterNewBasis(table, rounds++, part);
      if (field.lowest('change of basis') < before) best = rewritten;
    };
    repeat(search, share, step, most);
    if (best) decomposed.add(best, 'change of basis');
  };
  const isTiny = table.length <= TINY_ROWS && !search.budget.timed;
  if (!decomposed.exist()) return changeBasis(1, isTiny ? TINY_ROUNDS : BASIS_ROUNDS);
  changeBasis(isNarrow ? 0.5 : 0.2, isNarrow ? 4 : 2);
  const isPromising = field.lowest('change of basis') < PROMISING_BASIS * field.lowest('shared-cube');
  decomposed.improve(isPromising ? 0.08 : 1);
  if (search.budget.expired) return;
  changeBasis(0.93, BASIS_ROUNDS - rounds);
  decomposed.finish();
}

/**
 * Circuits that add a function's outputs to the lines after its inputs, and keep the inputs. `clean` says that those
 * lines start at 0. Any further lines, up to `width`, start and end at 0. Where no change of basis can shorten it,
 * a sum of more than `mostCubes` is refused.
 */
export function oracleEntrants(
  fn: BooleanFunction,
  width: number,
  clean: boolean,
  search: Search,
  mostCubes = Infinity,
): Entrant[] {
  const [inputs, outputs] = [fn.inputs.length, fn.outputs.length];
  const fitsTable = inputs <= TABLE_INPUTS && outputs <= TABLE_OUTPUTS;
  const field = new Field(width, search, clean ? range(width).slice(inputs) : []);
  if (width > inputs + outputs) {
    const { gates, width: needed } = bddSynthesis(fn, true, search.budget.part(0.1));
    if (needed <= width) field.enter('bdd', gates);
  }
  const decomposed = new DecomposedEntrants(fn, clean, field, search);
  const most = fitsTable ? Infinity : Math.min(mostCubes, decomposed.hopelessCubes());
  const builder = new OracleBuilder(inputs, outputs, clean, field, search, most);
  try {
    const share = decomposed.isPossible() ? 0.25 : fitsTable ? 0.35 : 0.9;
    const terms = builder.enterCubes(fn, 'shared-cube', { ...search, budget: search.budget.part(share) });
    if (inputs >= TREE_INPUTS && terms.length <= TREE_CUBES) {
      builder.enterCubeTree(terms, 0, search);
      if (clean && field.lowest('cube tree') === field.lowest())
        repeat(search, 0.1, (part, round) => builder.enterCubeTree(terms, round + 1, part), TREE_ROUNDS);
    }
    decomposed.resume();
    if (fitsTable) enterFromTable(tableOfTerms(terms, inputs, outputs), builder, decomposed, search);
    else decomposed.improve(1);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    decomposed.resume();
    if (field.lowest() === Infinity) throw error;
    decomposed.improve(1);
  }
  return field.entrants();
}
