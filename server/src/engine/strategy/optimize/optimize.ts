import { Budget } from '../../base/budget';
import { InputError } from '../../base/errors';
import { append } from '../../base/lists';
import { rowNamed } from '../../base/table';
import { counted } from '../../base/text';
import { type Circuit, returnsToConstant, withAncillas, withGates } from '../../circuit/circuit';
import { type Gate, isV, linesOf } from '../../circuit/gate';
import { NeedsLineError, conform } from '../../circuit/rules/conform';
import { circuitCost } from '../../cost/report';
import { type Search, obliged, quietly } from '../../cost/search';
import { type ProofMethod, decide } from '../../proof/equivalence';
import { type Pairing, pair } from '../../proof/pairing';
import { provedOrUndecided, requireProved } from '../../proof/require';
import type { Pass, PassOptions } from './pass';
import { DEFAULT_PASSES, PASSES } from './passes';

export interface OptimizeOptions extends PassOptions {
  readonly passes?: readonly string[];
}

export interface Optimized {
  readonly circuit: Circuit;
  readonly proof: ProofMethod;
}

export function passesNamed(names: readonly string[] = DEFAULT_PASSES): Pass[] {
  return names.map((name) => rowNamed(PASSES, name, 'pass'));
}

/** What has to be proved of a result: it is equal to its source, or with don't-cares, agrees with it. */
function pairWithSource(result: Circuit, source: Circuit, dontCares: boolean): Pairing {
  return pair(result, source, { dontCares, match: 'position' });
}

/** The circuit in the search's gates, with one more line if that is needed and `most` allows it. */
export function inLibrary(circuit: Circuit, most: number, search: Search): Circuit {
  try {
    return withGates(circuit, conform(circuit.gates.toArray(), circuit.lines.length, search.library));
  } catch (error) {
    if (!(error instanceof NeedsLineError) || most <= circuit.lines.length) throw error;
    return inLibrary({ ...circuit, lines: withAncillas(circuit.lines, 1) }, 0, search);
  }
}

/** Helpers that no gate uses go again, unless the wide gates' price counts on borrowing them. */
export function withoutIdleHelpers(circuit: Circuit, own: number, search: Search): Circuit {
  if (circuit.lines.length <= own) return circuit;
  const used = new Set<number>();
  for (const gate of circuit.gates) for (const line of linesOf(gate)) used.add(line);
  let best = circuit;
  for (
    let last = circuit.lines.length - 1;
    last >= own && !used.has(last) && returnsToConstant(circuit.lines[last]);
    last--
  ) {
    const narrower = { ...circuit, lines: circuit.lines.slice(0, last) };
    if (circuitCost(narrower, search.model) > circuitCost(best, search.model)) break;
    best = narrower;
  }
  return best;
}

/** Runs the passes in order. One that makes the circuit dearer is dropped. */
function runPasses(circuit: Circuit, passes: readonly Pass[], options: PassOptions, search: Search): Circuit {
  let best = circuit;
  passes.forEach((pass, at) => {
    const before = circuitCost(best, search.model);
    search.report({ stage: pass.name, cost: Number(before) });
    const budget = pass.random
      ? search.budget.part(1 / passes.slice(at).filter((each) => each.random).length)
      : search.budget;
    const result = withoutIdleHelpers(pass.run(best, options, { ...search, budget }), best.lines.length, search);
    const after = circuitCost(result, search.model);
    if (
      pass.raisesCost ||
      after < before ||
      (after === before && result.lines.length === best.lines.length && result.gates.length <= best.gates.length)
    )
      best = result;
  });
  return best;
}

const PIECE_GATES = 48;
const PIECE_PROOF_TICKS = 100_000;

/** Optimizes stretches of a circuit one by one, and keeps each result that is proved. V gates stand between stretches. */
function inPieces(
  circuit: Circuit,
  size: number,
  passes: readonly Pass[],
  options: PassOptions,
  search: Search,
): Circuit {
  const gates = circuit.gates.toArray();
  const usable = passes.filter((pass) => !pass.changesLines);
  const result: Gate[] = [];
  for (let first = 0; first < gates.length;) {
    let end = first + 1;
    while (!isV(gates[first]) && end < Math.min(gates.length, first + size) && !isV(gates[end])) end++;
    const piece = withGates(circuit, gates.slice(first, end));
    const budget = search.budget.part((end - first) / (gates.length - first));
    const better =
      end - first < 2 || search.budget.interrupted
        ? piece
        : runPasses(piece, usable, { templates: options.templates, dontCares: false }, quietly(search, budget));
    const isProved =
      better !== piece &&
      provedOrUndecided(pairWithSource(better, piece, false), Budget.ofWork(PIECE_PROOF_TICKS)) !== undefined;
    append(result, (isProved ? better : piece).gates);
    search.report({ fraction: end / gates.length });
    first = end;
  }
  return circuitCost(withGates(circuit, result), search.model) <= circuitCost(circuit, search.model)
    ? withGates(circuit, result)
    : circuit;
}

