import { type Literal, isPositive, lineOf, literal } from '../../circuit/gate';
import { type NetworkData, coneOf } from '../../logic/network';

/** How an instruction puts the AND of its controls into its target plane. */
export const Mode = { Xor: 0, Or: 1, Set: 2 } as const;

/**
 * Straight-line code over bit planes, one bit a pattern. An instruction is its mode, its target, the
 * numbers of positive and of negative controls, and then those controls. A `Literal` here names a plane.
 */
export class Program {
  private code = new Int32Array(16);
  length = 0;
  planes: number;

  /** Planes 0 to `inputs` − 1 are filled by the machine before each run. */
  constructor(readonly inputs: number) {
    this.planes = inputs;
  }

  get words(): Int32Array {
    return this.code.subarray(0, this.length);
  }

  emit(mode: (typeof Mode)[keyof typeof Mode], target: number, controls: readonly Literal[]): void {
    const header = this.length;
    this.length += 4 + controls.length;
    if (this.length > this.code.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.code);
      this.code = larger;
    }
    const { code } = this;
    let [positive, negative] = [header + 4, this.length];
    for (const control of controls) code[isPositive(control) ? positive++ : --negative] = lineOf(control);
    code[header] = mode;
    code[header + 1] = target;
    code[header + 2] = positive - header - 4;
    code[header + 3] = this.length - negative;
  }

  /** Forgets the instructions, and keeps their memory for the next. */
  clear(): void {
    this.length = 0;
  }

  /** A new plane that holds the AND of the controls. */
  product(controls: readonly Literal[]): number {
    this.emit(Mode.Set, this.planes, controls);
    return this.planes++;
  }

  zero(): number {
    const plane = this.product([]);
    this.emit(Mode.Xor, plane, []);
    return plane;
  }

  /** The planes that hold the given signals of a network. */
  network(network: NetworkData, inputs: readonly Literal[], signals: readonly number[]): Literal[] {
    const needed = coneOf(network, signals);
    const holders = [literal(this.zero()), ...inputs];
    const holderOf = (signal: number): Literal => holders[signal >> 1] ^ (signal & 1);
    for (const { xor, a, b } of network.nodes) {
      if (!needed[holders.length]) {
        holders.push(holders[0]);
        continue;
      }
      const plane = this.product(xor ? [holderOf(a)] : [holderOf(a), holderOf(b)]);
      if (xor) this.emit(Mode.Xor, plane, [holderOf(b)]);
      holders.push(literal(plane));
    }
    return signals.map(holderOf);
  }
}
