import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { design } from '../../../src/index.ts';

export const LENGTH = 9600;

/** SciPy puts all of this one's gain, 4e-20, in its first section. */
export const NARROW = design({ fs: 48000, order: 8, pass: 100, ripple: 1 });

/** By rising Q, not even doubles can run it. */
export const LONG = design({ fs: 48000, order: 128, pass: 4000, ripple: 1 });

/** In bit-reversed order, which mixes high and low Q without looking at the response. */
export function interleaved(sos) {
  return sos.length < 2 ? sos : [0, 1].flatMap((parity) => interleaved(sos.filter((_, index) => index % 2 === parity)));
}

/** Every band, with first-order sections and tiny numerators among them. */
export const DESIGNS = Object.entries({
  'a narrow low-pass': NARROW,
  'an odd high-pass': design({ family: 'cheby2', fs: 44100, order: 5, band: 'highpass', stop: 300, attenuation: 60 }),
  'a wide band-pass': design({ family: 'butter', fs: 48000, order: 7, cutoff: [40, 18000] }),
  'a wide band-stop': design({
    family: 'ellip',
    fs: 8000,
    order: 6,
    band: 'bandstop',
    pass: [50, 3500],
    ripple: 1,
    attenuation: 70,
  }),
  'a 64-section band-pass': design({ family: 'butter', fs: 96000, order: 64, cutoff: [4000, 30000] }),
});

/** Seeded noise over a slow tone, on the 16-bit grid so that every program reads the same samples. */
export const SIGNAL = (() => {
  let seed = 1999;
  return Array.from({ length: LENGTH }, (_, n) => {
    seed = (seed * 48271) % 2147483647;
    return Math.round(8000 * (seed / 2147483647 - 0.5) + 4000 * Math.sin(n / 150)) / 32768;
  });
})();

export const SIGNAL_S16 = Buffer.from(Int16Array.from(SIGNAL, (x) => x * 32768).buffer);

/** What a program prints. It throws if the program is missing or fails. */
export function run(program, args, options = {}) {
  return execFileSync(program, args, { maxBuffer: 2 ** 28, timeout: 200_000, stdio: 'pipe', ...options });
}

/** The value of a Python expression, after `setup`. It sees `data`, `np` and `signal`. */
export function python(expression, data = null, setup = '') {
  const head = 'import json, sys, numpy as np\nfrom scipy import signal\ndata = json.load(sys.stdin)';
  const script = `${head}\n${setup}\nprint(json.dumps(${expression}))`;
  return JSON.parse(run(process.env.PYTHON ?? '/usr/bin/python3', ['-c', script], { input: JSON.stringify(data) }));
}

/** SciPy's output for the signal, for each cascade. */
export function sosfilt(cascades) {
  return python("[signal.sosfilt(sos, data['x']).tolist() for sos in data['cascades']]", { cascades, x: SIGNAL });
}

export function doublesOf(bytes) {
  return Array.from({ length: bytes.length / 8 }, (_, index) => bytes.readDoubleLE(8 * index));
}

export function peakOf(samples) {
  return samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
}

export function distance(actual, expected) {
  return peakOf(actual.map((sample, n) => sample - expected[n]));
}

/** The same samples to within `bound` of full scale, and not because both are silent. */
export function expectSamples(actual, expected, bound) {
  expect(peakOf(expected)).toBeGreaterThan(0.01);
  expect(actual).toHaveLength(expected.length);
  expect(distance(actual, expected)).toBeLessThanOrEqual(bound);
}
