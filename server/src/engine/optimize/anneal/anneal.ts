// The way into the annealer: gates become masks on 32 lines, are cooled, and are brought back into the library. A wider
// circuit is annealed in pieces, each of gates that can move before all that were skipped. Every move is an identity,
// or relies only on the given constants and garbage. Annealing the papers' rewrites is our own design.
import { bitsOf, lowestBit } from '../../base/bits';
import { append, minBy, range } from '../../base/lists';
import type { Line } from '../../circuit/circuit';
import { type Gate, asToffolis, isPositive, lineOf, linesOf, literal, negativesOf, toffoli } from '../../circuit/gate';
import { conform } from '../../circuit/rules/conform';
import { fuseGates } from '../../circuit/rules/fuse';
import { Pricer } from '../../cost/pricer';
import type { Search } from '../../cost/search';
import type { MaskGates } from './chain';
import { cool } from './cool';
import { FORBIDDEN, type Landscape, MAX_CHAIN_LINES, pricesFor } from './landscape';

/** The lines of a circuit, with only those constants and garbage that may be relied on. */
export type Ends = readonly Pick<Line, 'constant' | 'garbage'>[];

export const freeEnds = (width: number): Ends => range(width).map(() => ({}));

type Prices = ReturnType<typeof pricesFor>;

/** Anneals Toffoli gates on some of the lines. */
function annealOn(
  gates: readonly Gate[],
  lines: readonly number[],
  ends: Ends,
  prices: Prices,
  search: Search,
  improved?: (gates: () => Gate[]) => void,
): Gate[] {
  const bitOf = new Map(lines.map((line, at) => [line, 1 << at]));
  const maskOf = (some: readonly number[]): number =>
    some.reduce((mask, line) => mask | (bitOf.get(line) as number), 0);
  const where = (test: (end: Ends[number]) => boolean | undefined): number =>
    maskOf(lines.filter((line) => test(ends[line] ?? {})));
  const landscape: Landscape = {
    ...prices,
    lines: maskOf(lines),
    constants: where((end) => end.constant !== undefined),
    ones: where((end) => end.constant === 1),
    garbage: where((end) => end.garbage),
  };
  const masks = Int32Array.from(
    gates.flatMap(({ controls, targets }) => [
      maskOf(targets),
      maskOf(controls.map(lineOf)),
      maskOf(controls.filter(isPositive).map(lineOf)),
    ]),
  );
  const unpack = (packed: MaskGates): Gate[] =>
    range(packed.length / 3).map((gate) => {
      const [target, care, value] = packed.subarray(3 * gate, 3 * gate + 3);
      return toffoli(
        bitsOf(care).map((bit) => literal(lines[bit], ((value >> bit) & 1) === 1)),
        lines[lowestBit(target)],
      );
    });
  search.budget.spend(gates.length);
  return unpack(
    cool(masks, landscape, search.random, search.budget, (best) => improved?.(() => unpack(best.gates))).gates,
  );
}

/** Gates that do not fit a piece are skipped, until this many have been. */
const MAX_SKIPPED = 200;

/** Takes from the front of a reversed list the gates that fit on 32 lines and can move before all that do not. */
function takePiece(ahead: Gate[], size: number): { piece: Gate[]; lines: Set<number> } {
  const [piece, skipped]: Gate[][] = [[], []];
  const [lines, read, written] = range(3).map(() => new Set<number>());
  while (ahead.length > 0 && skipped.length < MAX_SKIPPED && piece.length < size) {
    const gate = ahead.pop() as Gate;
    const added = linesOf(gate).filter((line) => !lines.has(line));
    const isHeldBack = read.has(gate.targets[0]) || gate.controls.some((control) => written.has(lineOf(control)));
    if (isHeldBack || lines.size + added.length > MAX_CHAIN_LINES) {
      skipped.push(gate);
      written.add(gate.targets[0]);
      for (const control of gate.controls) read.add(lineOf(control));
    } else {
      piece.push(gate);
      for (const line of added) lines.add(line);
    }
  }
  append(ahead, skipped.reverse());
  return { piece, lines };
}

const SWEEPS = 8;

