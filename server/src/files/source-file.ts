import { existsSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { InputError } from '../engine/base/errors';
import { quoted } from '../engine/base/text';
import type { Design } from '../engine/logic/function';
import { statedConditions } from '../formats/condition';
import type { Format } from '../formats/format';
import { complaintOfEnding } from '../formats/shared-endings';
import { type Problem, type Reading, lineAndColumn } from '../formats/source';
import { rev } from '../language/format';
import type { Importer } from '../language/module';
import type { RevReading } from '../language/read';
import type { readCondition } from '../language/read-condition';
import { readText } from './disk';
import { formatOfFile } from './formats';
import { withMatrixHint } from './matrix-hint';
import { packagePath } from './package-root';
import { withStatedCondition } from './stated-condition';
import { namingTypography } from './typography';

export interface SourceFile extends Reading {
  readonly path: string;
  readonly text: string;
  readonly format: Format;
  /** Present for `.rev`. */
  readonly rev?: RevReading;
  /** The other files that were read for this one. */
  readonly dependencies: ReadonlySet<string>;
}

export interface OpenOptions {
  readonly format?: Format;
  /** What to call a design that the text does not name. The default is the file's name. */
  readonly name?: string;
  readonly ranges?: boolean;
  readonly forEditor?: boolean;
  readonly unlistedFree?: boolean;
  readonly inputs?: number;
  /** The one declaration that will be used. Other programs of updates are then not worked out. */
  readonly only?: string;
  /** Leave quantum gates as they are, and look for no permutation. */
  readonly asWritten?: boolean;
  /** How to get the files that this one names. The default reads the disk. */
  readonly readOther?: (path: string) => string;
}

const STANDARD_PREFIX = 'std:';

export function standardPath(name: string): string {
  const path = packagePath('grammar', 'standard', `${name}.rev`);
  if (!/^[\w-]+$/.test(name) || !existsSync(path))
    throw new InputError(`The standard library has no ${quoted(name)}. Try "std:arithmetic".`);
  return path;
}

/** `file:line:column: severity: message`, as compilers print it. */
export function describeProblem(
  { path, text }: Pick<SourceFile, 'path' | 'text'>,
  { span, severity, message }: Problem,
): string {
  const { line, column } = lineAndColumn(text, span.start);
  return `${path}:${line}:${column}: ${severity}: ${message}`;
}

function readForeign(
  path: string,
  text: string,
  format: Format,
  options: OpenOptions,
  readOther: (path: string) => string,
): Reading {
  if (!format.read) throw new InputError(`${path}: ${format.name} files are written, but not read.`);
  const name = options.name ?? parse(path).name;
  const reading = format.read(text, {
    ...options,
    name,
    file: parse(path).base,
    include: (other) => readOther(resolve(dirname(path), other)),
  });
  if (format.binary) return reading;
  return { ...reading, problems: namingTypography(reading.problems, text, format) };
}

function importerFor(
  options: OpenOptions,
  readOther: (path: string) => string,
  read: typeof readCondition,
  lift: (reading: Reading) => Reading,
): Importer {
  return {
    resolve: (specifier, from) =>
      specifier.startsWith(STANDARD_PREFIX)
        ? standardPath(specifier.slice(STANDARD_PREFIX.length))
        : resolve(dirname(from), specifier),
    text: (path) => (dirname(path) === packagePath('grammar', 'standard') ? readText(path) : readOther(path)),
    design(path): Design {
      const text = readOther(path);
      const reading = readForeign(
        path,
        text,
        formatOfFile(path, text),
        { unlistedFree: options.unlistedFree, forEditor: options.forEditor },
        readOther,
      );
      const stated = withStatedCondition(reading, text, read, options.forEditor);
      const { declarations, problems, quantum } = stated.quantum ? lift(stated) : stated;
      const failure = problems.find((problem) => problem.severity === 'error');
      if (failure)
        throw new InputError(`${parse(path).base}:${lineAndColumn(text, failure.span.start).line}: ${failure.message}`);
      if (quantum && declarations.length === 0)
        throw new InputError(`${parse(path).base} has quantum gates, and ${quantum.reason ?? 'they are not lifted'}.`);
      if (declarations.length > 1)
        throw new InputError(
          `${parse(path).base} has more than one top module. Give the one to import a file of its own.`,
        );
      return declarations[0].design;
    },
  };
}

/** Reads a text in any format. What is wrong with it comes back as problems. */
export async function openText(path: string, text: string, options: OpenOptions = {}): Promise<SourceFile> {
  const complaint = options.format ? undefined : complaintOfEnding(path, text);
  const format = options.format ?? formatOfFile(path, complaint ? '' : text);
  const dependencies = new Set<string>();
  if (complaint) {
    const problem: Problem = { severity: 'error', message: complaint, span: { start: 0, end: 0 } };
    return { declarations: [], problems: [problem], path, text, format, dependencies };
  }
  const readOther = (other: string): string => {
    dependencies.add(other);
    return (options.readOther ?? readText)(other);
  };
  if (format !== rev) {
    let reading = readForeign(path, text, format, options, readOther);
    if (!options.format) reading = withMatrixHint(reading, text, format);
    if (statedConditions(text).length > 0) {
      const { readCondition } = await import('../language/read-condition');
      reading = withStatedCondition(reading, text, readCondition, options.forEditor);
    }
    if (reading.quantum && !options.asWritten) {
      const { withLifted } = await import('./lifted');
      reading = await withLifted(reading, options.forEditor);
    }
    return { ...reading, path, text, format, dependencies };
  }
  const { readRev } = await import('../language/read');
  const { readCondition } = await import('../language/read-condition');
  const readWith = (lift: (reading: Reading) => Reading): RevReading =>
    readRev(resolve(path), text, importerFor(options, readOther, readCondition, lift), options);
  // Lifting is slow to load, so the text is read again if an import turns out to need it.
  const unlifted = new Set<Reading>();
  let reading = readWith((each) => (unlifted.add(each), each));
  if (unlifted.size > 0) {
    const lift = await (await import('./lifted')).loadLifter();
    reading = readWith((each) => lift(each, options.forEditor));
  }
  const { declarations, claims, templates } = reading;
  const problems = namingTypography(reading.problems, text, format);
  return { declarations, problems, claims, templates, rev: reading, path, text, format, dependencies };
}
