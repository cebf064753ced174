import { describe, expect, test } from 'vitest';
import { design as inDoubles, verify } from '../src/index.ts';
import { design as inDecimals } from '../src/precise.ts';
import { expectWithin, gainsAt } from './support/designs.ts';

describe.each([
  ['doubles', inDoubles],
  ['decimals', inDecimals],
])('cases that have hurt users of other tools, in %s', (_, design) => {
  test('D1: an even Chebyshev starts at the bottom of its ripple, and the modified one at the top', () => {
    const options = { order: 4, pass: 100, fs: 1000, ripple: 5 };
    expectWithin(gainsAt(design(options), [0, 100]), [-5, -5], 1e-10);
    expectWithin(gainsAt(design({ ...options, family: 'cheby1-mod' }), [0, 100]), [0, -5], 1e-10);
  });

  test('D2: the stop edge of an inverse Chebyshev is not its cutoff', () => {
    const filter = design({ family: 'cheby2', band: 'highpass', order: 6, stop: 150, fs: 32000, attenuation: 60 });
    expectWithin(gainsAt(filter, [150, 287.289]), [-60, -3.0103], 1e-4);
    expectWithin(filter.mask.pass, [287.289], 5e-4);
  });

  test.each([
    ['D3', 100, 1000, 0.75476272, -0.50952545],
    ['D4', 0.001, 256, 0.99998773, -0.99997546],
  ])('%s: a first-order high-pass has a gain of +1 at Nyquist', (_, cutoff, fs, b0, a1) => {
    const { sos } = design({ family: 'butter', band: 'highpass', order: 1, cutoff, fs });
    expectWithin(sos.flat(), [b0, -b0, 0, 1, a1, 0], 5e-9);
  });

  test.each([
    ['D5', { family: 'ellip', pass: 0.09, stop: 0.11, fs: 2, ripple: 0.1, attenuation: 300 }, 'lowpass', 29],
    ['D6', { family: 'ellip', pass: 0.3, stop: 0.25, fs: 2, ripple: 0.5, attenuation: 150 }, 'highpass', 15],
    ['D7', { family: 'ellip', pass: 0.2, stop: 0.5, fs: 2, ripple: 1, attenuation: 2 }, 'lowpass', 1],
    ['D8', { family: 'butter', pass: [1, 2], stop: [0.5, 2.5], fs: 500, ripple: 1, attenuation: 20 }, 'bandpass', 6],
  ])('%s: the least order meets the mask, with the gain spread over the sections', (_, options, band, order) => {
    const filter = design(options);
    expect(filter).toMatchObject({ band, order });
    expect(verify(filter).meets).toBe(true);
    expect(Math.min(...filter.sos.map(([b0]) => b0))).toBeGreaterThan(1e-5);
  });

  test('D9: a wide, warped band-pass peaks at 0 dB', () => {
    const filter = design({ order: 2, pass: [200, 450], fs: 1000, ripple: 1 });
    expectWithin([...gainsAt(filter, [200, 450]), verify(filter).peak.gainDb], [-1, -1, 0], 1e-9);
  });

  test('D10: order 64 at 20 Hz', () => {
    const filter = design({ family: 'butter', order: 64, cutoff: 20, fs: 48000 });
    expect(verify(filter).stable).toBe(true);
    expectWithin(gainsAt(filter, [20]), [-3.0103], 1e-6);
    expect(filter.sos.flat().filter((value) => value === 0 || !Number.isFinite(value))).toEqual([]);
  });
});
