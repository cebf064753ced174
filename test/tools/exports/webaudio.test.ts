import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { emit } from '../../../src/index.ts';
import { scratchFolder } from '../../cli/harness.ts';
import { openChromium } from './chromium.ts';
import { DESIGNS, expectSamples, interleaved, LONG, NARROW, SIGNAL, sosfilt } from './trial.ts';

/** Samples between nodes are floats. This is a thirtieth of a 16-bit step. */
const BETWEEN_NODES = 1e-6;

const RENDER = `async (file, sampleRate, samples) => {
  const { createTrialFilter } = await import(new URL(file, location.href));
  const context = new OfflineAudioContext({ length: samples.length, sampleRate });
  const buffer = new AudioBuffer({ length: samples.length, sampleRate });
  buffer.copyToChannel(Float32Array.from(samples), 0);
  const source = new AudioBufferSourceNode(context, { buffer });
  const { input, output } = createTrialFilter(context);
  source.connect(input);
  output.connect(context.destination);
  source.start();
  return [...(await context.startRendering()).getChannelData(0)];
}`;

const path = scratchFolder();
let chromium = null;
let modules = 0;
beforeAll(async () => {
  chromium = await openChromium(path());
});
afterAll(() => chromium?.close());

function render(filter, sampleRate) {
  const file = `filter${modules++}.js`;
  writeFileSync(path(file), emit(filter, 'webaudio', { name: 'trial' }));
  return chromium.call(RENDER, file, sampleRate, SIGNAL);
}

test.each(DESIGNS)('Chromium runs %s as sosfilt does', async (_, filter) => {
  expectSamples(await render(filter, filter.fs), sosfilt([filter.sos])[0], BETWEEN_NODES);
});

test('Chromium runs a Chebyshev of order 128', async () => {
  expectSamples(await render(LONG, LONG.fs), sosfilt([interleaved(LONG.sos)])[0], BETWEEN_NODES);
});

test('a context at another rate is refused', async () => {
  await expect(render(NARROW, 44100)).rejects.toThrow(/RangeError.*sampleRate is 48000/);
});

test('Chromium has contexts from 3 kHz to 768 kHz, as the remark says', async () => {
  const open = (rate) => chromium.call('(rate) => new OfflineAudioContext(1, 1, rate).sampleRate', rate);
  for (const rate of [3000, 768000]) expect(await open(rate)).toBe(rate);
  for (const rate of [2999, 768001]) await expect(open(rate)).rejects.toThrow(/NotSupportedError/);
});
