// A cheapest circuit for every permutation on up to three lines. There are at most 40,320, and each brick is an edge
// between two of them, so Dijkstra's shortest paths from the identity give them all.
import { lowestBit, popcount } from '../../base/bits';
import { range } from '../../base/lists';
import { type Gate, keyOf } from '../../circuit/gate';
import type { Permutation } from '../../logic/permutation';
import { permutationOf } from '../../proof/simulate/permutation-of';

/** A piece from which circuits are made: a gate, or a few that cost less together. */
export interface Brick {
  readonly gates: readonly Gate[];
  readonly price: number;
}

/** The position of a permutation in lexicographic order. */
function rankOf(values: Permutation): number {
  let seen = 0;
  return values.reduce((rank, value, at) => {
    seen |= 1 << value;
    return rank * (values.length - at) + value - popcount(seen & ((1 << value) - 1));
  }, 0);
}

/** For each permutation in lexicographic order, its rank after a mapping of its values. Equal beginnings share their work. */
function ranksAfter(mapping: Permutation): Uint16Array {
  const { length } = mapping;
  const ranks = new Uint16Array(range(length).reduce((count, at) => count * (at + 1), 1));
  let next = 0;
  const extend = (left: number, unused: number, unusedImages: number, rank: number): void => {
    if (left === 1) ranks[next++] = rank;
    else
      for (let rest = unused; rest !== 0; rest &= rest - 1) {
        const image = 1 << mapping[lowestBit(rest)];
        const smaller = popcount(unusedImages & (image - 1));
        extend(left - 1, unused ^ (rest & -rest), unusedImages ^ image, rank * left + smaller);
      }
  };
  extend(length, (1 << length) - 1, (1 << length) - 1, 0);
  return ranks;
}

const successors = new Map<string, Uint16Array>();

/** For each permutation's rank, the rank once the gates follow it. Tables for all prices share these. */
function successorsUnder(gates: readonly Gate[], width: number): Uint16Array {
  const key = `${width} ${gates.map(keyOf).join(';')}`;
  const ranks = successors.get(key) ?? ranksAfter(permutationOf(gates, width));
  successors.set(key, ranks);
  return ranks;
}

/** A gate counts for this much, so that of two equally cheap circuits the shorter wins. */
const GATE_WORTH = 1 / 256;

export class SmallTable {
  private readonly distance: Float64Array;
  private readonly lastBrick: Int16Array;
  private readonly previous: Uint16Array;

  constructor(
    width: number,
    private readonly bricks: readonly Brick[],
  ) {
    const steps = bricks.map(({ gates }) => successorsUnder(gates, width));
    const prices = bricks.map(({ gates, price }) => price + GATE_WORTH * gates.length);
    const size = steps[0].length;
    const distance = (this.distance = new Float64Array(size).fill(Infinity));
    this.lastBrick = new Int16Array(size);
    this.previous = new Uint16Array(size);
    distance[0] = 0;
    // Few distances occur, so the queue is a list of ranks for each.
    const queue = new Map([[0, [0]]]);
    while (queue.size > 0) {
      const nearest = Math.min(...queue.keys());
      const ranks = (queue.get(nearest) as number[]).filter((rank) => distance[rank] === nearest);
      queue.delete(nearest);
      steps.forEach((step, brick) => {
        const further = nearest + prices[brick];
        const reached = queue.get(further) ?? [];
        for (const rank of ranks) {
          if (further >= distance[step[rank]]) continue;
          distance[step[rank]] = further;
          this.lastBrick[step[rank]] = brick;
          this.previous[step[rank]] = rank;
          reached.push(step[rank]);
        }
        if (reached.length > 0) queue.set(further, reached);
      });
    }
  }

  /** Nothing if the bricks cannot make it. */
  circuit(permutation: Permutation): Gate[] | undefined {
    let rank = rankOf(permutation);
    if (this.distance[rank] === Infinity) return undefined;
    const gates: Gate[] = [];
    for (; rank !== 0; rank = this.previous[rank]) gates.unshift(...this.bricks[this.lastBrick[rank]].gates);
    return gates;
  }
}

const tables = new Map<string, SmallTable>();

export function smallTable(width: number, bricks: readonly Brick[]): SmallTable {
  const key = `${width} ${bricks.map(({ gates, price }) => `${gates.map(keyOf).join()}=${price}`).join(';')}`;
  const table = tables.get(key) ?? new SmallTable(width, bricks);
  tables.set(key, table);
  return table;
}
