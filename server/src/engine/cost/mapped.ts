import { InputError } from '../base/errors';
import { PAPERS } from '../base/papers';
import { counted, grouped } from '../base/text';
import { returnsToConstant, type Circuit } from '../circuit/circuit';
import type { Gate } from '../circuit/gate';
import { tCountOf, tDepthOf, type QuantumGate } from '../circuit/quantum';
import { cliffordT } from '../lowering/clifford-t/build';
import { ncvBlock } from '../lowering/ncv/wide-gate';
import { MAX_MAPPED_GATES, prepare } from '../lowering/prepare';
import { innerControls } from './counts';
import type { CostModel, Price, Shape } from './model';

/** Miller and Dueck's Table 2, by controls and then by negative controls. It assumes one idle line. */
const NCV_TABLE = [
  [1],
  [1, 2],
  [5, 5, 6],
  [14, 14, 16, 18],
  [20, 20, 20, 22, 24],
  [32, 32, 32, 34, 36, 38],
  [44, 44, 44, 44, 46, 48, 50],
  [64, 64, 64, 64, 66, 68, 70, 72],
  [76, 76, 76, 76, 76, 78, 80, 82, 84],
];

function ncvToffoli(controls: number, negatives: number, idle: number): Price {
  const subject = `${counted(controls, 'control')}, ${negatives} negative`;
  if (controls < NCV_TABLE.length)
    return { cost: BigInt(NCV_TABLE[controls][negatives]), reason: `${subject}, by Miller and Dueck's table` };
  return {
    cost: BigInt(ncvBlock({ controls, negatives, idle: Math.max(1, idle), entangles: false }).gates.length),
    reason: `${subject}, as it is mapped`,
  };
}

function ncvPrice(shape: Shape): Price {
  const { kind, controls, negatives, idle } = shape;
  if (kind === 'peres' || kind === 'inversePeres')
    return {
      cost: negatives === 2 ? 5n : 4n,
      reason: `three roots of NOT and a CNOT${negatives === 2 ? ', and a NOT for two negative controls' : ''}`,
    };
  const inner = ncvToffoli(innerControls(shape), negatives, idle);
  if (kind === 'toffoli') return inner;
  if (kind === 'fredkin')
    return { cost: inner.cost + 2n, reason: `two CNOTs around a Toffoli gate with ${inner.reason}` };
  return controls <= 1
    ? { cost: BigInt(1 + negatives), reason: 'an elementary gate' }
    : { cost: 2n * inner.cost + 1n, reason: 'its controls are computed on a helper line, and cleared again' };
}

export const ncv: CostModel = {
  name: 'ncv',
  label: 'NCV cost',
  summary: 'NOT, CNOT and V gates, with mixed-polarity Peres gates: a table up to 8 controls, then what `map` builds',
  source: PAPERS.translations,
  price: ncvPrice,
};

function tPrice(shape: Shape): Price {
  const controls = innerControls(shape);
  if ((shape.kind === 'v' || shape.kind === 'inverseV') && controls === 1)
    return { cost: 3n, reason: 'a controlled S between two H gates' };
  if (controls <= 2)
    return controls < 2
      ? { cost: 0n, reason: 'a Clifford gate' }
      : { cost: 7n, reason: 'one Toffoli gate, before T gates merge' };
  if (shape.idle >= controls - 2 || controls === 3)
    return { cost: BigInt(8 * (controls - 1)), reason: 'a ladder of relative-phase gates on borrowed lines: 8(c − 1)' };
  return { cost: BigInt(16 * controls - 16), reason: 'two halves, each twice, around one borrowed line' };
}

const built = new WeakMap<object, { width: number; gates: readonly QuantumGate[] }>();

/** Both T models look at the same circuit, so it is built once. */
function mapped(
  gates: Iterable<Gate> & { length?: number },
  width: number,
): { width: number; gates: readonly QuantumGate[] } {
  if ((gates.length ?? 0) > MAX_MAPPED_GATES / 4)
    throw new InputError(`T gates are counted in circuits of up to ${grouped(MAX_MAPPED_GATES / 4)} gates.`);
  const prepared = built.get(gates) ?? prepare([...gates], width, 2, width);
  const result =
    'added' in prepared ? { width: prepared.width, gates: cliffordT(prepared.gates, prepared.width) } : prepared;
  if (!Array.isArray(gates)) built.set(gates, result);
  return result;
}

/** The circuit's own helpers, and the lines that its Clifford+T form adds. */
export function helperLines({ gates, lines }: Circuit): number {
  return lines.filter(returnsToConstant).length + mapped(gates, lines.length).width - lines.length;
}

export const tcount: CostModel = {
  name: 'tcount',
  label: 'T-count',
  summary: 'T gates in the Clifford+T circuit that `map` builds when it is given no time to search',
  slow: true,
  price: tPrice,
  total: (gates, width) => BigInt(tCountOf(mapped(gates, width).gates)),
};

export const tdepth: CostModel = {
  name: 'tdepth',
  label: 'T-depth',
  summary: 'layers of T gates in that circuit',
  source: PAPERS.fredkinEnabled,
  slow: true,
  price: (shape) => ({
    cost: (tPrice(shape).cost + 1n) / 2n,
    reason: 'about half its T gates; the true depth is that of the whole circuit',
  }),
  total(gates, width) {
    const circuit = mapped(gates, width);
    return BigInt(tDepthOf(circuit.gates, circuit.width));
  },
};
