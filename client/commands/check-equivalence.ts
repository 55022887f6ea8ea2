import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { Commands, Outcome, Target } from '../../server/src/lsp/protocol';
import { type Given, chooseTarget, fieldsOf, inert, pickDeclaration, pickOne } from './picks';
import type { Workbench } from './workbench';

const NEIGHBORS = '*.{rev,real,spec,pla,esop,tfc,qc,qasm,qasm3,perm,mat,aig,aag,blif,v,cnf,dimacs,bristol}';
const MAX_NEIGHBORS = 500;

/** Another declaration of the same file, an open document, a file beside it, or any file. */
async function chooseOther(bench: Workbench, { uri, name }: Target): Promise<Target | undefined> {
  const siblings = (await bench.server.request('involute/declarations', { uri })).filter((each) => each.name !== name);
  const source = vscode.Uri.parse(uri);
  const folder = source.scheme === 'untitled' ? undefined : vscode.Uri.joinPath(source, '..');
  const files = folder
    ? await vscode.workspace.findFiles(new vscode.RelativePattern(folder, NEIGHBORS), null, MAX_NEIGHBORS)
    : [];
  const open = vscode.workspace.textDocuments.filter((each) => bench.server.follows(each)).map((each) => each.uri);
  const others = [
    ...new Map(
      [...open, ...files.sort((a, b) => a.path.localeCompare(b.path))].map((file) => [file.toString(), file]),
    ).values(),
  ];
  const choice = await pickOne<Target | 'browse'>(`Compare ${inert(name ?? 'it')} with`, [
    ...siblings.map((each) => ({
      label: inert(each.name),
      description: each.description,
      value: { uri, name: each.name },
    })),
    { label: 'Another file…', value: 'browse' },
    ...others
      .filter((file) => file.toString() !== uri)
      .map((file) => ({ label: inert(posix.basename(file.path)), value: { uri: file.toString() } })),
  ]);
  if (choice !== 'browse' && (choice === undefined || choice.name !== undefined)) return choice;
  const other =
    choice === 'browse'
      ? (await vscode.window.showOpenDialog({ defaultUri: folder, openLabel: 'Compare' }))?.[0].toString()
      : choice.uri;
  if (other === undefined) return undefined;
  return (
    await pickDeclaration(
      other,
      'Which circuit or function?',
      await bench.server.request('involute/declarations', { uri: other }),
    )
  )?.target;
}

export async function checkEquivalence(
  bench: Workbench,
  given: Given<Commands['checkEquivalence']>,
): Promise<Outcome | undefined> {
  const fields = fieldsOf(given);
  const chosen = await chooseTarget(bench, fields);
  const other = chosen && (fields.other ?? (await chooseOther(bench, chosen.target)));
  if (!chosen || !other) return undefined;
  return bench.results.run('checkEquivalence', { ...fields, ...chosen.target, other }, 'Checking equivalence');
}
