import { Budget } from '../../base/budget';
import { grouped } from '../../base/text';
import type { Circuit } from '../../circuit/circuit';
import { isV } from '../../circuit/gate';
import { allows } from '../../circuit/library';
import { Pricer } from '../../cost/pricer';
import { circuitCost } from '../../cost/report';
import { type Search, obliged } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { factorOnto } from '../../optimize/add-lines';
import type { ProofMethod } from '../../proof/equivalence';
import { pair, pairWithFunction } from '../../proof/pairing';
import { requireProved } from '../../proof/require';
import type { Draft, Minimality, SynthesisOptions, Trade } from '../../synthesis/draft';
import { circuitOfFrame, ownLines, withDeclaredRoles, withHelperRegister } from '../../synthesis/frame';
import { inLibrary, optimize, withoutIdleHelpers } from '../optimize/optimize';
import { finished, finishingShare } from './finish';
import { methodNamed } from './methods';

export interface Synthesis {
  /** The function's inputs are its first lines. */
  readonly circuit: Circuit;
  /** The line on which each output ends. */
  readonly carriers: readonly number[];
  readonly method: string;
  readonly proof: ProofMethod;
  readonly minimality?: Minimality;
  /** What this very circuit would cost with one more line, if that is less. */
  readonly withOneMoreLine?: number;
  /** What more lines would bring, where that at least halves the cost. */
  readonly trades?: readonly Trade[];
  readonly notes: readonly string[];
}

/** The optimizer holds every gate as an object, and could not visit more than this in any sensible time. */
const OPTIMIZED_GATES = 1_000_000;
/** Up to so many gates, the cost with one more line is given; and up to so many, with shared controls on that line. */
const [ESTIMATED_GATES, FACTORED_GATES] = [100_000, 10_000];
/** What a named method may spend before the optimizer gets the rest. */
const METHOD_SHARE = 0.4;

function costWithOneMoreLine({ gates, lines: { length: width } }: Circuit, { model }: Search): number | undefined {
  if (model.measures || gates.length > ESTIMATED_GATES || gates.someShape(isV)) return undefined;
  const pricer = new Pricer(model, width + 1);
  const factored = gates.length <= FACTORED_GATES ? pricer.total(factorOnto(gates.toArray(), width, pricer)) : Infinity;
  const own = new Pricer(model, width).total(gates);
  // Models that map the circuit remember a list by itself, whatever the width.
  const cost = Math.min(pricer.total(model.slow ? gates.toArray() : gates), factored);
  return cost < own && Number.isSafeInteger(cost) ? cost : undefined;
}

/** Makes a circuit for a function, and proves it. */
export function synthesize(
  fn: BooleanFunction,
  options: SynthesisOptions,
  search: Search,
  verification = Budget.unlimited(),
): Synthesis {
  const method = methodNamed(options.method);
  const optimizes = options.optimize !== false && !method.polishes;
  const improved = (draft: Draft, cost: number): void =>
    search.report({
      cost,
      snapshot: () => circuitOfFrame(fn, draft, draft.gates),
      obligation: (snapshot) =>
        draft.proof
          ? pair(snapshot, circuitOfFrame(fn, draft, draft.gates))
          : pairWithFunction(snapshot, fn, draft.carriers),
    });
  search.report({ stage: method.name });
  const share = optimizes ? METHOD_SHARE : search.budget.timed && method.polishes ? 1 - finishingShare(search) : 1;
  const made = method.draft(fn, options, { ...search, budget: search.budget.part(share) }, improved);
  const draft = method.polishes && options.optimize !== false ? finished(fn, made, options, search) : made;
  const notes = [...(draft.notes ?? [])];
  if (options.permuteOutputs && fn.lines && draft.carriers.some((line, output) => line !== output))
    notes.push('The outputs end in another order, which the labels of the lines give.');
  let circuit = circuitOfFrame(fn, draft, draft.gates);
  if (circuit.gates.someShape((gate) => !allows(search.library, gate)))
    circuit = inLibrary(circuit, options.lines ?? 0, search);
  if (optimizes && circuit.gates.length > OPTIMIZED_GATES)
    notes.push(`Circuits of more than ${grouped(OPTIMIZED_GATES)} gates are not optimized.`);
  else if (optimizes)
    circuit = optimize(
      circuit,
      { templates: [], dontCares: true, lines: options.lines },
      obliged(search, (snapshot) => pairWithFunction(snapshot, fn, draft.carriers)),
      verification,
    ).circuit;
  const own = ownLines(fn, draft);
  circuit = withoutIdleHelpers(circuit, own, search);
  if (fn.words) circuit = withHelperRegister(circuit, own);
  search.report({ stage: 'verifying' });
  const proof = draft.proof ?? requireProved(pairWithFunction(circuit, fn, draft.carriers), verification);
  const trades = draft.trades?.filter(({ cost }) => 2 * cost <= circuitCost(circuit, search.model)) ?? [];
  return {
    circuit: withDeclaredRoles(circuit, fn, draft.carriers),
    carriers: draft.carriers,
    method: draft.origin ?? method.name,
    proof,
    minimality: draft.minimality,
    withOneMoreLine: trades.length > 0 || draft.origin === 'compile' ? undefined : costWithOneMoreLine(circuit, search),
    trades,
    notes,
  };
}
