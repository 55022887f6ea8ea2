import { InputError } from '../../base/errors';
import { range } from '../../base/lists';
import { ORIGINS, PAPERS, describedIn } from '../../base/papers';
import { type Circuit, withAncillas, withGates } from '../../circuit/circuit';
import type { Gate } from '../../circuit/gate';
import { compactLevels } from '../../circuit/levels';
import { Pricer } from '../../cost/pricer';
import type { Search } from '../../cost/search';
import { factorOnto } from '../../optimize/add-lines';
import { minimizeCommonTargets } from '../../optimize/common-target';
import { mergeSegments } from '../../optimize/merge';
import { pruneNots } from '../../optimize/not';
import { substitutePeres } from '../../optimize/peres';
import { applyRanked } from '../../optimize/ranked';
import { reduceLines } from '../../optimize/reduce-lines';
import { rewriteToVShape } from '../../optimize/rewrite';
import { replaceWindows } from '../../optimize/window';
import { fourLineSolver } from '../../tools/minimal/four-lines';
import { applyTemplates } from '../../tools/templates/apply';
import { withGainedControls } from '../../tools/templates/dynamic';
import { RuleIndex } from '../../tools/templates/rules';
import { MAX_HELPERS, annealCircuit, cnotsCircuit, rankCircuit } from './default';
import type { Pass, PassOptions } from './pass';

type GatePass = (gates: readonly Gate[], width: number, search: Search, options: PassOptions) => readonly Gate[];

function onGates(pass: GatePass): Pass['run'] {
  return (circuit, options, search) =>
    withGates(circuit, pass(circuit.gates.toArray(), circuit.lines.length, search, options));
}

function addLines(circuit: Circuit, { lines: most = circuit.lines.length + 1 }: PassOptions, search: Search): Circuit {
  const own = circuit.lines.length;
  const lines = withAncillas(circuit.lines, Math.min(MAX_HELPERS, most - own));
  const pricer = new Pricer(search.model, lines.length);
  return withGates(
    { ...circuit, lines },
    range(lines.length - own).reduce(
      (gates, helper) => factorOnto(gates, own + helper, pricer),
      circuit.gates.toArray(),
    ),
  );
}

function removeLines(circuit: Circuit, { dontCares, lines }: PassOptions): Circuit {
  if (dontCares || circuit.lines.every((line) => line.constant === undefined)) return reduceLines(circuit, lines);
  throw new InputError(
    'reduce-lines relies on the constants and garbage being right. Allow that with --dont-cares, or the setting involute.dontCares.',
  );
}

export const PASSES: readonly Pass[] = [
  {
    name: 'anneal',
    summary: 'the default: annealing over all these rewrites, joined with resynthesis, windows, `rank` and `cnots`',
    random: true,
    run: annealCircuit,
  },
  {
    name: 'templates',
    summary: 'exact matching of the standard templates and your own, circular and in both directions',
    source: PAPERS.exactMatching,
    usesTemplates: true,
    takesV: true,
    run: onGates((gates, width, search, { templates }) =>
      applyTemplates(gates, width, RuleIndex.of(templates), search),
    ),
  },
  {
    name: 'dynamic',
    summary: 'small mixed-polarity templates that gain controls while matching',
    source: PAPERS.dynamicMatching,
    usesTemplates: true,
    run: onGates((gates, width, search, { templates }) =>
      applyTemplates(gates, width, new RuleIndex(templates.flatMap(withGainedControls)), search),
    ),
  },
  {
    name: 'ranked',
    summary: 'seven templates for two gates, with the moving rule, the best-ranked first',
    source: PAPERS.rahmanThesis,
    run: onGates(applyRanked),
  },
  {
    name: 'merge',
    summary: 'merging and distance-2 replacement within segments of gates that commute',
    source: PAPERS.negativeControls,
    run: onGates(mergeSegments),
  },
  {
    name: 'not',
    summary: 'the pass rules: NOT gates travel, invert controls and cancel',
    source: PAPERS.ruleBased,
    run: onGates(pruneNots),
  },
  {
    name: 'common-target',
    summary: 'gates with one target, minimized as an exclusive sum of products',
    source: PAPERS.ruleBased,
    run: onGates(minimizeCommonTargets),
  },
  {
    name: 'rewrite',
    summary: 'rewrite rules that bring stretches of gates into a V-shape, where they merge',
    source: PAPERS.whiteDots,
    run: onGates(rewriteToVShape),
  },
  {
    name: 'peres',
    summary: 'simplification, then mixed-polarity Peres gates',
    source: PAPERS.translations,
    run: onGates(substitutePeres),
  },
  {
    name: 'window',
    summary: 'sub-circuits on up to four lines, under common controls, replaced by optimal ones',
    source: describedIn(ORIGINS.windows, PAPERS.survey),
    run: onGates((gates, width, search) => replaceWindows(gates, width, search, fourLineSolver(search))),
  },
  {
    name: 'rank',
    summary:
      'fewer Toffoli gates where they commute, in any basis: by flips, and for products of polynomials by interpolation',
    source: ORIGINS.flipGraphs,
    random: true,
    run: (circuit, options, search) => rankCircuit(circuit, options, search),
  },
  {
    name: 'cnots',
    summary: 'stretches of CNOT gates, built afresh from their matrices',
    source: `${ORIGINS.cnotStretches}; ${ORIGINS.greedyCnots}`,
    random: true,
    run: (circuit, _, search) => cnotsCircuit(circuit, search),
  },
  {
    name: 'compact',
    summary: 'level compaction: gates that commute change places, so that the depth falls',
    source: describedIn(ORIGINS.levels, PAPERS.survey),
    run: onGates((gates, width) => compactLevels(gates, width)),
  },
  {
    name: 'add-lines',
    summary: 'shared controls computed once on a new line; one line unless --lines allows more',
    source: describedIn(ORIGINS.addedLines, PAPERS.survey),
    changesLines: true,
    run: addLines,
  },
  {
    name: 'reduce-lines',
    summary: 'spent constant lines cleaned and used again, at a higher cost; needs --dont-cares',
    source: describedIn(ORIGINS.fewerLines, PAPERS.survey),
    changesLines: true,
    raisesCost: true,
    run: removeLines,
  },
];

export const DEFAULT_PASSES = ['anneal'];
