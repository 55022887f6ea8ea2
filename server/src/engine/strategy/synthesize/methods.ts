import { untilStopped } from '../../base/budget';
import { InputError } from '../../base/errors';
import { ORIGINS, PAPERS, describedIn } from '../../base/papers';
import { inverted } from '../../circuit/gate';
import { Pricer } from '../../cost/pricer';
import { esopOf } from '../../logic/esop/of-function';
import { inversePermutation, widthOf } from '../../logic/permutation';
import { defaultDraft } from '../auto/default';
import { compiledDraft } from '../compile/draft';
import { exactDraft } from './exact';
import type { Method } from './method';

import { range } from '../../base/lists';
import { rowNamed } from '../../base/table';
import { quoted } from '../../base/text';
import { affineOf } from '../../logic/affine';
import { cycleSynthesis } from '../../synthesis/cycles';
import { MOST_HELPERS, decomposedOracle } from '../../synthesis/decomposition/decompose';
import { type InPlaceAlgorithm, finisher, inPlace } from './in-place';
import { linearDraft } from './linear';

import { bddSynthesis } from '../../synthesis/oracle/bdd';
import { esopCascade, sharedCubeCascade } from '../../synthesis/oracle/cascade';
import { reedMullerSynthesis } from '../../synthesis/reed-muller';
import { peelByFactors } from '../../synthesis/spectrum/pprm';
import { basicSynthesis } from '../../synthesis/transformation/basic';
import { BROAD_SEARCH, boundedSearch } from '../../synthesis/transformation/bounded-search';
import { fredkinSynthesis } from '../../synthesis/transformation/fredkin';
import { twoSidedSynthesis } from '../../synthesis/transformation/two-sided';
import { columnSynthesis, transpositionSynthesis } from '../../synthesis/transpositions';
import { walkingSynthesis } from '../../synthesis/walks/in-place';
import { MIN_WALK_INPUTS } from '../../synthesis/walks/walker';
import { withLines } from '../../synthesis/with-lines';
import { youngSynthesis } from '../../synthesis/young';

function twoSided(multidirectional: boolean): InPlaceAlgorithm {
  return (permutation, search, { ties = 'reed-muller' }) =>
    twoSidedSynthesis(permutation, multidirectional, ties, search);
}

/** Which way of choosing controls suits a function, and which end should win ties, is not known beforehand. */
const withFredkin: InPlaceAlgorithm = (permutation, search, { maskCheck: check = 'exhaustive' }) => {
  const ways = [true, false].flatMap((lean) => [false, true].map((backwards) => ({ lean, backwards })));
  return new Pricer(search.model, widthOf(permutation)).cheapest(
    untilStopped(ways, ({ lean, backwards }) => {
      const view = backwards ? inversePermutation(permutation) : permutation;
      const gates = [...fredkinSynthesis(view, { check, bidirectional: true, lean }, search)];
      return backwards ? inverted(gates) : gates;
    }),
  );
};

/** Whatever the search on factors leaves is finished from the spectrum, which always succeeds. */
const byFactors: InPlaceAlgorithm = (permutation, search) => {
  const { front, core, back } = peelByFactors(permutation, { beam: 16, noise: 0, weight: 1 }, search);
  return [...front, ...reedMullerSynthesis(core, search), ...back];
};

const byWalks: InPlaceAlgorithm = (permutation, search) => {
  const width = widthOf(permutation);
  return width > MIN_WALK_INPUTS
    ? walkingSynthesis(permutation, width, search)
    : youngSynthesis(permutation, range(width), width, search);
};

const linear: Method['draft'] = (fn, options, search) => {
  const affine = affineOf(fn);
  if (!affine) throw new InputError(`${quoted(fn.name)} is not linear, or not fully specified. Try --method auto.`);
  return linearDraft(fn, affine, options, search, true);
};

/** Lines beyond the inputs and outputs serve as helpers, as far as they are asked for. */
const decomposed: Method['draft'] = (whole, options, search) =>
  withLines((fn, _, part) => {
    const own = fn.inputs.length + fn.outputs.length;
    const width = Math.max(own, Math.min(options.lines ?? own, own + MOST_HELPERS));
    return { gates: decomposedOracle(fn, width, part), width };
  })(whole, options, search);

