// Phase folding. Between H gates, each wire holds an XOR of variables, and a phase gate multiplies each path by a
// factor that depends on that XOR alone. So phases on the same XOR add up, wherever they stand.
// Source: Amy, Maslov and Mosca, 2014.
import { range } from '../../base/lists';
import { type QuantumGate, phase } from '../../circuit/quantum';

/** A wire that mixes more variables than this gets a new one of its own. That loses merges, never correctness. */
const MAX_VARIABLES = 24;

/** One variable, or a list of them. */
type Parity = number | string;

/** For lists in ascending order. */
function symmetricDifference(a: readonly number[], b: readonly number[]): number[] {
  const result: number[] = [];
  for (let [i, j] = [0, 0]; i < a.length || j < b.length;) {
    if (j === b.length || (i < a.length && a[i] < b[j])) result.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) result.push(b[j++]);
    else [i, j] = [i + 1, j + 1];
  }
  return result;
}

/** Follows which XOR of variables each wire holds, and shows each phase with it. An H gate starts a new variable. */
function forEachPhase(
  gates: readonly QuantumGate[],
  width: number,
  visit: (index: number, parity: Parity, sign: number, eighths: number) => void,
): void {
  const wires = range(width).map((variable) => ({ variables: [variable], sign: 1 }));
  let next = width;
  gates.forEach((gate, index) => {
    const line = gate.lines[gate.lines.length - 1];
    const { variables, sign } = wires[line];
    if (gate.name === 'phase')
      visit(index, variables.length === 1 ? variables[0] : variables.join(), sign, gate.eighths);
    else if (gate.name === 'x') wires[line] = { variables, sign: -sign };
    else {
      const mixed = gate.name === 'cx' ? symmetricDifference(variables, wires[gate.lines[0]].variables) : undefined;
      wires[line] =
        mixed && mixed.length <= MAX_VARIABLES
          ? { variables: mixed, sign: sign * wires[gate.lines[0]].sign }
          : { variables: [next++], sign: 1 };
    }
  });
}

/** For each parity, the sum of its phases, where that is not 0. Two circuits with the same other gates are equal if these are. */
export function phasePolynomial(gates: readonly QuantumGate[], width: number): Map<Parity, number> {
  const sums = new Map<Parity, number>();
  forEachPhase(gates, width, (_, parity, sign, eighths) =>
    sums.set(parity, ((sums.get(parity) ?? 0) + sign * eighths) & 7),
  );
  for (const [parity, sum] of sums) if (sum === 0) sums.delete(parity);
  return sums;
}

/** Phases on the same parity become one, at the place of the first. */
export function foldPhases(gates: readonly QuantumGate[], width: number): QuantumGate[] {
  const sums = phasePolynomial(gates, width);
  const result: (QuantumGate | undefined)[] = [...gates];
  forEachPhase(gates, width, (index, parity, sign) => {
    const sum = sums.get(parity);
    result[index] = sum === undefined ? undefined : phase(gates[index].lines[0], sign * sum);
    sums.delete(parity);
  });
  return result.filter((gate) => gate !== undefined);
}

/** Removes H, X and CNOT gates that directly follow an equal one on their lines. */
export function cancelNeighbors(gates: readonly QuantumGate[], width: number): QuantumGate[] {
  const result: (QuantumGate | undefined)[] = [];
  const onLine = range(width).map((): number[] => []);
  for (const gate of gates) {
    const last = onLine[gate.lines[0]].at(-1) ?? -1;
    const twin = result[last];
    const cancels =
      gate.name !== 'phase' &&
      twin?.name === gate.name &&
      gate.lines.every((line, at) => twin.lines[at] === line && onLine[line].at(-1) === last);
    if (cancels) result[last] = undefined;
    else result.push(gate);
    for (const line of gate.lines) {
      if (cancels) onLine[line].pop();
      else onLine[line].push(result.length - 1);
    }
  }
  return result.filter((gate) => gate !== undefined);
}
