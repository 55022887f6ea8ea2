import { LIMITS } from '../base/limits';
import { range } from '../base/lists';
import { isV } from '../circuit/gate';
import { type Design, inputCount, outputCount } from '../logic/function';
import type { Finding } from './miter';
import type { Feed, Pairing, Probe } from './pairing';
import { tabulate } from './simulate/tabulate';

function fitsTable(design: Design): boolean {
  if (design.kind === 'circuit' && design.gates.someShape(isV)) return false;
  return inputCount(design) <= LIMITS.tableLines && outputCount(design) <= 32;
}

/** Large tables and circuits of millions of gates are compared row by row, not compiled. */
export function suitsTables({ designs, variables, assumes }: Pairing): boolean {
  const isBulky = (design: Design): boolean =>
    design.kind === 'circuit'
      ? design.gates.length > 1_000_000
      : design.body.form === 'table' && design.inputs.length > 8;
  return !assumes && variables <= LIMITS.tableLines && designs.some(isBulky) && designs.every(fitsTable);
}

/** For each assignment, the row of a design's table that it feeds. */
function rowsFed(feeds: readonly Feed[], variables: number): Uint32Array {
  const rows = new Uint32Array(2 ** variables);
  const bitsWhere = (test: (feed: Feed) => boolean): number =>
    feeds.reduce((row, feed) => 2 * row + Number(test(feed)), 0);
  rows[0] = bitsWhere((feed) => 'constant' in feed && feed.constant === 1);
  for (let bit = 0; bit < variables; bit++) {
    const fed = bitsWhere((feed) => 'variable' in feed && feed.variable === variables - 1 - bit);
    for (let lower = 0; lower < 1 << bit; lower++) rows[lower + (1 << bit)] = rows[lower] | fed;
  }
  return rows;
}

/** One bit of each entry of a table, at the row that each assignment gives. */
interface Column {
  readonly rows: Uint32Array;
  readonly values: Uint32Array;
  readonly free?: Uint32Array;
  readonly shift: number;
}

/** The first assignment below `end` on which two columns are specified and differ; otherwise `end`. */
function firstDifference(a: Column, b: Column, end: number): number {
  for (let at = 0; at < end; at++) {
    const left = a.rows[at];
    const right = b.rows[at];
    if (!(((a.values[left] >>> a.shift) ^ (b.values[right] >>> b.shift)) & 1)) continue;
    if (!((((a.free?.[left] ?? 0) >>> a.shift) | ((b.free?.[right] ?? 0) >>> b.shift)) & 1)) return at;
  }
  return end;
}

export function searchTables({ designs, variables, feeds, checks }: Pairing): Finding {
  const sides = designs.map((design, side) => ({ ...tabulate(design), rows: rowsFed(feeds[side], variables) }));
  const columnOf = (probe: Probe): Column => {
    if (!('side' in probe))
      return { rows: rowsFed([probe], variables), values: Uint32Array.of(0, 1), free: undefined, shift: 0 };
    const { rows, values, free } = sides[probe.side];
    return { rows, values, free, shift: outputCount(designs[probe.side]) - 1 - probe.output };
  };
  const first = checks.reduce((end, [a, b]) => firstDifference(columnOf(a), columnOf(b), end), 2 ** variables);
  return first === 2 ** variables
    ? 'none'
    : range(variables).map((variable) => (first >> (variables - 1 - variable)) & 1);
}
