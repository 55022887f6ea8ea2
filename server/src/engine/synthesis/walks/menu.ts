// The moves of a walk, with their prices. A move is a Toffoli gate in any basis: CNOT gates put two linear forms on
// lines, and make a direction one line. They are not undone, so each move leaves the lines in a new basis.
import { bitsOf, highestBit, popcount } from '../../base/bits';
import { range } from '../../base/lists';

/** A gate with controls on the inputs in `care`. It flips an input, or with `READ` the function's target. */
export interface Step {
  readonly care: number;
  /** The negative controls of a read. */
  readonly zeros?: number;
  readonly flips: number;
}
export const READ = -1;

/** Prices are in units of a Toffoli gate. */
export interface Terms {
  readonly inputs: number;
  /** 2 if the walk has to be undone, and otherwise 1. */
  readonly times: number;
  readonly cnot: number;
  /** A Toffoli gate with a CNOT on its controls after it. */
  readonly peres: number;
  /** A read, by its number of controls. */
  readonly reads: readonly number[];
}

/** Two forms, and the inputs on which they are put. */
export interface Plane {
  readonly a: number;
  readonly b: number;
  readonly first: number;
  readonly second: number;
  readonly price: number;
  /** The inputs that are not those two. */
  readonly free: number;
}

/** The CNOT gates that put a form on one of its inputs. */
export function gathered(form: number, flips = highestBit(form)): Step[] {
  return bitsOf(form ^ (1 << flips)).map((input) => ({ care: 1 << input, flips }));
}

/** Planes that cost more than so many Toffoli gates seldom pay. */
const DEAREST_PLANE = 0.65;

export class Menu {
  /** The cheapest first. */
  readonly planes: Plane[] = [];
  /** How many of the first planes are cheap enough. */
  readonly worthTrying: number;
  /** The price of each move on a plane. A move is twice a direction in the free inputs, plus 1 if the target flips too. */
  readonly moves: number[];
  private readonly readsByPeres: boolean;

  constructor(readonly terms: Terms) {
    const { inputs, times, cnot, peres, reads } = terms;
    for (let b = 2; b < 2 ** inputs; b++)
      for (let a = 1; a < 1 << highestBit(b); a++)
        if (!((b >> highestBit(a)) & 1)) this.planes.push(this.planeOf(a, b));
    this.planes.sort((x, y) => x.price - y.price);
    this.worthTrying = this.planes.findLastIndex(({ price }) => price <= DEAREST_PLANE * times) + 1;
    this.readsByPeres = peres < 1 && times === 1 && reads[2] === 1;
    this.moves = range(2 ** (inputs - 1)).map((move) => {
      if (move < 2) return move === 0 ? Infinity : this.readsByPeres ? peres : reads[2];
      return times * (peres + cnot * (popcount(move >> 1) - 1)) + (move & 1) * reads[1];
    });
  }

  steps({ a, b, first, second, free }: Plane, move: number): Step[] {
    const direction = bitsOf(free).filter((_, at) => (move >> (at + 1)) & 1);
    const [pivot, ...others] = move & 1 ? [...direction, READ] : direction;
    const isPeres = pivot === READ ? this.readsByPeres : this.terms.peres < 1;
    return [
      ...gathered(a, first),
      ...gathered(b, second),
      ...others.map((flips) => ({ care: 1 << pivot, flips })),
      { care: (1 << first) | (1 << second), flips: pivot },
      ...(isPeres ? [{ care: 1 << first, flips: second }] : []),
    ];
  }

  /** Of a plane's three forms, the two shortest are used. The longer of them has an input that the other lacks. */
  private planeOf(x: number, y: number): Plane {
    const { inputs, times, cnot } = this.terms;
    const [b, a] = [x, y, x ^ y].sort((p, q) => popcount(p) - popcount(q));
    const [first, second] = [highestBit(a & ~b), highestBit(b)];
    const price = times * cnot * (popcount(a) + popcount(b) - 2);
    return { a, b, first, second, price, free: (2 ** inputs - 1) ^ (1 << first) ^ (1 << second) };
  }
}

const menus = new Map<string, Menu>();
const KEPT_MENUS = 64;

export function menuFor(terms: Terms): Menu {
  const key = JSON.stringify(terms);
  const menu = menus.get(key) ?? new Menu(terms);
  if (menus.size >= KEPT_MENUS) menus.clear();
  menus.set(key, menu);
  return menu;
}

/** What is left to add after the step, as a function of the new values of the lines. */
export function applyStep(table: Uint8Array, { care, zeros = 0, flips }: Step): void {
  const { length } = table;
  if (flips === READ) {
    for (let row = care; row < length; row = (row + 1) | care) table[row ^ zeros] ^= 1;
    return;
  }
  const bit = 1 << flips;
  for (let row = care | bit; row < length; row = (row + 1) | care | bit) {
    const value = table[row];
    table[row] = table[row ^ bit];
    table[row ^ bit] = value;
  }
}
