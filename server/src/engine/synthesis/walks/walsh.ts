import { highestBit, scramble } from '../../base/bits';

/** In place, for two inputs at a time. */
export function walshTransform(values: Int32Array): Int32Array {
  const { length } = values;
  let bit = 1;
  for (; 4 * bit <= length; bit <<= 2) {
    for (let row = 3 * bit; row < length; row = (row + 1) | (3 * bit)) {
      const p = values[row - 3 * bit];
      const q = values[row - 2 * bit];
      const r = values[row - bit];
      const s = values[row];
      values[row - 3 * bit] = p + q + r + s;
      values[row - 2 * bit] = p - q + r - s;
      values[row - bit] = p + q - r - s;
      values[row] = p - q - r + s;
    }
  }
  for (let row = bit; row < length; row++) {
    const high = values[row];
    values[row] = values[row - bit] - high;
    values[row - bit] += high;
  }
  return values;
}

/** Allocating a spectrum takes longer than computing it. */
const scratch: Int32Array[] = [];

/** For each linear form, the rows on which it agrees with the function less those on which it does not. Valid until the next call. */
export function spectrumOf(table: Uint8Array, first = 0, rows = table.length): Int32Array {
  const signs = (scratch[highestBit(rows)] ??= new Int32Array(rows));
  for (let row = 0; row < rows; row++) signs[row] = 1 - 2 * table[first + row];
  return walshTransform(signs);
}

/** The sum of the magnitudes. It is the number of rows for an affine function, and more for any other. */
export function normOf(spectrum: Int32Array): number {
  let norm = 0;
  for (let form = 0; form < spectrum.length; form++) norm += Math.abs(spectrum[form]);
  return norm;
}

/** The same for all functions that differ by affine maps. */
export function signatureOf(spectrum: Int32Array): number {
  let signature = 0;
  for (let form = 0; form < spectrum.length; form++) signature = (signature + scramble(Math.abs(spectrum[form]))) | 0;
  return signature;
}
