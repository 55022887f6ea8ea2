// The cheapest way to add each function of four inputs to a target. A move adds a cube, or wraps the circuit so far in
// a CNOT or Toffoli gate on the inputs, which permutes the truth table. Shortest paths from the function 0 over all
// 65,536 tables are therefore the cheapest circuits of that form. The table is our own.
import { bitsOf } from '../../base/bits';
import { minBy, range } from '../../base/lists';
import { type Gate, type Literal, literal, toffoli } from '../../circuit/gate';

/** The truth tables of the four inputs. Input k is bit k of a row's number. */
const INPUTS = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
const FUNCTIONS = 1 << 16;

interface Move {
  /** Literals on the inputs, and the rows where they hold. */
  readonly controls: readonly Literal[];
  readonly rows: number;
  /** The input that the move flips around the rest of the circuit; none for a cube that is added to the target. */
  readonly flips?: number;
}

function cubesOn(inputs: readonly number[]): Move[] {
  const extend = (cubes: Move[], input: number): Move[] =>
    cubes.flatMap((cube) => [
      cube,
      ...[true, false].map((positive) => ({
        controls: [...cube.controls, literal(input, positive)],
        rows: cube.rows & (positive ? INPUTS[input] : ~INPUTS[input]),
      })),
    ]);
  return inputs.reduce(extend, [{ controls: [], rows: FUNCTIONS - 1 }]);
}

const MOVES: readonly Move[] = [
  ...cubesOn(range(4)),
  ...range(4).flatMap((flips) =>
    cubesOn(range(4).filter((input) => input !== flips))
      .filter(({ controls }) => controls.length === 2 || (controls.length === 1 && controls[0] % 2 === 0))
      .map((cube) => ({ ...cube, flips })),
  ),
];

/** Every move undoes itself. */
function moved(table: number, { rows, flips }: Move): number {
  if (flips === undefined) return table ^ rows;
  const differ = (table ^ (table >> (1 << flips))) & rows & ~INPUTS[flips];
  return table ^ differ ^ (differ << (1 << flips));
}

/** Tables that differ only by the order and polarity of their inputs. There are 402 such classes. */
interface Classes {
  readonly classOf: Uint16Array;
  readonly firsts: readonly number[];
}

const UNKNOWN = 0xffff;

/** Exchanges input k with the next. */
function swapped(table: number, input: number): number {
  const differ = (table ^ (table >> (1 << input))) & INPUTS[input] & ~INPUTS[input + 1];
  return table ^ differ ^ (differ << (1 << input));
}

function findClasses(): Classes {
  const negation: Move = { controls: [], rows: FUNCTIONS - 1, flips: 0 };
  const classOf = new Uint16Array(FUNCTIONS).fill(UNKNOWN);
  const firsts: number[] = [];
  const pending: number[] = [];
  const meet = (table: number): void => {
    if (classOf[table] !== UNKNOWN) return;
    classOf[table] = firsts.length;
    pending.push(table);
  };
  for (let first = 0; first >= 0; first = classOf.indexOf(UNKNOWN, first)) {
    meet(first);
    for (let table = pending.pop(); table !== undefined; table = pending.pop()) {
      meet(moved(table, negation));
      for (let input = 0; input < 3; input++) meet(swapped(table, input));
    }
    firsts.push(first);
  }
  return { classOf, firsts };
}

let classes: Classes | undefined;

/** Prices heed neither order nor polarity, so a whole class has one cost, and the paths need only its first table. */
function costsOfClasses({ classOf, firsts }: Classes, prices: readonly number[]): Uint16Array {
  const costs = new Uint16Array(firsts.length).fill(UNKNOWN, 1);
  for (const open = new Set(firsts.keys()); open.size > 0;) {
    const nearest = minBy(open, (each) => costs[each]);
    open.delete(nearest);
    MOVES.forEach((move, index) => {
      const next = classOf[moved(firsts[nearest], move)];
      costs[next] = Math.min(costs[next], costs[nearest] + prices[index]);
    });
  }
  return costs;
}

export class FourInputTable {
  readonly costs: Uint16Array;
  readonly meanCost: number;
  private readonly prices: readonly number[];
  private readonly lastMoves = new Map<number, Move>();

  /** Prices are whole numbers above 0, by the number of controls: for cubes, and for the gates on the inputs. */
  constructor(cubePrices: readonly number[], inputPrices: readonly number[]) {
    this.prices = MOVES.map(({ controls: { length }, flips }) =>
      flips === undefined ? cubePrices[length] : 2 * inputPrices[length],
    );
    const costs = costsOfClasses((classes ??= findClasses()), this.prices);
    this.costs = classes.classOf.map((each) => costs[each]);
    this.meanCost = this.costs.reduce((sum, cost) => sum + cost, 0) / FUNCTIONS;
  }

  /** Input k is on `lines[k]`. Every cube gets the further controls. */
  gates(table: number, lines: readonly number[], further: readonly Literal[], target: number): Gate[] {
    const [opening, closing]: Gate[][] = [[], []];
    for (let rest = table; rest !== 0; rest = moved(rest, this.lastMove(rest))) {
      const { controls, flips } = this.lastMove(rest);
      const placed = controls.map((control) => 2 * lines[control >> 1] + (control & 1));
      opening.push(flips === undefined ? toffoli([...further, ...placed], target) : toffoli(placed, lines[flips]));
      if (flips !== undefined) closing.unshift(opening[opening.length - 1]);
    }
    return [...opening, ...closing];
  }

  /** The dearest move that ends a shortest path to the table. */
  private lastMove(table: number): Move {
    const { costs, prices, lastMoves } = this;
    const worth = (index: number): number =>
      costs[moved(table, MOVES[index])] + prices[index] === costs[table] ? prices[index] : 0;
    const move = lastMoves.get(table) ?? MOVES[minBy(MOVES.keys(), (index) => -worth(index))];
    lastMoves.set(table, move);
    return move;
  }
}

const tables = new Map<string, FourInputTable>();

export function fourInputTable(cubePrices: readonly number[], inputPrices: readonly number[]): FourInputTable {
  const key = `${cubePrices.join()} ${inputPrices.join()}`;
  const table = tables.get(key) ?? new FourInputTable(cubePrices, inputPrices);
  tables.set(key, table);
  return table;
}

/** The truth table of a Reed-Muller spectrum on at most four inputs, whose bit m is the coefficient of monomial m. */
export function tableOfSpectrum(spectrum: number): number {
  return INPUTS.reduce((table, input, at) => table ^ ((table << (1 << at)) & input), spectrum);
}

export const literalsOf = (monomial: number, lines: readonly number[]): Literal[] =>
  bitsOf(monomial).map((input) => literal(lines[input]));
