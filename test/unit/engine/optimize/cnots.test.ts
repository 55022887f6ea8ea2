import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../../../server/src/engine/base/lists';
import { Random } from '../../../../server/src/engine/base/random';
import { plainLines } from '../../../../server/src/engine/circuit/circuit';
import { costModel } from '../../../../server/src/engine/cost/models';
import { circuitCost } from '../../../../server/src/engine/cost/report';
import { permutationFunction } from '../../../../server/src/engine/logic/function';
import { computesSame, inOrder, packed } from '../../../../server/src/engine/optimize/cnots/packed';
import { fewerCnots } from '../../../../server/src/engine/optimize/cnots/search';
import {
  isCnot,
  packedCnot,
  unpackedCnot,
  withFewerCnots,
} from '../../../../server/src/engine/optimize/cnots/stretches';
import { synthesize } from '../../../../server/src/engine/strategy/synthesize/synthesize';
import { briefSearch, randomCircuit, randomCnots, runByHand, seeds } from '../../../support/circuits';
import { cases, designOf } from '../../../support/files';

const columnsOf = (gates, width) =>
  range(width).map((one) =>
    runByHand(
      gates,
      range(width).map((line) => Number(line === one)),
    ),
  );

test.each([2, 7, 33, 70, 300])('the search keeps the matrix on %i lines', (width) => {
  fc.assert(
    fc.property(seeds, fc.boolean(), (random, isOrdered) => {
      const gates = randomCnots(random, width, Math.min(150, 6 * width));
      const { gates: found, ends } = fewerCnots(gates.map(packedCnot), width, isOrdered, briefSearch({ random }, 5000));
      expect(found.length).toBeLessThanOrEqual(gates.length);
      if (isOrdered) expect(ends).toEqual(range(width));
      expect(columnsOf(found.map(unpackedCnot), width).map((column) => ends.map((end) => column[end]))).toEqual(
        columnsOf(gates, width),
      );
    }),
    cases(4),
  );
});

test('a swap costs three gates alone, and one beside a CNOT on its lines', () => {
  const both = [[], [packed(0, 1)]].map((gates) => inOrder({ gates, ends: [1, 0] }));
  expect(both.map(({ length }) => length)).toEqual([3, 2]);
  expect(computesSame({ gates: both[0], ends: [0, 1] }, both[1])).toBe(false);
});

test('stretches between other gates shrink, and movable lines end where they are said to', () => {
  fc.assert(
    fc.property(seeds, fc.boolean(), (random, moves) => {
      const gates = range(3).flatMap(() => [...randomCnots(random, 5, 30), ...randomCircuit(random, 6, 2).gates]);
      const found = withFewerCnots(gates, plainLines(6), briefSearch({ random }), moves ? range(5) : []);
      expect(found.gates.length).toBeLessThan(0.6 * gates.length);
      expect(found.ends.slice(moves ? 5 : 0)).toEqual(range(6).slice(moves ? 5 : 0));
      const input = range(6).map(() => random.below(2));
      const output = runByHand(found.gates, input);
      expect(found.ends.map((end) => output[end])).toEqual(runByHand(gates, input));
    }),
    cases(10),
  );
});

describe('a linear function', () => {
  const make = (fn, options = {}, ticks = 60_000) =>
    synthesize(fn, options, briefSearch({ model: costModel('gates') }, ticks)).circuit;
  const mixColumns = () => {
    const doubled = (bit) => (bit === 7 ? 0x1b : 2 << bit);
    const entry = (row, column) => {
      const bit = column % 8;
      return (
        ([doubled(bit), doubled(bit) ^ (1 << bit), 1 << bit, 1 << bit][((column >> 3) - (row >> 3)) & 3] >> (row % 8)) &
        1
      );
    };
    return designOf(
      range(32)
        .map((row) =>
          range(32)
            .map((column) => entry(row, column))
            .join(''),
        )
        .join('\n'),
      'mix.mat',
    );
  };

  test("such as AES's MixColumns takes few CNOT gates, and no others", async () => {
    const fn = await mixColumns();
    const circuits = [{ permuteOutputs: true }, {}, { keepInputs: true }].map((options) => make(fn, options, 150_000));
    expect(circuits.every(({ gates }) => gates.toArray().every(isCnot))).toBe(true);
    expect(circuits.map(({ lines }) => lines.length)).toEqual([32, 32, 64]);
    circuits.forEach(({ gates }, at) => expect(gates.length).toBeLessThanOrEqual([105, 130, 140][at]));
    expect(make(fn, { method: 'linear', optimize: false }).gates.length).toBeGreaterThan(180);
  });

  test('that is wide and sparse is not filled', async () => {
    // Each bit takes the parities of two groups of five.
    const group = (at) => range(5).map((member) => 5 * (at % 64) + member);
    const rows = range(320).map(
      (row) => new Set([row, ...[1, 14].flatMap((step) => group(Math.floor(row / 5) + step))]),
    );
    const fn = await designOf(
      rows
        .map((row) =>
          range(320)
            .map((column) => Number(row.has(column)))
            .join(''),
        )
        .join('\n'),
      'wide.mat',
    );
    for (const permuteOutputs of [true, false])
      expect(make(fn, { permuteOutputs }, 1000).gates.length).toBeLessThan(1500);
  });

  test('that is not invertible takes the fewest lines', async () => {
    const fn = await designOf('1100\n0110\n1010\n', 'checks.mat');
    const { lines, gates } = make(fn);
    expect([lines.length, gates.toArray().every(({ controls }) => controls.length < 2)]).toEqual([5, true]);
    expect(() => make(fn, { lines: 4 })).toThrow(/rank 2.*Allow --lines 5/);
  });
});

describe('outputs in any order', () => {
  test('need no swaps in a wide program', async () => {
    const fn = await designOf('permutation step(x[24], y[24]) { y ^= x & rotl(x, 1)  x = rotl(x ^ x >> 1, 7, 24) }');
    const [ordered, free] = [false, true].map(
      (permuteOutputs) => synthesize(fn, { permuteOutputs }, briefSearch()).circuit,
    );
    expect(free.gates.length).toBeLessThan(ordered.gates.length - 15);
  });

  test('are matched to their lines in a table of eight', () => {
    const order = new Random(3).shuffled(range(8));
    const values = Uint32Array.from(range(256), (row) => {
      const changed = row ^ ((row >> 1) & (row >> 2) & (row >> 3) & 1);
      return order.reduce((value, bit) => 2 * value + ((changed >> bit) & 1), 0);
    });
    const { circuit } = synthesize(permutationFunction('p', values), { permuteOutputs: true }, briefSearch({}, 40_000));
    expect(circuitCost(circuit, costModel())).toBe(13n);
  });
});
