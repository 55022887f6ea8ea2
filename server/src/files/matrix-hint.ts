// A matrix that was saved as `.txt` or `.csv` goes to the readers of tables, which refuse it or take its entries for one output.
import { inputCount } from '../engine/logic/function';
import { csv, tsv } from '../formats/csv';
import type { Format } from '../formats/format';
import { matrix } from '../formats/matrix';
import { permutation } from '../formats/permutation';
import type { Problem, Reading } from '../formats/source';

const TABLES: readonly Format[] = [permutation, csv, tsv];
/** A smaller square of bits is as likely to be a table. */
const LEAST_SIDE = 4;

function sideOfInvertible(text: string): number {
  if (text.length > (matrix.maxBytes ?? Infinity)) return 0;
  const design = matrix.read?.(text, { name: matrix.name }).declarations.at(0)?.design;
  return design?.lines ? inputCount(design) : 0;
}

/** For a text whose format was guessed. */
export function withMatrixHint(reading: Reading, text: string, format: Format): Reading {
  if (!TABLES.includes(format)) return reading;
  const design = reading.declarations.at(0)?.design;
  const failure = reading.problems.find(({ severity }) => severity === 'error');
  const side = failure || (design?.kind === 'function' && design.outputs.length === 1) ? sideOfInvertible(text) : 0;
  if (side < LEAST_SIDE) return reading;
  const hint = `If this is a ${side} × ${side} matrix, save it as .mat; or give --from matrix.`;
  const warning: Problem = {
    severity: 'warning',
    message: `The entries are read as the table of one output. ${hint}`,
    span: { start: 0, end: 0 },
  };
  return {
    ...reading,
    problems: failure
      ? reading.problems.map((each) => (each === failure ? { ...each, message: `${each.message} ${hint}` } : each))
      : [warning, ...reading.problems],
  };
}
