#!/usr/bin/env node
// Becomes dist/bin/cheby.cjs. It is CommonJS because starting Node's ES module loader takes longer than a design.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Bytecode suits only the Node that wrote it. Any other finds no cache, and compiles the source. */
export const cachePath: string = join(__dirname, `command-${process.version}-${process.arch}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

async function importModule(specifier: string): Promise<unknown> {
  return specifier.endsWith('.cjs') ? require(specifier) : import(specifier);
}

const filename: string = join(__dirname, 'command.js');
export const script: Script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readCache() });
script.runInThisContext()(require, importModule, pathToFileURL(filename).href);
