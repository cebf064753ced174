import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const SOURCE = 'src/run/assembly/simd.ts';
const MODULE = 'src/run/simd-binary.generated.ts';
const FLAGS: string[] = ['--enable', 'simd', '--runtime', 'stub', '--optimizeLevel', '3', '--noAssert'];
const COMPILER_PACKAGE: string = createRequire(import.meta.url).resolve('assemblyscript/package.json');

/** Compiles the SIMD kernel into a module of bytes, which any bundler can carry and which needs no I/O to load. */
export function writeKernel(): void {
  const inputs = [SOURCE, new URL(import.meta.url), COMPILER_PACKAGE].map((path) => readFileSync(path));
  const digest = createHash('sha256').update(Buffer.concat(inputs)).digest('hex');
  const notice = `// Compiled from ${SOURCE} by \`npm run build\`. Inputs: ${digest}\n`;
  // The compiler takes seconds to start.
  if (existsSync(MODULE) && readFileSync(MODULE, 'utf8').startsWith(notice)) return;
  writeFileSync(MODULE, `${notice}export const SIMD_BINARY: readonly number[] = [${compile().join()}];\n`);
}

function compile(): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'cheby-kernel-'));
  try {
    const compiler = join(dirname(COMPILER_PACKAGE), 'bin', 'asc.js');
    const binary = join(folder, 'simd.wasm');
    execFileSync(process.execPath, [compiler, SOURCE, ...FLAGS, '--outFile', binary], { stdio: 'inherit' });
    return readFileSync(binary);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