/** A circuit on more than 32 lines is annealed in pieces that are narrower, cut differently in each sweep. */
function annealWide(
  start: readonly Gate[],
  prices: Prices,
  search: Search,
  improved: (gates: () => Gate[]) => void,
): readonly Gate[] {
  const { random } = search;
  let gates = start;
  for (let sweep = 0; sweep < SWEEPS && !search.budget.expired; sweep++) {
    const budget = search.budget.part(1 / (SWEEPS - sweep));
    // Toffoli gates are their own inverses, so a reversed circuit can be optimized in its place.
    const backwards = sweep % 2 === 1;
    const ahead = backwards ? [...gates] : gates.toReversed();
    const done: Gate[] = [];
    for (let size = sweep < 2 ? Infinity : 1 + random.below(40); ahead.length > 0; size = Infinity) {
      if (budget.expired) append(done, ahead.splice(0).reverse());
      const { piece, lines } = takePiece(ahead, size);
      if (piece.length === 0) append(done, ahead.splice(-1));
      else {
        for (let line = 0; lines.size < MAX_CHAIN_LINES; line++) lines.add(line);
        const share = budget.part(piece.length / (piece.length + ahead.length));
        append(
          done,
          annealOn(
            piece,
            [...lines].sort((a, b) => a - b),
            [],
            prices,
            { ...search, budget: share },
          ),
        );
      }
    }
    gates = backwards ? done.reverse() : done;
    const reached = gates;
    improved(() => [...reached]);
  }
  return gates;
}

/** What a negative control is guessed to cost in NOT gates, where the library has none. */
const NEGATIVE_PRICE = 0.5;
/** Where CNOT gates are free, a Toffoli gate counts as so many. Few let it come and go, and many never trade it for them. */
const TOFFOLI_UNITS = [3, 1.7, 3, 8];
/** With less work, one of those is drawn. */
const TICKS_A_GATE_FOR_ALL = 500;
/** The best circuit is priced and reported at most this many times. */
const REPORTS = 40;

/**
 * Anneals classical gates that are in the search's library, under its cost model. The result is in the library
 * too, and never dearer. `improved` hears of better circuits on the way.
 */
export function anneal(
  gates: readonly Gate[],
  ends: Ends,
  search: Search,
  improved?: (gates: readonly Gate[], cost: number) => void,
): readonly Gate[] {
  const width = ends.length;
  const { library, budget } = search;
  const pricer = new Pricer(search.model, width);
  const finished = (toffolis: readonly Gate[]): readonly Gate[] => {
    const fused = fuseGates(conform(toffolis, width, library), pricer, library);
    return search.model.arrange?.(fused, width) ?? fused;
  };
  let nextReport = 0;
  const report = (current: () => Gate[]): void => {
    if (!improved || budget.used < nextReport) return;
    nextReport = budget.used + 1 / REPORTS;
    const result = finished(current());
    improved(result, pricer.total(result));
  };
  const run = (start: readonly Gate[], negativePrice: number, share: number, toffoliUnits = 1): readonly Gate[] => {
    const prices = pricesFor(pricer, library, negativePrice, toffoliUnits);
    const part = { ...search, budget: budget.part(share) };
    return width <= MAX_CHAIN_LINES
      ? annealOn(start, range(width), ends, prices, part, report)
      : annealWide(start, prices, part, report);
  };
  const toffolis = gates.flatMap(asToffolis);
  const results = [gates, ...(search.model.arrange ? [finished(toffolis)] : [])];
  if (pricer.toffoli(0, 0) === 0) {
    const isBrief = budget.remaining < TICKS_A_GATE_FOR_ALL * gates.length;
    const units = isBrief ? [search.random.pick(TOFFOLI_UNITS)] : TOFFOLI_UNITS;
    // Each run goes on from the last, unless that has lost by the sum of its gates.
    let start: readonly Gate[] = toffolis;
    units.forEach((each, at) => {
      const found = run(start, 0, 1 / (units.length - at), each);
      results.push(finished(found));
      if (pricer.sum(found) <= pricer.sum(start)) start = found;
    });
    return pricer.cheapest(results);
  }
  results.push(finished(run(toffolis, NEGATIVE_PRICE, library.negative ? 1 : 0.6)));
  if (!library.negative) {
    const positive = minBy(results, (result) => pricer.total(result)).flatMap(asToffolis);
    if (positive.every((gate) => negativesOf(gate) === 0)) results.push(finished(run(positive, FORBIDDEN, 1)));
  }
  return pricer.cheapest(results);
}
