// Runs inside the extension host, under either launcher. It calls every command with its arguments given.
const assert = require('node:assert/strict');
const vscode = require('vscode');

const run = (name, argument) => vscode.commands.executeCommand(`involute.${name}`, argument);

async function eventually(look) {
  for (let tries = 0; tries < 600; tries++) {
    const seen = await look();
    if (seen) return seen;
    await new Promise((done) => setTimeout(done, 100));
  }
  throw new Error(`never true: ${look}`);
}

async function edit(content, language = 'rev') {
  await vscode.commands.executeCommand('workbench.action.joinAllGroups');
  const document = await vscode.workspace.openTextDocument({ content, language });
  await vscode.window.showTextDocument(document);
  await vscode.extensions.getExtension('involute.involute').activate();
  return document;
}

async function openFile(name, content) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(content));
  return vscode.workspace.openTextDocument(uri);
}

function append(document, text) {
  const change = new vscode.WorkspaceEdit();
  change.insert(document.uri, document.positionAt(document.getText().length), text);
  return vscode.workspace.applyEdit(change);
}

/** VS Code cancels this request when any provider of actions registers, as its own do in a window's first seconds. */
async function codeAction(uri, range, start) {
  try {
    const actions = await vscode.commands.executeCommand('vscode.executeCodeActionProvider', uri, range);
    return actions.find(({ title }) => title.startsWith(start));
  } catch (error) {
    if (error.name !== 'Canceled') throw error;
  }
}

const shownText = () => vscode.window.activeTextEditor.document.getText();
const REAL = '.variables a b c d\n.begin\nt4 a b c d\nt4 a b -c d\n.end\n';

