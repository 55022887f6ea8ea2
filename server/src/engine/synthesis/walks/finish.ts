// Adds any function without a walk: its nearest affine function, and then the rest as flats. A flat is found by halving,
// each time along the form that keeps most of the rows that are left. That is cheap only where a walk has left few flats.
import { bitsOf, highestBit, popcount } from '../../base/bits';
import { minBy, sumOf } from '../../base/lists';
import { READ, type Step, type Terms, applyStep, gathered } from './menu';
import { spectrumOf, walshTransform } from './walsh';

const read = (care: number, zeros = 0): Step => ({ care, zeros, flips: READ });

export function priceOfSteps(steps: readonly Step[], { times, cnot, reads }: Terms): number {
  return sumOf(steps, ({ care, flips }) => (flips === READ ? reads[popcount(care)] : times * cnot));
}

/** The form with the greatest magnitude, and of those the shortest. */
function strongest(spectrum: Int32Array, allows: (form: number) => boolean): number {
  return minBy(spectrum.keys(), (form) => (allows(form) ? popcount(form) - 8 * Math.abs(spectrum[form]) : Infinity));
}

function affinePart(table: Uint8Array, terms: Terms): Step[] {
  const spectrum = spectrumOf(table);
  const form = strongest(spectrum, () => true);
  const zeros = spectrum[form] < 0 ? 1 << highestBit(form) : 0;
  if (form === 0) return spectrum[0] < 0 ? [read(0)] : [];
  const ways = [
    bitsOf(form).map((input) => read(1 << input, zeros & (1 << input))),
    [...gathered(form), read(1 << highestBit(form), zeros)],
  ];
  return minBy(ways, (steps) => priceOfSteps(steps, terms));
}

/** The first flat of which at least three quarters are 1. */
function nextFlat(given: Uint8Array): Step[] {
  const table = given.slice();
  const steps: Step[] = [];
  for (let [care, zeros, size] = [0, 0, table.length]; ; size /= 2) {
    const counts = walshTransform(
      Int32Array.from(table, (value, row) => (((row ^ zeros) & care) === care ? value : 0)),
    );
    if (4 * counts[0] >= 3 * size) return [...steps, read(care, zeros)];
    const form = strongest(counts, (each) => each !== 0 && (each & care) === 0);
    for (const step of gathered(form)) {
      steps.push(step);
      applyStep(table, step);
    }
    care |= 1 << highestBit(form);
    if (counts[form] > 0) zeros |= 1 << highestBit(form);
  }
}

/** Nothing if it would cost `limit` or more. */
export function finishing(given: Uint8Array, terms: Terms, limit: number): Step[] | undefined {
  const table = given.slice();
  const all: Step[] = [];
  for (let steps = affinePart(table, terms); ; steps = nextFlat(table)) {
    for (const step of steps) applyStep(table, step);
    all.push(...steps);
    const isDone = !table.includes(1);
    if (priceOfSteps(all, terms) + (isDone ? 0 : terms.reads[2]) >= limit) return undefined;
    if (isDone) return all;
  }
}
