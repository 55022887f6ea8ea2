import fc from 'fast-check';
import { expect } from 'vitest';
import { bitsOf } from '../../server/src/engine/base/bits';
import { Budget } from '../../server/src/engine/base/budget';
import { orderings, range } from '../../server/src/engine/base/lists';
import { Random } from '../../server/src/engine/base/random';
import { makeCircuit, plainLines } from '../../server/src/engine/circuit/circuit';
import { cnot, literal, toffoli } from '../../server/src/engine/circuit/gate';
import { makeSearch } from '../../server/src/engine/cost/search';
import { checkEquivalence } from '../../server/src/engine/proof/equivalence';

export const CLASSICAL = ['toffoli', 'toffoli', 'toffoli', 'fredkin', 'peres', 'inversePeres'];

export const seeds = fc.integer({ min: 0, max: 2 ** 30 }).map((seed) => new Random(seed));

export const circuitOn = (width, gates) => makeCircuit('c', plainLines(width), gates);

/** Gates use at most `active` lines, spread over the whole width, so that they meet often. V gates come as classical groups. */
export function randomCircuit(random, width, count, { kinds = CLASSICAL, active = 7, negative = 0.35 } = {}) {
  const pool = random.shuffled([...new Set([width - 1, ...random.shuffled(range(width))])].slice(0, active));
  const gates = range(count).flatMap(() => {
    const wanted = random.pick(kinds);
    const kind = pool.length < 3 && wanted !== 'toffoli' ? 'toffoli' : wanted;
    const lines = random.shuffled(pool);
    const targets = lines.splice(0, kind === 'fredkin' ? 2 : 1);
    const size = /peres/i.test(kind) ? 2 : random.below(lines.length + 1);
    const controls = lines.slice(0, size).map((line) => 2 * line + Number(random.chance(negative)));
    const gate = { kind, controls, targets };
    return kind === 'v' ? [gate, { ...gate, kind: random.pick(['v', 'inverseV']) }] : gate;
  });
  return circuitOn(width, gates);
}

export const randomPermutation = (random, width) => Uint32Array.from(random.shuffled(range(2 ** width)));

export const threeLineFunctions = () => [...orderings(range(8))].map((values) => Uint32Array.from(values));

/** The definition of each classical gate, written apart from the product's simulators. */
export function runByHand(gates, input) {
  const bits = [...input];
  for (const {
    kind,
    controls,
    targets: [a, b],
  } of gates) {
    const peresCnot = () => (bits[controls[1] >> 1] ^= bits[controls[0] >> 1]);
    if (kind === 'inversePeres') peresCnot();
    if (controls.every((control) => bits[control >> 1] !== (control & 1))) {
      if (kind === 'fredkin') [bits[a], bits[b]] = [bits[b], bits[a]];
      else bits[a] ^= 1;
    }
    if (kind === 'peres') peresCnot();
  }
  return bits;
}

export const bitsOfRow = (row, width) => range(width).map((line) => (row >> (width - 1 - line)) & 1);

export function tableByHand(gates, width) {
  const list = [...gates];
  return range(2 ** width).map((row) => parseInt(runByHand(list, bitsOfRow(row, width)).join(''), 2));
}

export const verdictOf = (a, b, question = {}) => checkEquivalence(a, b, question).verdict;

export function expectEqual(a, b, question = { match: 'position' }) {
  expect(checkEquivalence(a, b, question)).toMatchObject({ verdict: 'proved' });
}

/** A search of a few milliseconds. */
export const briefSearch = (given = {}, ticks = 10_000) => makeSearch({ budget: Budget.ofWork(ticks), ...given });

/** c ^= a·b modulo a polynomial, or without one in full, with a Toffoli gate for each two bits and each bit that they reach. */
export function schoolbookProduct(bits, modulus = 0) {
  const outputs = modulus ? bits : 2 * bits - 1;
  const reduced = (degree) =>
    range(degree).reduce((rest) => (modulus && (rest << 1) >> bits ? (rest << 1) ^ modulus : rest << 1), 1);
  const gates = range(bits * bits).flatMap((pair) => {
    const [i, j] = [pair % bits, Math.floor(pair / bits)];
    return bitsOf(reduced(i + j)).map((k) => toffoli([literal(i), literal(bits + j)], 2 * bits + k));
  });
  return circuitOn(2 * bits + outputs, gates);
}

export const randomCnots = (random, width, count) => range(count).map(() => cnot(...random.shuffled(range(width))));
