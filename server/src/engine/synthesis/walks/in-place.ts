// A permutation as in young.ts: a gate at each end settles one line, and what is left between them goes on. Each gate is a
// walk. While no settled line walks, the walk need not be undone, since it only changes what is left.
import { minBy, range, sumOf } from '../../base/lists';
import { type Gate, cnot, inverted } from '../../circuit/gate';
import { bitOfLine, maskOfControls } from '../../circuit/masks';
import type { Search } from '../../cost/search';
import { type Permutation, isIdentity, widthOf } from '../../logic/permutation';
import { pairCycles } from '../young';
import { type Placement, Walker } from './walker';

/** One way to settle a line. */
interface Stage extends Placement {
  /** CNOT gates that come first, at the input and at the output. */
  readonly openings: readonly Gate[][];
  readonly tables: readonly Uint8Array[];
  readonly estimate: number;
}

/** Of a stage's budget, for choosing among ways. */
const CHOOSING_SHARE = 0.12;
const [LEAST_WAYS, MOST_WAYS] = [6, 300];
const ROWS_A_TICK = 40;
/** What an opening CNOT counts in an estimate. */
const OPENING_PRICE = 0.2;

/** What is left of a permutation between gates at its input and, listed from the outside in, at its output. */
function between(image: Permutation, ends: readonly Gate[][]): Permutation {
  const width = widthOf(image);
  const [front, back] = ends.map((gates) =>
    gates.map(({ controls, targets }) => ({ ...maskOfControls(controls, width), flips: bitOfLine(targets[0], width) })),
  );
  const after = (gates: typeof front, pattern: number): number =>
    gates.reduce((now, { care, values, flips }) => ((now & care) === values ? now ^ flips : now), pattern);
  const rest = new Uint32Array(image.length);
  image.forEach((value, row) => (rest[after(front, row)] = after(back, value)));
  return rest;
}

/** For each pattern, its row in a table over those lines. */
function rowsOver(lines: readonly number[], width: number): Int32Array {
  const rows = new Int32Array(2 ** width);
  lines.forEach((line, input) => {
    const bit = bitOfLine(line, width);
    for (let pattern = bit; pattern < rows.length; pattern = (pattern + 1) | bit) rows[pattern] |= 1 << input;
  });
  return rows;
}

class Stages {
  /** In the order in which they were settled. */
  readonly settled: number[] = [];

  constructor(
    private readonly own: number,
    private readonly walker: Walker,
    private readonly search: Search,
  ) {}

  get open(): number[] {
    return range(this.own).filter((line) => !this.settled.includes(line));
  }

  /** The lines settled first are the guards. */
  placement(target: number): Placement {
    const { settled, walker, own } = this;
    const lines = [...this.open.filter((line) => line !== target), ...settled.toReversed()];
    return { lines, target, restores: settled.length > own - 1 - walker.walking };
  }

  /** The first ways are each open line as it is. Later ones begin with CNOT gates at random. */
  way(image: Permutation, attempt: number): Stage {
    const { own, open, search } = this;
    const { random } = search;
    const openings: Gate[][] = [[], []];
    for (let count = attempt < open.length ? 0 : 1 + random.below(3); count > 0; count--) {
      const target = random.pick(open);
      random.pick(openings).push(cnot((target + 1 + random.below(own - 1)) % own, target));
    }
    const placement = this.placement(open[attempt % open.length]);
    const { tables, estimate } = this.colored(between(image, openings), placement);
    return { ...placement, openings, tables, estimate: estimate + OPENING_PRICE * openings.flat().length };
  }

  /** Each cycle starts so that the front gate spares its first row, and then changes color if that looks cheaper. */
  private colored(image: Permutation, { lines, target }: Placement): Pick<Stage, 'tables' | 'estimate'> {
    const { own, walker, search } = this;
    const [bit, rows] = [bitOfLine(target, own), rowsOver(lines, own)];
    const tables = range(2).map(() => new Uint8Array(image.length / 2));
    const cycles = pairCycles(image, bit);
    search.budget.spend(20 + image.length / 4);
    const recolor = (cycle: readonly number[]): void => {
      for (const row of cycle) {
        tables[0][rows[row]] ^= 1;
        tables[1][rows[image[row]]] ^= 1;
      }
    };
    for (const row of cycles.flat()) {
      tables[0][rows[row]] = Number((row & bit) !== 0);
      tables[1][rows[image[row]]] = Number((image[row] & bit) !== 0);
    }
    const estimated = (): number => {
      search.budget.spend(2 + image.length / ROWS_A_TICK);
      return sumOf(tables, (table) => walker.estimate(table));
    };
    let estimate = estimated();
    for (const cycle of cycles) {
      recolor(cycle);
      const other = estimated();
      if (other < estimate) estimate = other;
      else recolor(cycle);
    }
    return { tables, estimate };
  }
}

/** The least work that a permutation without structure takes. */
export function leastWalkingTicks(own: number, width: number, search: Search): number {
  return ((2 * own - 1) * new Walker(own - 1, width, search).leastTicks) / (1 - CHOOSING_SHARE);
}

/** For four lines or more. It spends the budget on wider beams, and overruns it if that is less than the least. */
export function walkingSynthesis(permutation: Permutation, width: number, search: Search): Gate[] {
  const own = widthOf(permutation);
  const walker = new Walker(own - 1, width, search);
  const stages = new Stages(own, walker, search);
  const [front, back]: Gate[][] = [[], []];
  let image = permutation;
  for (let left = own; left > 1 && !isIdentity(image); left--) {
    search.report({ fraction: 1 - left / own });
    const budget = search.budget.part(2 / (2 * left - 1));
    const choosing = budget.part(CHOOSING_SHARE);
    const ways: Stage[] = [];
    while (ways.length < LEAST_WAYS || (ways.length < MOST_WAYS && !choosing.expired))
      ways.push(stages.way(image, ways.length));
    const stage = minBy(ways, ({ estimate }) => estimate);
    const ends = stage.tables.map((table, end) => [
      ...stage.openings[end],
      ...walker.gates(table, stage, budget.part(1 / (2 - end))),
    ]);
    image = between(image, ends);
    front.push(...ends[0]);
    back.push(...ends[1]);
    stages.settled.push(stage.target);
  }
  const last = stages.placement(stages.open[0]);
  const table = new Uint8Array(image.length / 2);
  rowsOver(last.lines, own).forEach((row, pattern) => (table[row] = Number(image[pattern] !== pattern)));
  return [...front, ...walker.gates(table, { ...last, restores: true }, search.budget), ...inverted(back)];
}
