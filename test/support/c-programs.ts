// Builds C programs around generated headers, and runs them on the host or on an emulated Cortex-M4.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('c', import.meta.url));
const SAMPLES = {
  q15: { type: 'int16_t', Samples: Int16Array },
  q31: { type: 'int32_t', Samples: Int32Array },
  f32: { type: 'float', Samples: Float32Array },
  f64: { type: 'double', Samples: Float64Array },
};

type Format = keyof typeof SAMPLES;
type Words = readonly string[];
/** Runs a command, and gives its exit status. */
type Run = (command: Words) => number | null;

interface Platform {
  readonly build: Words;
  readonly libraries: Words;
  readonly run: Words;
}

export const STRICT: Words = ['-Wall', '-Wextra', '-pedantic', '-Werror'];
export const UBSAN: Words = ['-fsanitize=undefined,float-cast-overflow,bounds-strict', '-fno-sanitize-recover=all'];

export const HOST: Platform = {
  build: ['gcc', join(SOURCES, 'host.c')],
  libraries: [],
  run: ['./program'],
};

export const CORTEX_M4: Platform = {
  build: [
    ...'arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -ffreestanding -nostdlib'.split(
      ' ',
    ),
    '-Wl,--section-start=.vectors=0,--entry=reset',
    join(SOURCES, 'cortex-m4.c'),
  ],
  libraries: ['-lgcc'],
  run: 'qemu-system-arm -M mps2-an386 -display none -monitor none -serial none -semihosting -kernel program'.split(' '),
};

/** Calls `work` with a way to run commands in a new folder that holds `files`. A command that complains throws. */
export function inFolder<T>(
  files: Record<string, string | NodeJS.TypedArray>,
  work: (run: Run, folder: string) => T,
): T {
  const folder = mkdtempSync(join(tmpdir(), 'cheby-c-'));
  const run: Run = ([command, ...args]) => {
    const { error, status, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', timeout: 200_000 });
    if (error) throw error;
    if (stderr !== '') throw new Error(`${command}: ${stderr}`);
    return status;
  };
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return work(run, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function build({ build, libraries }: Platform, source: string, format: Format, flags: Words): Words {
  const sample = `-DSAMPLE=${SAMPLES[format].type}`;
  return [...build, join(SOURCES, source), '-I.', sample, ...STRICT, ...flags, '-o', 'program', ...libraries];
}

/** What a header named `filter` makes of `input`, and the result of its self-test. */
export function replay(
  platform: Platform,
  flags: Words,
  header: string,
  format: Format,
  input: readonly number[],
): { selftest: number | null; output: number[] } {
  const { Samples } = SAMPLES[format];
  return inFolder({ 'filter.h': header, input: new Samples(input) }, (run, folder) => {
    run(build(platform, 'replay.c', format, flags));
    const selftest = run(platform.run);
    return { selftest, output: [...new Samples(Uint8Array.from(readFileSync(join(folder, 'output'))).buffer)] };
  });
}

/**
 * Cortex-M4 instructions a sample, in calls of `block` samples, with the call and the loop around it. QEMU logs each
 * instruction that it executes, and a run on half of `input` is subtracted to leave out the start and the end.
 */
export function instructionsPerSample(
  flags: Words,
  header: string,
  format: Format,
  input: readonly number[],
  block: number,
): number {
  return inFolder({ 'filter.h': header }, (run, folder) => {
    run(build(CORTEX_M4, 'count.c', format, [...flags, `-DBLOCK=${block}`]));
    const [whole, half] = [input, input.slice(0, input.length / 2)].map((samples) => {
      writeFileSync(join(folder, 'input'), new SAMPLES[format].Samples(samples));
      const status = run([...CORTEX_M4.run, ...oneAtATime(), '-d', 'exec,nochain', '-D', 'trace']);
      if (status !== 0) throw new Error(`The emulated program ended with status ${status}.`);
      return readFileSync(join(folder, 'trace'), 'latin1').split(/^Trace /m).length;
    });
    return (whole - half) / (input.length / 2);
  });
}

/** QEMU 8.1 renamed the option. */
function oneAtATime(): Words {
  const { stdout } = spawnSync(CORTEX_M4.run[0], ['-help'], { encoding: 'utf8' });
  return stdout.includes('one-insn-per-tb') ? ['-accel', 'tcg,one-insn-per-tb=on'] : ['-singlestep'];
}
