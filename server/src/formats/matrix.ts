// A matrix over GF(2), a row a line. The brackets and commas of NumPy, Sage and MATLAB are passed over.
import { InputError } from '../engine/base/errors';
import { range } from '../engine/base/lists';
import { counted, grouped, quoted } from '../engine/base/text';
import { affineOf } from '../engine/logic/affine';
import { FALSE } from '../engine/logic/algebra';
import { type Design, functionInPlace, inputCount } from '../engine/logic/function';
import { Network } from '../engine/logic/network';
import { Basis, onesOf } from '../engine/logic/vectors';
import { constantBits } from '../engine/logic/words/bits';
import { warnOfCondition } from './condition';
import type { Format, ReadOptions, Warn } from './format';
import { endOf } from './netlists/reading';
import { SourceError, readWith } from './problems';
import { type Statement, scan, spanOf } from './scanner';
import type { Reading } from './source';
import { warnOfProgram } from './writing';

const MAX_SIDE = 2048;

const blank = (match: string): string => match.replace(/[^\r\n]/g, ' ');

/** Around nested brackets may stand a name, a type or a call. Within them, a row may run over several lines. */
function unwrapped(text: string): string {
  const start = text.search(/[[{]\s*[[{]/);
  const end = 1 + Math.max(text.lastIndexOf(']'), text.lastIndexOf('}'));
  if (start < 0 || end < start) return text;
  const rows = text.slice(start, end).replace(/[[{][^[\]{}]*[\]}]/g, (row) => row.replace(/[\r\n]/g, ' '));
  const rest = text.slice(end);
  return blank(text.slice(0, start)) + rows + (/[\r\n][^\r\n]*[01]/.test(rest) ? rest : blank(rest));
}

/** All but the digits becomes blanks, and the end of a row within a line becomes the end of a line. Every character keeps its place. */
function plainText(text: string): string {
  const bare = unwrapped(text.replace(/(?:#|%|\/\/)[^\r\n]*/g, blank)).replace(/\[[-+]+\]/g, blank);
  // Spreadsheets put semicolons between single cells, and MATLAB between rows.
  const isSheet = /^[ \t]*[01][ \t]*;[ \t]*[01][ \t]*(?:;|$)/m.test(bare);
  return bare.replace(/;/g, isSheet ? ' ' : '\n').replace(/[\]}]/g, '\n');
}

const digitsOf = (row: Statement): string =>
  row.map(({ text }) => text.replace(/^([01])\.0*(?:e[+-]?0+)?$/i, '$1')).join('');

/** Collections of linear layers begin with the number of matrices, and then with those of rows and of columns. */
function withoutHeader(rows: readonly Statement[]): readonly Statement[] {
  const at = rows.length > 2 && rows[0].length === 1 && rows[0][0].text === '1' && rows[1].length === 2 ? 1 : 0;
  const [header, body] = [rows[at], rows.slice(at + 1)];
  if (header.length !== 2 || body.length === 0 || !header.every(({ text }) => /^[1-9]\d*$/.test(text))) return rows;
  const [height, width] = header.map(({ text }) => Number(text));
  if (height === body.length && width === digitsOf(body[0]).length) return body;
  if (/^[01]+$/.test(digitsOf(header)) && digitsOf(header).length === digitsOf(body[0]).length) return rows;
  throw new SourceError(
    `The header gives ${counted(height, 'row')} of ${grouped(width)}, but there are ${grouped(body.length)} of ${grouped(digitsOf(body[0]).length)}.`,
    spanOf(header),
  );
}

function readRows(text: string): { rows: bigint[]; columns: number; first: Statement } {
  const lines = [...scan(plainText(text), { separators: ',|\\[{' })];
  if (lines.length === 0) throw new SourceError('The matrix has no rows.', endOf(text));
  const body = withoutHeader(lines);
  const columns = digitsOf(body[0]).length;
  const rows = body.map((row, at) => {
    const stray = row.find((word) => /[^01]/.test(digitsOf([word])));
    if (stray) throw new SourceError(`A matrix holds only 0 and 1, but here is ${quoted(stray.text)}.`, stray);
    const digits = digitsOf(row);
    if (digits.length !== columns)
      throw new SourceError(
        `This row has ${counted(digits.length, 'column')}, and the first has ${grouped(columns)}.`,
        spanOf(row),
      );
    if (Math.max(columns, at + 1) > MAX_SIDE)
      throw new SourceError(`A matrix has at most ${grouped(MAX_SIDE)} rows and as many columns.`, spanOf(row));
    return BigInt(`0b${[...digits].reverse().join('')}`);
  });
  return { rows, columns, first: body[0] };
}

function readMatrix(text: string, { name }: ReadOptions): Omit<Reading, 'problems'> {
  const { rows, columns, first } = readRows(text);
  const network = new Network(columns);
  const signals = rows.map((row) => onesOf(row).reduce((sum, input) => network.xor(sum, network.input(input)), FALSE));
  const body = { form: 'network', network, signals } as const;
  const [inputs, outputs] = [range(columns).map((at) => `x${at}`), rows.map((_, at) => `y${at}`)];
  const design: Design =
    rows.length === columns && new Basis(rows).size === columns
      ? functionInPlace(
          name,
          inputs.map((input, at) => ({ name: input, output: outputs[at] })),
          body,
        )
      : { kind: 'function', name, inputs, outputs, body };
  return { declarations: [{ name, span: { start: 0, end: text.length }, nameSpan: spanOf(first), design }] };
}

function writeMatrix(design: Design, warn: Warn): string[] {
  const affine = affineOf(design);
  if (affine?.constant !== 0n) {
    const fault = affine ? 'inverts some outputs' : 'is not linear, or not fully specified';
    throw new InputError(`${quoted(design.name)} ${fault}, so no matrix holds it. Choose another format, such as rev.`);
  }
  if (design.kind === 'circuit')
    warn('Only the matrix of the circuit is written, on all its lines: not its gates, constants or labels.');
  if (design.kind === 'circuit') warnOfProgram(design, warn);
  warnOfCondition(design, warn);
  return affine.rows.map((row) => constantBits(row, inputCount(design)).join(''));
}

export const matrix: Format = {
  name: 'matrix',
  summary: 'a 0/1 matrix: row i lists the inputs whose XOR is output i; in place if it is invertible',
  endings: ['.mat'],
  holds: ['function'],
  linearOnly: true,
  maxBytes: 4 * MAX_SIDE ** 2,
  read: (text, options) => readWith(() => readMatrix(text, options)),
  write: writeMatrix,
};