export const METHODS: readonly Method[] = [
  {
    name: 'auto',
    summary: 'looks at the function, races the methods that suit it, and anneals the best',
    random: true,
    polishes: true,
    draft: defaultDraft,
  },
  {
    name: 'compile',
    summary:
      'keeps the words: builds sums, products, comparisons and look-ups from blocks, at any width; lowers the ANDs of netlists',
    source: `${ORIGINS.measuredAnds}; ${ORIGINS.conditionallyClean}; ${ORIGINS.fewerAnds}`,
    polishes: true,
    draft: compiledDraft,
  },
  {
    name: 'exact',
    summary: 'a proved-minimal circuit: by table on three lines, by meeting in the middle on four, else by SAT',
    source: `${PAPERS.exactSynthesis}; ${ORIGINS.fourLines}`,
    polishes: true,
    draft: exactDraft,
  },
  {
    name: 'tbs',
    summary: 'transformation-based: fixes the truth table row by row, from the output end',
    source: describedIn(ORIGINS.transformation, PAPERS.synthesisExample),
    draft: inPlace((permutation, search) => basicSynthesis(permutation, search)),
  },
  {
    name: 'bidirectional',
    summary: 'the same, from whichever end is cheaper for each row',
    source: describedIn(ORIGINS.transformation, PAPERS.synthesisExample),
    draft: inPlace(twoSided(false)),
  },
  {
    name: 'multidirectional',
    summary: 'the same, bringing any later row into place from both ends',
    source: PAPERS.extension,
    draft: inPlace(twoSided(true)),
  },
  {
    name: 'fredkin',
    summary: 'bidirectional, with Fredkin gates that fix two bits at once',
    source: `${PAPERS.toffoliFredkin}; ${PAPERS.fredkinEnabled}`,
    library: 'mpmct+fredkin',
    draft: inPlace(withFredkin, { lines: 16, instead: 'tbs' }),
  },
  {
    name: 'search',
    summary: 'branch and bound over the choices of the multidirectional method',
    source: PAPERS.translations,
    draft: inPlace(
      (permutation, search) => boundedSearch(permutation, search, BROAD_SEARCH, finisher(widthOf(permutation), search)),
      {
        lines: 10,
        instead: 'multidirectional',
      },
    ),
  },
  {
    name: 'transpositions',
    summary: 'exchanges patterns at distance 1, each by a gate on every line',
    source: PAPERS.garbage,
    draft: inPlace(transpositionSynthesis, { lines: 18, instead: 'tbs' }),
  },
  {
    name: 'reed-muller',
    summary: 'fixes the Reed-Muller spectrum monomial by monomial',
    source: describedIn(ORIGINS.spectrum, PAPERS.survey),
    draft: inPlace((permutation, search) => reedMullerSynthesis(permutation, search), { lines: 16, instead: 'tbs' }),
  },
  {
    name: 'pprm',
    summary: 'searches for factors that shorten the Reed-Muller expansion',
    source: describedIn(ORIGINS.factors, PAPERS.survey),
    draft: inPlace(byFactors, { lines: 16, instead: 'tbs' }),
  },
  {
    name: 'columns',
    summary: 'fixes the truth table column by column, with mixed polarity and no search',
    source: describedIn(ORIGINS.columns, PAPERS.comparativeStudy),
    draft: inPlace(columnSynthesis, { lines: 14, instead: 'tbs' }),
  },
  {
    name: 'cycles',
    summary: 'pairs of transpositions; cheap where few rows move',
    source: describedIn(ORIGINS.cycles, PAPERS.survey),
    draft: inPlace(cycleSynthesis),
  },
  {
    name: 'young',
    summary: '2n − 1 single-target gates, each factored on borrowed lines',
    source: describedIn(ORIGINS.young, PAPERS.survey),
    draft: inPlace(
      (permutation, search) => youngSynthesis(permutation, range(widthOf(permutation)), widthOf(permutation), search),
      { lines: 17, instead: 'tbs' },
    ),
  },
  {
    name: 'walks',
    summary: 'the same gates, each by a beam search on its spectrum; the best for permutations without structure',
    random: true,
    draft: inPlace(byWalks, { lines: 13, instead: 'young' }),
  },
  {
    name: 'linear',
    summary:
      'CNOT gates for linear and affine functions on hundreds of lines: elimination, and then the search of `cnots`',
    source: describedIn(ORIGINS.linear, PAPERS.survey),
    random: true,
    polishes: true,
    draft: linear,
  },
  {
    name: 'esop',
    summary: 'a gate for each cube and output of a minimized exclusive sum of products; adds lines',
    source: describedIn(ORIGINS.cascades, PAPERS.rahmanThesis),
    addsLines: true,
    draft: withLines((fn, _, search) => ({
      gates: esopCascade(esopOf(fn, search), fn.inputs.length),
      width: fn.inputs.length + fn.outputs.length,
    })),
  },
  {
    name: 'shared-cube',
    summary: 'the same, computing each cube once for all its outputs',
    source: describedIn(ORIGINS.sharedCubes, PAPERS.rahmanThesis),
    addsLines: true,
    draft: withLines((fn, _, search) => ({
      gates: sharedCubeCascade(esopOf(fn, search), fn.inputs.length, true),
      width: fn.inputs.length + fn.outputs.length,
    })),
  },
  {
    name: 'bdd',
    summary: 'gates for each node of a sifted decision diagram; adds many lines',
    source: describedIn(ORIGINS.diagrams, PAPERS.survey),
    addsLines: true,
    draft: withLines((fn, tidy, search) => bddSynthesis(fn, tidy, search.budget)),
  },
  {
    name: 'decompose',
    summary: 'multi-level logic from decision diagrams, on a line for each input and output, at any width',
    source: `${ORIGINS.elementaryGates}; ${ORIGINS.conditionallyClean}`,
    random: true,
    addsLines: true,
    draft: decomposed,
  },
];

export function methodNamed(name = METHODS[0].name): Method {
  return rowNamed(METHODS, name, 'method');
}
