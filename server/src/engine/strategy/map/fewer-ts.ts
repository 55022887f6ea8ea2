// Lowers the T-count of Clifford+T gates, piece by piece. A piece is replaced only if the quantum prover shows the two equal.
import { append, sumOf } from '../../base/lists';
import { makeCircuit, plainLines } from '../../circuit/circuit';
import { moveOf } from '../../circuit/moves';
import { type QuantumGate, cx, moved, tCountOf } from '../../circuit/quantum';
import type { Search } from '../../cost/search';
import { cancelNeighbors } from '../../lowering/clifford-t/fold';
import { controlOf, packed, targetOf } from '../../optimize/cnots/packed';
import { fewerCnots } from '../../optimize/cnots/search';
import { type Shorten, gatesOfRotations } from '../../optimize/t-gates/gates';
import { tCount, withFewerTs } from '../../optimize/t-gates/reduce';
import { rotationsOf } from '../../optimize/t-gates/rotations';
import { pair } from '../../proof/pairing';
import { requireRight } from '../../proof/require';
import { decideQuantum } from '../quantum/compare';

/** A piece ends at the first place after so many T gates or lines where no line is between two H gates, and at the latest after twice as many. */
const [PIECE_TS, PIECE_LINES] = [1200, 100];
/** The rest of the time is for the proof of the whole. */
const PIECES_SHARE = 0.85;
/** What it takes to turn a piece into gates and to prove it, and at most which part of its time. */
const [FINISHING_TICKS_A_GATE, FINISHING_SHARE] = [600, 0.6];
const CNOT_TICKS_A_GATE = 100;

function piecesOf(gates: readonly QuantumGate[]): QuantumGate[][] {
  const pieces: QuantumGate[][] = [[]];
  const [lines, open] = [new Set<number>(), new Set<number>()];
  let ts = 0;
  for (const gate of gates) {
    const fullness = Math.max(ts / PIECE_TS, lines.size / PIECE_LINES);
    if (fullness >= (open.size === 0 ? 1 : 2)) {
      pieces.push([]);
      lines.clear();
      ts = 0;
    }
    pieces[pieces.length - 1].push(gate);
    for (const line of gate.lines) lines.add(line);
    if (gate.name === 'h' && !open.delete(gate.lines[0])) open.add(gate.lines[0]);
    ts += tCountOf([gate]);
  }
  return pieces;
}

function isProved(
  found: readonly QuantumGate[],
  given: readonly QuantumGate[],
  width: number,
  { budget }: Search,
): boolean {
  const nothing = makeCircuit('', plainLines(width), []);
  const sides = [found, given].map((gates) => gates.map(moveOf));
  const allowed = budget.further(Math.max(budget.remaining, 2 * FINISHING_TICKS_A_GATE * found.length));
  const result = decideQuantum(pair(nothing, nothing, { match: 'position' }), sides, allowed);
  if (result.verdict === 'refuted') requireRight(false, result.difference.join('; '));
  return result.verdict === 'proved';
}

function lowered(piece: readonly QuantumGate[], search: Search): readonly QuantumGate[] {
  const { budget, random } = search;
  const lines = [...new Set(piece.flatMap((gate) => gate.lines))].sort((a, b) => a - b);
  const width = lines.length;
  const gates = piece.map((gate) => moved(gate, (line) => lines.indexOf(line)));
  const { rotations, rest } = rotationsOf(gates, width);
  const reserve = Math.min(FINISHING_SHARE * budget.remaining, FINISHING_TICKS_A_GATE * gates.length);
  const fewer = withFewerTs(rotations, width, { random, budget: budget.atMost(budget.remaining - reserve) });
  if (tCount(fewer) >= tCountOf(gates)) return piece;
  const shorten: Shorten = (cnots) => {
    const given = cnots.map((gate) => packed(gate.lines[0], gate.lines[1] as number));
    const found = fewerCnots(given, width, true, { random, budget: budget.atMost(CNOT_TICKS_A_GATE * given.length) });
    return found.gates.map((gate) => cx(controlOf(gate), targetOf(gate)));
  };
  const result = cancelNeighbors([...gatesOfRotations(fewer, width, shorten), ...rest], width);
  return isProved(result, gates, width, search) ? result.map((gate) => moved(gate, (line) => lines[line])) : piece;
}

/** With too little time for all pieces, the first ones get what they need. */
export function withLowerTCount(gates: readonly QuantumGate[], search: Search): readonly QuantumGate[] {
  const budget = search.budget.part(PIECES_SHARE);
  const pieces = piecesOf(gates);
  const result: QuantumGate[] = [];
  let left = sumOf(pieces, ({ length }) => length);
  for (const piece of pieces) {
    search.report({ stage: 'lowering the T-count', fraction: 1 - left / gates.length });
    const ticks = Math.max(2 * FINISHING_TICKS_A_GATE * piece.length, (budget.remaining * piece.length) / left);
    append(
      result,
      budget.expired || piece.length === 0 ? piece : lowered(piece, { ...search, budget: budget.atMost(ticks) }),
    );
    left -= piece.length;
  }
  return result;
}
