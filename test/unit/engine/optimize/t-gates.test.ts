import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../server/src/engine/base/budget';
import { range } from '../../../../server/src/engine/base/lists';
import { Random } from '../../../../server/src/engine/base/random';
import { asToffolis, literal, toffoli } from '../../../../server/src/engine/circuit/gate';
import { cx, h, phase, tCountOf, x } from '../../../../server/src/engine/circuit/quantum';
import { costModel } from '../../../../server/src/engine/cost/models';
import { circuitCost } from '../../../../server/src/engine/cost/report';
import { cliffordT } from '../../../../server/src/engine/lowering/clifford-t/build';
import { gatesOfRotations } from '../../../../server/src/engine/optimize/t-gates/gates';
import { withFewerTs } from '../../../../server/src/engine/optimize/t-gates/reduce';
import { provedByLayers } from '../../../../server/src/engine/proof/quantum/layers';
import { rotationsOf } from '../../../../server/src/engine/proof/quantum/rotations';
import { tabulate } from '../../../../server/src/engine/proof/simulate/tabulate';
import { gatesWithFewerTs, toffolisWithFewerTs } from '../../../../server/src/engine/strategy/map/fewer-ts';
import { optimize } from '../../../../server/src/engine/strategy/optimize/optimize';
import { compareQuantum } from '../../../../server/src/engine/strategy/quantum/compare';
import { formatNamed } from '../../../../server/src/files/formats';
import { briefSearch, circuitOn, randomCircuit, schoolbookProduct, seeds } from '../../../support/circuits';
import { cases, circuitOf } from '../../../support/files';
import { expectUnitary } from '../../../support/unitary';

const quantumOn = (width, gates) => ({ ...circuitOn(width, []), kind: 'quantum', gates });
const lowered = ({ gates, lines }, ticks = 50_000, random = new Random(1)) =>
  toffolisWithFewerTs(
    gates.toArray().flatMap(asToffolis),
    lines.length,
    () => undefined,
    briefSearch({ random }, ticks),
  ).quantum;
const verdictOf = (a, b) => compareQuantum(a, b, { match: 'position' }, Budget.ofWork(3e6)).verdict;

test('an outside simulator confirms the lowered gates', () => {
  fc.assert(
    fc.property(seeds, (random) => {
      const gates = randomCircuit(random, 5, 16).gates.toArray().flatMap(asToffolis);
      const circuit = circuitOn(
        5,
        gates.map((gate) => ({ ...gate, controls: gate.controls.slice(0, 2) })),
      );
      const qasm = formatNamed('qasm').writeQuantum(quantumOn(5, lowered(circuit, 15_000, random)), () => undefined);
      expectUnitary([...qasm].join('\n'), tabulate(circuit).values, random.shuffled(range(32)).slice(0, 8));
    }),
    cases(4),
  );
});

test('any Clifford+T gates stay the same unitary', () => {
  fc.assert(
    fc.property(seeds, (random) => {
      const gates = range(100).map(() => {
        const [a, b] = random.shuffled(range(5));
        return random.chance(0.04)
          ? h(a)
          : random.pick([cx(a, b), cx(a, b), x(a), phase(a, 1), phase(a, random.below(8))]);
      });
      const { quantum } = gatesWithFewerTs(gates, 5, () => undefined, briefSearch({ random }, 15_000));
      expect(tCountOf(quantum)).toBeLessThan(tCountOf(gates));
      expect(verdictOf(quantumOn(5, quantum), quantumOn(5, gates))).toBe('proved');
    }),
    cases(4),
  );
});

describe('known counts', () => {
  test('n Toffoli gates on lines of their own take 6n + 1', () => {
    const gates = range(4).map((at) => toffoli([literal(3 * at), literal(3 * at + 1)], 3 * at + 2));
    expect(tCountOf(lowered(circuitOn(12, gates)))).toBe(25);
  });

  test('the product in GF(4) takes 17', () => {
    expect(tCountOf(lowered(schoolbookProduct(2, 0b111)))).toBe(17);
  });

  test('a product of low rank takes under 90 in GF(64), and sums over paths prove it', () => {
    const product = schoolbookProduct(6, 0b1000011);
    const search = briefSearch({ model: costModel('tcount') }, 20_000);
    const gates = lowered(
      optimize(product, { passes: ['rank'], templates: [], dontCares: false }, search).circuit,
      400_000,
    );
    expect(tCountOf(gates)).toBeLessThan(90);
    expect(verdictOf(quantumOn(18, gates), product)).toBe('proved');
  });

  test('phases meet on a value that a line has again', async () => {
    const circuit = await circuitOf('a, b, c, d, t, u', 't ^= a & b  a ^= c & d  u ^= a  a ^= c & d  u ^= a & b');
    expect(tCountOf(lowered(circuit, 0))).toBeLessThan(tCountOf(cliffordT(circuit.gates.toArray(), 6)));
  });
});

test('a proof by layers refuses another phase, another frame and a false step', () => {
  const given = cliffordT(schoolbookProduct(2, 0b111).gates.toArray(), 6);
  const { rotations, steps } = withFewerTs(rotationsOf(given, 6).rotations, 6, briefSearch());
  const found = gatesOfRotations(rotations, (cnots) => cnots);
  const forged = steps.map((step) => ({ ...step, layer: [...step.layer, { x: 0n, z: 1n, eighths: 2 }] }));
  expect(provedByLayers(given, steps, found, 6)).toBe(true);
  for (const extra of [phase(0, 4), phase(4, 1), x(2), cx(0, 1), h(5)])
    expect(provedByLayers(given, steps, [...found, extra], 6)).toBe(false);
  expect([provedByLayers(given, [], found, 6), provedByLayers([phase(0, 2), ...given], forged, found, 6)]).toEqual([
    false,
    false,
  ]);
});

test('the optimizer lets the T-count judge, and gains on a ladder that another undoes', async () => {
  const rung = 'x ^= a & b  y ^= x & c  t ^= y & d  y ^= x & c  x ^= a & b';
  const circuit = await circuitOf('a, b, c, d, x, y, t, u', `${rung}  u ^= t  ${rung}`);
  const model = costModel('tcount');
  const result = optimize(circuit, { templates: [], dontCares: false }, briefSearch({ model }, 100_000)).circuit;
  expect(circuitCost(result, model)).toBeLessThanOrEqual(23n);
});
