// Plugins for esbuild that shorten the start of each command and thread.

/** To import a module of Node is to load all that its lazy properties name, such as streams for `fs`. `require` does not. */
export const requiredBuiltIns = {
  name: 'required-built-ins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'required' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** Langium's document builder imports all of LSP for one class and two error codes. Any further name fails the build. */
export const langiumWithoutProtocol = {
  name: 'langium-without-protocol',
  setup(build) {
    build.onResolve({ filter: /^vscode-languageserver-protocol$/ }, ({ path, importer, resolveDir }) =>
      importer.endsWith('document-builder.js') ? { path, namespace: 'errors', pluginData: resolveDir } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'errors' }, ({ pluginData }) => ({
      resolveDir: pluginData,
      contents: `export { ResponseError } from 'vscode-jsonrpc/lib/common/messages.js';
        export const LSPErrorCodes = { ServerCancelled: -32802, RequestFailed: -32803 };`,
    }));
  },
};
