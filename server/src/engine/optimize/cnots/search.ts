// Fewer CNOT gates. Again and again, some gates that can stand together are built afresh from their matrix, with random
// choices. The new ones may leave the values on other lines, and the later gates follow them there. As in annealing, a
// few more gates are accepted at first.
// After Xiang, Zeng, Lin, Bao and Zhang, 2020, who build stretches of a sequence again.
import { range } from '../../base/lists';
import type { Chances } from '../../cost/search';
import { requireRight } from '../../proof/require';
import { MAX_GREEDY_LINES, greedyCnots, ticksOfGreedyStep } from './greedy';
import { type Cnot, type Rewired, computesSame, controlOf, inOrder, onOwnLines, renamed, targetOf } from './packed';

const [LEAST_WINDOW, MOST_WINDOW] = [5, 60];
/** The chance that a gate on a window's lines joins it, and that one on other lines does. */
const JOINS = 0.93;
const STRAYS = [0.1, 0.1, 1];
const SCANNED_GATES = 600;
const HOT = 0.6;
const NOISE = 2.5;
/** The part of the budget for building the whole afresh. */
const WHOLE_SHARE = 0.05;
const WHOLE_NOISE = 0.4;
const GATES_A_TICK = 12;

const [READS, WRITES] = [1, 2];

class Sequence {
  gates: Cnot[];
  ends: number[];
  /** For each line, what the window does with it, and what the gates that must follow the window do. */
  private readonly inWindow: Uint8Array;
  private readonly behind: Uint8Array;

  constructor(
    start: Rewired,
    private readonly isOrdered: boolean,
    private readonly chances: Chances,
  ) {
    [this.gates, this.ends] = [[...start.gates], [...start.ends]];
    [this.inWindow, this.behind] = range(2).map(() => new Uint8Array(start.ends.length));
  }

  /** Builds one window afresh, and takes that if it has at most `slack` more gates. */
  step(slack: number): void {
    const { random } = this.chances;
    const size = LEAST_WINDOW * (MOST_WINDOW / LEAST_WINDOW) ** random.fraction();
    const [first, count] = this.gathered(random.below(this.gates.length), random.chance(0.5) ? 1 : -1, size);
    const { gates, lines } = onOwnLines(this.gates.slice(first, first + count));
    const found = count > 1 && greedyCnots(gates, lines.length, count + slack, NOISE * random.fraction(), this.chances);
    if (!found) return;
    const isRewired = found.ends.some((end, line) => end !== line);
    const fresh = this.isOrdered && isRewired ? inOrder(found) : found.gates;
    if (fresh.length > count + slack) return;
    this.gates.splice(first, count, ...fresh.map((gate) => renamed(gate, lines)));
    if (this.isOrdered || !isRewired) return;
    const moved = range(this.ends.length);
    found.ends.forEach((end, line) => (moved[lines[line]] = lines[end]));
    for (let at = first + fresh.length; at < this.gates.length; at++) this.gates[at] = renamed(this.gates[at], moved);
    this.ends = this.ends.map((end) => moved[end]);
  }

  /** Reorders the gates from `start` on in one direction, so that some stand together. Gives where they begin, and how many they are. */
  private gathered(start: number, direction: number, size: number): [number, number] {
    const { gates, inWindow, behind } = this;
    const { random, budget } = this.chances;
    const [window, later]: Cnot[][] = [[], []];
    const strays = random.pick(STRAYS);
    let [at, to] = [start, start];
    for (
      ;
      at >= 0 && at < gates.length && window.length < size && Math.abs(at - start) < SCANNED_GATES;
      at += direction
    ) {
      const gate = gates[at];
      const control = controlOf(gate);
      const target = targetOf(gate);
      const isNear = inWindow[control] + inWindow[target] > 0;
      const isHeldBack = behind[control] & WRITES || behind[target] & READS;
      const joins = !isHeldBack && (at === start || random.chance(isNear ? JOINS : strays));
      if (!joins && !isNear && !isHeldBack) {
        gates[(to += direction) - direction] = gate;
        continue;
      }
      (joins ? window : later).push(gate);
      (joins ? inWindow : behind)[control] |= READS;
      (joins ? inWindow : behind)[target] |= WRITES;
    }
    const first = direction > 0 ? to : to - window.length + 1;
    for (const gate of window.concat(later)) {
      gates[(to += direction) - direction] = gate;
      inWindow[controlOf(gate)] = inWindow[targetOf(gate)] = behind[controlOf(gate)] = behind[targetOf(gate)] = 0;
    }
    budget.spend(3 + (Math.abs(at - start) + 3 * window.length + gates.length / 8) / GATES_A_TICK);
    return [first, window.length];
  }
}

function afresh(start: Rewired, isOrdered: boolean, chances: Chances): Rewired {
  const { gates, ends } = start;
  const { budget, random } = chances;
  const ticks = (gates.length * ticksOfGreedyStep(ends.length)) / 2;
  let best = start;
  if (ends.length > MAX_GREEDY_LINES || ticks > budget.remaining) return best;
  const part = budget.part(WHOLE_SHARE);
  do {
    const found = greedyCnots(gates, ends.length, best.gates.length, WHOLE_NOISE * random.fraction(), chances);
    const fresh = found && isOrdered ? { gates: inOrder(found), ends } : found;
    if (fresh && fresh.gates.length < best.gates.length) best = fresh;
  } while (!part.expired);
  return best;
}

function cooled(start: Rewired, isOrdered: boolean, chances: Chances, hot: number): Rewired {
  const { budget, random } = chances;
  const sequence = new Sequence(start, isOrdered, chances);
  let best = start;
  while (!budget.expired && best.gates.length > 1) {
    sequence.step(Math.floor(-hot * (1 - budget.used) * Math.log(1 - random.fraction())));
    if (sequence.gates.length < best.gates.length) best = { gates: [...sequence.gates], ends: sequence.ends };
  }
  return best;
}

/** A long circuit that has little time would not come down again from any heat. */
const TICKS_A_GATE_FOR_HEAT = 3000;
/** A search in order begins with one in any order, for this part of its time, if it has so many gates for each line. */
const UNORDERED_SHARE = 0.6;
const UNORDERED_GATES_A_LINE = 2;

/** The shortest circuit found for the same matrix, on up to 65,536 lines. It is proved. */
export function fewerCnots(gates: readonly Cnot[], width: number, isOrdered: boolean, chances: Chances): Rewired {
  const { budget } = chances;
  const hot = HOT * Math.min(1, budget.remaining / (TICKS_A_GATE_FOR_HEAT * gates.length));
  const searched = (from: Rewired, keepsOrder: boolean, share: number): Rewired => {
    const part = { ...chances, budget: budget.part(share) };
    const fresh = afresh(from, keepsOrder, part);
    return cooled(fresh, keepsOrder, { ...part, budget: part.budget.part(1) }, hot);
  };
  let start: Rewired = { gates, ends: range(width) };
  if (isOrdered && gates.length > UNORDERED_GATES_A_LINE * width) {
    const ordered = inOrder(searched(start, false, UNORDERED_SHARE));
    if (ordered.length < gates.length) start = { ...start, gates: ordered };
  }
  const found = searched(start, isOrdered, 1);
  requireRight(computesSame(found, gates), 'CNOT gates changed their matrix');
  return found;
}
