import { expect, test } from 'vitest';
import { tabulate } from '../../../server/src/engine/proof/simulate/tabulate';
import { openText } from '../../../server/src/files/source-file';
import { decodeText } from '../../../server/src/formats/decode';
import { circuitOf, designOf, problemsOf, written } from '../../support/files';

const PLAIN = '110\n011\n001\n';

test('row i lists the inputs of output i, and an invertible matrix is in place', async () => {
  const fn = await designOf(PLAIN, 'm.mat');
  expect([...tabulate(fn).values]).toEqual([0, 3, 6, 5, 4, 7, 2, 1]);
  expect(fn.lines.map(({ name, output }) => `${name} ${output}`)).toEqual(['x0 y0', 'x1 y1', 'x2 y2']);
  for (const text of ['110\n011\n', '11\n11\n']) expect((await designOf(text, 'm.mat')).lines).toBeUndefined();
});

test.each([
  ['blanks, comments and CRLF', '# A layer\r\n1 1 0\r\n0 1 1 % second\r\n\r\n0 0 1'],
  ['a header', '3 3\n1 1 0\n0 1 1\n0 0 1\n'],
  ['a count before the header', '1\n3 3\n1 1 0\n0 1 1\n0 0 1\n'],
  ['commas', '1,1,0\n0,1,1\n0,0,1\n'],
  ['Python lists', '[[1, 1, 0], [0, 1, 1],\n [0, 0, 1]]'],
  ["NumPy's wrapped rows", '[[1. 1.\n  0.]\n [0. 1.\n  1.]\n [0. 0.\n  1.]]'],
  ["NumPy's savetxt", '1.0e+00 1.0e+00 0.0e+00\n0.0e+00 1.0e+00 1.0e+00\n0.0e+00 0.0e+00 1.0e+00\n'],
  ['Sage', '[1 1 0]\n[0 1 1]\n[0 0 1]\n'],
  ['MATLAB', '[1 1 0; 0 1 1; 0 0 1]'],
  ['C', 'uint8_t m[3][3] = {\n  {1, 1, 0},\n  {0, 1,\n 1},\n  {0, 0, 1}\n};'],
  ["NumPy's repr", 'array([[1, 1, 0],\n       [0, 1, 1],\n       [0, 0, 1]], dtype=uint8)'],
  ["Sage's call", 'matrix(GF(2), [[1,1,0],[0,1,1],[0,0,1]])'],
  ["Sage's blocks", '[1 1|0]\n[0 1|1]\n[---+-]\n[0 0|1]'],
  ["a spreadsheet's semicolons", '1;1;0\r\n0;1;1\r\n0;0;1\r\n'],
])('with %s', async (_, text) => {
  expect(written(await designOf(text, 'm.mat'), 'matrix').text).toBe(PLAIN);
});

test.each([
  ['110\n01\n', /2 columns, and the first has 3/],
  ['1 1 0\n0 2 1\n', /only 0 and 1, but here is '2'/],
  ['4 3\n110\n011\n', /header gives 4 rows of 3, but there are 2 of 3/],
  ['# nothing\n', /no rows/],
  ['a = [[1]]\nb = [[1]]\n', /here is 'b'/],
])('%j is refused', async (text, message) => {
  expect(JSON.stringify(await problemsOf(text, 'm.mat'))).toMatch(message);
});

test("MATLAB's own files are told apart", () => {
  expect(() => decodeText(Buffer.from('MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0\0\x01IM'))).toThrow(/writematrix/);
});

test('only a linear design is written', async () => {
  expect(written(await circuitOf('a, b, c', 'a ^= b  b ^= c'), 'matrix')).toMatchObject({
    text: PLAIN,
    notes: [expect.stringMatching(/not its gates/)],
  });
  for (const [gates, message] of [
    ['a ^= b & c', /not linear/],
    ['a ^= !b', /inverts some outputs/],
  ]) {
    const circuit = await circuitOf('a, b, c', gates);
    expect(() => written(circuit, 'matrix')).toThrow(message);
  }
});

test.each([
  ['layer.txt', 5, ' '],
  ['layer.txt', 8, ' '],
  ['layer.txt', 32, ' '],
  ['layer.csv', 8, ','],
])('%s with a matrix of %i rows names the format that reads it', async (path, side, gap) => {
  const row = (at) => Array.from({ length: side }, (_, column) => Number(column === at || column === at + 2)).join(gap);
  const { problems } = await openText(path, Array.from({ length: side }, (_, at) => row(at)).join('\n'));
  expect(problems.map(({ message }) => message).join()).toContain(
    `If this is a ${side} × ${side} matrix, save it as .mat`,
  );
});

test('a table of one output is no matrix', async () => {
  expect(
    (await openText('f.txt', '0 1 1 0\n1 0 0 1\n1 0 0 1\n0 1 1 0\n')).problems.map(({ message }) => message).join(),
  ).not.toContain('matrix');
});
