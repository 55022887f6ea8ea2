// Walks of a whole permutation of up to seven lines. Toffoli gates in any basis are taken off both ends, and a beam steers by
// the sum of the spectral norms of all its components. That finds structure which no single line shows. Where there is none,
// it soon gets stuck. The search is our own.
import { parity } from '../../base/bits';
import { range } from '../../base/lists';
import type { Gate } from '../../circuit/gate';
import { toffoliOfMask } from '../../circuit/masks';
import type { Search } from '../../cost/search';
import { type Permutation, inversePermutation, widthOf } from '../../logic/permutation';
import type { Shell } from '../spectrum/pprm';
import { type Step, applyStep, menuFor } from './menu';
import { LANES, MAX_STATES, type Scanned, Scanner } from './scanner';
import { Walker } from './walker';
import { normOf, signatureOf, walshTransform } from './walsh';

/** A permutation or its inverse, to whose input the next move is made. */
interface End extends Scanned {
  readonly table: Uint8Array;
  readonly isInverse: boolean;
  readonly norm: number;
  readonly cost: number;
  readonly steps: readonly Step[];
  readonly before?: End;
}

/** The part of a random permutation's norm that is worth a Toffoli gate, at the least. */
const RATE = 0.017;
const PATIENCE = 3;
const CHOICES_A_STATE = 6;
const [COSETS_A_TICK, COEFFICIENTS_A_TICK] = [3000, 100];

/** The spectra of all sums of outputs, in quarters: each such sum is balanced. They are valid until the next call. */
function spectraOf(table: Uint8Array, into: Int32Array, rows: readonly Int32Array[]): Int32Array {
  rows.forEach((row, at) => {
    for (let input = 0; input < row.length; input++) row[input] = 1 - 2 * parity(table[input] & (at + 1));
    walshTransform(row);
  });
  for (let at = 0; at < into.length; at++) into[at] >>= 2;
  return into;
}

function shellOf(last: End, width: number): Shell {
  const [front, back]: Gate[][] = [[], []];
  for (let end = last; end.before; end = end.before) {
    const gates = end.steps.map(({ care, flips }) => toffoliOfMask(care, care, flips, width));
    if (end.before.isInverse) back.push(...gates.reverse());
    else front.unshift(...gates);
  }
  const table = Uint32Array.from(last.table);
  return { front, core: last.isInverse ? inversePermutation(table) : table, back };
}

/** The core is affine if the search succeeds, and otherwise as near as it came. The beam has about so many states. */
export function peelByWalks(permutation: Permutation, width: number, search: Search): Shell {
  const { budget, random } = search;
  const [lines, size] = [widthOf(permutation), permutation.length];
  const { terms } = new Walker(lines, lines + 1, search).menu(0, false);
  const menu = menuFor({ ...terms, reads: range(3).map(() => size ** 2) });
  const all = new Int32Array(size * (size - 1));
  const rows = range(size - 1).map((at) => all.subarray(at * size, (at + 1) * size));
  const beam = Math.min(MAX_STATES / 2, width);
  const rate = (0.2 * size ** 2.5 * RATE * (1 + 2 * random.fraction())) / (1 + 4 * terms.cnot);
  const scanner = new Scanner(menu, rate, CHOICES_A_STATE * beam + 32, ({ table }: End) => spectraOf(table, all, rows));
  const seen = new Set<number>();
  /** Nothing for a class that has been met. */
  const endsOf = (table: Uint8Array, cost: number, steps: readonly Step[], before?: End): End[] => {
    const norm = normOf(spectraOf(table, all, rows));
    const signature = rows.reduce((sum, row) => (sum + Math.imul(signatureOf(row), signatureOf(row) | 1)) | 0, 0);
    budget.spend(all.length / COEFFICIENTS_A_TICK);
    if (seen.size === seen.add(signature).size) return [];
    const end = { table, isInverse: before?.isInverse ?? false, norm, cost, score: norm + rate * cost, steps, before };
    return [
      end,
      { ...end, table: Uint8Array.from(inversePermutation(Uint32Array.from(table))), isInverse: !end.isInverse },
    ];
  };
  let level = endsOf(Uint8Array.from(permutation), 0, []);
  let [nearest] = level;
  for (let idle = 0; idle < PATIENCE && level.length > 0 && nearest.norm > all.length / 4 && !budget.expired; idle++) {
    const next: End[] = [];
    for (const { state, plane, move } of scanner.choices(level)) {
      const [before, on] = [level[state], menu.planes[plane]];
      if (move & 1) continue;
      const steps = menu.steps(on, move);
      const table = before.table.slice();
      for (const step of steps) applyStep(table, step);
      if (next.push(...endsOf(table, before.cost + on.price + menu.moves[move], steps, before)) >= 2 * beam) break;
    }
    budget.spend(
      Math.max(LANES, level.length) * all.length * (menu.worthTrying / 4 / COSETS_A_TICK + 1 / COEFFICIENTS_A_TICK),
    );
    level = next;
    for (const end of level) if (end.norm < nearest.norm) [nearest, idle] = [end, -1];
  }
  return shellOf(nearest, lines);
}
