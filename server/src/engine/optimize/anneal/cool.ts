// Simulated annealing: a move that raises the cost by d is accepted with probability exp(−d/T), while T falls. The best
// circuit seen is kept, so no result is dearer than the start. A large circuit gets one slow cooling. A small one has
// settled long before its time is up, so it is reheated again and again, to temperatures that vary.
import type { Budget } from '../../base/budget';
import type { Random } from '../../base/random';
import { type Annealed, Chain, type MaskGates } from './chain';
import type { Landscape } from './landscape';

/** The length of one cooling cycle, for each gate of a circuit of a hundred gates or more. */
const TICKS_PER_GATE = 12_000;

const BATCH = 512;
const MOVES_PER_TICK = 10;
const STEPS_PER_TICK = 360;
/** The part of a cycle after which cooling is over, and the rest is spent at the lowest temperature. */
const COOLED = 0.95;
/** A chain that has grown to this many times the best one has melted, and will not come back. */
const MELTED = 4;
/** The best circuit may have more gates than the start, when they are small. */
const ROOM = 8 * MELTED;
const MOST_GROWTH = 2_000_000;

/** One cycle from `hot` to cold, over the whole budget. Returns the best circuit seen. */
function cycle(
  start: Annealed,
  landscape: Landscape,
  hot: number,
  random: Random,
  budget: Budget,
  improved: (best: Annealed) => void,
): Annealed {
  const room = Math.min(ROOM * (start.gates.length / 3 + 16), start.gates.length / 3 + MOST_GROWTH);
  const chain = new Chain(landscape, room, random);
  chain.lay(start.gates);
  let best = start;
  let ceiling = hot;
  while (!budget.expired && chain.count > 0) {
    const temperature = Math.min(ceiling, hot + (landscape.cold - hot) * Math.min(1, budget.used / COOLED));
    const before = best;
    best = chain.run(BATCH, temperature, best);
    budget.spend(BATCH / MOVES_PER_TICK + chain.takeSteps() / STEPS_PER_TICK);
    if (best !== before) improved(best);
    const melted = chain.count > Math.min(room, MELTED * (best.gates.length / 3 + 16));
    if (melted) ceiling = 0.85 * temperature;
    // Laying the chain out afresh fills its holes and puts neighbors side by side in memory.
    if (melted || random.chance(8 / (chain.count + 2000))) chain.lay(melted ? best.gates : chain.gates());
  }
  return chain.cost <= best.cost ? { gates: chain.gates(), cost: chain.cost } : best;
}

/** Anneals until the budget ends. */
export function cool(
  gates: MaskGates,
  landscape: Landscape,
  random: Random,
  budget: Budget,
  improved: (best: Annealed) => void,
): Annealed {
  const first = new Chain(landscape, gates.length / 3, random);
  first.lay(gates);
  let best: Annealed = { gates, cost: first.cost };
  let current = best;
  const report = (found: Annealed): void => {
    if (found.cost < best.cost) improved((best = found));
  };
  for (let round = 0; !budget.expired && current.gates.length > 0; round++) {
    const count = current.gates.length / 3;
    const wanted = TICKS_PER_GATE * count * Math.min(1, count / 100);
    const ticks = 2 * wanted > budget.remaining ? budget.remaining : wanted;
    const hot = landscape.hot * (round === 0 ? 1 : 0.8 + 0.8 * random.fraction());
    current = cycle(
      random.chance(0.8) ? best : { ...current, cost: Infinity },
      landscape,
      hot,
      random,
      budget.atMost(Math.max(ticks, 100)),
      report,
    );
    report(current);
    if (current.cost === best.cost) best = current;
  }
  return best;
}
