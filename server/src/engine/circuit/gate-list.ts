import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { grouped } from '../base/text';
import { GATE_KINDS, type Gate } from './gate';

/** A gate list as plain typed arrays: each gate is its kind, its controls and its targets. */
export interface PackedGates {
  readonly words: Int32Array;
  /** Where each gate starts in `words`, and where the last one ends. */
  readonly starts: Int32Array;
}

/** The first of some gates that are alike, and how many those are. */
export interface Tallied {
  readonly gate: Gate;
  count: number;
}

/** Kept apart from the lists, so that these stay plain data. */
const tallies = new WeakMap<PackedGates, readonly Tallied[]>();

/** An immutable sequence of gates, packed so that ten million of them fit in memory. */
export class GateList implements Iterable<Gate> {
  constructor(readonly packed: PackedGates) {}

  static from(gates: Iterable<Gate>): GateList {
    const builder = new GateListBuilder();
    for (const gate of gates) builder.push(gate);
    return builder.build();
  }

  get length(): number {
    return this.packed.starts.length - 1;
  }

  at(index: number): Gate {
    const { words, starts } = this.packed;
    const kind = GATE_KINDS[words[starts[index]]];
    const end = starts[index + 1];
    const firstTarget = end - (kind === 'fredkin' ? 2 : 1);
    const controls: number[] = [];
    for (let at = starts[index] + 1; at < firstTarget; at++) controls.push(words[at]);
    return { kind, controls, targets: kind === 'fredkin' ? [words[end - 2], words[end - 1]] : [words[end - 1]] };
  }

  /** Whether a gate differs from the one before it in its last target at most. */
  continues(index: number): boolean {
    const { words, starts } = this.packed;
    const size = starts[index + 1] - starts[index];
    if (index === 0 || starts[index] - starts[index - 1] !== size) return false;
    for (let at = starts[index]; at < starts[index + 1] - 1; at++) if (words[at] !== words[at - size]) return false;
    return true;
  }

  lastTarget(index: number): number {
    return this.packed.words[this.packed.starts[index + 1] - 1];
  }

  toArray(from = 0, to = this.length): Gate[] {
    const gates: Gate[] = [];
    for (let index = from; index < to; index++) gates.push(this.at(index));
    return gates;
  }

  some(test: (gate: Gate) => boolean): boolean {
    for (const gate of this) if (test(gate)) return true;
    return false;
  }

  /** The gates by kind, number of controls, number of negative ones, and polarity of the first. It is made once. */
  get tally(): readonly Tallied[] {
    const known = tallies.get(this.packed);
    if (known) return known;
    const { words, starts } = this.packed;
    const alike = new Map<number, Tallied>();
    for (let index = 0, { length } = this; index < length; index++) {
      const kind = words[starts[index]];
      const first = starts[index] + 1;
      const controls = starts[index + 1] - first - (GATE_KINDS[kind] === 'fredkin' ? 2 : 1);
      let negatives = 0;
      for (let at = first; at < first + controls; at++) negatives += words[at] & 1;
      const key = 16 * ((controls * (controls + 1)) / 2 + negatives) + 2 * kind + (controls > 0 ? words[first] & 1 : 0);
      const entry = alike.get(key);
      if (entry) entry.count++;
      else alike.set(key, { gate: this.at(index), count: 1 });
    }
    tallies.set(this.packed, [...alike.values()]);
    return this.tally;
  }

  /** The same as `some`, for a test that does not tell apart the gates of one entry of the tally. */
  someShape(test: (gate: Gate) => boolean): boolean {
    return this.tally.some(({ gate }) => test(gate));
  }

  *[Symbol.iterator](): Iterator<Gate> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

export class GateListBuilder {
  private words: Int32Array = new Int32Array(16);
  private starts: Int32Array = new Int32Array(16);
  length = 0;

  push({ kind, controls, targets }: Gate): void {
    let at = this.starts[this.length];
    const end = at + 1 + controls.length + targets.length;
    this.reserve(this.length + 1, end);
    this.words[at++] = GATE_KINDS.indexOf(kind);
    for (let index = 0; index < controls.length; index++) this.words[at++] = controls[index];
    for (let index = 0; index < targets.length; index++) this.words[at++] = targets[index];
    this.starts[++this.length] = at;
  }

  /** Appends the last gate again, with another last target. */
  pushOnto(target: number): void {
    this.repeat(this.length - 1, 1);
    this.words[this.starts[this.length] - 1] = target;
  }

  /** Appends the gates from `first` on again, so many times. */
  repeat(first: number, times: number): void {
    const count = this.length - first;
    const from = this.starts[first];
    const to = this.starts[this.length];
    this.reserve(this.length + times * count, to + times * (to - from));
    const { words, starts } = this;
    for (let at = to; at < to + times * (to - from); at++) words[at] = words[at - (to - from)];
    for (let left = times * count; left > 0; left--, this.length++)
      starts[this.length + 1] = starts[this.length + 1 - count] + to - from;
  }

  /** Makes room for so many gates in all, whose words end at `end`. */
  reserve(gates: number, end: number): void {
    if (gates > LIMITS.gates || end > LIMITS.operands) {
      throw new InputError(
        `A circuit may have ${grouped(LIMITS.gates)} gates, with ${grouped(LIMITS.operands)} operands in all. Split it into parts.`,
      );
    }
    if (end > this.words.length) this.words = grown(this.words, end);
    if (gates + 1 > this.starts.length) this.starts = grown(this.starts, gates + 1);
  }

  build(): GateList {
    return new GateList({
      words: this.words.subarray(0, this.starts[this.length]),
      starts: this.starts.subarray(0, this.length + 1),
    });
  }
}

const SHARED_FROM_WORDS = 1 << 21;

/** Large lists live in shared memory, so that handing one to another thread copies nothing. */
function grown(array: Int32Array, needed: number): Int32Array {
  const length = Math.max(needed, 2 * array.length);
  const shared = length >= SHARED_FROM_WORDS && typeof SharedArrayBuffer !== 'undefined';
  const larger = shared ? new Int32Array(new SharedArrayBuffer(4 * length)) : new Int32Array(length);
  larger.set(array);
  return larger;
}
