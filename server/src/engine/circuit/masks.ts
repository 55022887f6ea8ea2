import { highestBit } from '../base/bits';
import { type Gate, type Literal, isPositive, lineOf, literal, toffoli } from './gate';

/** On up to 31 lines a pattern is a number, and line 0 is its highest bit. */
export function bitOfLine(line: number, width: number): number {
  return 1 << (width - 1 - line);
}

/** The controls that hold on the patterns whose `care` bits are as in `values`. */
export function controlsOfMask(care: number, values: number, width: number): Literal[] {
  const controls: Literal[] = [];
  for (let rest = care; rest !== 0;) {
    const bit = highestBit(rest);
    controls.push(literal(width - 1 - bit, ((values >> bit) & 1) === 1));
    rest ^= 1 << bit;
  }
  return controls;
}

export function maskOfControls(controls: readonly Literal[], width: number): { care: number; values: number } {
  let care = 0;
  let values = 0;
  for (const control of controls) {
    const bit = bitOfLine(lineOf(control), width);
    care |= bit;
    if (isPositive(control)) values |= bit;
  }
  return { care, values };
}

export function toffoliOfMask(care: number, values: number, targetBit: number, width: number): Gate {
  return toffoli(controlsOfMask(care, values, width), width - 1 - targetBit);
}
