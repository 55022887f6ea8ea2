// What the extension and the server say to each other beyond LSP. Types and names only.
import type { Row } from '../engine/base/table';
import type { Counterexample } from '../engine/proof/counterexample';
import type { UserQuestion } from '../engine/proof/user-question';
import type { GateEdit } from '../formats/gate-edit';
import type { Span } from '../formats/source';
import type { DiagramAnswer } from './protocol/diagram';
import type { CostRow, Report } from './protocol/report';

export interface Settings {
  readonly costModel: string;
  /** Empty for the default. */
  readonly gateLibrary: string;
  /** Seconds for a search; 0 for a fixed amount of work. */
  readonly time: number;
  readonly inlayHints: boolean;
  readonly dontCares: boolean;
  readonly unlistedRows: 'zero' | 'dont-care';
}

export interface InitializationOptions {
  /** The client has Involute's palette commands, and shows outcomes itself. */
  readonly extension?: boolean;
  /** False confines imports to the workspace. */
  readonly trusted?: boolean;
  readonly settings?: Partial<Settings>;
}

/** A declaration. Without a name, the file's only one of the kind that is needed. */
export interface Target {
  readonly uri: string;
  readonly name?: string;
}

/** In the place of the setting `time` and the default seed. */
export interface Timed {
  readonly seconds?: number;
  readonly seed?: number;
}

/** How the diagram stands: the keys of its closed blocks, and its folded registers. */
export interface Shown {
  readonly closed: readonly string[];
  readonly folded: readonly string[];
}

/** `replaces` names a circuit for the same function, whose place the result takes. */
type Wish = Target & { keepInputs?: boolean; replaces?: string };

/**
 * The server's commands, each with its one argument. They run as `involute.server.NAME`. With a `job` in its argument,
 * a command sends `JOB_UPDATE`, and heeds `FINISH`.
 */
export interface Commands {
  /** A result that does not cost less than `beat` is dropped. */
  synthesize: Wish & Timed & { method?: string; lines?: number; permuteOutputs?: boolean; beat?: number };
  /** Replaces the update at an offset, inside a circuit, by gates. */
  compile: Target & { offset: number };
  compareMethods: Wish;
  compareLines: Wish;
  /** Writes one of the circuits that a comparison found. */
  take: Target & { result: number };
  embed: Target;
  findMinimal: Target;
  /** Calls and loops stay unless `flatten` is set. `selection` confines the work to the statements in it. */
  optimize: Target & Timed & { passes?: string[]; flatten?: boolean; selection?: Span; lines?: number };
  applyHint: Target & { version: number; firstGate: number };
  editGate: Target & { version: number; edit: GateEdit };
  checkEquivalence: Target & Timed & Omit<UserQuestion, 'zero'> & { other: Target; zero?: readonly string[] | string };
  map: Target &
    Timed & { to?: string; maxControls?: number; nearestNeighbor?: boolean; measure?: boolean; phase?: boolean };
  convert: Target & { format: string };
  draw: Target & { format: string; pack?: boolean; shown?: Shown };
}

export type CommandName = keyof Commands;

export const serverCommand = (name: CommandName): string => `involute.server.${name}`;

export interface Outcome {
  readonly severity: 'info' | 'warning' | 'error';
  /** Empty if there is nothing to say. */
  readonly message: string;
  /** A text to show beside the source, or to save. */
  readonly document?: {
    readonly text: string;
    readonly ending: string;
    readonly language?: string;
    /** What to call its file, without the ending. */
    readonly name?: string;
  };
  readonly counterexample?: Counterexample;
  readonly report?: Report;
  /** The statement that the message is about. */
  readonly source?: Span;
  /** Other syntheses that the user may choose, on more lines. */
  readonly alternatives?: readonly { readonly title: string; readonly argument: Commands['synthesize'] }[];
}

export interface DeclarationInfo extends Span {
  readonly name: string;
  readonly kind: 'circuit' | 'function';
  readonly description: string;
  /** Whether a circuit has calls or loops. */
  readonly structured: boolean;
}

export interface Catalog {
  /** The default first. */
  readonly methods: readonly Row[];
  readonly passes: readonly Row[];
  readonly formats: readonly (Row & { readonly holds: readonly string[] })[];
  readonly drawings: readonly Row[];
  readonly targets: readonly Row[];
}

export interface Requests {
  'involute/catalog': [object, Catalog];
  'involute/declarations': [{ uri: string }, DeclarationInfo[]];
  /** The circuit at the offset, else the named one, else the first. A string says why there is none. */
  'involute/diagram': [Target & { offset?: number; known?: string }, DiagramAnswer | string];
  'involute/gatesAt': [Target & { offset: number }, { first: number; count: number } | null];
  'involute/sourceOf': [Target & { gate: number }, Span | null];
  'involute/costs': [{ id: number }, CostRow[]];
}

export type Holds = 'function' | 'circuit' | 'quantum';

export interface Analyzed {
  readonly uri: string;
  /** Missing while errors may hide something. */
  readonly holds?: readonly Holds[];
}

/** Sent whenever a document's diagnostics have been brought up to date. */
export const ANALYZED = 'involute/analyzed';
export const JOB_UPDATE = 'involute/jobUpdate';
/** Sent by the client with a job's name: stop, and keep the best so far. */
export const FINISH = 'involute/finish';

/** The extension and the server must agree on which files are ours. */
export { languageOfText, sharedEndingOf } from '../formats/shared-endings';
export type { GateEdit };
