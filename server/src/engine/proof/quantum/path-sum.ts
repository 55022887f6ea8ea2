// What a quantum circuit does to all basis states at once, as a sum over paths. Each H gate opens a path variable y. Once
// no line holds y, and the phase depends on it as (−1)^(y·Q), the sum over y leaves only the paths with Q = 0, and that
// equation gives the value of a later variable. Values that are classical are signals under linear hashing, not
// polynomials, so a cipher's rounds stay small. A measurement turns a path variable into an outcome, which is never summed.
// After Amy, 2018.
import { Budget } from '../../base/budget';
import type { Bit } from '../../circuit/circuit';
import { lineOf, type Literal } from '../../circuit/gate';
import { isWholeTurn, type Move } from '../../circuit/moves';
import { FALSE, TRUE } from '../../logic/algebra';
import { LinearHashing } from '../../logic/linear-hashing';
import { power } from '../../logic/words/bits';
import { ClassicalPhases } from './phases';
import { classicalValue, isClassicalValue, Slope, xorValues, type PathValue } from './slope';

/** The phase turns by so much where all factors are 1. */
interface Term {
  readonly turns: number;
  readonly factors: readonly PathValue[];
}

/** The circuit takes each basis state to another, and turns its phase by the angle of each signal that is 1. */
export interface Action {
  readonly hashing: LinearHashing;
  readonly outputs: readonly number[];
  readonly phases: ClassicalPhases;
  /** The signals by which an outcome of 1 changes the sign. */
  readonly corrections: readonly number[];
}

const TICKS_A_MOVE = 3;
/** So many variables that cannot be summed mean that the rest will not be either. */
const MAX_WAITING = 64;

class PathSum {
  private readonly hashing: LinearHashing;
  private readonly lines: PathValue[];
  private readonly bits: PathValue[] = [];
  private readonly phases: ClassicalPhases;
  /** For each variable, the terms and the lines that have it. */
  private readonly uses = new Map<number, { terms: Set<Term>; lines: Set<number> }>();
  private readonly outcomes = new Set<number>();
  /** Path variables that no line holds, and that could not be summed yet. */
  private readonly waiting = new Set<number>();
  /** Those of them whose terms are as they were then. */
  private readonly stuck = new Set<number>();
  private variables = 0;

  constructor(
    constants: readonly (Bit | undefined)[],
    private readonly budget: Budget,
  ) {
    this.hashing = new LinearHashing(constants.length);
    this.phases = new ClassicalPhases(this.hashing);
    this.lines = constants.map((constant, line) => classicalValue(constant ?? this.hashing.input(line)));
  }

  /** False if the move is beyond this method. */
  apply(move: Move): boolean {
    this.budget.spend(TICKS_A_MOVE);
    const valueOf = (values: readonly PathValue[], each: Literal): PathValue =>
      this.xor(values[lineOf(each)] ?? classicalValue(FALSE), classicalValue(each & 1));
    const conditions = move.when?.map((each) => valueOf(this.bits, each)) ?? [];
    if (move.kind !== 'flip' && move.kind !== 'turn') {
      if (conditions.length > 0) return false;
      if (move.kind === 'h') this.hadamard(move.line);
      else if (!this.collapse(move.line)) return false;
      else if (move.kind === 'measure') this.bits[move.bit] = this.lines[move.line];
      else this.write(move.line, classicalValue(FALSE));
      return this.waiting.size <= MAX_WAITING && !this.budget.expired;
    }
    const factorsNow = (): PathValue[] => [...move.controls.map((each) => valueOf(this.lines, each)), ...conditions];
    const factors = factorsNow();
    const product = move.kind === 'flip' ? this.productOf(factors) : undefined;
    if (move.kind === 'turn') this.addTerm(move.turns, factors);
    else if (product) this.write(move.line, this.xor(this.lines[move.line], product));
    else {
      // Lines stay linear in the variables, so such a flip is taken as a sign between two H gates.
      this.hadamard(move.line);
      this.addTerm(0.5, [...factorsNow(), this.lines[move.line]]);
      this.hadamard(move.line);
    }
    return true;
  }

