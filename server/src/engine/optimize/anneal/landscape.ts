// A cost model and a gate library as one table of prices, scaled so that the same temperatures suit every model. The
// prices only steer: the model itself prices the result.
import type { GateLibrary } from '../../circuit/library';
import type { Pricer } from '../../cost/pricer';

/** What the annealer needs to know of a cost model, a gate library and a circuit's ends. */
export interface Landscape {
  /** By 64 times the controls plus the negative ones, in units in which a CNOT costs about 1. */
  readonly prices: Float64Array;
  /** What a Toffoli gate and a CNOT on its controls save as neighbors, and whether its controls may be negative. */
  readonly peresSaving: number;
  readonly mixedPeres: boolean;
  /** The lines that may be used, as a mask. */
  readonly lines: number;
  /** The lines that are constant at the start, those of them that are 1, and those that are garbage at the end. */
  readonly constants: number;
  readonly ones: number;
  readonly garbage: number;
  /** The temperatures between which a cycle cools. */
  readonly hot: number;
  readonly cold: number;
}

export const MAX_CHAIN_LINES = 32;
export const FORBIDDEN = 2 ** 20;
/** Prices are rounded to this, so that sums of them are exact. */
const GRAIN = 1 / 64;
const MAX_PRICE = 2 ** 36;

/**
 * Free gates would multiply without bound, so every gate costs at least one unit. Where CNOT gates are free, a Toffoli
 * gate has `toffoliUnits` of them. `negativePrice` is what each negative control adds where the library has none: an estimate of the NOT
 * gates that will replace it.
 */
export function pricesFor(
  pricer: Pricer,
  library: GateLibrary,
  negativePrice: number,
  toffoliUnits: number,
): Omit<Landscape, 'lines' | 'constants' | 'ones' | 'garbage'> {
  const { width, model } = pricer;
  const priceOf = (controls: number, negatives: number): number =>
    pricer.toffoli(Math.min(controls, width - 1), Math.min(negatives, width - 1));
  const unit = priceOf(1, 0) || priceOf(2, 0) / toffoliUnits || 1;
  const prices = new Float64Array(64 * (MAX_CHAIN_LINES + 1)).fill(FORBIDDEN);
  for (let controls = 0; controls <= Math.min(MAX_CHAIN_LINES, width - 1, library.maxControls); controls++) {
    for (let negatives = 0; negatives <= controls; negatives++) {
      const own = priceOf(controls, library.negative ? negatives : 0) / unit;
      const price = Math.max(controls === 0 ? 0.25 : 1, own) + (library.negative ? 0 : negatives * negativePrice);
      prices[64 * controls + negatives] = Math.round(Math.min(MAX_PRICE, price) / GRAIN) * GRAIN;
    }
  }
  const pair = [
    { kind: 'toffoli', controls: [0, 2], targets: [2] },
    { kind: 'toffoli', controls: [0], targets: [1] },
  ] as const;
  const fused = library.peres
    ? pricer.gate({ ...pair[0], kind: 'peres' })
    : model.pairsPeres
      ? pricer.total(pair)
      : Infinity;
  // Where a Toffoli gate costs no more than a CNOT, every uphill step is small, so the search must run colder.
  const flat = priceOf(2, 0) <= unit;
  return {
    prices,
    peresSaving: width < 3 ? 0 : Math.max(0, pricer.sum(pair) - fused) / unit,
    mixedPeres: library.peres && library.negative,
    hot: flat ? 0.3 : 0.6,
    cold: flat ? 0.08 : 0.15,
  };
}
