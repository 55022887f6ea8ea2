// Products of polynomials and in fields, from few products of bits. A product of degree below k follows from its values at
// places of total degree k, and each value is a product in a small field. A field is polynomials over any of its subfields.
// Only the forms that are multiplied are made here. How their products are summed is left to elimination.
// After Karatsuba and Ofman, 1962, and Chudnovsky and Chudnovsky, 1988, on the projective line.
import { minBy, range, sumOf } from '../../base/lists';
import { Residues } from '../../logic/binary-fields';
import { Basis, combination, dot } from '../../logic/vectors';
import { numberWhere, power } from '../../logic/words/bits';

/** Values are taken in fields of at most this degree. */
const MOST_DEGREE = 10;
/** Which of a value and its two derivatives are summed: one product gives the value, three also the first derivative, and five both. */
const JETS = [[0], [1], [0, 1], [2], [0, 2]];
const MOST_MULTIPLICITY = 3;

interface Plan {
  readonly products: number;
  /** For each degree from 1 on, how many places it gives, counted with their multiplicities. */
  readonly counts: readonly number[];
}

/** The irreducible polynomials of a degree over the field with 2^base elements. */
function placeCount(base: number, degree: number): number {
  const divisors = range(degree).filter((divisor) => divisor > 0 && degree % divisor === 0);
  return (2 ** (base * degree) - sumOf(divisors, (divisor) => divisor * placeCount(base, divisor))) / degree;
}

/** The cheapest places of a total degree, with values in fields of a degree below `below`. */
function planFor(base: number, total: number, below: number): Plan {
  let plans: Plan[] = range(total + 1).map((reached) => ({ products: reached === 0 ? 0 : Infinity, counts: [] }));
  for (let degree = 1; base * degree < Math.min(below, MOST_DEGREE + 1); degree++) {
    const [places, each, before] = [
      placeCount(base, degree) + Number(degree === 1),
      productsInField(base * degree),
      plans,
    ];
    plans = before.map((_, reached) => {
      const ways = range(1 + Math.min(MOST_MULTIPLICITY * places, Math.ceil(reached / degree))).map((count) => {
        const { products, counts } = before[Math.max(0, reached - count * degree)];
        return { products: products + each * (count + Math.max(0, count - places)), counts: [...counts, count] };
      });
      return minBy(ways, ({ products }) => products);
    });
  }
  return plans[total];
}

const towers = new Map<number, Plan & { base: number }>();

function towerFor(degree: number): Plan & { base: number } {
  const bases = range(degree).filter((base) => base > 0 && degree % base === 0);
  const tower =
    towers.get(degree) ??
    minBy(
      bases.map((base) => ({ base, ...planFor(base, (2 * degree) / base - 1, degree) })),
      ({ products }) => products,
    );
  towers.set(degree, tower);
  return tower;
}

const productsInField = (degree: number): number => (degree === 1 ? 1 : towerFor(degree).products);

/** One element of each place of that degree over the subfield, in a field of just the right size. */
function* placesIn(field: Residues, base: number): Generator<bigint> {
  const seen = new Set<bigint>();
  for (let element = 0n; element < power(field.degree); element++) {
    const { size } = seen;
    for (let conjugate = element; !seen.has(conjugate); conjugate = field.raised(conjugate, power(base)))
      seen.add(conjugate);
    if ((seen.size - size) * base === field.degree) yield element;
  }
}

/** Forms on polynomials with `length` coefficients in `subfield`, whose bits follow each other. */
function formsAtPlaces(subfield: Residues, length: number, { counts }: Plan): bigint[] {
  const base = subfield.degree;
  return counts.flatMap((count, at) => {
    if (count === 0) return [];
    const field = Residues.field(base * (at + 1));
    const isRoot = (element: number): boolean =>
      combination(subfield.modulus, field.powers(BigInt(element), base + 1)) === 0n;
    const units = field.powers(BigInt(range(2 ** field.degree).findIndex(isRoot)), base);
    const places: (bigint | undefined)[] = at === 0 ? [undefined] : [];
    for (const place of placesIn(field, base)) if (places.push(place) >= count) break;
    const inner = formsOfField(field);
    return places.slice(0, count).flatMap((place, index, all) => {
      const powers = field.powers(place ?? 0n, length);
      // By Lucas's theorem, the binomial coefficient of a Hasse derivative is odd where the bits of k are among those of i.
      const derivative = (i: number, k: number): bigint =>
        place === undefined ? BigInt(i === length - 1 - k) : (i & k) === k ? powers[i - k] : 0n;
      const multiplicity = Math.ceil((count - index) / all.length);
      return JETS.slice(0, 2 * multiplicity - 1).flatMap((jet) => {
        const sums = range(length).map((i) => jet.reduce((sum, k) => sum ^ derivative(i, k), 0n));
        const values = sums.flatMap((sum) => units.map((unit) => field.times(unit, sum)));
        return inner.map((form) => numberWhere(values, (value) => dot(form, value)));
      });
    });
  });
}

/** Forms f such that every bit of a·b is a sum of some f(a)·f(b). */
export function formsOfField(field: Residues): bigint[] {
  const { degree } = field;
  if (degree === 1) return [1n];
  const tower = towerFor(degree);
  const { base } = tower;
  for (let element = 1n; ; element++) {
    const generator = field.raised(element, (power(degree) - 1n) / (power(base) - 1n));
    const units = field.powers(generator, base + 1);
    const basis = new Basis(
      field.powers(2n, degree / base).flatMap((x) => units.slice(0, base).map((unit) => field.times(unit, x))),
    );
    if (basis.size < degree) continue;
    const subfield = new Residues(power(base) ^ basis.add(units[base]));
    const coordinates = range(degree).map((bit) => basis.add(power(bit)));
    return formsAtPlaces(subfield, degree / base, tower).map((form) =>
      numberWhere(coordinates, (each) => dot(form, each)),
    );
  }
}

/** The same for two polynomials of these lengths: a list of forms for each. */
export function formsOfPolynomials(lengths: readonly [number, number]): bigint[][] {
  const plan = planFor(1, lengths[0] + lengths[1] - 1, Infinity);
  return lengths.map((length) => formsAtPlaces(Residues.field(1), length, plan));
}
