import { sameItems } from '../../engine/base/lists';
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

function opening({ kind, controls, targets }: Gate, names: readonly string[]): string {
  let text = LETTERS[kind];
  if (kind === 'toffoli' || kind === 'fredkin') text += controls.length + targets.length;
  for (const control of controls) text += `${isPositive(control) ? ' ' : ' -'}${names[lineOf(control)]}`;
  return text;
}

/** For gates without a negative pivot. Neighbors often have the same controls, which are then spelled once. */
export function realSpeller(names: readonly string[]): (gate: Gate) => string {
  let [last, text] = [undefined as Gate | undefined, ''];
  return (gate) => {
    if (gate.kind !== last?.kind || !sameItems(gate.controls, last.controls))
      [last, text] = [gate, opening(gate, names)];
    return gate.targets.reduce((all, target) => `${all} ${names[target]}`, text);
  };
}

export function realStatements(gate: Gate, names: readonly string[]): string[] {
  return (hasNegativePivot(gate) ? withoutPeres(gate) : [gate]).map(realSpeller(names));
}

export function unknownGate([head]: Statement): SourceError {
  return new SourceError(
    `${quoted(head.text)} is not a classical reversible gate. Involute reads Toffoli, Fredkin, Peres and V gates.`,
    head,
  );
}
