import { SCORED } from '../../scripts/scores.mjs';
import { compiling, netlistLines } from './compiling';
import { editor } from './editor';
import { equivalence } from './equivalence';
import { esop } from './esop';
import { enumeration, fourLines, minimalByTemplates, satSynthesis, witnesses } from './exact';
import { mapping } from './mapping';
import { gateCounts, threeLines, transformationSpeed } from './methods';
import { passes } from './passes';
import { limits, scaling, smallDefaults, startUp } from './scaling';
import { briefOptimization, scoreTable } from './scores';
import { largeDiagram, scrolling } from './scrolling';

/** Each gives its figures as Markdown. */
export const BENCHMARKS = {
  ...Object.fromEntries(SCORED.map(({ name }) => [name, () => scoreTable(name)])),
  'optimize-briefly': briefOptimization,
  compiling,
  'netlist-lines': netlistLines,
  passes,
  'three-lines': threeLines,
  'gate-counts': gateCounts,
  'transformation-speed': transformationSpeed,
  esop,
  'four-lines': fourLines,
  'sat-synthesis': satSynthesis,
  witnesses,
  enumeration,
  'minimal-by-templates': minimalByTemplates,
  mapping,
  equivalence,
  scaling,
  limits,
  'start-up': startUp,
  'small-defaults': smallDefaults,
  editor,
  scrolling,
  'large-diagram': largeDiagram,
};