/** Templates can match across V gates. Their result is kept if it can be proved, which it cannot where a control is not Boolean. */
function acrossV(circuit: Circuit, options: PassOptions, search: Search): Circuit {
  const result = runPasses(
    circuit,
    PASSES.filter((pass) => pass.takesV),
    options,
    quietly(search),
  );
  try {
    return provedOrUndecided(pairWithSource(result, circuit, false), Budget.ofWork(10 * PIECE_PROOF_TICKS))
      ? result
      : circuit;
  } catch (error) {
    if (error instanceof InputError) return circuit;
    throw error;
  }
}

/** Up to here any result can be proved by trying all inputs. */
const SURELY_PROVABLE_LINES = 28;
const TRIAL_TICKS = 30_000;
const TRIAL_PROOF_TICKS = 1_000_000;
/** The proof of a wider result may take this long, or a quarter of the search's time if that is more. */
const WIDE_PROOF_TICKS = 3_000_000;

/** What a brief run of the passes gives, if that can be proved as a whole. Where any result can, there is no run. */
function provableTrial(
  circuit: Circuit,
  passes: readonly Pass[],
  options: PassOptions,
  search: Search,
): Circuit | undefined {
  if (circuit.lines.length <= SURELY_PROVABLE_LINES || !passes.some((pass) => pass.random)) return circuit;
  const trial = runPasses(
    circuit,
    passes.filter((pass) => pass.random),
    options,
    quietly(search, search.budget.part(0.05).atMost(TRIAL_TICKS)),
  );
  // Working in pieces would cost that much for each piece.
  const ticks = Math.max(PIECE_PROOF_TICKS, Math.min(0.3 * search.budget.remaining, TRIAL_PROOF_TICKS));
  const { verdict } = decide(pairWithSource(trial, circuit, options.dontCares), search.budget.further(ticks));
  return verdict === 'undecided' ? undefined : trial;
}

/**
 * Brings a circuit into the gate library, runs the passes, and proves the result. Where a proof of the whole is
 * out of reach, it works in pieces small enough to prove.
 */
export function optimize(
  source: Circuit,
  options: OptimizeOptions,
  search: Search,
  verification = Budget.unlimited(),
): Optimized {
  const passes = passesNamed(options.passes);
  const { lines: most, dontCares } = options;
  const tooMany = (circuit: Circuit): InputError =>
    new InputError(
      `The circuit has ${counted(circuit.lines.length, 'line')}, more than the ${most} allowed. Only the pass reduce-lines removes lines, and only spent constant ones.`,
    );
  if (most !== undefined && most < source.lines.length && !passes.some((pass) => pass.raisesCost))
    throw tooMany(source);
  const start = inLibrary(source, most ?? 0, search);
  const hasV = start.gates.some(isV);
  let allowance = search.budget;
  const trial = hasV ? undefined : provableTrial(start, passes, options, search);
  if (trial) {
    const circuit = runPasses(
      search.budget.expired ? trial : start,
      passes,
      options,
      obliged(search, (snapshot) => pairWithSource(snapshot, source, dontCares)),
    );
    if (most !== undefined && circuit.lines.length > most) throw tooMany(circuit);
    search.report({ stage: 'verifying' });
    const proof = provedOrUndecided(
      pairWithSource(circuit, source, dontCares),
      verification.atMost(
        circuit.lines.length <= SURELY_PROVABLE_LINES ? Infinity : Math.max(WIDE_PROOF_TICKS, search.budget.spent / 4),
      ),
    );
    if (proof) return { circuit, proof };
    allowance = Budget.ofWork(10 * TRIAL_TICKS, verification.stopped);
  }
  requireProved(pairWithSource(start, source, false), verification);
  const prepared = hasV && passes.some((pass) => pass.takesV || pass.random) ? acrossV(start, options, search) : start;
  const size = start.lines.length <= SURELY_PROVABLE_LINES ? Infinity : PIECE_GATES;
  return {
    circuit: inPieces(prepared, size, passes, options, { ...search, budget: allowance }),
    proof: 'proofs of its pieces',
  };
}
