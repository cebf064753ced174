import { describe, expect, test } from 'vitest';
import { design, stepFigures, stepResponse } from '../../src/index.ts';
import { exactRinging, PLACES, rootPair } from './twin.ts';

/** At 1 Hz, seconds are samples. */
const single = (...section) => ({ sos: [section], fs: 1 });

describe('closed forms', () => {
  test.each([1, 8, 18, 27, 33])('a real pole 2^−%i from the circle settles when pⁿ⁺¹ is in the band', (bits) => {
    const gap = 2 ** -bits;
    for (const band of [0.02, 1e-6]) {
      const figures = stepFigures(single(-3 * gap, 0, 0, 1, gap - 1, 0), { band });
      const expected = Math.ceil(Math.log(band) / Math.log1p(-gap)) - 1;
      expect(figures.finalValue).toBe(-3);
      expect(figures.overshoot).toBeCloseTo(0, 12);
      expect(Math.abs(figures.settlingTime - expected)).toBeLessThanOrEqual(1e-6 * expected);
    }
  });

  test.each(PLACES)('a band-pass with poles 1e-8 from the circle, %s, settles with its envelope', (_, angle) => {
    const section = [1, 0, -1, ...rootPair(angle, 1e-8)];
    const { decay } = exactRinging(section);
    const figures = stepFigures(single(...section));
    expect(figures).toMatchObject({ finalValue: 0, overshoot: undefined });
    // The first crest is up to a quarter period late, and the last up to half a period early.
    const period = (2 * Math.PI) / Math.min(angle, Math.PI - angle);
    const expected = Math.log(50) / decay;
    expect(Math.abs(figures.settlingTime - expected)).toBeLessThan(period / 2 + 1e-3 * expected);
  });

  test('a slow resonant low-pass overshoots by exp(−π·decay/angle)', () => {
    const section = [1, 2, 1, ...rootPair(1e-7, 1e-8)];
    const { final, decay, angle } = exactRinging(section);
    const { finalValue, overshoot } = stepFigures(single(...section));
    expect(finalValue / final).toBeCloseTo(1, 14);
    expect(overshoot).toBeCloseTo(Math.exp((-Math.PI * decay) / angle), 7);
  });

  test('a gain, a delay and silence', () => {
    expect(stepFigures(single(2, 0, 0, 1, 0, 0))).toEqual({ finalValue: 2, overshoot: 0, settlingTime: 0 });
    expect(stepFigures({ sos: Array(200).fill([0, 0, 1, 1, 0, 0]), fs: 100 }).settlingTime).toBe(4);
    expect(stepFigures(single(0, 0, 0, 1, -0.5, 0))).toEqual({ finalValue: 0, overshoot: undefined, settlingTime: 0 });
  });
});

test.each([
  [{ order: 7, pass: 0.02, ripple: 1 }, 5e3, true],
  [{ family: 'cheby2', band: 'highpass', order: 6, stop: 0.01, attenuation: 40 }, 5e3, false],
  [{ family: 'ellip', order: 8, pass: 2e-5, ripple: 1, attenuation: 60 }, 2e6, true],
  [{ family: 'butter', order: 128, cutoff: 2e-4 }, 4e5, true],
  [{ family: 'butter', band: 'bandstop', order: 3, cutoff: [2e-5, 3e-5] }, 1e6, true],
  [{ order: 4, pass: [0.125, 0.12502], ripple: 1 }, 2e6, false],
  [{ order: 5, pass: [0.01, 0.01002], ripple: 3 }, 3e6, false],
  [{ family: 'butter', order: 16, cutoff: [0.33333, 0.33337] }, 2e6, false],
])('%j has the figures found by looking at every sample', (options, length, passesDc) => {
  const filter = design({ fs: 1, ...options });
  const { finalValue, overshoot, settlingTime } = stepFigures(filter);
  const errors = stepResponse(filter, length).map((value) => value - finalValue);
  const reference = passesDc ? finalValue : errors.reduce((peak, error) => Math.max(peak, Math.abs(error)), 0);
  const expected = errors.findLastIndex((error) => Math.abs(error) > 0.02 * reference) + 1;
  expect(expected).toBeLessThan(0.7 * length);
  expect(Math.abs(settlingTime - expected)).toBeLessThanOrEqual(passesDc ? 0 : 1e-3 * expected);
  if (passesDc) expect(overshoot).toBeCloseTo(errors.reduce((a, b) => Math.max(a, b)) / finalValue, 8);
  else expect(overshoot).toBeUndefined();
});

test('a band-pass of order 128 that is 10000 times narrower takes 10000 times longer', () => {
  const settling = (width) => stepFigures(design({ family: 'butter', fs: 1, order: 128, cutoff: [0.2, 0.2 + width] }));
  expect(settling(1e-7).settlingTime / settling(1e-3).settlingTime / 1e4).toBeCloseTo(1, 2);
});

test.each([
  [-1, 0],
  [0, 1],
  [-2.5, 1.2],
])('poles of 1, %d, %d never settle', (a1, a2) => {
  expect(Object.values(stepFigures(single(1, 0, 0, 1, a1, a2)))).toEqual([Infinity, Infinity, Infinity]);
});

test.each([
  [1, 0, 0, 1, 2 ** -53 - 1, 0],
  [1, 0, 0, 1, -1, 1 - 2 ** -53],
  [1e308, 1e308, 1e308, 1, -1, 0.5],
])('the limits of doubles give a vast time and no NaN (%#)', (...section) => {
  const figures = stepFigures(single(...section));
  expect(figures.settlingTime).toBeGreaterThan(1e15);
  expect(Object.values(figures).some(Number.isNaN)).toBe(false);
});

test.each([{ band: 0 }, { band: 2 }, { band: Number.NaN }, { band: '0.02' }, 0.02])('%j is refused', (options) => {
  const attempt = () => stepFigures(single(1, 0, 0, 1, 0, 0), options);
  expect(attempt).toThrow(expect.objectContaining({ name: 'ChebyError', option: 'band' }));
});
