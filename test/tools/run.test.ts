import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import Fili from 'fili';
import { expect, test } from 'vitest';
import { createFilter, design, filtfilt } from '../../src/index.ts';
import { scratchFolder } from '../cli/harness.ts';
import { byOrder } from '../support/designs.ts';
import { distance, KERNELS, noise } from '../support/run.ts';
import { openChromium } from './exports/chromium.ts';

const SCIPY = `
import json, sys
import numpy as np
from scipy import signal

def answer(sos, x, channels):
    x = np.reshape(x, (-1, channels))
    zi = signal.sosfilt_zi(sos)[:, :, None] * x[0]
    try:
        both_ways = signal.sosfiltfilt(sos, x, axis=0)
    except ValueError:
        both_ways = signal.sosfiltfilt(sos, x, axis=0, padlen=len(x) - 1)
    outputs = signal.sosfilt(sos, x, axis=0), signal.sosfilt(sos, x, axis=0, zi=zi)[0], both_ways
    return [y.ravel().tolist() for y in outputs]

json.dump([answer(**case) for case in json.load(sys.stdin)], sys.stdout)`;

const IN_DECIMALS = `
import decimal, json, sys
decimal.getcontext().prec = 80

def answer(sos, x):
    samples = [decimal.Decimal(sample) for sample in x]
    for row in sos:
        b0, b1, b2, _, a1, a2 = map(decimal.Decimal, row)
        s1 = s2 = 0
        for index, sample in enumerate(samples):
            samples[index] = y = b0 * sample + s1
            s1, s2 = b1 * sample - a1 * y + s2, b2 * sample - a2 * y
    return [float(y) for y in samples]

json.dump([answer(**case) for case in json.load(sys.stdin)], sys.stdout)`;

function inPython(program, cases) {
  const python = process.env.PYTHON ?? '/usr/bin/python3';
  return JSON.parse(execFileSync(python, ['-c', program], { input: JSON.stringify(cases), maxBuffer: 2 ** 28 }));
}

/** Of a signal within ±1. Each side has a rounding noise of its own, most with poles near z = ±1. */
const TOLERANCE = 1e-9;

const DESIGNS = fc.sample(byOrder(12), { seed: 1999, numRuns: 150 }).map((options) => design(options));
const path = scratchFolder();

test("the output is SciPy's: sosfilt, from sosfilt_zi, and sosfiltfilt", () => {
  const cases = DESIGNS.map(({ sos }, index) => {
    const channels = 1 + (index % 3);
    return { sos, channels, x: [...noise(channels * [2, 11, 40, 300, 3000][index % 5], index + 1)] };
  });
  const answers = inPython(SCIPY, cases);
  cases.forEach(({ sos, channels, x }, index) => {
    const [fromZero, steady, bothWays] = answers[index];
    const spec = JSON.stringify(DESIGNS[index].spec);
    for (const create of Object.values(KERNELS)) {
      expect(distance(create(sos, { channels }).process(x), fromZero), spec).toBeLessThan(TOLERANCE);
      expect(distance(create(sos, { channels, start: 'steady' }).process(x), steady), spec).toBeLessThan(TOLERANCE);
    }
    expect(distance(filtfilt(sos, x, { channels }), bothWays), spec).toBeLessThan(TOLERANCE);
  });
});

test.each([
  { order: 8, pass: 6000 },
  { order: 16, pass: 6000 },
  { order: 32, pass: 6000 },
  { order: 64, pass: 6000 },
  { order: 128, pass: 6000 },
  { order: 32, pass: 200 },
  { order: 128, pass: 6000, family: 'butter' },
  { order: 64, pass: 1000, band: 'highpass' },
  { order: 64, pass: [4000, 9000], band: 'bandpass' },
  { order: 24, pass: [4000, 9000], band: 'bandstop' },
])('%j keeps 11 digits of a run in 80-digit decimals', (options) => {
  const { sos } = design({ fs: 48000, ripple: 1, ...options });
  const x = [...noise(4000)];
  const [exact] = inPython(IN_DECIMALS, [{ sos, x }]);
  expect(distance(createFilter(sos).process(x), exact)).toBeLessThan(1e-11);
});

test("the output is that of fili's multiStep", () => {
  const input = [...noise(3000)];
  for (const { sos, spec } of DESIGNS) {
    const theirs = new Fili.IirFilter(sos.map((row) => ({ b: row.slice(0, 3), a: row.slice(4), k: 1 })));
    expect(distance(createFilter(sos).process(input), theirs.multiStep(input)), JSON.stringify(spec)).toBeLessThan(
      TOLERANCE,
    );
  }
});

test('Chromium gives the same bits, on the SIMD kernel and under a policy that bars it', async () => {
  const [{ text }] = buildSync({
    entryPoints: ['dist/lib/index.js'],
    bundle: true,
    globalName: 'cheby',
    write: false,
  }).outputFiles;
  const inPage = `(policy, sos, input) => {
    ${text}
    if (policy) document.head.append(Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content: policy }));
    const { Instance } = WebAssembly;
    let instances = 0;
    WebAssembly.Instance = class extends Instance { constructor(module) { super(module); instances++; } };
    const output = [...cheby.createFilter(sos).process(input)];
    WebAssembly.Instance = Instance;
    return [instances, output];
  }`;
  const { sos } = design({ fs: 48000, order: 8, pass: 1000, ripple: 1 });
  const input = [...noise(3000)];
  const expected = [...createFilter(sos).process(input)];
  const chromium = await openChromium(path());
  try {
    expect(await chromium.call(inPage, '', sos, input)).toEqual([1, expected]);
    // DevTools lifts the policy for as long as its own call runs.
    const later = `async (...args) => { await new Promise((resolve) => setTimeout(resolve)); return (${inPage})(...args); }`;
    expect(await chromium.call(later, "script-src 'self'", sos, input)).toEqual([0, expected]);
  } finally {
    await chromium.close();
  }
});
