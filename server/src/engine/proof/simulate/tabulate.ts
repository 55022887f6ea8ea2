import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { range } from '../../base/lists';
import { binary, quoted } from '../../base/text';
import { type Literal, isV, literal } from '../../circuit/gate';
import { type BooleanFunction, type Design, type TableBody, inputCount, outputCount } from '../../logic/function';
import { type Permutation, findCollision } from '../../logic/permutation';
import { type OutputPlanes, compile } from './compile';
import { Machine } from './machine';
import { permutationOf } from './permutation-of';
import { Program } from './program';

export function requireTable(design: Design, advice: string): void {
  const inputs = inputCount(design);
  if (inputs <= LIMITS.tableLines) return;
  throw new InputError(
    `${quoted(design.name)} has ${inputs} inputs, and a truth table may have ${LIMITS.tableLines}. ${advice}`,
  );
}

/** Calls `visit` for every input in order. It reads the row's results with `bit`, and must not simulate. */
export function forEachRow(
  design: Design,
  visit: (row: number, planes: OutputPlanes, bit: (plane: Literal) => number) => void,
): void {
  const program = new Program(inputCount(design));
  const planes = compile(
    program,
    design,
    range(program.inputs).map((plane) => literal(plane)),
  );
  const rows = 2 ** program.inputs;
  const machine = new Machine(program, rows);
  let pattern = 0;
  const bit = (plane: Literal): number => machine.bit(plane, pattern);
  for (let first = 0; first < rows; first += machine.patterns) {
    machine.loadCounting(first);
    machine.run();
    for (pattern = 0; pattern < Math.min(rows, machine.patterns); pattern++) visit(first + pattern, planes, bit);
  }
}

/** The truth table of a design with at most 20 inputs and 32 outputs. Constants and garbage play no part. */
export function tabulate(design: Design): TableBody {
  if (design.kind === 'function' && design.body.form === 'table') return design.body;
  requireTable(design, 'Work on a part of it, or use a method that needs no table.');
  if (outputCount(design) > 32)
    throw new InputError(`${quoted(design.name)} has more than the 32 outputs that a table may have.`);
  if (design.kind === 'circuit' && !design.gates.someShape(isV))
    return { form: 'table', values: permutationOf(design.gates, design.lines.length) };
  const values = new Uint32Array(2 ** inputCount(design));
  const free = new Uint32Array(values.length);
  forEachRow(design, (row, { values: outputs, cares = [], halves = [], unclear }, bit) => {
    if ((unclear !== undefined && bit(unclear)) || halves.some(bit)) {
      throw new InputError(
        `${quoted(design.name)} is not classical: V gates leave a line between 0 and 1 on input ${binary(row, inputCount(design))}.`,
      );
    }
    for (const plane of cares) free[row] = 2 * free[row] + 1 - bit(plane);
    for (const plane of outputs) values[row] = 2 * values[row] + bit(plane);
    values[row] &= ~free[row];
  });
  return { form: 'table', values, ...(free.some(Boolean) && { free }) };
}

/** The function as a permutation, if it is one: as many outputs as inputs, fully specified, no value twice. */
export function asPermutation(fn: BooleanFunction): Permutation | undefined {
  if (fn.inputs.length !== fn.outputs.length || fn.inputs.length > LIMITS.tableLines) return undefined;
  const { values, free } = tabulate(fn);
  return free || findCollision(values) ? undefined : values;
}
