import type { Cadical, SolverOptions } from 'cadical-wasm';
import type { Budget } from '../base/budget';
import { explainedWasmFailure } from '../base/wasm';

let createBackend: ((options: SolverOptions) => Cadical) | undefined;

let loading: Promise<void> | undefined;

/** Loads CaDiCaL. Loading is asynchronous and solving is not, so callers do this once, before any `Solver`. */
export function loadSolver(): Promise<void> {
  return (loading ??= load());
}

async function load(): Promise<void> {
  const cadical = await import('cadical-wasm');
  const module = await cadical.loadCadical().catch((error: unknown) => {
    throw explainedWasmFailure(error);
  });
  createBackend = (options) => new cadical.Cadical(module, options);
}

export type SatAnswer = 'satisfiable' | 'unsatisfiable' | 'unknown';

/** What a budget of work is charged each time that the solver asks whether to go on. */
const TICKS_PER_POLL = 150;

/** An incremental SAT solver. Variables are positive integers, and -v is the negation of v. */
export class Solver {
  private readonly backend: Cadical;
  private variables = 0;

  constructor(options: SolverOptions = {}) {
    if (!createBackend) throw new Error('The SAT solver is not loaded.');
    // Factoring would introduce variables that collide with the ones numbered here.
    this.backend = createBackend({ quiet: true, factor: false, ...options });
  }

  variable(): number {
    return ++this.variables;
  }

  add(clause: readonly number[]): void {
    this.backend.addClause(clause);
  }

  solve(budget: Budget, assumptions: readonly number[] = []): SatAnswer {
    this.backend.ensureVars(this.variables);
    this.backend.setTerminate(() => {
      budget.spend(TICKS_PER_POLL);
      return budget.expired;
    });
    return this.backend.solve({ assumptions });
  }

  /** After a satisfiable answer. Callers check what they read against the problem itself. */
  holds(literal: number): boolean {
    return this.backend.value(literal);
  }

  dispose(): void {
    this.backend.dispose();
  }
}

export function withSolver<T>(options: SolverOptions, use: (solver: Solver) => T): T {
  const solver = new Solver(options);
  try {
    return use(solver);
  } finally {
    solver.dispose();
  }
}