  finish(): Action | undefined {
    if (!this.lines.every(isClassicalValue) || [...this.uses.keys()].some((variable) => !this.outcomes.has(variable)))
      return undefined;
    const corrections: number[] = [];
    for (const outcome of this.outcomes) {
      const slope = this.slopeIn(outcome);
      if (!slope) return undefined;
      // A sign that only other outcomes decide is the same for all inputs.
      const parts = slope.products
        .filter((factors) => factors.some(({ signal }) => signal > TRUE))
        .map((factors) => this.productOf(factors));
      if (!parts.every((part) => part !== undefined)) return undefined;
      corrections.push(parts.reduce((sum, { signal }) => this.hashing.xor(sum, signal), FALSE));
      this.substitute(outcome, classicalValue(FALSE));
    }
    return { hashing: this.hashing, outputs: this.lines.map(({ signal }) => signal), phases: this.phases, corrections };
  }

  private xor(a: PathValue, b: PathValue): PathValue {
    return xorValues(this.hashing, a, b);
  }

  /** Nothing if it is not linear in the variables. */
  private productOf(given: readonly PathValue[]): PathValue | undefined {
    const factors = given.filter((factor) => !isClassicalValue(factor) || factor.signal !== TRUE);
    if (factors.length === 1) return factors[0];
    if (factors.some((factor) => isClassicalValue(factor) && factor.signal === FALSE)) return classicalValue(FALSE);
    return factors.every(isClassicalValue)
      ? classicalValue(this.phases.product(factors.map(({ signal }) => signal)))
      : undefined;
  }

  private usesOf(variable: number): { terms: Set<Term>; lines: Set<number> } {
    return this.uses.get(variable) as { terms: Set<Term>; lines: Set<number> };
  }

  private fresh(): PathValue {
    this.uses.set(this.variables, { terms: new Set(), lines: new Set() });
    return { signal: FALSE, variables: [this.variables++] };
  }

  private write(line: number, value: PathValue): void {
    for (const variable of this.lines[line].variables) this.usesOf(variable).lines.delete(line);
    this.lines[line] = value;
    for (const variable of value.variables) this.usesOf(variable).lines.add(line);
  }

  private addTerm(turns: number, factors: readonly PathValue[]): void {
    if (factors.some((factor) => isClassicalValue(factor) && factor.signal === FALSE)) return;
    if (factors.every(isClassicalValue))
      return this.phases.add(
        turns,
        factors.map(({ signal }) => signal),
      );
    const term = { turns, factors };
    for (const { variables } of factors) {
      for (const variable of variables) {
        this.usesOf(variable).terms.add(term);
        this.stuck.delete(variable);
      }
    }
  }

  /** The value may have the variable itself, which is then a change of variables. */
  private substitute(variable: number, value: PathValue): void {
    const change = this.xor(value, { signal: FALSE, variables: [variable] });
    const replaced = (old: PathValue): PathValue => (old.variables.includes(variable) ? this.xor(old, change) : old);
    const { terms, lines } = this.usesOf(variable);
    this.budget.spend(terms.size);
    for (const term of [...terms]) {
      for (const each of term.factors.flatMap(({ variables }) => variables)) {
        this.usesOf(each).terms.delete(term);
        this.stuck.delete(each);
      }
      this.addTerm(term.turns, term.factors.map(replaced));
    }
    for (const line of [...lines]) this.write(line, replaced(this.lines[line]));
    if (value.variables.includes(variable)) return;
    this.uses.delete(variable);
    this.waiting.delete(variable);
  }

  private pathVariables({ variables }: PathValue): number[] {
    return variables.filter((variable) => !this.outcomes.has(variable));
  }

  private hadamard(line: number): void {
    const [old, opened] = [this.lines[line], this.fresh()];
    this.addTerm(0.5, [old, opened]);
    this.write(line, opened);
    this.release(this.pathVariables(old));
  }

