import { describe, expect, test } from 'vitest';
import { parseLibrary } from '../../../../server/src/engine/circuit/library';
import { costModel } from '../../../../server/src/engine/cost/models';

import { Budget } from '../../../../server/src/engine/base/budget';
import { Random } from '../../../../server/src/engine/base/random';
import { makeSearch } from '../../../../server/src/engine/cost/search';
import { permutationFunction } from '../../../../server/src/engine/logic/function';
import { synthesize } from '../../../../server/src/engine/strategy/synthesize/synthesize';
import { briefSearch, randomPermutation } from '../../../support/circuits';
import { designOf } from '../../../support/files';
const gates = costModel('gates');
const searchIn = (name, more = {}) =>
  makeSearch({ library: parseLibrary(name), model: gates, budget: Budget.unlimited(), ...more });

describe('the method', () => {
  test('chooses lines for the outputs, and uses the garbage', async () => {
    const adder = await designOf('function f(a, b, c) -> (s[2]) { s = a + b + c }');
    const { circuit, minimality } = synthesize(adder, { method: 'exact' }, searchIn('mct'));
    expect([circuit.lines.length, circuit.gates.length, minimality]).toEqual([
      4,
      4,
      { proved: true, model: 'gates', lowerBound: 4 },
    ]);
  });

  test('out of time, gives a circuit and the bound reached', () => {
    const { minimality, circuit } = synthesize(
      permutationFunction('p', randomPermutation(new Random(1), 5)),
      { method: 'exact' },
      briefSearch({}, 100_000),
    );
    expect(minimality.proved).toBe(false);
    expect(minimality.lowerBound).toBeGreaterThan(1);
    expect(minimality.lowerBound).toBeLessThan(circuit.gates.length);
  });
});

test('the default still anneals four lines after a vain try at proving them minimal', () => {
  const random = new Random(5);
  for (let round = 0; round < 3; round++) {
    const fn = permutationFunction('p', randomPermutation(random, 4));
    const [plain, annealed] = [false, true].map(
      (optimize) => synthesize(fn, { optimize }, makeSearch({ model: gates })).circuit.gates.length,
    );
    expect(annealed).toBeLessThan(plain);
  }
});
