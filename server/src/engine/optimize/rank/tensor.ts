// Products that do not depend on each other, as a tensor: each is a plane of factors, and a direction that says which
// sums have it. Any other terms for that tensor may take their place, with some linear terms.
import { groupBy, range } from '../../base/lists';
import { Basis, combination, onesOf } from '../../logic/vectors';
import { power } from '../../logic/words/bits';
import { type Factors, type Products, type Sum, linearPart, tidied, withoutConstant } from './products';

export interface Term {
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
}

export interface Tensor {
  /** The products that it stands for, one for each term. */
  readonly members: readonly number[];
  /** In coordinates over the two lists below. */
  readonly terms: readonly Term[];
  readonly factors: readonly Sum[];
  readonly directions: readonly bigint[];
}

/** The outputs, and then the factors. */
const sumsOf = ({ outputs, factors }: Products): Sum[] => [...outputs, ...factors.flat()];

/** For each product, which of the sums have it. */
export function usesOf(products: Products): bigint[] {
  const uses = products.factors.map(() => 0n);
  sumsOf(products).forEach((sum, at) => {
    for (const index of onesOf(sum >> BigInt(1 + products.inputs))) uses[index] |= power(at);
  });
  return uses;
}

/** Of the first members, as many as fit so many coordinates. */
export function tensorOf(
  { factors }: Products,
  uses: readonly bigint[],
  members: readonly number[],
  most = Infinity,
): Tensor {
  const [planes, directions] = [new Basis(), new Basis()];
  const terms: Term[] = [];
  const fitting = members.filter((index) => {
    const [a, b] = factors[index].map(withoutConstant);
    const lacking = (basis: Basis, vectors: bigint[]): number =>
      basis.size + vectors.length <= most
        ? 0
        : vectors.filter((vector) => basis.coordinatesOf(vector) === undefined).length;
    if (planes.size + lacking(planes, [a, b]) > most || directions.size + lacking(directions, [uses[index]]) > most)
      return false;
    return terms.push({ a: planes.add(a), b: planes.add(b), c: directions.add(uses[index]) });
  });
  return { members: fitting, terms, factors: planes.vectors, directions: directions.vectors };
}

/** Its members in groups that share no coordinate, and so cannot help each other. */
export function partsOf({ members, terms, factors, directions }: Tensor): number[][] {
  const leaders = range(factors.length + directions.length);
  const leaderOf = (at: number): number => (leaders[at] === at ? at : (leaders[at] = leaderOf(leaders[at])));
  const firsts = terms.map(({ a, b, c }) => {
    const [first, ...others] = onesOf(a | b | (c << BigInt(factors.length)));
    for (const other of others) leaders[leaderOf(other)] = leaderOf(first);
    return first;
  });
  return [...groupBy(members.keys(), (at) => leaderOf(firsts[at])).values()].map((part) =>
    part.map((at) => members[at]),
  );
}

/** The terms turned so that their first factors span one space and their second ones another, if that can be done. */
export function sidesOf(terms: readonly Term[]): Term[] | undefined {
  const [left, right] = [new Basis(), new Basis()];
  const holds = (basis: Basis, vector: bigint): boolean => basis.coordinatesOf(vector) !== undefined;
  const turned: Term[] = [];
  for (const open = [...terms]; open.length > 0;) {
    const known = open.findIndex(({ a, b }) => [a, b].some((vector) => holds(left, vector) || holds(right, vector)));
    const [{ a, b, c }] = open.splice(Math.max(0, known), 1);
    const term = holds(left, b) || holds(right, a) ? { a: b, b: a, c } : { a, b, c };
    left.add(term.a);
    right.add(term.b);
    turned.push(term);
  }
  return new Basis([...left.vectors, ...right.vectors]).size === left.size + right.size ? turned : undefined;
}

/** With no more terms than the tensor has members. */
export function withTerms(
  products: Products,
  uses: readonly bigint[],
  tensor: Tensor,
  terms: readonly Term[],
): Products {
  const { inputs } = products;
  const sums = sumsOf(products);
  const toggle = (index: number, factors: Factors, users: bigint): void => {
    const change = power(1 + inputs + index) ^ linearPart(factors);
    for (const user of onesOf(users)) sums[user] ^= change;
  };
  for (const index of tensor.members) toggle(index, products.factors[index], uses[index]);
  terms.forEach(({ a, b, c }, at) => {
    const index = tensor.members[at];
    const factors = [combination(a, tensor.factors), combination(b, tensor.factors)] as const;
    toggle(index, factors, combination(c, tensor.directions));
    sums.splice(inputs + 2 * index, 2, ...factors);
  });
  const factors = products.factors.map((_, index): Factors => [sums[inputs + 2 * index], sums[inputs + 2 * index + 1]]);
  return tidied({ inputs, factors, outputs: sums.slice(0, inputs) });
}
