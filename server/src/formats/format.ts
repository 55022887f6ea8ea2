import type { Row } from '../engine/base/table';
import type { QuantumCircuit } from '../engine/circuit/quantum';
import type { Repertoire } from '../engine/circuit/repertoire';
import type { Design } from '../engine/logic/function';
import type { Reading } from './source';

export interface ReadOptions {
  /** What to call a design that the text does not name: the file's name without its ending. */
  readonly name: string;
  /** The file's own name, for a command that a message suggests. */
  readonly file?: string;
  /** Record where each gate stands. The editor needs it; ten million gates on the command line do not. */
  readonly ranges?: boolean;
  /** The editor reads after every edit, and so allows less expansion. */
  readonly forEditor?: boolean;
  /** Read rows that a `.pla` file does not list as don't-cares, not as zeros. */
  readonly unlistedFree?: boolean;
  /** How many columns of a `.csv` file are inputs. */
  readonly inputs?: number;
  /** The text of a file that this one names, by a path relative to it. Throws an `InputError` if there is none. */
  readonly include?: (path: string) => string;
}

/** Told about everything that the format cannot hold. */
export type Warn = (message: string) => void;

export interface Format extends Row {
  readonly endings: readonly string[];
  readonly holds: readonly Design['kind'][];
  /** The editor's language id, for formats that it opens. */
  readonly language?: string;
  /** Tells the format from the start of a text, where no ending does. */
  readonly recognizes?: Pick<RegExp, 'test'>;
  /** The size past which no file of this format can be read, where that is below the general limit. */
  readonly maxBytes?: number;
  /** Whether its text is bytes, one character for each. */
  readonly binary?: boolean;
  /** Whether it holds logic alone: a circuit that is written in it is read back as a function. */
  readonly netlist?: boolean;
  /** Whether it holds linear functions alone. */
  readonly linearOnly?: boolean;
  /** Whether `write` only refuses. */
  readonly readOnly?: boolean;
  read?(text: string, options: ReadOptions): Reading;
  /** For formats that can hold Clifford+T gates. */
  writeQuantum?(circuit: QuantumCircuit, warn: Warn): Iterable<string>;
  /** Whether it holds every quantum gate, measurements and conditions included. */
  readonly holdsMeasurements?: boolean;
  /** Whether it is written with the source's registers. */
  readonly registers?: 'always' | 'on request';
  /** Whether it can hold V gates. */
  readonly holdsV?: boolean;
  /** The gates that it holds, unless that is all of them. */
  readonly repertoire?: Repertoire;
  /** The text, a line at a time. */
  write(design: Design, warn: Warn): Iterable<string>;
}
