import { range } from '../../base/lists';
import { defaultNames, plainLines } from '../../circuit/circuit';
import { type Gate, relabeled } from '../../circuit/gate';
import { Pricer } from '../../cost/pricer';
import { type Search, quietly } from '../../cost/search';
import type { BooleanFunction } from '../../logic/function';
import { type Permutation, isIdentity } from '../../logic/permutation';
import { withFewerCnots } from '../../optimize/cnots/stretches';
import type { Core } from '../../synthesis/core';
import type { Entrant } from '../race';
import { oracleEntrants } from './oracle-entrants';

/** Where a permutation has a core, the circuit for that is made by `entrantsOf`, and the sums are an oracle. */
export function gatesOfCore(
  { opening, closing, lines, others, permutation, sums }: Core,
  width: number,
  entrantsOf: (permutation: Permutation, width: number, search: Search) => Entrant[],
  outer: Search,
): readonly Gate[] {
  const search = { ...quietly(outer), library: { ...outer.library, maxControls: Infinity } };
  const part = (share: number): Search => ({ ...search, budget: search.budget.part(share) });
  const order = [...lines, ...others, ...range(width).slice(lines.length + others.length)];
  const placed = (entrants: readonly Entrant[]): Gate[] =>
    new Pricer(search.model, width)
      .cheapest(entrants.map(({ gates }) => gates))
      .map((gate) => relabeled(gate, (line) => order[line]));
  const fn: BooleanFunction = {
    kind: 'function',
    name: '',
    inputs: defaultNames(lines.length),
    outputs: defaultNames(others.length),
    body: { form: 'table', values: sums },
  };
  const isPlain = isIdentity(permutation);
  const adding = sums.some(Boolean)
    ? placed(oracleEntrants(fn, lines.length + others.length, false, part(isPlain ? 0.9 : 0.4)))
    : [];
  const permuting = isPlain ? [] : placed(entrantsOf(permutation, width, part(0.8)));
  return withFewerCnots([...opening, ...adding, ...permuting, ...closing], plainLines(width), search).gates;
}
