import * as vscode from 'vscode';
import type { Holds } from '../server/src/lsp/protocol';
import type { Server } from './server';

const OTHER_ENDINGS = /\.(qasm3?|csv|tsv|txt|mat|aag|blif|v|cnf|dimacs|bristol)$/i;
const NETLIST_ENDINGS = /\.(aig|aag|blif|v|cnf|dimacs|bristol)$/i;
const HOLDS: readonly Holds[] = ['function', 'circuit', 'quantum'];

/** Binary AIGER has a tab, but as a rule no text document. */
function activeBinaryFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return isFile && /\.aig$/i.test(input.uri.path) ? input.uri : undefined;
}

/** The document that commands mean. Context keys say what it holds, so that the palette hides what cannot apply. */
export class CurrentDocument implements vscode.Disposable {
  private last: vscode.TextDocument | undefined;
  private readonly holdings = new Map<string, readonly Holds[] | undefined>();
  private published = '';
  private readonly listeners: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.tabGroups.onDidChangeTabs(() => this.update()),
      vscode.window.tabGroups.onDidChangeTabGroups(() => this.update()),
      vscode.workspace.onDidOpenTextDocument(() => this.update()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.holdings.delete(uri.toString());
        this.update();
      }),
      server.onAnalyzed(({ uri, holds }) => {
        this.holdings.set(uri, holds);
        this.update();
      }),
    );
    this.update();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** The active text. While a diagram or the walkthrough is active, the last one that could be ours. */
  get document(): vscode.TextDocument | undefined {
    const active = vscode.window.activeTextEditor?.document;
    if (active && active.uri.scheme !== 'output' && active.uri.scheme !== DIFF_SCHEME) return active;
    if (this.last && !this.last.isClosed) return this.last;
    return vscode.window.visibleTextEditors.find(({ document }) => this.server.follows(document))?.document;
  }

  /** The file that commands mean, which need not be a text. */
  get uri(): vscode.Uri | undefined {
    return activeBinaryFile() ?? this.document?.uri;
  }

  private mayBeOurs(document: vscode.TextDocument): boolean {
    return this.server.follows(document) || document.isUntitled || OTHER_ENDINGS.test(document.uri.path);
  }

  private update(): void {
    const { document, uri } = this;
    const isCandidate = document !== undefined && this.mayBeOurs(document);
    if (isCandidate) this.last = document;
    const ofText = isCandidate ? (this.holdings.get(document.uri.toString()) ?? HOLDS) : [];
    const holds: readonly Holds[] = uri && NETLIST_ENDINGS.test(uri.path) ? ['function'] : ofText;
    if (holds.join() === this.published) return;
    this.published = holds.join();
    for (const kind of HOLDS)
      void vscode.commands.executeCommand('setContext', `involute.holds.${kind}`, holds.includes(kind));
  }
}

/** The two sides of a result's diff. */
export const DIFF_SCHEME = 'involute-diff';

export function editorOf(uri: string): vscode.TextEditor | undefined {
  const shows = (editor?: vscode.TextEditor): boolean => editor?.document.uri.toString() === uri;
  return shows(vscode.window.activeTextEditor)
    ? vscode.window.activeTextEditor
    : vscode.window.visibleTextEditors.find(shows);
}

export function cursorIn(uri: string): number | undefined {
  const editor = editorOf(uri);
  return editor?.document.offsetAt(editor.selection.active);
}
