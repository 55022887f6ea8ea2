// Transformation-based synthesis: row by row, gates at the output end make the row map to itself. They move no earlier
// row (step.ts), so the identity remains, and the gates in reverse are the circuit. Rows are fixed a block at a time;
// the block's gates then reach all later rows in one pass over bit planes.
// Source: Miller, Maslov and Dueck, 2003; worked through by Gergel and Rice.
import { bitsOf } from '../../base/bits';
import { type Gate, literal } from '../../circuit/gate';
import { controlsOfMask } from '../../circuit/masks';
import type { Search } from '../../cost/search';
import { type Permutation, widthOf } from '../../logic/permutation';
import { BLOCK_ROWS, PlaneTable } from '../../proof/simulate/plane-table';
import { Mode, Program } from '../../proof/simulate/program';
import { wordTables } from '../../proof/simulate/word-tables';
import { type Step, StepList, gatesOfSteps, mapSteps } from './step';

/** Fixes the rows of one block, which starts at row `first`, and returns the steps that did it. `apply` takes a step to the rows from one on. */
function fixBlock(rows: Uint32Array, first: number, apply: (step: Step, from: number) => void): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < rows.length; at++) {
    for (const step of mapSteps(rows[at], first + at)) {
      apply(step, at);
      steps.push(step);
    }
  }
  return steps;
}

function fixAll(rows: Uint32Array): Step[] {
  return fixBlock(rows, 0, ({ controls, flips }, from) => {
    // The subtraction borrows exactly when all controls hold; a branch here would be unpredictable.
    for (let row = from; row < rows.length; row++) rows[row] ^= flips & (((~rows[row] & controls) - 1) >> 31);
  });
}

function emitSteps(program: Program, steps: readonly Step[]): void {
  const width = program.inputs;
  const fires = [literal(width)];
  for (const { controls, flips } of steps) {
    const literals = controlsOfMask(controls, controls, width);
    const targets = bitsOf(flips);
    const shared = literals.length > 1 && targets.length > 1;
    if (shared) program.emit(Mode.Set, width, literals);
    for (const bit of targets) program.emit(Mode.Xor, width - 1 - bit, shared ? fires : literals);
  }
}

export function basicSynthesis(permutation: Permutation, search: Search): Iterable<Gate> {
  const width = widthOf(permutation);
  if (permutation.length <= BLOCK_ROWS)
    return gatesOfSteps(new StepList(), new StepList().add(fixAll(permutation.slice())), width);
  const table = new PlaneTable(width, permutation);
  const { exports, tables } = wordTables(1, BLOCK_ROWS);
  const [rows] = tables;
  // The rows just before are fixed, so that no step moves them.
  const apply = ({ controls, flips }: Step, from: number): void =>
    exports.flipEntries(4 * (from & ~3), rows.byteLength, controls, flips);
  const back = new StepList();
  const program = new Program(width);
  for (let block = 0; block < table.blocks; block++) {
    search.budget.throwIfStopped();
    search.report({ fraction: 1 - (1 - block / table.blocks) ** 2 });
    table.read(block, rows);
    const steps = fixBlock(rows, block * BLOCK_ROWS, apply);
    program.clear();
    emitSteps(program, steps);
    table.run(program, block + 1);
    back.add(steps);
  }
  return gatesOfSteps(new StepList(), back, width);
}