const TESTS = {
  async 'diagnostics and hover'() {
    const { uri } = await edit('circuit c(a, b) {\n  a ^= b\n}\ncircuit d(a) { a ^= q }');
    assert.match((await eventually(() => vscode.languages.getDiagnostics(uri)[0])).message, /Unknown line 'q'/);
    const [hover] = await vscode.commands.executeCommand('vscode.executeHoverProvider', uri, new vscode.Position(1, 5));
    assert.match(hover.contents[0].value, /Quantum cost \*\*1\*\*/);
  },
  async 'a template in a .real file'() {
    const document = await edit(REAL, 'revlib-real');
    const fix = await eventually(() => codeAction(document.uri, new vscode.Range(2, 0, 2, 1), 'Apply template'));
    await vscode.workspace.applyEdit(fix.edit);
    assert.equal(document.getText(), '.variables a b c d\n.begin\nt3 a b d\n.end\n');
  },
  async 'synthesize, as one undoable edit'() {
    const text = 'permutation p(a, b, c) = [7, 1, 4, 3, 0, 2, 6, 5]\n';
    const document = await edit(text);
    await run('synthesize', { method: 'bidirectional' });
    assert.match(document.getText(), /circuit p_circuit\(a, b, c\) implements p/);
    await vscode.commands.executeCommand('undo');
    await eventually(() => document.getText() === text);
  },
  async compareMethods() {
    await edit('permutation p(a, b) = [1, 2, 3, 0]');
    assert.match((await run('compareMethods')).document.text, /\| multidirectional \|/);
  },
  async optimize() {
    const document = await edit(REAL, 'revlib-real');
    assert.match((await run('optimize')).message, /quantum cost 26 → 5/);
    assert.match(document.getText(), /t3 a b d/);
  },
  async checkEquivalence() {
    const uri = (
      await edit('circuit one(a, b) { swap(a, b) }\ncircuit two(a, b) { a ^= b  b ^= a  a ^= b }')
    ).uri.toString();
    assert.match((await run('checkEquivalence', { name: 'one', other: { uri, name: 'two' } })).message, /^Proved/);
  },
  async findMinimal() {
    const document = await edit('.variables a b\n.begin\nt2 a b\nt1 a\nt2 a b\nt1 a\n.end\n', 'revlib-real');
    await run('findMinimal');
    assert.equal(document.getText(), '.variables a b\n.begin\nt1 b\n.end\n');
  },
  async optimizeWith() {
    const document = await edit(REAL, 'revlib-real');
    await run('optimizeWith', { passes: ['merge'] });
    assert.match(document.getText(), /t3 a b d/);
  },
  async embed() {
    await edit('function f(a, b) -> (y) { y = a & b }');
    await run('embed');
    assert.match(shownText(), /\.numvars 3/);
  },
  async map() {
    await edit('circuit c(a, b, t) { t ^= a & b }');
    await run('map', { to: 'ncv' });
    assert.match(shownText(), /V\(t\) if/);
  },
  async copyAsQsharp() {
    await edit('circuit c(a, b, t) { t ^= a & b }');
    await run('copyAsQsharp');
    assert.match(await vscode.env.clipboard.readText(), /CCNOT\(a, b, t\)/);
  },
  async copyAsQiskit() {
    await edit('circuit c(a, b, t) { t ^= a & b }');
    await run('copyAsQiskit');
    assert.match(await vscode.env.clipboard.readText(), /qc\.ccx\(/);
  },
  async copyAsOpenQasm() {
    await edit(REAL, 'revlib-real');
    await run('copyAsOpenQasm');
    assert.match(await vscode.env.clipboard.readText(), /^OPENQASM 3/);
  },
  async convert() {
    await edit(REAL, 'revlib-real');
    await run('convert', { format: 'tfc' });
    assert.match(shownText(), /t4 a,b,c',d/);
  },
  async exportDiagram() {
    await edit(REAL, 'revlib-real');
    const output = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'exported.svg');
    await run('exportDiagram', { format: 'svg', output: output.toString() });
    assert.match(new TextDecoder().decode(await vscode.workspace.fs.readFile(output)), /^<svg/);
  },
  async '.spec and .qc are ours only by their text'() {
    const rpm = await openFile('hello.spec', 'Name: hello\n');
    const table = await openFile('not.spec', '.numvars 1\n.variables a\n.begin\n1\n0\n.end\n');
    const fresh = await openFile('fresh.qc', '');
    await eventually(() => table.languageId === 'revlib-spec');
    assert.notEqual(fresh.languageId, 'dotqc');
    await append(fresh, '.v a b\n');
    await eventually(() => fresh.languageId === 'dotqc');
    assert.notEqual(rpm.languageId, 'revlib-spec');
  },
  async 'commands follow the buffers of other languages'() {
    const start = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\n';
    const [one, two] = [await openFile('one.qasm', start), await openFile('two.qasm', start)];
    const compare = async () =>
      (await run('checkEquivalence', { uri: one.uri.toString(), other: { uri: two.uri.toString() } })).message;
    await append(two, 'x q[0];\n');
    assert.doesNotMatch(await compare(), /^Proved/);
    await append(one, 'x q[0];\n');
    assert.match(await compare(), /^Proved/);
    await append(one, 'x nowhere[0];\n');
    await eventually(() => vscode.languages.getDiagnostics(one.uri).some(({ severity }) => severity === 0));
    assert.equal(one.languageId, 'plaintext');
  },
  async 'newCircuit, openExample and showDiagram'() {
    await run('openExample', 'grover.rev');
    assert.match(shownText(), /circuit oracle/);
    await run('newCircuit');
    assert.match(shownText(), /circuit first/);
    await run('showDiagram');
    await eventually(() =>
      vscode.window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label === 'Diagram: first')),
    );
  },
};

exports.run = async () => {
  const failures = [];
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      console.log(`[suite] ok ${name}`);
    } catch (error) {
      failures.push(name);
      console.log(`[suite] FAILED ${name}: ${error.message}`);
    }
  }
  console.log(`[suite] host: ${Object.keys(TESTS).length - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0) throw new Error(`Failed: ${failures.join(', ')}`);
};
