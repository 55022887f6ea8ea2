// Runs a quantum circuit on one basis state, and keeps only the amplitudes that are not 0. Circuits that compute
// classical functions have few at any time, whatever their width.
import { Budget } from '../../base/budget';
import { sumOf } from '../../base/lists';
import { isPositive, lineOf, type Literal } from '../../circuit/gate';
import { ANGLE_TOLERANCE, type Move } from '../../circuit/moves';
import { keyOfVector } from '../../logic/vectors';
import { power } from '../../logic/words/bits';

export type Amplitude = readonly [re: number, im: number];

export interface Outcome {
  /** Line i is bit i of a basis state. */
  readonly state: ReadonlyMap<bigint, Amplitude>;
  /** What the measurements gave, and how likely that was, as a logarithm. */
  readonly readings: string;
  readonly likelihood: number;
}

const MAX_AMPLITUDES = 1 << 13;
const SHORT_STATES = 2n ** 64n;
const NEGLIGIBLE = 1e-18;
const TICKS_AN_AMPLITUDE = 0.15;

export const weightOf = ([re, im]: Amplitude): number => re * re + im * im;
export const turnsOf = ([re, im]: Amplitude): number => Math.atan2(im, re) / (2 * Math.PI);

const times = (a: Amplitude, b: Amplitude): Amplitude => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const turned = (amplitude: Amplitude, turns: number): Amplitude =>
  times(amplitude, [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)]);

type Entry = [bigint, Amplitude];

/** The lines that the controls read, and those of them that must be 1. */
function masksOf(controls: readonly Literal[]): [care: bigint, values: bigint] {
  let [care, values] = [0n, 0n];
  for (const control of controls) {
    const bit = power(lineOf(control));
    care |= bit;
    if (isPositive(control)) values |= bit;
  }
  return [care, values];
}

function afterH(entries: readonly Entry[], bit: bigint): Entry[] {
  const sums = new Map<bigint, Entry>();
  const add = (basis: bigint, [re, im]: Amplitude, factor: number): void => {
    const key = basis > SHORT_STATES ? -keyOfVector(basis) : basis;
    const [oldRe, oldIm] = sums.get(key)?.[1] ?? [0, 0];
    sums.set(key, [basis, [oldRe + factor * re, oldIm + factor * im]]);
  };
  for (const [basis, amplitude] of entries) {
    add(basis & ~bit, amplitude, Math.SQRT1_2);
    add(basis | bit, amplitude, basis & bit ? -Math.SQRT1_2 : Math.SQRT1_2);
  }
  return [...sums.values()].filter(([, amplitude]) => weightOf(amplitude) > NEGLIGIBLE);
}

/** The n-th measurement gives what `prefers` says, if it can. Nothing if the state grows too large. */
export function runOn(
  moves: readonly Move[],
  input: bigint,
  budget: Budget,
  prefers: (count: number) => boolean = () => true,
): Outcome | undefined {
  let entries: Entry[] = [[input, [1, 0]]];
  const bits: number[] = [];
  let [readings, likelihood] = ['', 0];
  for (const move of moves) {
    if (move.when?.some((each) => (bits[lineOf(each)] ?? 0) === (each & 1))) continue;
    budget.spend(TICKS_AN_AMPLITUDE * (4 + entries.length));
    const bit = 'line' in move ? power(move.line) : 0n;
    if (move.kind === 'flip' || move.kind === 'turn') {
      const [care, values] = masksOf(move.controls);
      const factor = move.kind === 'turn' ? turned([1, 0], move.turns) : undefined;
      for (const entry of entries) {
        if ((entry[0] & care) !== values) continue;
        if (factor) entry[1] = times(entry[1], factor);
        else entry[0] ^= bit;
      }
    } else if (move.kind === 'h') entries = afterH(entries, bit);
    else {
      const chanceOfOne = sumOf(entries, ([basis, amplitude]) => (basis & bit ? weightOf(amplitude) : 0));
      const isOne = chanceOfOne > 1 - ANGLE_TOLERANCE || (chanceOfOne > ANGLE_TOLERANCE && prefers(readings.length));
      const chance = isOne ? chanceOfOne : 1 - chanceOfOne;
      const kept = entries.filter(([basis]) => Boolean(basis & bit) === isOne);
      entries = kept.map(([basis, [re, im]]) => [
        move.kind === 'reset' ? basis & ~bit : basis,
        [re / Math.sqrt(chance), im / Math.sqrt(chance)],
      ]);
      if (move.kind === 'measure') bits[move.bit] = Number(isOne);
      readings += Number(isOne);
      likelihood += Math.log(chance);
    }
    if (entries.length > MAX_AMPLITUDES || (move.kind === 'h' && budget.expired)) return undefined;
  }
  return {
    state: new Map(entries.filter(([, amplitude]) => weightOf(amplitude) > ANGLE_TOLERANCE ** 2)),
    readings,
    likelihood,
  };
}
