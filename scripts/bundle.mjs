// Bundles the command line, the server, the library, the extension and the webview into dist/.
import { build } from 'esbuild';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { langiumWithoutProtocol, requiredBuiltIns } from './bundle-plugins.mjs';
import { licenseNotices } from './licenses.mjs';

const common = {
  bundle: true,
  minify: !process.env.INVOLUTE_DEBUG,
  sourcemap: Boolean(process.env.INVOLUTE_DEBUG),
  metafile: true,
  outdir: 'dist',
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  // Split, so that a verb loads neither Langium nor the language server unless it needs them.
  build({
    ...common,
    entryPoints: {
      involute: 'server/src/cli/main.ts',
      worker: 'server/src/jobs/worker.ts',
      index: 'server/src/index.ts',
    },
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    plugins: [requiredBuiltIns, langiumWithoutProtocol],
    outExtension: { '.js': '.mjs' },
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  }),
  build({
    ...common,
    entryPoints: { extension: 'client/extension.ts' },
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    external: ['vscode'],
    outExtension: { '.js': '.cjs' },
  }),
  build({
    ...common,
    entryPoints: { diagram: 'client/diagram/webview/main.tsx', results: 'client/results/webview/main.tsx' },
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
    target: 'chrome120',
    format: 'iife',
  }),
]);

copyFileSync('node_modules/cadical-wasm/dist/cadical.wasm', 'dist/cadical.wasm');
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  licenseNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
writeFileSync('dist/index.d.mts', ts.transpileDeclaration(readFileSync('server/src/index.ts', 'utf8'), {}).outputText);
chmodSync('dist/involute.mjs', 0o755);
