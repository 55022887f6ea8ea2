import { describe, expect, test } from 'vitest';
import { range } from '../../../server/src/engine/base/lists';
import { withGates } from '../../../server/src/engine/circuit/circuit';
import { keyOf } from '../../../server/src/engine/circuit/gate';
import { WRITTEN_FORMATS } from '../../../server/src/files/formats';
import { phaseByGradient } from '../../../server/src/formats/qasm/phase-gates';
import { expectEqual } from '../../support/circuits';
import { circuitOf, designOf, open, problemsOf, written } from '../../support/files';
import { expectUnitary } from '../../support/unitary';

describe('OpenQASM', () => {
  test('registers, definitions, modifiers and whole-register operands', async () => {
    const text =
      'qubit[2] a; qubit b; qreg c[2]; bit[2] m;\ngate both x, y { cx x, y; x x; }\ncx a, c; negctrl @ inv @ both b, a[0], a[1]; mcx a[0] a[1] b c[0]; barrier a; m = measure c;';
    const { declarations, problems } = await open(text, 'x.qasm');
    expect(problems).toEqual([]);
    expectEqual(
      declarations[0].design,
      await circuitOf('p, q, b, r, s', 'r ^= p  s ^= q  p ^= !b  q ^= !b & p  r ^= p & q & b'),
    );
  });

  test.each([
    ['q[-1]', 'e'],
    ['q[1:2]', 'b c'],
    ['q[:1]', 'a b'],
    ['q[-2:]', 'd e'],
    ['q[0:2:4]', 'a c e'],
    ['q[3:-2:0]', 'd b'],
    ['q[{4, 1}]', 'e b'],
  ])('%s stands for %s', async (operand, lines) => {
    const design = await designOf(`qubit[5] q;\nx ${operand};`, 'x.qasm');
    expect(
      design.gates
        .toArray()
        .map(({ targets }) => 'abcde'[targets[0]])
        .join(' '),
    ).toBe(lines);
  });

  test('a gate may have a name that only version 3 reserves', async () => {
    const design = await designOf(
      'OPENQASM 2.0; qreg q[1]; gate inv a { x a; } gate Box a { inv a; } Box q; inv q;',
      'x.qasm',
    );
    expect(design.gates.length).toBe(2);
  });

  test("version 2 uses only the gates of the specification's qelib1.inc, and swaps come back as swaps", async () => {
    const circuit = await circuitOf('a, b, c', 'swap(a, b)  swap(c, a) if b');
    const { text } = written(circuit, 'qasm');
    expect(text).not.toMatch(/\bc?swap\b/);
    const back = await designOf(text, 'x.qasm');
    expect(back.gates.toArray().map(keyOf)).toEqual(circuit.gates.toArray().map(keyOf));
  });

  test('a wide gate borrows a line in version 2, is defined correctly, and comes back whole', async () => {
    const circuit = await circuitOf('t, x[17], spare', 't ^= x');
    const { text } = written(circuit, 'qasm');
    expect((await designOf(text, 'x.qasm')).gates.toArray()).toEqual(circuit.gates.toArray());
    const expanded = await designOf(text.replaceAll('mcx_17_borrowing', 'wide'), 'x.qasm');
    expect(expanded.gates.length).toBeGreaterThan(17);
    expectEqual(expanded, circuit);
  });

  test.each([
    ['frob q[0];', /^frob: 'frob' is not a standard gate/],
    ['gate g a { frob a; }\ng q[0];', /^frob: 'frob' is not a standard gate/],
    ['x q[2];', /out of range/],
    ['cx q[0], q[0];', /used twice/],
  ])('%j is refused', async (gates, expected) => {
    expect(await problemsOf(`qreg q[2]; creg c[2];\n${gates}`, 'x.qasm')).toContainEqual(
      expect.stringMatching(expected),
    );
  });
});

const gatesOf = async (text) => (await designOf(text, 'x.qasm')).gates.toArray().map(keyOf);

