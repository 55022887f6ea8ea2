import { extname } from 'node:path';
import { InputError } from '../engine/base/errors';
import { rowNamed } from '../engine/base/table';
import { listed } from '../engine/base/text';
import { aag, aiger } from '../formats/aiger';
import { blif } from '../formats/blif';
import { bristol } from '../formats/bristol';
import { csv, tsv } from '../formats/csv';
import { isByteText } from '../formats/decode';
import { dimacs } from '../formats/dimacs';
import { esop } from '../formats/esop';
import type { Format } from '../formats/format';
import { matrix } from '../formats/matrix';
import { permutation } from '../formats/permutation';
import { pla } from '../formats/pla';
import { qasm2, qasm3 } from '../formats/qasm';
import { qc } from '../formats/qc';
import { qiskit } from '../formats/qiskit';
import { qsharp } from '../formats/qsharp';
import { real } from '../formats/real';
import { complaintOfEnding } from '../formats/shared-endings';
import { spec } from '../formats/spec';
import { tfc } from '../formats/tfc';
import { verilog } from '../formats/verilog';
import { rev } from '../language/format';

/** In the order in which a text without an ending is tried. */
export const FORMATS: readonly Format[] = [
  rev,
  spec,
  real,
  tfc,
  qc,
  pla,
  esop,
  qasm3,
  qasm2,
  aiger,
  aag,
  bristol,
  dimacs,
  blif,
  verilog,
  csv,
  tsv,
  permutation,
  matrix,
  qsharp,
  qiskit,
];

export const WRITTEN_FORMATS: readonly Format[] = FORMATS.filter((format) => !format.readOnly);

const ALIASES = new Map([
  ['aig', aiger.name],
  ['cnf', dimacs.name],
  ['mat', matrix.name],
  ['qasm2', qasm2.name],
  ['v', verilog.name],
  ['qs', qsharp.name],
  ['py', qiskit.name],
  ['txt', permutation.name],
]);

export function formatNamed(name: string): Format {
  const bare = name.toLowerCase().replace(/^\./, '');
  return rowNamed(FORMATS, ALIASES.get(bare) ?? bare, 'format');
}

export function formatOfEnding(path: string): Format | undefined {
  const ending = extname(path).toLowerCase();
  return FORMATS.find((format) => format.endings.includes(ending));
}

/** A program may hold a table as a list, which its text tells. */
function readFormatOf(path: string): Format | undefined {
  const format = formatOfEnding(path);
  return format === qiskit || format === qsharp ? undefined : format;
}

/** Python's imports, and titles above a table, which begin with a word of the language but are not in it. */
const PROSE =
  /^[ \t]*(?:import [\w., ]+$|(?:circuit|function|permutation) [^(){}<=\r\n]*(?=[\r\n]+[ \t]*(?:[\d[|]|x\s|\(\d)))/gm;

/** The most that is worth loading. A `.txt` file may hold any format. */
export function byteLimitOf(path: string, format?: Format): number | undefined {
  return (format ?? (/\.txt$/i.test(path) ? undefined : readFormatOf(path)))?.maxBytes;
}

/** By its ending, or else by its first lines. A `.txt` file may hold anything, and a `.qasm` file either version. */
export function formatOfFile(path: string, text: string): Format {
  if (isByteText(text)) return aiger;
  const complaint = complaintOfEnding(path, text);
  if (complaint) throw new InputError(`${path}: ${complaint}`);
  const start = text.slice(0, 1_000_000).replace(PROSE, '');
  const byEnding = readFormatOf(path);
  const byContent = (): Format | undefined => FORMATS.find((format) => format.recognizes?.test(start));
  if (byEnding === qasm2 && qasm3.recognizes?.test(start)) return qasm3;
  const format = byEnding === permutation ? (byContent() ?? byEnding) : (byEnding ?? byContent());
  if (format) return format;
  if (text.trim() === '') throw new InputError('The input is empty.');
  const readable = FORMATS.filter((each) => each === rev || each.read).map((each) => each.name);
  throw new InputError(`Neither the name nor the text tells the format. Give --from ${listed(readable, 'or')}.`);
}
