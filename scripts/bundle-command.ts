import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';

/** Loaded from node_modules when a command first needs them. Every other package is bundled. */
const HEAVY_PACKAGES: readonly string[] = ['decimal.js', 'fili', 'ink', 'react'];
/** Where the bundle's `import.meta.url` points: launcher.ts passes it in. */
const BUNDLE_WRAPPER = '(function (require, bundleUrl) {"use strict";';
const NOTICE = '/*! Licences of the bundled packages: NOTICES.txt */';

/**
 * Writes the command, and gives the paths of all the sources that went into it.
 *
 * - `cheby.cjs`, the launcher, picks one of the next two.
 * - `command.js` is every command but the terminal UI, as one function that V8 can cache. What is behind `import()`
 *   is neither compiled nor run until it is asked for.
 * - `command.mjs` is every command as an ES module, which Ink needs.
 * - Each `cli/…/NAME.worker.ts` becomes `NAME.worker.js`. Start it with
 *   `new Worker(new URL('./NAME.worker.ts', import.meta.url))`.
 */
export async function bundleCommand(outdir: string): Promise<string[]> {
  const workers = readdirSync('cli', { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.worker\.ts$/.test(path),
  );
  const bundles: BuildOptions[] = [
    { entryPoints: { cheby: 'scripts/launcher.ts' }, format: 'cjs', outExtension: { '.js': '.cjs' }, minify: false },
    {
      entryPoints: { command: 'cli/main.ts' },
      format: 'cjs',
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': 'bundleUrl' },
      banner: { js: `${NOTICE}${BUNDLE_WRAPPER}` },
      footer: { js: '})' },
      plugins: [workerUrls, leanCommander, leanPicocolors, withoutTui],
    },
    esModules({ command: 'cli/main.ts' }, '.mjs'),
    ...workers.map((path) => esModules({ [basename(path, '.ts')]: join('cli', path) }, '.js')),
  ];
  const common = { bundle: true, minify: true, platform: 'node', target: 'node20', jsx: 'automatic' } as const;
  const results = await Promise.all(
    bundles.map((bundle) => build({ ...common, ...bundle, outdir, external: [...HEAVY_PACKAGES], metafile: true })),
  );
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

function esModules(entryPoints: Record<string, string>, extension: string): BuildOptions {
  // Bundled CommonJS packages still call require.
  const shim =
    'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';
  return {
    entryPoints,
    format: 'esm',
    splitting: true,
    outExtension: { '.js': extension },
    banner: { js: `${NOTICE}${shim}` },
    plugins: [workerUrls],
  };
}

/** Points a worker's URL at its bundle, which lies beside the others. */
const workerUrls: Plugin = {
  name: 'worker-urls',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]cli[\\/].*\.tsx?$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/(new URL\(\s*')[^']*?([\w-]+\.worker)\.ts'/g, "$1./$2.js'"),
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

const leanCommander: Plugin = {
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
const leanPicocolors: Plugin = {
  name: 'lean-picocolors',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]picocolors\.js$/ }, ({ path }) => ({
      contents: `const process = {};\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

/** The launcher sends every command line that names the terminal UI to the ES module, so this import never runs. */
const withoutTui: Plugin = {
  name: 'without-tui',
  setup({ onResolve }) {
    onResolve({ filter: /\/tui\// }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : undefined));
  },
};
