import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

const ORDINARY_DESIGN = 'design --fs 48k --pass 1k --stop 2k --ripple 1 --attenuation 60';

/** Runs a design, and saves the bytecode of the functions that it used where the launcher looks for it. */
export function writeCodeCache(launcher: string): void {
  const program = `
    const { script, cachePath } = require(process.argv[1]);
    process.on('exit', () => require('node:fs').writeFileSync(cachePath, script.createCachedData()));`;
  execFileSync(process.execPath, ['-e', program, resolve(launcher), ...ORDINARY_DESIGN.split(' ')], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
