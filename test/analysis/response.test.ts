import { describe, expect, test } from 'vitest';
import { design, groupDelay, response } from '../../src/index.ts';
import { exactResponse, PLACES, rootPair } from './twin.ts';

const fs = 48000;
const single = (...section) => ({ sos: [section], fs });
const hertz = (angle) => (angle / (2 * Math.PI)) * fs;

function expectTwin(filter, frequencies, tolerance) {
  const { gainDb, phase } = response(filter, frequencies);
  const delay = groupDelay(filter, frequencies);
  frequencies.forEach((frequency, index) => {
    const twin = exactResponse(filter, frequency);
    expect(Math.abs(gainDb[index] - twin.gainDb)).toBeLessThan(10 * tolerance);
    expect(Math.abs(Math.sin((phase[index] - twin.phase) / 2))).toBeLessThan(tolerance);
    expect(Math.abs(delay[index] - twin.delay)).toBeLessThan(tolerance * Math.max(1, Math.abs(twin.delay)));
  });
}

describe('closed forms', () => {
  test('a two-point average has gain cos(ω/2) and half a sample of delay', () => {
    const average = single(0.5, 0.5, 0, 1, 0, 0);
    const { gainDb, phase } = response(average, [fs / 6, fs / 2]);
    expect(gainDb[0]).toBeCloseTo(10 * Math.log10(3 / 4), 13);
    expect(phase[0]).toBeCloseTo(-Math.PI / 6, 14);
    expect(gainDb[1]).toBe(-Infinity);
    for (const delay of groupDelay(average, [0, fs / 6, fs / 2])) expect(delay).toBeCloseTo(0.5, 14);
  });

  test('a Butterworth low-pass of order 128 follows its formula down to −18000 dB', () => {
    const frequencies = [0, 990, 1000, 2000, 20000, 23999.99];
    const { gainDb } = response(design({ family: 'butter', fs, order: 128, cutoff: 1000 }), frequencies);
    const warped = (frequency) => Math.tan((Math.PI * frequency) / fs);
    frequencies.forEach((frequency, index) => {
      const bels = 256 * Math.log10(warped(frequency) / warped(1000));
      expect(gainDb[index]).toBeCloseTo(-10 * (bels > 30 ? bels : Math.log10(1 + 10 ** bels)), 5);
    });
  });

  test('one real pole delays DC by p/(1 − p) and Nyquist by −p/(1 + p)', () => {
    const pole = 1 - 2 ** -30;
    const [atDc, atNyquist] = groupDelay(single(1, 0, 0, 1, -pole, 0), [0, fs / 2]);
    expect(atDc / (pole / (1 - pole))).toBeCloseTo(1, 14);
    expect(atNyquist).toBeCloseTo(-pole / (1 + pole), 14);
  });
});

describe('against the exact twin', () => {
  test.each(['cheby1', 'cheby2', 'ellip'])('a %s band-pass, at aliases too', (family) => {
    const filter = design({ family, fs, pass: [3000, 5000], stop: [2500, 6000], ripple: 1, attenuation: 60 });
    expectTwin(filter, [1, 2999, 4000, 12001, 23999, -4000, 52000, 1e9], 1e-12);
  });

  test.each(PLACES)('poles 1e-8 from the circle, %s', (_, angle) => {
    // Rounding ω to a double moves it by 1e-16, which is 1e-8 of the resonance's width.
    const frequencies = [-3e-8, -1e-8, 0, 1e-8, 5e-7].map((offset) => hertz(angle + offset));
    expectTwin(single(1, 0.5, 0.25, ...rootPair(angle, 1e-8)), [0, ...frequencies, fs / 2], 1e-7);
  });

  test('a Chebyshev high-pass of order 128', () => {
    expectTwin(design({ fs, band: 'highpass', order: 128, pass: 20, ripple: 0.1 }), [1e-3, 19.99, 20, 20.01], 1e-10);
  });

  test('gains far outside the range of doubles', () => {
    for (const gain of [1e-200, 1e200]) {
      const section = [gain, gain / 2, gain / 4, 1, -0.5, 0.25];
      expectTwin({ sos: [section, section, section], fs }, [0, 1000, fs / 2], 1e-12);
    }
  });
});

describe('group delay at zeros on the unit circle', () => {
  test.each([
    [[1, 2, 1], 1],
    [[1, -2, 1], 1],
    [[1, 0, -1], 1],
    [[1, 0, 1], 1],
    [[1, -1, 0], 0.5],
    [[0, 1, 1], 1.5],
    [[0, 0, 1], 2],
  ])('%j has linear phase', (taps, expected) => {
    const frequencies = [0, 1e-200, 1e-9, fs / 4 - 1e-9, fs / 4, fs / 2 - 1e-9, fs / 2];
    for (const delay of groupDelay(single(...taps, 1, 0, 0), frequencies)) expect(delay).toBeCloseTo(expected, 14);
  });

  test.each([
    ['a notch', [...rootPair(1, 0), ...rootPair(1, 0.01)], hertz(1)],
    ['a zero at DC beside another', [1, -1.5, 0.5, 1, -0.9, 0], 0],
    ['a zero at Nyquist beside another', [1, 1.5, 0.5, 1, -0.9, 0], fs / 2],
  ])('on %s it is the limit from either side', (_, section, zero) => {
    const [on] = groupDelay(single(...section), [zero]);
    for (const beside of [zero - 1e-9, zero + 1e-9]) {
      const { delay } = exactResponse(single(...section), beside);
      expect(on).toBeCloseTo(delay, 10);
      expect(groupDelay(single(...section), [beside])[0]).toBeCloseTo(delay, 10);
    }
  });
});

describe.each([response, groupDelay])('%o', (analyse) => {
  const good = single(1, 0, 0, 1, 0, 0);

  test.each([
    ['sos', undefined, [0]],
    ['sos', { sos: [], fs }, [0]],
    ['sos', single(1, 0, 0, 0, 0, 0), [0]],
    ['sos', single(1, Number.NaN, 0, 1, 0, 0), [0]],
    ['fs', { ...good, fs: 0 }, [0]],
    ['frequencies', good, 1000],
    ['frequencies', good, null],
    ['frequencies', good, ['1000']],
    ['frequencies', good, [0, Infinity]],
  ])('refuses bad %s (%#)', (option, filter, frequencies) => {
    expect(() => analyse(filter, frequencies)).toThrow(expect.objectContaining({ name: 'ChebyError', option }));
  });

  test('gives no NaN for any small whole coefficients, roots on the circle among them', () => {
    const values = [-2, -1, 0, 1, 2];
    const pairs = values.flatMap((first) => values.map((second) => [first, second]));
    const sections = pairs.flatMap((b) => pairs.flatMap((a) => [0, 1].map((b0) => [b0, ...b, 1, ...a])));
    const hasNaN = (result) => (result.phase ? [...result.gainDb, ...result.phase] : result).some(Number.isNaN);
    expect(sections.filter((row) => hasNaN(analyse(single(...row), [0, fs / 6, fs / 4, fs / 2])))).toEqual([]);
  });
});
