// The generated parts of the docs, by page and section. They are read from the tables that the product itself uses.
import manifest from '../package.json';
import { createProgram } from '../server/src/cli/program';
import { DRAWINGS } from '../server/src/engine/circuit/draw/drawings';
import { COST_MODELS } from '../server/src/engine/cost/models';
import { MAPPING_TARGETS } from '../server/src/engine/strategy/map/targets';
import { PASSES } from '../server/src/engine/strategy/optimize/passes';
import { METHODS } from '../server/src/engine/strategy/synthesize/methods';
import { FORMATS } from '../server/src/files/formats';
import { BUILT_IN_FUNCTIONS } from '../server/src/language/lower/operators';
import { BUILT_IN_GATES } from '../server/src/language/names';
import { headlineScores, summaryOfScores } from './scores.mjs';
import { markdownTable } from './sections.mjs';

const code = (text) => `\`${text}\``;

function rowsTable(noun, rows) {
  const cites = rows.some((row) => row.source);
  return markdownTable(
    [noun, 'What it is', ...(cites ? ['Source'] : [])],
    rows.map(({ name, summary, source }) => [code(name), summary, ...(cites ? [source ?? ''] : [])]),
  );
}

const VERBS = createProgram().commands;

const flagRow = ({ flags, description, argChoices }) => [
  code(flags),
  description + (argChoices ? `: ${argChoices.map(code).join(', ')}` : ''),
];

/** A flag is shared only where its meaning is too. */
const isSameFlag = (a, b) => flagRow(a).join() === flagRow(b).join();
const verbsWith = (flag) => VERBS.filter((verb) => verb.options.some((option) => isSameFlag(option, flag)));

function namesOf(verbs) {
  const others = VERBS.filter((verb) => !verbs.includes(verb));
  const names = (some) => some.map((verb) => code(verb.name())).join(', ');
  return others.length < verbs.length / 2 ? `all but ${names(others)}` : names(verbs);
}

function sharedFlags() {
  const rows = VERBS.flatMap((verb) =>
    verb.options.flatMap((flag) => {
      const verbs = verbsWith(flag);
      return verbs.length > 1 && verbs[0] === verb ? [[...flagRow(flag), namesOf(verbs)]] : [];
    }),
  );
  return markdownTable(['Flag', 'Meaning', 'Verbs'], rows);
}

function verbSection(verb) {
  const own = verb.options.filter((flag) => verbsWith(flag).length === 1).map(flagRow);
  return [
    `### ${verb.name()}`,
    code(`involute ${verb.name()} ${verb.usage()}`),
    `${verb.description()}.`,
    ...(own.length > 0 ? [markdownTable(['Flag', 'Meaning'], own)] : []),
  ].join('\n\n');
}

const { commands, configuration } = manifest.contributes;

export const SECTIONS = {
  'README.md': { scores: headlineScores() },
  'docs/benchmarks.md': { scores: summaryOfScores() },
  'docs/command-line.md': { 'shared-flags': sharedFlags(), verbs: VERBS.map(verbSection).join('\n\n') },
  'docs/costs.md': { models: rowsTable('Model', COST_MODELS) },
  'docs/methods.md': {
    methods: rowsTable('Method', METHODS),
    passes: rowsTable('Pass', PASSES),
    targets: rowsTable('Target', MAPPING_TARGETS),
  },
  'docs/formats.md': {
    formats: markdownTable(
      ['Format', 'Endings', 'Holds', 'What it is'],
      FORMATS.map(({ name, endings, holds, summary }) => [
        code(name),
        endings.map(code).join(' '),
        holds.map((kind) => `${kind}s`).join(', '),
        summary,
      ]),
    ),
    drawings: rowsTable('Drawing', DRAWINGS),
  },
  'docs/language.md': {
    'built-ins': markdownTable(
      ['Built in', 'Meaning'],
      [...BUILT_IN_GATES, ...BUILT_IN_FUNCTIONS].map(([name, { parameters, summary }]) => [
        code(`${name}(${parameters.join(', ')})`),
        summary,
      ]),
    ),
  },
  'docs/editor.md': {
    commands: markdownTable(
      ['In the palette', 'Command id'],
      commands.map(({ title, command }) => [`Involute: ${title}`, code(command)]),
    ),
    settings: markdownTable(
      ['Setting', 'Default', 'Meaning'],
      Object.entries(configuration.properties).map(([name, setting]) => [
        code(name),
        code(JSON.stringify(setting.default)),
        setting.description,
      ]),
    ),
  },
};
