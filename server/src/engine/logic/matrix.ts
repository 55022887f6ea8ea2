import { inverseOfRows, onesOf, vectorOf } from './vectors';

/** A square matrix over GF(2): each row lists the columns in which it has a 1. */
export type Matrix = readonly (readonly number[])[];

/** Nothing if the matrix is singular. */
export function inverseMatrix(matrix: Matrix): Matrix | undefined {
  if (!matrix.every((row) => row.length === 1)) return inverseOfRows(matrix.map(vectorOf))?.map(onesOf);
  const inverse: number[][] = [];
  matrix.forEach(([column], row) => (inverse[column] = [row]));
  return new Set(matrix.flat()).size === matrix.length ? inverse : undefined;
}
