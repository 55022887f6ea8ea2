// Finds out whether a tensor multiplies polynomials, plain or modulo another and in whatever basis, and then writes it by
// interpolation. Each direction has an alternating form on the factors. For a product modulo p, the quotient of two such
// forms multiplies both operands by one element, and its powers give coordinates in which they are polynomials. Whatever
// is guessed, elimination decides: it either writes the tensor in the new products or fails. The recognition is our own.
import { range } from '../../base/lists';
import type { Random } from '../../base/random';
import { Residues } from '../../logic/binary-fields';
import { Basis, combination, inverseOfRows, onesOf, transposed } from '../../logic/vectors';
import { numberWhere, power } from '../../logic/words/bits';
import { formsOfField, formsOfPolynomials } from './interpolation';
import { type Tensor, type Term, sidesOf } from './tensor';

/** The coefficients of the two operands, lowest first, as forms. */
interface Operands {
  readonly sides: readonly (readonly bigint[])[];
  readonly modulus?: bigint;
}

const ATTEMPTS = 12;
const MOST_COORDINATES = 330;

/** For each direction, the rows of its alternating form. */
function formsOf({ terms, factors, directions }: Tensor): bigint[][] {
  const forms = directions.map(() => factors.map(() => 0n));
  for (const term of terms) for (const direction of onesOf(term.c)) addPlane(forms[direction], term);
  return forms;
}

function addPlane(rows: bigint[], { a, b }: Pick<Term, 'a' | 'b'>): bigint[] {
  for (const row of onesOf(a)) rows[row] ^= b;
  for (const row of onesOf(b)) rows[row] ^= a;
  return rows;
}

function asResidues(forms: readonly bigint[][], random: Random): Operands | undefined {
  const [degree, size] = [forms.length, forms[0].length];
  const [divisor, dividend] = range(2).map(() => {
    const chosen = forms.filter(() => random.chance(0.5));
    return range(size).map((row) => chosen.reduce((sum, form) => sum ^ form[row], 0n));
  });
  const inverse = inverseOfRows(divisor);
  if (!inverse) return undefined;
  const images = dividend.map((row) => combination(row, inverse));
  const orbit = (start: bigint): bigint[] =>
    range(degree).reduce((list, at) => [...list, combination(list[at], images)], [start]);
  // Single coordinates come first, since they do not mix operands that were apart.
  const starts = [
    ...range(size).map(power),
    ...range(ATTEMPTS).map(() => numberWhere(range(size), () => random.chance(0.5))),
  ];
  let points: bigint[] = [];
  let modulus: bigint | undefined;
  for (const start of starts) {
    const more = orbit(start);
    const basis = new Basis([...points, ...more.slice(0, degree)]);
    if (basis.size < points.length + degree) continue;
    points = [...basis.vectors];
    modulus ??= power(degree) ^ basis.add(more[degree]);
    const coefficients = points.length === size ? transposed(inverseOfRows(points) ?? []) : undefined;
    if (coefficients) return { sides: [coefficients.slice(0, degree), coefficients.slice(degree)], modulus };
  }
  return undefined;
}

/** As a schoolbook product has them: each coefficient a factor, in the order of their lines. */
function asWritten(tensor: Tensor): Operands | undefined {
  const terms = sidesOf(tensor.terms);
  const inOrder = (some: readonly bigint[]): bigint[] =>
    [...new Set(some)].sort((x, y) => (combination(x, tensor.factors) < combination(y, tensor.factors) ? -1 : 1));
  const sides = terms && [inOrder(terms.map(({ a }) => a)), inOrder(terms.map(({ b }) => b))];
  return sides && sides.flat().length === tensor.factors.length ? { sides } : undefined;
}

function interpolated(forms: readonly bigint[][], { sides, modulus }: Operands): Term[] | undefined {
  const size = forms[0].length;
  const ring = modulus === undefined ? undefined : new Residues(modulus);
  const inField = ring?.isField() ? formsOfField(ring) : undefined;
  const [left, right] = (inField ? [inField, inField] : formsOfPolynomials([sides[0].length, sides[1].length])).map(
    (some, side) => some.map((form) => combination(form, sides[side])),
  );
  const flat = (rows: readonly bigint[]): bigint => rows.reduce((all, row) => (all << BigInt(size)) | row, 0n);
  const basis = new Basis();
  const planes = left
    .map((a, at) => ({ a, b: right[at] }))
    .filter((plane) =>
      basis.widens(
        flat(
          addPlane(
            range(size).map(() => 0n),
            plane,
          ),
        ),
      ),
    );
  const sums = forms.map((form) => basis.coordinatesOf(flat(form)));
  if (!sums.every((sum) => sum !== undefined)) return undefined;
  return transposed(sums, planes.length).flatMap((c, at) => (c === 0n ? [] : { ...planes[at], c }));
}

/** The tensor in fewer terms, if it is such a product. */
export function byInterpolation(tensor: Tensor, random: Random): Term[] | undefined {
  const { terms, factors, directions } = tensor;
  if (directions.length < 2 || terms.length < factors.length || factors.length > MOST_COORDINATES) return undefined;
  const forms = formsOf(tensor);
  let operands: Operands | undefined;
  for (let attempt = 0; factors.length === 2 * directions.length && !operands && attempt < ATTEMPTS; attempt++)
    operands = asResidues(forms, random);
  const written = asWritten(tensor);
  const found = (operands && interpolated(forms, operands)) ?? (written && interpolated(forms, written));
  return found && found.length < terms.length ? found : undefined;
}
