import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

/** Each bundle has its own copy of the sources. All take the first error class loaded, so that `instanceof` holds. */
export const oneErrorClass: Plugin = {
  name: 'one-error-class',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]src[\\/]error\.ts$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}\nChebyError = globalThis[Symbol.for('cheby.error')] ??= ChebyError;`,
      loader: 'ts',
    }));
  },
};

/** Points a worker's URL at its bundle, which lies beside the others. */
export const workerUrls: Plugin = {
  name: 'worker-urls',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]cli[\\/].*\.tsx?$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/(new URL\(\s*')[^']*?([\w-]+\.worker)\.ts'/g, "$1./$2.mjs'"),
      loader: 'default',
    }));
  },
};

/** Stand-ins for Node's modules that take longer to load than a design takes. */
const LEAN_MODULES: Readonly<Record<string, string>> = {
  // Commander wants it only for subcommands that are programs, and we have none.
  'node:child_process': 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
  // Requiring it reads every property, which opens standard input and loads the streams and sockets.
  'node:process': 'module.exports = process;',
};

export const leanCommander: Plugin = {
  name: 'lean-commander',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ importer, path }) =>
      path in LEAN_MODULES && /node_modules[\\/]commander[\\/]/.test(importer)
        ? { path, namespace: 'lean' }
        : undefined,
    );
    onLoad({ filter: /^/, namespace: 'lean' }, ({ path }) => ({ contents: LEAN_MODULES[path] }));
  },
};

/** picocolors opens standard output to guess whether colour is wanted. The reports tell it, so it is shown none. */
export const leanPicocolors: Plugin = {
  name: 'lean-picocolors',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]picocolors\.js$/ }, ({ path }) => ({
      contents: `const process = {};\n${readFileSync(path, 'utf8')}`,
    }));
  },
};
