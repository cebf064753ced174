#!/usr/bin/env node
// Becomes dist/bin/cheby.cjs. It is CommonJS because starting Node's ES module loader takes longer than a design.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that wrote it. Any other finds no cache, and compiles the source. */
export const cachePath: string = join(__dirname, `command-${process.version}-${process.arch}.cache`);
export let script: Script | undefined;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

if (process.argv.includes('tui', 2)) {
  import(pathToFileURL(join(__dirname, 'command.mjs')).href);
} else {
  const filename = join(__dirname, 'command.js');
  script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readCache() });
  script.runInThisContext()(require, pathToFileURL(filename).href);
}
