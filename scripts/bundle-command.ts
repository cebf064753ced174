import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { leanCommander, leanPicocolors, oneErrorClass, workerUrls } from './plugins.ts';

/** Loaded from node_modules when a command first needs them. Every other package is bundled. */
const HEAVY_PACKAGES: string[] = ['decimal.js', 'fili', 'yoga-layout'];
/** Ink asks for these only under React's developer tools. */
const UNUSED_PACKAGES: string[] = ['react-devtools-core', 'ws'];
const NOTICE = '/*! Licences of the bundled packages: NOTICES.txt */';
const COMMON = {
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  jsx: 'automatic',
  external: HEAVY_PACKAGES.concat(UNUSED_PACKAGES),
  metafile: true,
} as const;

/** Source files by the name of their bundle. */
type Entries = Record<string, string>;
/** By their bundles' ending. Node's ES module loader is slow to start, so only the designer, for Ink, uses it. */
type Deferred = Record<'cjs' | 'mjs', Entries>;

/**
 * Writes the command, and gives the paths of all the sources that went into it.
 *
 * - `cheby.cjs`, the launcher, runs `command.js`: all that cli/main.ts imports statically.
 * - What is behind one of its `import()`s becomes a module of its own, which costs nothing until it is asked for. It has
 *   its own copy of any source that it shares with another, so pass data between them, and keep no state in a module.
 * - So does each `NAME.worker.ts` under cli/. Start it with `new Worker(new URL('./NAME.worker.ts', import.meta.url))`.
 */
export async function bundleCommand(outdir: string): Promise<string[]> {
  await build({ ...COMMON, entryPoints: ['scripts/launcher.ts'], outfile: join(outdir, 'cheby.cjs'), minify: false });
  const deferred: Deferred = { cjs: {}, mjs: workerEntries() };
  return [
    ...(await bundleStart(join(outdir, 'command.js'), deferred)),
    ...(await bundleCommonJs(outdir, deferred.cjs)),
    ...(await bundleModules(outdir, deferred.mjs)),
  ];
}

function workerEntries(): Entries {
  const paths = readdirSync('cli', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.worker.ts'));
  return Object.fromEntries(paths.map((path) => [basename(path, '.ts'), resolve('cli', path)]));
}

/** One function, which V8 can cache. A cached script cannot `import()`, so the launcher lends it its own. */
async function bundleStart(outfile: string, deferred: Deferred): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: ['cli/main.ts'],
    format: 'cjs',
    define: { 'import.meta.url': 'bundleUrl' },
    plugins: [deferInto(deferred), oneErrorClass, workerUrls, leanCommander, leanPicocolors],
    write: false,
  });
  const body = outputFiles[0].text.replace(/\bimport\((?=")/g, 'importModule(');
  writeFileSync(outfile, `${NOTICE}(function (require, importModule, bundleUrl) {"use strict";${body}})`);
  return Object.keys(metafile.inputs);
}

/** Leaves each `import()` of a source file out of the bundle, and notes it in `deferred`. */
function deferInto(deferred: Deferred): Plugin {
  return {
    name: 'defer',
    setup({ onResolve }) {
      onResolve({ filter: /^\..*\.tsx?$/ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        const source = resolve(resolveDir, path);
        const name = relative('.', source).replace(/\W/g, '-');
        const ending = path.endsWith('.tsx') ? 'mjs' : 'cjs';
        deferred[ending][name] = source;
        return { path: `./${name}.${ending}`, external: true };
      });
    },
  };
}

async function bundleCommonJs(outdir: string, entryPoints: Entries): Promise<string[]> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints,
    outdir,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    outExtension: { '.js': '.cjs' },
    banner: { js: NOTICE },
    plugins: [oneErrorClass],
  });
  return Object.keys(metafile.inputs);
}

async function bundleModules(outdir: string, entryPoints: Entries): Promise<string[]> {
  // Bundled CommonJS packages still call require.
  const shim =
    'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';
  const { metafile } = await build({
    ...COMMON,
    entryPoints,
    outdir,
    format: 'esm',
    splitting: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    outExtension: { '.js': '.mjs' },
    banner: { js: `${NOTICE}${shim}` },
    plugins: [oneErrorClass, workerUrls],
  });
  return Object.keys(metafile.inputs);
}
