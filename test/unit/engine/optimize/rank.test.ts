import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../server/src/engine/base/budget';
import { range } from '../../../../server/src/engine/base/lists';
import { Random } from '../../../../server/src/engine/base/random';
import { withGates } from '../../../../server/src/engine/circuit/circuit';
import { inverted, literal, toffoli } from '../../../../server/src/engine/circuit/gate';
import { costModel } from '../../../../server/src/engine/cost/models';
import { circuitCost } from '../../../../server/src/engine/cost/report';
import { Residues } from '../../../../server/src/engine/logic/binary-fields';
import { formsOfField } from '../../../../server/src/engine/optimize/rank/interpolation';
import { checkEquivalence } from '../../../../server/src/engine/proof/equivalence';
import { optimize } from '../../../../server/src/engine/strategy/optimize/optimize';
import { synthesize } from '../../../../server/src/engine/strategy/synthesize/synthesize';
import {
  bitsOfRow,
  briefSearch,
  circuitOn,
  randomCircuit,
  randomCnots,
  runByHand,
  schoolbookProduct,
  seeds,
} from '../../../support/circuits';
import { cases, circuitOf, designOf } from '../../../support/files';

const cost = (circuit, model) => Number(circuitCost(circuit, costModel(model)));

function ranked(circuit, model = 'toffoli', { lines, passes = ['rank'], ticks = 30_000, random = new Random(1) } = {}) {
  const search = briefSearch({ model: costModel(model), random }, ticks);
  return optimize(circuit, { passes, templates: [], dontCares: false, lines }, search).circuit;
}

describe('products in fields', () => {
  test('take as few forms as the best that are known, but for five bits', () => {
    expect([2, 3, 4, 5, 6, 7, 8, 9, 10].map((bits) => formsOfField(Residues.field(bits)).length)).toEqual([
      3, 6, 9, 14, 15, 22, 24, 30, 33,
    ]);
  });

  test.each([
    ['GF(16)', 4, 0b11001, 9],
    ["AES's field", 8, 0x11b, 24],
    ['a modulus with factors', 6, 0b1000001, 18],
    ['no modulus', 4, 0, 9],
  ])('%s', (_, bits, modulus, most) => {
    expect(
      cost(ranked(schoolbookProduct(bits, modulus), 'toffoli', { ticks: 100_000 }), 'toffoli'),
    ).toBeLessThanOrEqual(most);
  });

  test('are found in any basis, and by the default', () => {
    const product = schoolbookProduct(6, 0b1000011);
    const change = randomCnots(new Random(2), 18, 40);
    const hidden = withGates(product, [...change, ...product.gates, ...inverted(change)]);
    expect(cost(ranked(hidden, 'ands', { passes: ['anneal'], ticks: 100_000 }), 'ands')).toBe(15);
  });

  test('are proved where no table or diagram could, and a fault in them is found', () => {
    const product = schoolbookProduct(16, 0x1002b);
    const result = ranked(product, 'toffoli', { ticks: 60_000 });
    expect(cost(result, 'toffoli')).toBeLessThanOrEqual(64);
    const verdict = (gates) => checkEquivalence(withGates(product, gates), product, {}, Budget.ofWork(1e6));
    expect(verdict(result.gates)).toEqual({ verdict: 'proved', method: 'multiplying out' });
    expect(verdict([...result.gates, toffoli([literal(0), literal(17)], 40)]).verdict).toBe('refuted');
  });

  test('come out of synthesis too', async () => {
    const fn = await designOf(`function times(a[7], b[7]) -> (c[13]) {
      var sum[13] = 0
      for i in 0..7 { sum = sum ^ (b[i] ? a << i : 0) }
      c = sum
    }`);
    const search = briefSearch({ model: costModel('toffoli') }, 20_000);
    expect(cost(synthesize(fn, { keepInputs: true }, search).circuit, 'toffoli')).toBeLessThanOrEqual(22);
  });
});

test("flips find Strassen's seven products", () => {
  const gates = range(8).map((at) => {
    const [i, j, k] = bitsOfRow(at, 3);
    return toffoli([literal(2 * i + j), literal(4 + 2 * j + k)], 8 + 2 * i + k);
  });
  expect(cost(ranked(circuitOn(12, gates), 'toffoli', { ticks: 300_000 }), 'toffoli')).toBe(7);
});

test('a ladder on borrowed lines takes an AND for each control but one, as far as there are helpers', async () => {
  const half = 't ^= d & y  y ^= c & x  x ^= a & b  y ^= c & x';
  const ladder = await circuitOf('a, b, c, d, x, y, t', `${half}  ${half}`);
  const [none, some] = [undefined, 20].map((lines) => ranked(ladder, 'ands', { lines }));
  expect([cost(none, 'ands'), none.lines.length, cost(some, 'ands'), some.lines.length]).toEqual([8, 7, 3, 9]);
});

test('random circuits stay the same, by hand, on any number of helpers', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(0, 1, 3, 40), (random, helpers) => {
      const some = randomCircuit(random, 6, 9, { active: random.pick([3, 4, 6]) }).gates.toArray();
      const gates = [...some, ...randomCircuit(random, 6, 3).gates, ...inverted(some).slice(1)];
      const result = ranked(circuitOn(6, gates), 'ands', { lines: 6 + helpers, ticks: 8000, random });
      const zeros = result.lines.slice(6).map(() => 0);
      expect(zeros.length).toBeLessThanOrEqual(helpers);
      for (const input of range(64).map((row) => bitsOfRow(row, 6)))
        expect(runByHand(result.gates, [...input, ...zeros])).toEqual([...runByHand(gates, input), ...zeros]);
    }),
    cases(20),
  );
});