describe('what is written short', () => {
  test.each([
    ['cccx q[0], q[1], q[2], q[3];', 'c3x q[0], q[1], q[2], q[3];'],
    ['CCNOT q[0], q[1], q[2]; toffoli q[1], q[2], q[3];', 'ccx q[0], q[1], q[2]; ccx q[1], q[2], q[3];'],
    ['c2x q[0], q[1], q[2]; not q[0];', 'ccx q[0], q[1], q[2]; x q[0];'],
    ['fredkin q[0], q[1], q[2];', 'cswap q[0], q[1], q[2];'],
    ['ccswap q[0], q[1], q[2], q[3];', 'ctrl(2) @ swap q[0], q[1], q[2], q[3];'],
    ['dcx q[0], q[1];', 'cx q[0], q[1]; cx q[1], q[0];'],
    ['const uint[8] n = 0b11; x q[n - 2 * 1]; x q[-2 ** 2]; x q[7 / 2];', 'x q[1]; x q[0]; x q[3];'],
    ['const float angle2 = pi / 2; const int k = 1; ctrl(k + 1) @ x q[0], q[1], q[2];', 'ccx q[0], q[1], q[2];'],
    ['let a = q[2:3] ++ q[0]; let b = a[1:]; cx b[0], b[1];', 'cx q[3], q[0];'],
    ['for int i in [3:-2:0] x q[i];', 'x q[3]; x q[1];'],
    ['for i in [1:0] for j in {0, 1} { x q[j]; } x q[2];', 'x q[2];'],
    [
      'for i in {1, 2} { let t = q[i]; for j in [0:i - 1] { cx q[j], t; } }',
      'cx q[0], q[1]; cx q[0], q[2]; cx q[1], q[2];',
    ],
    ['pow(-3) @ sx q[0]; pow(0) @ x q[1];', 'sxdg q[0]; sxdg q[0]; sxdg q[0];'],
  ])('%s', async (short, long) => {
    expect(await gatesOf(`qubit[4] q; ${short}`)).toEqual(await gatesOf(`qubit[4] q; ${long}`));
  });

  test('physical qubits are the lines of their numbers', async () => {
    expect(await gatesOf('cx $2, $0;')).toEqual(await gatesOf('qubit[3] q; cx q[2], q[0];'));
  });

  test.each([
    ['x $0;', /not both/],
    ['pow(1/2) @ x q[0];', /whole powers/],
    ['const uint[2] n = 4;', /does not fit/],
    ['x q[1 / 0];', /divides by 0/],
    ['x q[9 ** 9 ** 9];', /from 0 to 64/],
    ['for i in [0:0:1] x q;', /step of 0/],
    ['for i in [0:9] { x q[i]; }', /Index 2 is out of range/],
    [`x q[${'('.repeat(9999)}`, /may nest/],
  ])('fault %# is the one error', async (text, expected) => {
    expect(await problemsOf(`qubit[2] q; ${text}`, 'x.qasm')).toEqual([expect.stringMatching(expected)]);
  });

  test.each([
    'for i in [0:99999999999] {}',
    'for i in [0:9999] for j in [0:9999] x q[0];',
    'for i in [0:9999] barrier q[1:], q[0];',
    'for i in [0:9999] id q;',
    'gate g a { for i in [0:99999999999] { id a; } }',
    'pow(10000000) @ x q[0];',
  ])('%s ends the reading when the allowance is spent', async (text) => {
    const { problems } = await open(`qubit[9999] q; ${text} h q;`, 'x.qasm', { forEditor: true });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/more than the editor works on/)]);
  });
});

describe('measurements and barriers', () => {
  const text =
    'qreg a[2]; qreg b[1]; creg q[2]; cx a[0], b[0]; barrier a; x b; measure b[0] -> q[0]; measure a[1] -> q[1];';

  test('bits in another order get a warning', async () => {
    expect(await problemsOf(text, 'x.qasm')).toEqual([
      expect.stringMatching(/order of the bits: b\[0\] goes to q\[0\]/),
    ]);
  });

  test.each(['qasm', 'qasm3'])('come back from %s, on one register', async (format) => {
    const circuit = await designOf(text, 'x.qasm');
    const { program, lines } = await designOf(written(circuit, format).text, 'x.qasm');
    const { measurements, barriers } = circuit.program;
    expect(program).toMatchObject({ qubits: [{ name: 'q', size: 3 }], measurements, barriers });
    expect(lines).toEqual(circuit.lines);
  });

  test.each(WRITTEN_FORMATS.filter(({ holdsMeasurements, linearOnly }) => !holdsMeasurements && !linearOnly))(
    '$name says that it loses them',
    async ({ name }) => {
      expect(written(await designOf(text, 'x.qasm'), name).notes.join()).toMatch(/no measurements.*no barriers/);
    },
  );

  test('other gates have no barriers', async () => {
    expect(withGates(await designOf(text, 'x.qasm'), []).program.barriers).toEqual([]);
  });
});

describe('wide gates', () => {
  test('have one modifier for each polarity', async () => {
    const { text } = written(await circuitOf('a, b, c, d, e', 'e ^= !a & b & !c & d'), 'qasm3');
    expect(text).toContain('ctrl(2) @ negctrl(2) @ x q[1], q[3], q[0], q[2], q[4];');
  });

  test.each([1, 2, 3, 4, 5])('the gradient on %i controls is the right unitary', (count) => {
    const program = (kinds) => {
      const body = kinds.flatMap((kind) => [...phaseByGradient(kind, count)]);
      const gates = ['h tg;', ...body, 'h tg;']
        .join('\n')
        .replaceAll('tg', `c${count}`)
        .replace(/\bc(\d+)/g, 'q[$1]');
      return `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[${count + 1}];\n${gates}`;
    };
    const rows = range(2 ** (count + 1));
    const flipped = rows.map((row) => (row >= rows.length - 2 ? row ^ 1 : row));
    expectUnitary(program(['toffoli']), flipped);
    if (count > 2) return;
    expectUnitary(program(['v', 'v']), flipped);
    expectUnitary(program(['v', 'inverseV']), rows);
  });

  test('take linearly many gates without an idle line, and come back whole', async () => {
    const circuit = await circuitOf('x[500], t', 't ^= x');
    const { text } = written(circuit, 'qasm');
    expect(text.split('\n').length).toBeLessThan(80 * 500);
    expect((await designOf(text, 'x.qasm')).gates.toArray()).toEqual(circuit.gates.toArray());
  });

  test('are refused where their angles would underflow', async () => {
    const circuit = await circuitOf('x[1024], t', 't ^= x');
    expect(() => written(circuit, 'qasm')).toThrow(/too small for floating point/);
  });
});
