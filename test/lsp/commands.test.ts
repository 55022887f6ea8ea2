import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CancellationTokenSource, ProgressType } from 'vscode-languageserver/node.js';
import { CancelledError } from '../../server/src/engine/base/errors';
import { WorkerPool } from '../../server/src/jobs/pool';
import { involute } from '../support/cli';
import { startClient } from '../support/client.mjs';
import { folderWith } from '../support/files';

const OTHER = '.variables a b\n.begin\nt2 b a\n.end\n';
const folder = folderWith({ 'other.real': OTHER });
const client = await startClient(folder);
afterAll(() => client.stop());

const firstProgress = (token) =>
  new Promise((done) =>
    client.connection.onProgress(new ProgressType(), token, ({ kind }) => kind === 'report' && done()),
  );

test('synthesis adds a circuit that implements the function', async () => {
  const document = client.open('s.rev', 'permutation p(a, b, c) = [7, 1, 4, 3, 0, 2, 6, 5] // kept\n');
  expect((await document.run('synthesize')).message).toMatch(/Synthesized p: .* seed 1; verified. Proved minimal/);
  expect(document.text()).toMatch(/\/\/ kept\n\ncircuit p_circuit\(a, b, c\) implements p \{/);
  expect(involute('check -', { input: document.text() })).toMatchObject({ status: 0, stdout: '' });
});

test('a function in a foreign format gets its circuit beside it', async () => {
  const { document } = await client
    .open('s.spec', '.variables a b\n.begin\n00\n01\n11\n10\n.end')
    .run('synthesize', { method: 'tbs' });
  expect(document).toMatchObject({ language: 'revlib-real', text: expect.stringContaining('t2 a b') });
});

test('a result opens beside a text that has changed', async () => {
  const document = client.open('changed.rev', 'permutation p(x[5]) = rotl(x, popcount(x))');
  const outcome = document.run('synthesize', { seconds: 1 });
  await document.ask('hover');
  document.set('// changed');
  expect(await outcome).toMatchObject({
    message: expect.stringMatching(/opens beside/),
    document: { language: 'rev' },
  });
  expect(document.text()).toBe('// changed');
});

test('a long job reports progress, leaves the server free, and can be cancelled', async () => {
  const text = 'permutation p(x[18]) = rotl(x, popcount(x))';
  const document = client.open('long.rev', text);
  const source = new CancellationTokenSource();
  const started = firstProgress('synthesize');
  const outcome = document.run('synthesize', { method: 'tbs' }, source.token);
  await started;
  expect(await document.ask('documentSymbol')).toHaveLength(1);
  source.cancel();
  expect(await outcome).toEqual({ severity: 'info', message: '' });
  expect(document.text()).toBe(text);
});

test('optimization flattens only when told to', async () => {
  const text = 'circuit h(a, b) { a ^= b }\ncircuit c(a, b) {\n  h(a, b)\n  a ^= b\n  b ^= 1\n}';
  const document = client.open('o.rev', text);
  expect((await document.run('optimize', { name: 'c' })).message).toMatch(/without flattening/);
  expect(document.text()).toBe(text);
  await document.run('optimize', { name: 'c', flatten: true });
  expect(document.text()).toBe('circuit h(a, b) { a ^= b }\ncircuit c(a, b) {\n  b ^= 1\n}');
});

test('a file with errors is not rewritten', async () => {
  const outcome = await client.open('bad.real', '.variables a b\n.begin\nt1 a\nh1 a\nt1 a\n.end').run('optimize');
  expect(outcome).toMatchObject({ severity: 'error', message: expect.stringMatching(/bad.real:4: 'h1'/) });
});

test('equivalence reaches files that are not open', async () => {
  const document = client.open('e.rev', 'circuit same(a, b) { a ^= b }\ncircuit different(a, b) { }');
  const other = { uri: document.uri.replace('e.rev', 'other.real') };
  expect((await document.run('checkEquivalence', { name: 'same', other })).message).toMatch(/^Proved/);
  expect((await document.run('checkEquivalence', { name: 'different', other })).counterexample.differing).toEqual([
    'a',
  ]);
});

test('methods are compared in a table', async () => {
  const { document } = await client.open('c.rev', 'permutation p(a, b) = [1, 2, 3, 0]').run('compareMethods');
  expect(document.text).toMatch(/\| tbs \| 2 \| 2 \| 2 \| \d/);
});

test.each(['svg', 'tex', 'txt'])('a drawing as %s has the bytes of the command line', async (format) => {
  const { document } = await client.open('other.real', OTHER).run('draw', { format });
  expect(document.text).toBe(involute(['draw', join(folder, 'other.real'), '--format', format]).stdout);
});

test.each([
  ['dies', 'process.exit(1)', /ended unexpectedly/],
  ['runs out of memory', 'for (const all = []; ; ) all.push([all.length])', /out of memory/],
])('a worker that %s costs one job', async (_, fault, message) => {
  const worker = `import { parentPort } from 'node:worker_threads';
      parentPort.on('message', ({ request }) => { if (request.fail) { ${fault}; } parentPort.postMessage({ result: 'fine' }); });`;
  const pool = new WorkerPool(join(folderWith({ 'worker.mjs': worker }), 'worker.mjs'), 1, 32);
  const [failed, next] = [pool.run('claim', { fail: true }), pool.run('claim', {})];
  await expect(failed).rejects.toThrow(message);
  expect(await next).toBe('fine');
  await pool.close();
});

test('a job that waits for a worker can be cancelled before its turn', async () => {
  const pool = new WorkerPool(join(folderWith({ 'worker.mjs': 'setInterval(() => {}, 1000);' }), 'worker.mjs'), 1);
  const [first, second] = [new AbortController(), new AbortController()];
  const [endless, waiting] = [first, second].map(({ signal }) => pool.run('claim', {}, { cancel: signal }));
  second.abort();
  await expect(waiting).rejects.toThrow(CancelledError);
  first.abort();
  await expect(endless).rejects.toThrow(CancelledError);
  await pool.close();
});

test('a circuit is replaced by a minimal one', async () => {
  const document = client.open('m.real', '.variables a b\n.begin\nt2 a b\nt1 a\nt2 a b\nt1 a\n.end\n');
  expect((await document.run('findMinimal')).message).toMatch(/Proved minimal/);
  expect(document.text()).toBe('.variables a b\n.begin\nt1 b\n.end\n');
});

test('an embedding and a mapped circuit open beside their source', async () => {
  const document = client.open('b.rev', 'function f(a, b) -> (y) { y = a & b }\ncircuit c(a, b, t) { t ^= a & b }');
  expect((await document.run('embed')).document.text).toContain('.numvars 3');
  expect((await document.run('map', { to: 'clifford-t' })).message).toMatch(/T-count 7/);
  expect(await document.run('map', { to: 'clifford-t', measure: true })).toMatchObject({
    message: expect.stringMatching(/T-count 4/),
    document: { name: 'c-clifford-t-measured', ending: '.qasm3' },
  });
  expect((await document.run('map', { to: 'nct', phase: true })).document.text).toContain('cz q[0], q[1];');
  expect((await document.run('convert', { format: 'qsharp' })).document.text).toContain('CCNOT(a, b, t);');
});

test('binary AIGER is read from disk, whatever its buffer holds', async () => {
  writeFileSync(join(folder, 'and.aig'), 'aig 3 2 0 1 1\n6\n\x02\x02');
  const netlist = client.open('and.aig', 'aig 3 2 0 1 1\r\n6\r\n\ufffd');
  expect((await netlist.run('synthesize', { method: 'tbs' })).document).toMatchObject({ language: 'revlib-real' });
  expect((await netlist.run('convert', { format: 'aag' })).document.text).toContain('6 4 2\n');
  expect((await netlist.run('convert', { format: 'aiger' })).message).toMatch(/Choose aag/);
  const importer = client.open('i.rev', 'import "and.aig" as g\nfunction f(a, b) -> (y) { y = a & b }\n');
  expect(await importer.diagnostics()).not.toContainEqual(expect.objectContaining({ severity: 1 }));
});

test('a mapping offers a search for fewer T gates, and a matrix its outputs in any order', async () => {
  const action = ({ report }, title) => report.actions.find((each) => each.title.startsWith(title));
  const source = client.open('t.rev', 'circuit c(a, b, t, c, d, u) { t ^= a & b  u ^= c & d }');
  const folded = await source.run('map', { to: 'clifford-t' });
  const searched = await source.run('map', action(folded, 'Search for fewer T gates').argument);
  expect([folded, searched].map(({ message }) => /T-count (\d+)/.exec(message)[1])).toEqual(['14', '13']);
  const matrix = client.open('turn.mat', '01000\n00100\n00010\n00001\n11000\n');
  const ordered = await matrix.run('synthesize');
  expect((await matrix.run('synthesize', action(ordered, 'Outputs in any order').argument)).message).toMatch(
    / 1 gate,/,
  );
});

test('a circuit with its outputs in another order still implements its function', async () => {
  const document = client.open('o.rev', 'permutation p(x[6]) = rotl(x ^ x >> 1, 2, 6)\n');
  expect((await document.run('synthesize', { permuteOutputs: true })).message).toMatch(/ 5 gates,/);
  expect(involute('check -', { input: document.text() })).toMatchObject({ status: 0, stdout: '' });
});
