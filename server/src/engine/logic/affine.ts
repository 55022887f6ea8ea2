// Whether a function is affine, and its matrix. No truth table is built.
import { LIMITS } from '../base/limits';
import { range } from '../base/lists';
import { Random } from '../base/random';
import { BITS, TRUE } from './algebra';
import { Bdd, BddOverflow, MAX_LEVELS } from './bdd/bdd';
import { evaluate } from './evaluate';
import { type Design, inputCount } from './function';
import { LinearHashing } from './linear-hashing';
import { coneOf } from './network';
import { numberWhere, power } from './words/bits';

/** Output i is the XOR of the inputs whose bits are set in row i, and of bit i of the constant. Bit j is line j. */
export interface Affine {
  readonly rows: readonly bigint[];
  readonly constant: bigint;
}

const SAMPLES = 3;

/** The values of an affine function at four points that sum to 0 sum to 0. Most other functions fail that at once. */
function seemsAffine(design: Design): boolean {
  const random = new Random(0);
  return range(SAMPLES).every(() => {
    const [a, b, c] = range(3).map(() => range(inputCount(design)).map(() => random.below(2)));
    const points = [a, b, c, a.map((bit, at) => bit ^ b[at] ^ c[at])];
    const [p, q, r, s] = points.map((point) => evaluate(design, BITS, point).values);
    return p.every((bit, at) => (bit ^ q[at] ^ r[at]) === s[at]);
  });
}

const constantOf = (values: readonly number[]): bigint => numberWhere(values, (value) => (value & 1) === 1);

/** For designs that are written in XORs alone. */
function asWritten(design: Design): Affine | undefined {
  const hashing = new LinearHashing(inputCount(design));
  const inputs = range(hashing.inputs);
  const { values, cares, halves } = evaluate(
    design,
    hashing,
    inputs.map((input) => hashing.input(input)),
  );
  if (halves.length > 0 || cares.some((care) => care !== TRUE)) return undefined;
  const needed = coneOf(hashing, values);
  const forms = [0n, ...inputs.map(power)];
  for (const { xor, a, b } of hashing.nodes) {
    if (needed[forms.length] && !xor) return undefined;
    forms.push(needed[forms.length] ? forms[a >> 1] ^ forms[b >> 1] : 0n);
  }
  return { rows: values.map((value) => forms[value >> 1]), constant: constantOf(values) };
}

/** The diagram of an affine function is a chain. */
function byDiagrams(design: Design): Affine | undefined {
  const inputs = inputCount(design);
  if (inputs > MAX_LEVELS) return undefined;
  const bdd = new Bdd(Math.min(LIMITS.bddNodes, 20_000 + inputs ** 3));
  try {
    const { values, cares, halves } = evaluate(
      design,
      bdd,
      range(inputs).map((input) => bdd.variable(input)),
    );
    if (halves.length > 0 || cares.some((care) => care !== TRUE)) return undefined;
    const rows: bigint[] = [];
    for (const value of values) {
      let row = 0n;
      for (let edge = value; edge > TRUE; edge = bdd.low(edge)) {
        if (bdd.low(edge) !== (bdd.high(edge) ^ 1)) return undefined;
        row |= power(bdd.level(edge));
      }
      rows.push(row);
    }
    return { rows, constant: constantOf(values) };
  } catch (error) {
    if (error instanceof BddOverflow) return undefined;
    throw error;
  }
}

const known = new WeakMap<Design, Affine | undefined>();

/** The matrix, if the design is fully specified and affine. */
export function affineOf(design: Design): Affine | undefined {
  if (!known.has(design)) {
    const isTable = design.kind === 'function' && design.body.form === 'table';
    known.set(
      design,
      seemsAffine(design) ? ((isTable ? undefined : asWritten(design)) ?? byDiagrams(design)) : undefined,
    );
  }
  return known.get(design);
}
