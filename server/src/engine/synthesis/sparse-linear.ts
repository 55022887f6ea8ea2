// CNOT gates for a wide matrix with few ones, which plain elimination would fill. Rows and columns are added to others for
// as long as that takes ones away. Then the pivot that fills least is eliminated (Markowitz, 1957), and so on.
import { minBy, range, sumOf } from '../base/lists';
import { type Gate, cnot } from '../circuit/gate';
import { onesOf, transposed } from '../logic/vectors';

const [ROWS, COLUMNS] = [0, 1];
/** It gives up after visiting so many entries. */
const MOST_STEPS = 60_000_000;

class Sparse {
  /** The rows, and the columns. */
  readonly sides: Set<number>[][];
  /** For each side, what was added to what. */
  readonly additions: [from: number, to: number][][] = [[], []];
  steps = 0;
  /** For each side, those that have changed since they were last tried. */
  private readonly changed: Set<number>[];
  private readonly shared: Int32Array;

  constructor(rows: readonly bigint[]) {
    this.sides = [rows, transposed(rows)].map((side) => side.map((vector) => new Set(onesOf(vector))));
    this.changed = range(2).map(() => new Set(rows.keys()));
    this.shared = new Int32Array(rows.length);
  }

  add(side: number, from: number, to: number): void {
    const [own, across] = [this.sides[side], this.sides[1 - side]];
    for (const at of own[from]) {
      if (own[to].delete(at)) across[at].delete(to);
      else {
        own[to].add(at);
        across[at].add(to);
      }
      this.changed[1 - side].add(at);
    }
    this.changed[side].add(to);
    this.additions[side].push([from, to]);
  }

  /** Adds vectors to others while that lightens them. */
  thin(): void {
    while (this.changed.some(({ size }) => size > 0) && this.steps < MOST_STEPS) {
      for (const side of [ROWS, COLUMNS]) {
        const open = [...this.changed[side]];
        this.changed[side].clear();
        for (const to of open) if (this.steps < MOST_STEPS) this.lighten(side, to);
      }
    }
  }

  private lighten(side: number, to: number): void {
    const { shared } = this;
    const [own, across] = [this.sides[side], this.sides[1 - side]];
    const met: number[] = [];
    for (const at of own[to]) {
      for (const other of across[at]) if (other !== to && shared[other]++ === 0) met.push(other);
      this.steps += across[at].size;
    }
    const gain = (other: number): number => 2 * shared[other] - own[other].size;
    const from = met.length > 0 ? minBy(met, (other) => -gain(other)) : undefined;
    if (from !== undefined && gain(from) > 0) this.add(side, from, to);
    for (const other of met) shared[other] = 0;
  }
}

/** For an invertible matrix. Row i ends on line `ends[i]`. Nothing if it is too dense. */
export function sparseGates(rows: readonly bigint[]): { gates: Gate[]; ends: number[] } | undefined {
  if (sumOf(rows, (row) => onesOf(row).length ** 2) > MOST_STEPS / 10) return undefined;
  const matrix = new Sparse(rows);
  const [byRow, byColumn] = matrix.sides;
  const lightest = (row: number): number => minBy(byRow[row], (column) => byColumn[column].size);
  for (let open = range(rows.length); matrix.steps < MOST_STEPS;) {
    matrix.thin();
    open = open.filter((row) => byRow[row].size > 1 || byColumn[lightest(row)].size > 1);
    if (open.length === 0) {
      const ends = byRow.map(([column]) => column);
      const [back, front] = matrix.additions;
      const gates = [
        ...front.map(([from, to]) => cnot(to, from)),
        ...back.toReversed().map(([from, to]) => cnot(ends[from], ends[to])),
      ];
      return { gates, ends };
    }
    const row = minBy(open, (each) => (byRow[each].size - 1) * (byColumn[lightest(each)].size - 1));
    const column = lightest(row);
    matrix.steps += 2 * sumOf(open, (each) => byRow[each].size);
    for (const other of [...byColumn[column]]) if (other !== row) matrix.add(ROWS, row, other);
    for (const other of [...byRow[row]]) if (other !== column) matrix.add(COLUMNS, column, other);
  }
  return undefined;
}
