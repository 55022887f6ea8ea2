// A gate that flips one line under any function of others, by walks. A walk takes seven inputs. Any further inputs guard
// its reads: Davio's expansion gives a function of the seven for each product of those.
import { bitsOf, popcount } from '../../base/bits';
import type { Budget } from '../../base/budget';
import { append, range, sumOf } from '../../base/lists';
import { type Gate, literal, toffoli } from '../../circuit/gate';
import { Pricer } from '../../cost/pricer';
import type { Search } from '../../cost/search';
import { wholePrices } from '../single-target/build';
import { ticksOfWalk, walkFor } from './beam';
import { type Menu, READ, type Step, applyStep, menuFor } from './menu';
import { LANES, MAX_WALK_INPUTS } from './scanner';
import { normOf, spectrumOf } from './walsh';

export const MIN_WALK_INPUTS = 3;

/** Free CNOT gates still count a little, so that there are few. */
const LEAST_CNOT_PRICE = 0.01;
/** Wider beams gain nothing on few inputs. */
const BEAM_A_ROW = 16;

/** Each line of a function's table is on `lines[k]` for bit k. */
export interface Placement {
  readonly lines: readonly number[];
  readonly target: number;
  /** Whether the walking lines must end as they began. The others always do. */
  readonly restores: boolean;
}

export class Walker {
  /** How many lines walk. They are the lowest bits of a table. */
  readonly walking: number;
  readonly parts: number;
  private readonly prices: readonly number[];
  private readonly peres: number;
  private readonly scratch: Uint8Array;

  constructor(inputs: number, width: number, search: Search) {
    this.walking = Math.min(inputs, MAX_WALK_INPUTS);
    this.parts = 2 ** (inputs - this.walking);
    this.scratch = new Uint8Array(2 ** inputs);
    const pricer = new Pricer(search.model, width);
    const whole = wholePrices(search, width);
    const cnot = Math.max(LEAST_CNOT_PRICE, pricer.toffoli(1, 0) / pricer.toffoli(2, 0));
    this.prices = range(inputs + 1).map((controls) => (controls < 2 ? cnot : whole(controls) / whole(2)));
    const pair = [toffoli([literal(0), literal(1)], 2), toffoli([literal(0)], 1)];
    const fused = search.library.peres ? pricer.gate({ ...pair[0], kind: 'peres' }) : pricer.total(pair);
    this.peres = Math.min(1, fused / pricer.toffoli(2, 0));
  }

  /** The least work that a random function takes. */
  get leastTicks(): number {
    return this.parts * LANES * ticksOfWalk(this.menu(0, true));
  }

  /** A guess at the cost of a function, in Toffoli gates. The norm of a random one is 0.8 times the root of its rows, for each row. */
  estimate(table: Uint8Array): number {
    const rows = 2 ** this.walking;
    const parts = this.scratch;
    parts.set(table);
    for (let bit = rows; bit < parts.length; bit <<= 1)
      for (let row = bit; row < parts.length; row = (row + 1) | bit) parts[row] ^= parts[row ^ bit];
    return sumOf(range(this.parts), (part) => {
      const spectrum = spectrumOf(parts, part * rows, rows);
      const isOdd = (spectrum[0] - rows) % 4 !== 0;
      return 2.4 * (normOf(spectrum) / rows - 1) + (isOdd ? this.prices[this.walking + popcount(part)] : 0);
    });
  }

  /** The beams are as wide as the budget allows. */
  gates(given: Uint8Array, { lines, target, restores }: Placement, budget: Budget): Gate[] {
    const table = given.slice();
    const rows = 2 ** this.walking;
    const all: Step[] = [];
    for (let part = 0; part < this.parts; part++) {
      const own = table.slice(part * rows, (part + 1) * rows);
      if (!own.includes(1)) continue;
      const menu = this.menu(popcount(part), restores);
      const beam = Math.min(BEAM_A_ROW * rows, budget.remaining / (this.parts - part) / ticksOfWalk(menu));
      const there = walkFor(own, menu, beam, budget).steps.map((step) =>
        step.flips === READ ? { ...step, care: step.care | (part * rows) } : step,
      );
      const steps = restores ? [...there, ...there.filter(({ flips }) => flips !== READ).reverse()] : there;
      for (const step of steps) applyStep(table, step);
      append(all, steps);
    }
    return all.map(({ care, zeros = 0, flips }) =>
      toffoli(
        bitsOf(care).map((input) => literal(lines[input], !((zeros >> input) & 1))),
        flips === READ ? target : lines[flips],
      ),
    );
  }

  menu(guards: number, restores: boolean): Menu {
    const { walking: inputs, prices, peres } = this;
    return menuFor({ inputs, times: restores ? 2 : 1, cnot: prices[1], peres, reads: prices.slice(guards) });
  }
}
