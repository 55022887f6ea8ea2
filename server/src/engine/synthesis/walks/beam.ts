// Adds any function of up to seven lines to a target, while those lines walk: Toffoli gates permute them until the function
// has become affine, and some add to the target on the way. The spectral norm falls steadily along such a walk, and no change
// of basis alters it, so a beam search can steer by it. The search is our own.
import type { Budget } from '../../base/budget';
import { finishing, priceOfSteps } from './finish';
import { type Menu, type Step, applyStep } from './menu';
import { LANES, MAX_STATES, type Scanned, Scanner } from './scanner';
import { normOf, signatureOf, spectrumOf } from './walsh';

export interface Walk {
  readonly steps: readonly Step[];
  /** In Toffoli gates. */
  readonly cost: number;
}

interface State extends Scanned {
  readonly table: Uint8Array;
  readonly norm: number;
  readonly signature: number;
  readonly cost: number;
  readonly steps: readonly Step[];
  readonly before?: State;
}

/** The norm, for each row, that is worth a Toffoli gate with its CNOTs. */
const RATE = 0.55;
const CNOTS_A_MOVE = 4;
/** The search ends after so many steps that bring the norm no lower. */
const PATIENCE = 3;
/** With this norm for each row, a function may be a few flats. A single flat has less than 3. */
const RIPE_NORM = 4.3;
/** Many moves lead to the same function in another basis. */
const CHOICES_A_STATE = 4;
const COSETS_A_TICK = 400;
const ROWS_A_TICK = 5;

function ticksOfStep(menu: Menu): number {
  const rows = 2 ** menu.terms.inputs;
  return (menu.worthTrying * rows) / 4 / COSETS_A_TICK + 15 + rows / ROWS_A_TICK;
}

/** About what a walk takes, for each state of its beam. */
export function ticksOfWalk(menu: Menu): number {
  return ticksOfStep(menu) * (PATIENCE + 2 ** menu.terms.inputs / 12);
}

function stepsTo(state: State | undefined): Step[] {
  return state ? [...stepsTo(state.before), ...state.steps] : [];
}

/** The steps that add the function, from a beam of about so many states. */
export function walkFor(table: Uint8Array, menu: Menu, width: number, budget: Budget): Walk {
  const { terms } = menu;
  const beam = Math.min(MAX_STATES, LANES * Math.max(1, Math.floor(width / LANES)));
  const rate = (RATE * table.length) / (1 + CNOTS_A_MOVE * terms.cnot) / terms.times;
  const scanner = new Scanner(menu, rate, CHOICES_A_STATE * beam + 32, (state: State) => spectrumOf(state.table));
  const stateOf = (rest: Uint8Array, cost: number, steps: readonly Step[], before?: State): State => {
    const spectrum = spectrumOf(rest);
    const norm = normOf(spectrum);
    return { table: rest, signature: signatureOf(spectrum), norm, cost, score: norm + rate * cost, steps, before };
  };
  let best: Walk = { steps: [], cost: Infinity };
  const finish = (state: State): void => {
    const steps = finishing(state.table, terms, best.cost - state.cost);
    if (steps) best = { steps: [...stepsTo(state), ...steps], cost: state.cost + priceOfSteps(steps, terms) };
    budget.spend(table.length / 2);
  };
  const seen = new Set<number>();
  let level = [stateOf(table, 0, [])];
  let [nearest] = level;
  for (let idle = 0; level.length > 0 && idle < PATIENCE; idle++) {
    const ripe = level.filter(({ norm }) => norm <= RIPE_NORM * table.length);
    ripe.slice(0, LANES + beam / LANES).forEach(finish);
    const open = level.filter(({ cost, norm }) => norm > table.length && cost + terms.peres < best.cost);
    const tables = new Uint8Array(beam * table.length);
    level = [];
    for (const { state, plane, move } of scanner.choices(open)) {
      const [before, on] = [open[state], menu.planes[plane]];
      const steps = menu.steps(on, move);
      const rest = tables.subarray(level.length * table.length, (level.length + 1) * table.length);
      rest.set(before.table);
      for (const step of steps) applyStep(rest, step);
      const next = stateOf(rest, before.cost + on.price + menu.moves[move], steps, before);
      if (seen.size < seen.add(next.signature).size || next.norm === table.length) level.push(next);
      if (next.norm < nearest.norm) [nearest, idle] = [{ ...next, table: rest.slice() }, -1];
      if (level.length === beam) break;
    }
    budget.spend(Math.max(LANES, open.length) * ticksOfStep(menu));
    budget.throwIfStopped();
  }
  finish(nearest);
  return best;
}