  /** Sums what can be summed, after these variables have left a line. */
  private release(variables: readonly number[]): void {
    if (variables.length === 0) return;
    if (variables.every((variable) => this.usesOf(variable).lines.size > 0)) this.dropRedundant();
    for (let summed = true; summed;) {
      for (const variable of [...variables, ...this.waiting])
        if (this.uses.get(variable)?.lines.size === 0) this.waiting.add(variable);
      summed = [...this.waiting].some((variable) => this.usesOf(variable).lines.size === 0 && this.sumOver(variable));
    }
  }

  /** Where the lines hold more variables than they can tell apart, a change of variables takes one off them all. */
  private dropRedundant(): void {
    const rows: { lines: bigint; variables: Set<number> }[] = [];
    for (const [variable, { lines: holding }] of this.uses) {
      if (holding.size === 0 || this.outcomes.has(variable)) continue;
      const row = { lines: [...holding].reduce((mask, line) => mask | power(line), 0n), variables: new Set<number>() };
      for (const other of rows) {
        if (!(row.lines & other.lines & -other.lines)) continue;
        row.lines ^= other.lines;
        for (const each of other.variables) if (!row.variables.delete(each)) row.variables.add(each);
      }
      this.budget.spend(rows.length);
      if (row.lines === 0n) {
        for (const each of row.variables) this.substitute(each, { signal: FALSE, variables: [each, variable] });
        return void this.waiting.add(variable);
      }
      rows.push({ ...row, variables: row.variables.add(variable) });
    }
  }

  /** M·(y ⊕ p) = M·p + y·M·(1 − 2p). Two factors with y are first made one, by f·g = f·¬(f ⊕ g). */
  private slopeIn(variable: number): ReturnType<Slope['asSigns']> {
    const slope = new Slope(this.hashing);
    for (const { turns, factors } of this.usesOf(variable).terms) {
      const at = factors.findIndex(({ variables }) => variables.includes(variable));
      const rest = factors
        .toSpliced(at, 1)
        .map((factor) =>
          factor.variables.includes(variable) ? this.xor(this.xor(factor, factors[at]), classicalValue(TRUE)) : factor,
        );
      slope.add(turns, rest);
      slope.add(-2 * turns, [...rest, this.xor(factors[at], { signal: FALSE, variables: [variable] })]);
    }
    this.budget.spend(slope.steps);
    return slope.asSigns();
  }

  private sumOver(variable: number): boolean {
    if (this.stuck.size === this.stuck.add(variable).size) return false;
    const slope = this.slopeIn(variable);
    const parts = slope?.products.map((factors) => this.productOf(factors));
    if (!slope || !isWholeTurn(4 * slope.constant) || !parts?.every((part) => part !== undefined)) return false;
    const quarters = Math.round(4 * slope.constant) & 3;
    const sign = parts.reduce((sum, part) => this.xor(sum, part), classicalValue(quarters >> 1));
    const solved = this.pathVariables(sign).length > 0 ? Math.max(...this.pathVariables(sign)) : undefined;
    if (quarters % 2 === 0 && solved === undefined && (sign.signal !== FALSE || !isClassicalValue(sign))) return false;
    this.substitute(variable, classicalValue(FALSE));
    // 1 + i·(−1)^Q is a constant times (−i)^Q.
    if (quarters % 2 === 1) this.addTerm(-0.25, [sign]);
    else if (solved !== undefined) this.substitute(solved, this.xor(sign, { signal: FALSE, variables: [solved] }));
    return true;
  }

  /** A line that shows something of the input cannot be measured without harm. */
  private collapse(line: number): boolean {
    const value = this.lines[line];
    const variable = this.pathVariables(value).at(-1);
    if (variable === undefined) return value.signal <= TRUE;
    const outcome = this.fresh();
    this.outcomes.add(outcome.variables[0]);
    this.substitute(variable, this.xor(this.xor(value, outcome), { signal: FALSE, variables: [variable] }));
    return true;
  }
}

/** Nothing if some superposition remains, or cannot be shown not to. */
export function actionOf(
  moves: readonly Move[],
  constants: readonly (Bit | undefined)[],
  budget: Budget,
): Action | undefined {
  const sum = new PathSum(constants, budget);
  return moves.every((move) => sum.apply(move)) ? sum.finish() : undefined;
}
