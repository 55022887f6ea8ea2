// Rank reduction on a circuit: piece by piece it becomes products, loses some, and becomes gates again. Where helpers are
// cleared by measurement, products that are needed again wait on them. Each piece is proved.
import { append, range, sumOf } from '../../base/lists';
import { type Line, makeCircuit, plainLines } from '../../circuit/circuit';
import { type Gate, asToffolis, linesOf, relabeled } from '../../circuit/gate';
import { conform } from '../../circuit/rules/conform';
import { costOf } from '../../cost/model';
import { Pricer } from '../../cost/pricer';
import { type Search, quietly } from '../../cost/search';
import type { Ends } from '../../optimize/anneal/anneal';
import { withFewerCnots } from '../../optimize/cnots/stretches';
import { gatesOfProducts } from '../../optimize/rank/gates';
import { productsOf } from '../../optimize/rank/products';
import { type Feasible, feasibleOn, fewerProducts } from '../../optimize/rank/reduce';
import { pair } from '../../proof/pairing';
import { provedOrUndecided } from '../../proof/require';
import { affineGates } from '../../synthesis/linear';

/** A piece ends after so many products, unless they have all been on one level, as in a multiplier. */
const [PIECE_PRODUCTS, MOST_PRODUCTS] = [700, 30_000];
const PIECE_LINES = 600;
/** With too few helpers, products wait for ever fewer others. */
const REACHES = [Infinity, 128, 32, 8, 2, 0];
const CNOT_SHARE = 0.1;
const [PROOF_TICKS, PROOF_TICKS_A_GATE] = [1_000_000, 300];

/** Whether the model counts Toffoli gates and no CNOT gates, so that a lower rank is a gain. */
export const countsProducts = ({ model }: Search): boolean => new Pricer(model, 3).toffoli(1, 0) === 0;

export const productsIn = ({ controls }: Gate): number => Math.max(0, controls.length - 1);

/** A gate with more controls than the helpers can gather is a piece by itself. */
function piecesOf(gates: readonly Gate[], helpers: number): Gate[][] {
  const pieces: Gate[][] = [];
  const [lines, written] = [new Set<number>(), new Set<number>()];
  let [products, isLevel] = [Infinity, true];
  for (const gate of gates) {
    const isWide = gate.controls.length - 2 > helpers;
    isLevel &&= productsIn(gate) === 0 || !gate.controls.some((control) => written.has(control >> 1));
    if (isWide || products >= (isLevel ? MOST_PRODUCTS : PIECE_PRODUCTS) || lines.size >= PIECE_LINES) {
      pieces.push([]);
      lines.clear();
      written.clear();
      [products, isLevel] = [0, true];
    }
    pieces[pieces.length - 1].push(gate);
    for (const line of linesOf(gate)) lines.add(line);
    if (productsIn(gate) > 0) written.add(gate.targets[0]);
    products += isWide ? Infinity : productsIn(gate);
  }
  return pieces;
}

/** The piece's lines in the order that products have them: its inputs, and then those `zeros` that it leaves at 0. */
function startOf(piece: readonly Gate[], zeros: readonly number[]): { lines: number[]; start: Feasible } | undefined {
  const used = [...new Set(piece.flatMap(linesOf))].sort((a, b) => a - b);
  for (let helpers = zeros; ;) {
    const isHelper = new Set(helpers);
    const lines = [...used.filter((line) => !isHelper.has(line)), ...helpers];
    const places = new Map(lines.map((line, at) => [line, at]));
    const local = piece.map((gate) => relabeled(gate, (line) => places.get(line) as number));
    const inputs = lines.length - helpers.length;
    const { rest } = productsOf(local, inputs, lines.length, helpers.length > 0 ? Infinity : 0);
    if (rest.some((sum) => sum !== 0n)) {
      helpers = helpers.filter((_, at) => rest[at] === 0n);
      continue;
    }
    for (const reach of helpers.length > 0 ? REACHES : [0]) {
      const products = productsOf(local, inputs, lines.length, reach);
      const start = products.rest.every((sum) => sum === 0n) ? feasibleOn(products, helpers.length) : undefined;
      if (start) return { lines, start };
    }
    return undefined;
  }
}

function lowered(piece: readonly Gate[], zeros: readonly number[], persists: boolean, search: Search): readonly Gate[] {
  const { budget, model } = search;
  const found = sumOf(piece, productsIn) > 1 && !budget.expired ? startOf(piece, zeros) : undefined;
  budget.spend(10 * piece.length);
  if (!found) return piece;
  const { inputs } = found.start.products;
  const helpers = found.lines.length - inputs;
  const { products, dependence, schedule } = fewerProducts(found.start, helpers, persists, {
    ...search,
    budget: budget.part(1 - CNOT_SHARE),
  });
  if (products.factors.length >= sumOf(piece, productsIn)) return piece;
  const lines = plainLines(found.lines.length).map((line, at): Line =>
    at < inputs ? line : { ...line, constant: 0, output: '0' },
  );
  const made = gatesOfProducts(products, dependence, schedule, (rows) => affineGates({ rows, constant: 0n }));
  const { gates } = withFewerCnots(conform(made, lines.length, search.library), lines, search);
  const given = piece.map((gate) => relabeled(gate, (line) => found.lines.indexOf(line)));
  if (model.measures && costOf(model, gates, lines.length, lines) >= costOf(model, given, lines.length, lines))
    return piece;
  const pairing = pair(makeCircuit('', lines, gates), makeCircuit('', lines, given), {
    dontCares: true,
    match: 'position',
  });
  return provedOrUndecided(pairing, budget.further(PROOF_TICKS + PROOF_TICKS_A_GATE * gates.length))
    ? gates.map((gate) => relabeled(gate, (line) => found.lines[line]))
    : piece;
}

/**
 * Classical gates with fewer Toffoli gates, though perhaps many more CNOT gates. With
 * `persists`, a search that has gained goes on to the end of its budget.
 */
export function withLowerRank(gates: readonly Gate[], ends: Ends, persists: boolean, search: Search): readonly Gate[] {
  const zeros = range(ends.length).filter((line) => ends[line].constant === 0);
  let helpers = search.model.measures ? zeros : [];
  const toffolis = gates.flatMap(asToffolis);
  const pieces = piecesOf(toffolis, helpers.length);
  if (pieces.length > 1) {
    const used = new Set(toffolis.flatMap(linesOf));
    helpers = helpers.filter((line) => !used.has(line));
  }
  const weights = pieces.map((piece) => sumOf(piece, productsIn) ** 2);
  let left = sumOf(weights, Number);
  const result: Gate[] = [];
  let isSame = true;
  for (const at of range(pieces.length)) {
    const piece = lowered(
      pieces[at],
      helpers,
      persists,
      quietly(search, search.budget.part(weights[at] / (left || 1))),
    );
    isSame &&= piece === pieces[at];
    append(result, piece);
    left -= weights[at];
  }
  return isSame ? gates : conform(result, ends.length, search.library);
}
