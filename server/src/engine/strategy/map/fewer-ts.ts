// Clifford+T gates with few T gates: phases are merged by their values, and then lowered piece by piece.
import { append, sumOf } from '../../base/lists';
import { type Gate, linesOf } from '../../circuit/gate';
import { MPMCT } from '../../circuit/library';
import { type QuantumGate, cx, moved, tCountOf } from '../../circuit/quantum';
import { toffoliCount } from '../../cost/counts';
import { type Search, quietly } from '../../cost/search';
import { mergedByValues } from '../../lowering/clifford-t/by-values';
import { cancelNeighbors } from '../../lowering/clifford-t/fold';
import { freeEnds } from '../../optimize/anneal/anneal';
import { controlOf, packed, targetOf } from '../../optimize/cnots/packed';
import { fewerCnots } from '../../optimize/cnots/search';
import { type Shorten, gatesOfRotations } from '../../optimize/t-gates/gates';
import { tCount, withFewerTs } from '../../optimize/t-gates/reduce';
import { provedByLayers } from '../../proof/quantum/layers';
import { rotationsOf } from '../../proof/quantum/rotations';
import { requireRight } from '../../proof/require';
import { productsIn, withLowerRank } from '../optimize/lower-rank';

const [PIECE_TS, PIECE_LINES] = [1600, 100];
const TS_A_TOFFOLI = 4;
/** What it takes to turn a piece into gates and to prove it, and at most which part of its time. */
const [FINISHING_TICKS_A_GATE, FINISHING_SHARE] = [200, 0.5];
const CNOT_TICKS_A_GATE = 60;

function piecesOf<G>(gates: readonly G[], linesIn: (gate: G) => readonly number[], tsIn: (gate: G) => number): G[][] {
  const pieces: G[][] = [[]];
  const lines = new Set<number>();
  let ts = 0;
  for (const gate of gates) {
    if (ts >= PIECE_TS || lines.size >= PIECE_LINES) {
      pieces.push([]);
      lines.clear();
      ts = 0;
    }
    pieces[pieces.length - 1].push(gate);
    for (const line of linesIn(gate)) lines.add(line);
    ts += tsIn(gate);
  }
  return pieces;
}

function lowered(piece: readonly QuantumGate[], search: Search): readonly QuantumGate[] {
  const { budget, random } = search;
  const lines = [...new Set(piece.flatMap((gate) => gate.lines))].sort((a, b) => a - b);
  const width = lines.length;
  const gates = piece.map((gate) => moved(gate, (line) => lines.indexOf(line)));
  const { rotations } = rotationsOf(gates, width);
  const reserve = Math.min(FINISHING_SHARE * budget.remaining, FINISHING_TICKS_A_GATE * gates.length);
  const fewer = withFewerTs(rotations, width, { random, budget: budget.atMost(budget.remaining - reserve) });
  if (tCount(fewer.rotations) >= tCountOf(gates)) return piece;
  const shorten: Shorten = (cnots) => {
    const given = cnots.map((gate) => packed(gate.lines[0], gate.lines[1] as number));
    const found = fewerCnots(given, width, true, { random, budget: budget.atMost(CNOT_TICKS_A_GATE * given.length) });
    return found.gates.map((gate) => cx(controlOf(gate), targetOf(gate)));
  };
  const rest = cancelNeighbors(
    gates.filter(({ name }) => name === 'h' || name === 'cx'),
    width,
  );
  const result = cancelNeighbors([...gatesOfRotations(fewer.rotations, shorten), ...rest], width);
  requireRight(provedByLayers(gates, fewer.steps, result, width), 'lowering the T-count changed a phase');
  return result.map((gate) => moved(gate, (line) => lines[line]));
}

/** With too little time for all pieces, the first ones get what they need. */
function loweredPieces(pieces: readonly (readonly QuantumGate[])[], width: number, search: Search): QuantumGate[] {
  const { budget } = search;
  const result: QuantumGate[] = [];
  const all = sumOf(pieces, ({ length }) => length);
  let left = all;
  for (const piece of pieces.filter(({ length }) => length > 0)) {
    search.report({ stage: 'lowering the T-count', fraction: 1 - left / all });
    const ticks = Math.max(4 * FINISHING_TICKS_A_GATE * piece.length, (budget.remaining * piece.length) / left);
    append(result, budget.expired ? piece : lowered(piece, { ...search, budget: budget.atMost(ticks) }));
    left -= piece.length;
  }
  return cancelNeighbors(result, width);
}

const RANK_SHARE = 0.1;
/** A rank below these parts of the Toffoli gates is the better start, as a rule and perhaps. Odd lanes take the first. */
const LOW_RANKS = [0.5, 0.8];

/** TODD does best from a low rank, even where that has more T gates at first. */
export function promising(toffolis: readonly Gate[], width: number, search: Search): readonly Gate[] {
  const part = { ...quietly(search, search.budget.part(RANK_SHARE)), model: toffoliCount, library: MPMCT };
  const lower = withLowerRank(toffolis, freeEnds(width), false, part);
  return sumOf(lower, productsIn) <= LOW_RANKS[1 - (search.lane % 2)] * sumOf(toffolis, productsIn) ? lower : toffolis;
}

type Prove = (gates: readonly QuantumGate[]) => string | undefined;

export interface QuantumResult {
  readonly quantum: readonly QuantumGate[];
  /** How they have been proved as a whole, if that was done on the way. */
  readonly proof?: string;
}

/** `prove` is given the pieces as they are, and the result is proved equal to those. */
function provedAndLowered(
  pieces: readonly (readonly QuantumGate[])[],
  width: number,
  prove: Prove,
  search: Search,
): QuantumResult {
  const proof = prove(pieces.flat());
  return { quantum: loweredPieces(pieces, width, search), proof: proof && `layers of Pauli rotations, ${proof}` };
}

/** For gates with up to two controls. */
export function toffolisWithFewerTs(
  toffolis: readonly Gate[],
  width: number,
  prove: Prove,
  search: Search,
): QuantumResult {
  const pieces = piecesOf(toffolis, linesOf, ({ controls }) => (controls.length > 1 ? TS_A_TOFFOLI : 0));
  return provedAndLowered(
    mergedByValues(pieces, width, search.random).map((piece) => cancelNeighbors(piece, width)),
    width,
    prove,
    search,
  );
}

/** For H, NOT, CNOT and phase gates. */
export function gatesWithFewerTs(
  gates: readonly QuantumGate[],
  width: number,
  prove: Prove,
  search: Search,
): QuantumResult {
  return provedAndLowered(
    piecesOf(
      gates,
      ({ lines }) => lines,
      (gate) => tCountOf([gate]),
    ),
    width,
    prove,
    search,
  );
}
