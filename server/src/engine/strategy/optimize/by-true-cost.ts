// For a model that is far from a sum over gates, such as the T-count, in which gates share their phases. Annealing goes by
// the sum, so its gains and its losses come mixed. Here it works on a few gates at a time, and the model judges each result.
import type { Random } from '../../base/random';
import { commute } from '../../circuit/commute';
import type { Gate } from '../../circuit/gate';
import { Pricer } from '../../cost/pricer';
import { type Search, quietly } from '../../cost/search';
import { anneal, freeEnds } from '../../optimize/anneal/anneal';

const [LEAST_WINDOW, MOST_WINDOW] = [6, 40];
/** So many gates on each side of a window are priced with it. */
const CONTEXT = 20;
const ANNEALING_TICKS_A_GATE = 150;
const PRICING_TICKS_A_GATE = 25;
/** It ends after so many windows without a gain, for each gate. */
const PATIENCE = 6;

/** Each gate sinks past those before it with which it commutes, as far as chance lets it. */
function stir(gates: readonly Gate[], random: Random): Gate[] {
  const result: Gate[] = [];
  for (const gate of gates) {
    let at = result.length;
    for (let reach = random.chance(0.3) ? CONTEXT : 0; reach > 0 && at > 0 && commute(result[at - 1], gate); reach--)
      at--;
    result.splice(at, 0, gate);
  }
  return result;
}

export function byTrueCost(given: readonly Gate[], width: number, search: Search): readonly Gate[] {
  const { budget, random, library } = search;
  const pricer = new Pricer(search.model, width);
  const priced = (some: readonly Gate[]): number => {
    budget.spend(PRICING_TICKS_A_GATE * some.length);
    return pricer.total(some);
  };
  let [gates, cost] = [given, priced(given)];
  for (let idle = 0; idle < PATIENCE * gates.length && !budget.expired; idle++) {
    const size = Math.round(LEAST_WINDOW * (MOST_WINDOW / LEAST_WINDOW) ** random.fraction());
    const first = random.below(Math.max(1, gates.length - size + 1));
    const from = Math.max(0, first - CONTEXT);
    const near = gates.slice(from, first + size + CONTEXT);
    const stirred = random.chance(0.5) ? stir(near, random) : near;
    const window = stirred.slice(first - from, first - from + size);
    const isNarrow = window.every(({ controls }) => controls.length <= 2) && random.chance(0.5);
    const part = quietly(search, budget.atMost(ANNEALING_TICKS_A_GATE * size));
    const fresh = anneal(window, freeEnds(width), {
      ...part,
      model: { ...search.model, total: undefined },
      library: isNarrow ? { ...library, maxControls: 2 } : library,
    });
    if (fresh === window) continue;
    const changed = stirred.toSpliced(first - from, size, ...fresh);
    if (priced(changed) > priced(near)) continue;
    const whole = gates.toSpliced(from, near.length, ...changed);
    const reached = priced(whole);
    if (reached < cost) idle = 0;
    if (reached <= cost) [gates, cost] = [whole, reached];
  }
  return gates;
}
