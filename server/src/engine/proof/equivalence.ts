// Decides a pairing. No one method suits all circuits, so simulation, decision diagrams and SAT take turns with growing
// allowances. Only a complete method may prove, and every counterexample is replayed on single bits.
import { Budget } from '../base/budget';
import { range } from '../base/lists';
import { type Circuit, makeCircuit } from '../circuit/circuit';
import { isV } from '../circuit/gate';
import { FALSE } from '../logic/algebra';
import type { Design } from '../logic/function';
import { LinearHashing } from '../logic/linear-hashing';
import { Network, depthFirstOrder } from '../logic/network';
import { searchBdd, targetsFirstOrder } from './by-bdd';
import { provedByCuts } from './by-cuts';
import { expandToZero } from './by-expanding';
import { reduce } from './by-rewriting';
import { Clauses } from './by-sat';
import { MiterSimulation } from './by-simulation';
import { Sweep } from './by-sweeping';
import { searchTables, suitsTables } from './by-table';
import { type Counterexample, counterexampleAt } from './counterexample';
import { type Finding, evaluateMiter } from './miter';
import { type Pairing, type Question, pair, pairWithConstants } from './pairing';

export type ProofMethod =
  | 'rewriting'
  | 'simulation'
  | 'exhaustive simulation'
  | 'structural hashing'
  | 'multiplying out'
  | 'BDD'
  | 'SAT'
  | 'SAT sweeping'
  | 'proofs of its pieces'
  | 'proofs of its blocks';

export type Verdict =
  | { readonly verdict: 'proved'; readonly method: ProofMethod }
  | { readonly verdict: 'refuted'; readonly method: ProofMethod; readonly counterexample: Counterexample }
  | { readonly verdict: 'undecided' };

interface Outcome {
  readonly method: ProofMethod;
  readonly finding: Finding;
}

/** The first allowance of each symbolic method. It grows fourfold a round, until one wins or simulation is cheaper. */
const FIRST_ROUND_TICKS = 1250;
/** The rounds before this one take about an eighth of a second. */
const PIECES_ROUND_TICKS = 64 * FIRST_ROUND_TICKS;
/** What it takes to multiply out where that works, so that less is not worth trying. */
const EXPANSION_TICKS_A_NODE = 20;
/** Gates with more controls seldom multiply out, so that waits until the other methods have had as much. */
const EXPANDED_CONTROLS = 5;
/** Wide gates on few lines are slow to hash and to simulate, and most have small diagrams. So those come first. */
const EARLY_BDD_TICKS = 100_000;
/** What it takes to prepare a sweep. */
const SWEEP_TICKS_A_NODE = 1;
const SWEEP_SHARE = 3;
/** The solver polls far more often on its small questions than on a large one. */
const SWEEP_DISCOUNT = 12;
/** Simulation that takes no longer is done at once. */
const BRIEF_SIMULATION_TICKS = 20_000;

/** Whether two designs are equal, or agree. Sampling only ever refutes. */
export function checkEquivalence(a: Design, b: Design, question: Question = {}, budget = Budget.unlimited()): Verdict {
  return decide(pair(a, b, question), budget);
}

/** Whether the lines that are declared to return to their constants do so. */
export function checkConstants(circuit: Circuit, budget: Budget): Verdict {
  return decide(pairWithConstants(circuit, makeCircuit('', [], [])), budget);
}

/** From here on, trying every input is out of reach. */
const CUT_VARIABLES = 32;
const STRETCH_TICKS = 200_000;

function provedInStretches(pairing: Pairing, budget: Budget): boolean {
  const areEqual = (a: Circuit, b: Circuit): boolean =>
    search(pair(a, b, { match: 'position' }), budget.atMost(STRETCH_TICKS)).finding === 'none';
  return provedByCuts(pairing, areEqual, budget);
}

export function decide(pairing: Pairing, budget: Budget): Verdict {
  const byPieces = (): boolean => provedInStretches(pairing, budget.part(0.5));
  const { method, finding } = search(pairing, budget, pairing.variables < CUT_VARIABLES ? undefined : byPieces);
  if (finding === 'unknown') return { verdict: 'undecided' };
  if (finding === 'none') return { verdict: 'proved', method };
  return { verdict: 'refuted', method, counterexample: counterexampleAt(pairing, finding) };
}

