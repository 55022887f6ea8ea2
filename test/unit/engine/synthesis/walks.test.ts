import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../../server/src/engine/base/budget';
import { range } from '../../../../server/src/engine/base/lists';
import { Random } from '../../../../server/src/engine/base/random';
import { literal, toffoli } from '../../../../server/src/engine/circuit/gate';
import { costModel } from '../../../../server/src/engine/cost/models';
import { circuitCost } from '../../../../server/src/engine/cost/report';
import { permutationFunction } from '../../../../server/src/engine/logic/function';
import { degreeOf } from '../../../../server/src/engine/logic/permutation';
import { synthesize } from '../../../../server/src/engine/strategy/synthesize/synthesize';
import { coreOf } from '../../../../server/src/engine/synthesis/core';
import { peelByWalks } from '../../../../server/src/engine/synthesis/walks/both-ends';
import { walkingSynthesis } from '../../../../server/src/engine/synthesis/walks/in-place';
import { Walker } from '../../../../server/src/engine/synthesis/walks/walker';
import {
  briefSearch,
  randomCircuit,
  randomCnots,
  randomPermutation,
  seeds,
  tableByHand,
} from '../../../support/circuits';
import { cases } from '../../../support/files';

test.each([3, 5, 8])('a walk on %i inputs adds any function, and can restore them', (inputs) => {
  fc.assert(
    fc.property(seeds, fc.constantFrom('toffoli', 'maslov'), fc.constantFrom(0.02, 0.5), (random, model, density) => {
      const table = Uint8Array.from(range(2 ** inputs), () => Number(random.chance(density)));
      const walker = new Walker(inputs, inputs + 1, briefSearch({ model: costModel(model) }));
      const gates = walker.gates(
        table,
        { lines: range(inputs).reverse(), target: inputs, restores: true },
        Budget.ofWork(0),
      );
      expect(tableByHand(gates, inputs + 1)).toEqual(range(2 * table.length).map((row) => row ^ table[row >> 1]));
    }),
    cases(4),
  );
});

test.each([4, 6, 9])('walks make any permutation of %i lines', (width) => {
  const permutation = randomPermutation(new Random(width), width);
  expect(tableByHand(walkingSynthesis(permutation, width, briefSearch({}, 0)), width)).toEqual([...permutation]);
});

test('the default takes them on seven lines, for about a Toffoli gate a row', () => {
  const model = costModel('toffoli');
  const { circuit, method } = synthesize(
    permutationFunction('p', randomPermutation(new Random(1), 7)),
    {},
    briefSearch({ model }, 200_000),
  );
  expect(method).toMatch(/^walks/);
  expect(circuitCost(circuit, model)).toBeLessThan(145n);
});

test('walks from both ends take eight Toffoli gates in any bases apart again', () => {
  const random = new Random(2);
  const gates = range(8).flatMap(() => [...randomCnots(random, 6, 12), toffoli([literal(0), literal(1)], 2)]);
  const permutation = Uint32Array.from(tableByHand(gates, 6));
  const { front, core, back } = peelByWalks(permutation, 16, briefSearch({ model: costModel('toffoli') }, 1e6));
  const [before, after] = [front, back].map((some) => tableByHand(some, 6));
  expect(before.map((row) => after[core[row]])).toEqual([...permutation]);
  expect(degreeOf(core)).toBe(1);
  expect([...front, ...back].filter(({ controls }) => controls.length > 1).length).toBeLessThanOrEqual(8);
});

test('a nonlinear core is found behind changes of basis', () => {
  fc.assert(
    fc.property(seeds, (random) => {
      const small = randomCircuit(random, 4, 6).gates.toArray();
      const gates = [...randomCnots(random, 9, 30), ...small, ...randomCnots(random, 9, 30)];
      const core = coreOf(Uint32Array.from(tableByHand(gates, 9)), Budget.unlimited());
      expect(core?.lines.length ?? 0).toBeLessThanOrEqual(4);
      if (core) expect(core.lines.length + core.others.length).toBe(9);
    }),
    cases(6),
  );
  expect(coreOf(randomPermutation(new Random(1), 6), Budget.unlimited())).toBeUndefined();
});

test('a decoder is built around its core', () => {
  // A word of twelve bits has the bit flipped that its syndrome names.
  const syndrome = (word) => range(12).reduce((sum, bit) => sum ^ (((word >> bit) & 1) * (bit + 1)), 0);
  const data = [3, 5, 6, 7, 9, 10, 11, 12];
  const values = Uint32Array.from(range(4096), (word) => {
    const error = syndrome(word);
    return data.reduce((value, place) => 2 * value + (((word >> (place - 1)) & 1) ^ Number(error === place)), error);
  });
  const { circuit, method } = synthesize(permutationFunction('decode', values), {}, briefSearch({}, 150_000));
  expect(method).toMatch(/^nonlinear core/);
  expect(circuitCost(circuit, costModel())).toBeLessThan(250n);
});
