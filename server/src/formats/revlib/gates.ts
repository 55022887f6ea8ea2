import { counted, quoted } from '../../engine/base/text';
import {
  type Gate,
  type GateKind,
  type Literal,
  isPeres,
  isPositive,
  lineOf,
  not,
  withoutPeres,
} from '../../engine/circuit/gate';
import type { GateList } from '../../engine/circuit/gate-list';
import type { LineNames } from '../circuit-builder';
import { type Problems, SourceError, replacing } from '../problems';
import { type Statement, spanOf } from '../scanner';

const KINDS = new Map<string, GateKind>([
  ['t', 'toffoli'],
  ['f', 'fredkin'],
  ['p', 'peres'],
  ['pi', 'inversePeres'],
  ['p+', 'inversePeres'],
  ['v', 'v'],
  ['v+', 'inverseV'],
]);

export const withoutMinus = (word: string): string => word.replace(/^-/, '');

export function gateOfOperands(kind: GateKind, operands: readonly Literal[]): Gate {
  const controls = operands.length - (kind === 'fredkin' ? 2 : 1);
  return { kind, controls: operands.slice(0, controls), targets: operands.slice(controls).map(lineOf) };
}

/** The kind that a word like `t3` or `V+` names. */
export function builtInKind(word: string): GateKind | undefined {
  return KINDS.get(word.replace(/\d+$/, '').toLowerCase());
}

/** Reads `t3 a b c` and its kin, which `.real`, `.tfc` and `.qc` share. The digit must count the operands. */
export function readSizedGate(
  statement: Statement,
  kind: GateKind,
  names: LineNames,
  positiveName: (word: string) => string,
  problems: Problems,
): Gate[] {
  const [head, ...words] = statement;
  const targets = kind === 'fredkin' ? 2 : 1;
  const peres = kind === 'peres' || kind === 'inversePeres';
  if (peres ? words.length !== 3 : words.length < targets) {
    throw new SourceError(
      `${quoted(head.text)} takes ${peres ? '' : 'at least '}${counted(peres ? 3 : targets, 'line')}.`,
      spanOf(statement),
    );
  }
  const digits = /\d+$/.exec(head.text);
  if (digits && Number(digits[0]) !== words.length) {
    const right = head.text.slice(0, digits.index) + words.length;
    problems.error(
      `${quoted(head.text)} says ${digits[0]}, but the gate has ${counted(words.length, 'line')}.`,
      head,
      replacing(head, right, `Change to ${right}`),
    );
  }
  const gate = gateOfOperands(kind, names.operands(words, targets, positiveName));
  if (!hasNegativePivot(gate)) return [gate];
  // Here the mark negates the control of the CNOT too, which is one NOT more.
  const flip = not(lineOf(gate.controls[1]));
  return kind === 'peres' ? [gate, flip] : [flip, gate];
}

export function hasNegativePivot(gate: Gate): boolean {
  return isPeres(gate) && !isPositive(gate.controls[0]);
}

const LETTERS: Record<GateKind, string> = {
  toffoli: 't',
  fredkin: 'f',
  peres: 'p',
  inversePeres: 'pi',
  v: 'v',
  inverseV: 'v+',
};

/** All of a gate but the name of its last target. */
function opening({ kind, controls, targets }: Gate, names: readonly string[]): string {
  const isCounted = kind === 'toffoli' || kind === 'fredkin';
  const words = [isCounted ? `${LETTERS[kind]}${controls.length + targets.length}` : LETTERS[kind]];
  for (const control of controls)
    words.push(isPositive(control) ? names[lineOf(control)] : `-${names[lineOf(control)]}`);
  if (targets.length > 1) words.push(names[targets[0]]);
  words.push('');
  return words.join(' ');
}

/** For gates without a negative pivot. Neighbors often have the same controls, which are then spelled once. */
export function realSpeller(gates: GateList, names: readonly string[]): (index: number) => string {
  let [last, text] = [NaN, ''];
  return (index) => {
    if (index !== last + 1 || !gates.continues(index)) text = opening(gates.at(index), names);
    last = index;
    return text + names[gates.lastTarget(index)];
  };
}

export function realStatements(gate: Gate, names: readonly string[]): string[] {
  return (hasNegativePivot(gate) ? withoutPeres(gate) : [gate]).map(
    (each) => opening(each, names) + names[each.targets[each.targets.length - 1]],
  );
}

export function unknownGate([head]: Statement): SourceError {
  return new SourceError(
    `${quoted(head.text)} is not a classical reversible gate. Involute reads Toffoli, Fredkin, Peres and V gates.`,
    head,
  );
}