/** `byPieces` is tried once, when the whole has resisted for a while. The search then goes on where it was. */
function search(pairing: Pairing, budget: Budget, byPieces?: () => boolean): Outcome {
  if (suitsTables(pairing)) return { method: 'exhaustive simulation', finding: searchTables(pairing) };
  // Up to here one run of the simulator covers every input, which is cheaper than looking at the gates.
  const isClassical = pairing.designs.every((design) => design.kind === 'function' || !design.gates.someShape(isV));
  if (pairing.variables <= 12 && isClassical)
    return { method: 'exhaustive simulation', finding: new MiterSimulation(pairing).exhaust(budget) };
  const reduction = reduce(pairing);
  if (!reduction.rest) return { method: 'rewriting', finding: 'none' };
  const { method, finding } = searchWide(reduction.rest, budget, byPieces);
  return { method, finding: typeof finding === 'string' ? finding : reduction.lift(finding) };
}

/** Where the pairing fails, as signals of a network. */
function failuresIn<Net extends Network | LinearHashing>(
  network: Net,
  pairing: Pairing,
): { network: Net; signals: number[] } {
  const miter = evaluateMiter(
    pairing,
    network,
    range(pairing.variables).map((input) => network.input(input)),
  );
  return { network, signals: [...miter.failures, miter.unclear].filter((signal) => signal !== FALSE) };
}

function searchWide(pairing: Pairing, budget: Budget, byPieces?: () => boolean): Outcome {
  const simulation = new MiterSimulation(pairing);
  const exhaust = (): Outcome => ({ method: 'exhaustive simulation', finding: simulation.exhaust(budget) });
  if (simulation.exhaustiveTicks <= BRIEF_SIMULATION_TICKS) return exhaust();
  const sampled = simulation.sample();
  if (sampled !== 'unknown') return { method: 'simulation', finding: sampled };

  const hasWideGates = pairing.designs.some(
    (design) =>
      design.kind === 'circuit' && design.gates.someShape(({ controls }) => controls.length > EXPANDED_CONTROLS),
  );
  if (hasWideGates && pairing.variables < CUT_VARIABLES) {
    const { network, signals } = failuresIn(new Network(pairing.variables), pairing);
    const part = budget.counting(Math.min(EARLY_BDD_TICKS, simulation.exhaustiveTicks / 4));
    const finding = searchBdd(network, signals, targetsFirstOrder(pairing), part);
    if (finding !== 'unknown') return { method: 'BDD', finding };
  }
  const hashed = failuresIn(new LinearHashing(pairing.variables), pairing);
  if (hashed.signals.length === 0) return { method: 'structural hashing', finding: 'none' };
  // Diagrams and the solver do better on the gates as they were written.
  const { network, signals } = failuresIn(new Network(pairing.variables), pairing);
  const inputs = range(pairing.variables);
  const guesses = [targetsFirstOrder(pairing), depthFirstOrder(network, signals)];
  const orders = pairing.isOrdered ? [inputs, ...guesses] : [...guesses, inputs];
  let sat: Clauses | undefined;
  let sweep: Sweep | undefined;
  let expands: boolean | undefined;
  let expanded = hasWideGates ? EXPANSION_TICKS_A_NODE * hashed.network.nodes.length : 0;
  try {
    for (let ticks = FIRST_ROUND_TICKS; !budget.expired; ticks *= 4) {
      if (simulation.exhaustiveTicks <= 4 * ticks) return exhaust();
      if (ticks === PIECES_ROUND_TICKS && byPieces?.()) return { method: 'proofs of its pieces', finding: 'none' };
      for (const [rank, order] of orders.entries()) {
        const finding = searchBdd(network, signals, order, budget.atMost(rank === 0 ? 3 * ticks : ticks / 2));
        if (finding !== 'unknown') return { method: 'BDD', finding };
      }
      if (expands === undefined && ticks >= expanded) {
        expanded = Math.max(2 * ticks, EXPANSION_TICKS_A_NODE * hashed.network.nodes.length);
        expands = expandToZero(hashed.network, hashed.signals, budget.part(0.5).atMost(expanded));
      }
      if (expands) return { method: 'multiplying out', finding: 'none' };
      const finding = (sat ??= new Clauses(network, { sweepcomplete: true })).findOnly(signals, budget.atMost(ticks));
      if (finding !== 'unknown') return { method: 'SAT', finding };
      if (ticks < SWEEP_TICKS_A_NODE * hashed.network.nodes.length) continue;
      const swept = (sweep ??= new Sweep(hashed.network, hashed.signals)).search(
        budget.atMost(SWEEP_SHARE * ticks).discounted(SWEEP_DISCOUNT),
      );
      if (swept !== 'unknown') return { method: 'SAT sweeping', finding: swept };
    }
  } finally {
    sat?.dispose();
    sweep?.dispose();
  }
  return { method: 'SAT', finding: 'unknown' };
}
