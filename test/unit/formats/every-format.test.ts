import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { permutationFunction } from '../../../server/src/engine/logic/function';
import { simulateTable } from '../../../server/src/engine/proof/simulate/pattern';
import { tabulate } from '../../../server/src/engine/proof/simulate/tabulate';
import { FORMATS } from '../../../server/src/files/formats';
import { decodeText } from '../../../server/src/formats/decode';
import { expectEqual, randomCircuit, randomPermutation, seeds } from '../../support/circuits';
import { cases, circuitOf, designOf, open, written } from '../../support/files';
import { SAMPLES } from '../../support/samples';

const readable = FORMATS.filter((format) => (format.read && !format.readOnly) || format.name === 'rev');
const reread = (design, format) => designOf(written(design, format.name).text, `x${format.endings[0]}`);

describe('round trips', () => {
  test.each(readable.filter(({ holds, netlist }) => holds.includes('circuit') && !netlist))(
    'circuits through $name',
    async (format) => {
      await fc.assert(
        fc.asyncProperty(seeds, async (random) => {
          const names = random.shuffled(['a', 'reset', '3q', 'a.0', 'a_0', 'in', 'x[1]', 'x[0]', 'é', '<b>', 'V', '_']);
          const plain = randomCircuit(random, 7, 8);
          const lines = plain.lines.map((_, at) => ({
            name: names[at],
            ...(random.chance(0.3) && { constant: random.below(2) }),
            ...(random.chance(0.3) ? { garbage: true } : random.chance(0.3) && { output: `f${at}` }),
          }));
          const copy = await reread({ ...plain, lines }, format);
          expect(copy.lines).toEqual(lines);
          expectEqual(copy, plain);
        }),
        { numRuns: 25 },
      );
    },
  );

  test.each(readable.filter(({ holds, linearOnly }) => holds.includes('function') && !linearOnly))(
    'permutations through $name',
    async (format) => {
      await fc.assert(
        fc.asyncProperty(seeds, fc.integer({ min: 1, max: 6 }), async (random, width) => {
          const values = randomPermutation(random, width);
          expect(tabulate(await reread(permutationFunction('p', values), format)).values).toEqual(values);
        }),
        { numRuns: 15 },
      );
    },
  );

  test.each(['rev', 'pla', 'spec', 'csv'])("don't-cares through %s", async (name) => {
    for (const text of ['.i 2\n.o 2\n1- 1-\n01 01\n', '.i 2\n.o 2\n.type fr\n1- 1~\n01 01\n']) {
      const fn = await designOf(text, 'f.pla');
      expect(
        simulateTable(
          await reread(
            fn,
            FORMATS.find((format) => format.name === name),
          ),
        ),
      ).toEqual(simulateTable(fn));
    }
  });

  test('what a format cannot hold is said', async () => {
    const circuit = await designOf('circuit c(`a b`, c as d, e) { peres(`a b`, c, e) }');
    expect(written(circuit, 'tfc').notes.join(' ')).toMatch(/Peres.*'a b' as 'a_b'.*input labels/);
    const quantum = await circuitOf('a, b', 'V(a) if b');
    expect(() => written(quantum, 'qc')).toThrow(/V gates/);
  });
});

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  const comment = /rev|qasm|\.v$/.test(name) ? '//' : name === 'a.cnf' ? 'c' : '#';
  const variants = {
    'a byte-order mark': Buffer.from(`\uFEFF${text}`),
    'UTF-16': utf16(`\uFEFF${text}`),
    'UTF-16 without a mark, big-endian': utf16(text).swap16(),
    'Latin-1': Buffer.from(name === 'a.aag' ? `${text}Große\n` : `${comment} Große\n${text}`, 'latin1'),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    'doubled CR': Buffer.from(text.replaceAll('\n', '\r\r\n')),
    'CR alone': Buffer.from(text.replaceAll('\n', '\r')),
    tabs: Buffer.from(text.replaceAll(' ', '\t')),
    'no final newline or end': Buffer.from(text.replace(/\n(\.end|\.e|END)?\n?$/, '')),
    ...(name !== 'a.rev' && name !== 'a.v' && { 'upper case': Buffer.from(text.toUpperCase()) }),
  };

  test.each(Object.entries(variants))('with %s', async (_, bytes) => {
    expect(simulateTable(await designOf(decodeText(bytes), name))).toEqual(simulateTable(await designOf(text, name)));
  });

  test('is recognized without its ending', async () => {
    expect(simulateTable(await designOf(text, 'input'))).toEqual(simulateTable(await designOf(text, name)));
  });

  test('survives a fuzz', async () => {
    const pieces = [
      ...text.split(/\b/),
      '99999999999',
      '-',
      '\n',
      '"',
      '(',
      '{',
      '}',
      '[',
      '`',
      '.end',
      'constructor',
      '__proto__',
      '\u2028',
    ];
    await fc.assert(
      fc.asyncProperty(seeds, async (random) => {
        const parts = text.split(/\b/);
        for (let edits = 1 + random.below(3); edits > 0; edits--)
          parts.splice(
            random.below(parts.length),
            random.below(3),
            ...(random.chance(0.7) ? [random.pick(pieces)] : []),
          );
        const mutant = parts.join('');
        const { problems, declarations, quantum } = await open(mutant, name, { ranges: true });
        expect(
          problems.every(({ span }) => span.start >= 0 && span.start <= span.end && span.end <= mutant.length),
        ).toBe(true);
        if (name !== 'a.rev' && !quantum) expect(declarations.length + problems.length).toBeGreaterThan(0);
      }),
      cases(name === 'a.rev' ? 350 : 250),
    );
  });
});

test('a binary file is refused', () => {
  expect(() => decodeText(Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 0, 0, 0, 0))).toThrow(/binary/);
});
