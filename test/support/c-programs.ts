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

export const STRICT = ['-Wall', '-Wextra', '-pedantic', '-Werror'];
export const UBSAN = ['-fsanitize=undefined,float-cast-overflow,bounds-strict', '-fno-sanitize-recover=all'];

export const HOST = {
  build: ['gcc', join(SOURCES, 'host.c')],
  libraries: [],
  run: ['./program'],
};

export const CORTEX_M4 = {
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
export function inFolder(files, work) {
  const folder = mkdtempSync(join(tmpdir(), 'cheby-c-'));
  const run = ([command, ...args]) => {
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

function build({ build, libraries }, source, format, flags) {
  const sample = `-DSAMPLE=${SAMPLES[format].type}`;
  return [...build, join(SOURCES, source), '-I.', sample, ...STRICT, ...flags, '-o', 'program', ...libraries];
}

/** What a header named `filter` makes of `input`, and the result of its self-test. */
export function replay(platform, flags, header, format, input) {
  const { Samples } = SAMPLES[format];
  return inFolder({ 'filter.h': header, input: Samples.from(input) }, (run, folder) => {
    run(build(platform, 'replay.c', format, flags));
    const selftest = run(platform.run);
    return { selftest, output: [...new Samples(Uint8Array.from(readFileSync(join(folder, 'output'))).buffer)] };
  });
}

/**
 * Cortex-M4 instructions a sample, in calls of `block` samples, with the call and the loop around it. QEMU logs each
 * instruction that it executes, and a run on half of `input` is subtracted to leave out the start and the end.
 */
export function instructionsPerSample(flags, header, format, input, block) {
  return inFolder({ 'filter.h': header }, (run, folder) => {
    run(build(CORTEX_M4, 'count.c', format, [...flags, `-DBLOCK=${block}`]));
    const [whole, half] = [input, input.slice(0, input.length / 2)].map((samples) => {
      writeFileSync(join(folder, 'input'), SAMPLES[format].Samples.from(samples));
      const status = run([...CORTEX_M4.run, ...oneAtATime(), '-d', 'exec,nochain', '-D', 'trace']);
      if (status !== 0) throw new Error(`The emulated program ended with status ${status}.`);
      return readFileSync(join(folder, 'trace'), 'latin1').match(/^Trace /gm).length;
    });
    return (whole - half) / (input.length / 2);
  });
}

/** QEMU 8.1 renamed the option. */
function oneAtATime() {
  const { stdout } = spawnSync(CORTEX_M4.run[0], ['-help'], { encoding: 'utf8' });
  return stdout.includes('one-insn-per-tb') ? ['-accel', 'tcg,one-insn-per-tb=on'] : ['-singlestep'];
}
