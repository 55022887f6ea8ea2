// The cheapest way to add each function of four inputs to a target. A move adds a cube, or wraps the circuit so far in
// a CNOT or Toffoli gate on the inputs, which permutes the truth table. Shortest paths from the function 0 over all
// 65,536 tables are therefore the cheapest circuits of that form. The table is our own.
import { bitsOf } from '../../base/bits';
import { range } from '../../base/lists';
import { Kernel } from '../../base/wasm';
import { type Gate, type Literal, literal, toffoli } from '../../circuit/gate';
import { pathsKernel } from '../../generated/kernels';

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

interface PathsExports {
  settle(cost: number, costs: number, lastMoves: number, list: number, moves: number, count: number): number;
}

const UNREACHED = 0xffff;
/** Offsets in bytes, for the kernel `paths`. */
const [COSTS, LAST_MOVES, LIST, PRICED_MOVES] = [0, 2, 3, 6].map((bytes) => bytes * FUNCTIONS);

let instance: Kernel<PathsExports> | undefined;

export class FourInputTable {
  readonly costs: Uint16Array;
  readonly meanCost: number;
  private readonly lastMove: Uint8Array;

  /** Prices are whole numbers by the number of controls: for cubes, and for the gates on the inputs. */
  constructor(cubePrices: readonly number[], inputPrices: readonly number[]) {
    const priced = MOVES.flatMap(({ controls: { length }, rows, flips }) =>
      flips === undefined
        ? [rows, 0, 0, cubePrices[length]]
        : [0, rows & ~INPUTS[flips], 1 << flips, 2 * inputPrices[length]],
    );
    const kernel = (instance ??= new Kernel<PathsExports>(pathsKernel));
    const words = kernel.words(PRICED_MOVES / 4 + priced.length);
    words.set(priced, PRICED_MOVES / 4);
    const costs = new Uint16Array(words.buffer, COSTS, FUNCTIONS).fill(0).fill(UNREACHED, 1);
    for (let cost = 0; cost < UNREACHED;)
      cost = kernel.exports.settle(cost, COSTS, LAST_MOVES, LIST, PRICED_MOVES, MOVES.length);
    this.costs = costs.slice();
    this.lastMove = new Uint8Array(words.buffer, LAST_MOVES, FUNCTIONS).slice();
    this.meanCost = costs.reduce((sum, cost) => sum + cost, 0) / FUNCTIONS;
  }

  /** Input k is on `lines[k]`. Every cube gets the further controls. */
  gates(table: number, lines: readonly number[], further: readonly Literal[], target: number): Gate[] {
    const [opening, closing]: Gate[][] = [[], []];
    for (let rest = table; rest !== 0; rest = moved(rest, MOVES[this.lastMove[rest]])) {
      const { controls, flips } = MOVES[this.lastMove[rest]];
      const placed = controls.map((control) => 2 * lines[control >> 1] + (control & 1));
      opening.push(flips === undefined ? toffoli([...further, ...placed], target) : toffoli(placed, lines[flips]));
      if (flips !== undefined) closing.unshift(opening[opening.length - 1]);
    }
    return [...opening, ...closing];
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
