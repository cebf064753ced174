import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { design, response, verify } from '../../src/index.ts';
import { exactResponse, PLACES, rootPair } from './twin.ts';

const RUNS = { seed: 2, numRuns: 60 };
const lowpass = design({ fs: 48000, pass: 1000, stop: 2000, ripple: 1, attenuation: 60 });
const spread = (from, to, count) => Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const between = (from, to) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => from + ((to - from) * k) / 1e6);

/** A design at fs = 1, with its bands written out. */
const designs = fc
  .record({
    family: fc.constantFrom('cheby1', 'cheby2', 'cheby1-mod', 'cheby2-mod', 'butter', 'ellip'),
    ripple: between(0.01, 3),
    attenuation: between(20, 90),
    band: fc.nat(3),
    gaps: fc.array(between(0.02, 0.12), { minLength: 4, maxLength: 4 }),
  })
  .map(({ band, gaps, ...options }) => {
    const [a, b, c, d] = gaps.map((_, index) => gaps.slice(0, index + 1).reduce((sum, gap) => sum + gap));
    const [inner, outer] =
      band < 2
        ? [
            [0, a],
            [b, 0.5],
          ]
        : [
            [b, c],
            [0, a, d, 0.5],
          ];
    const [pass, stop] = band % 2 ? [outer, inner] : [inner, outer];
    const edges = (ends) => ends.filter((end) => end > 0 && end < 0.5);
    return { filter: design({ ...options, fs: 1, pass: edges(pass), stop: edges(stop) }), pass, stop };
  });

/** The extreme gains on an even grid over each pair of `ends`, and at the `extra` frequencies that lie there. */
function scan(filter, ends, extra) {
  const frequencies = ends.flatMap((from, index) =>
    index % 2 ? [] : spread(from, ends[index + 1], 8000).concat(extra.filter((f) => f >= from && f <= ends[index + 1])),
  );
  const { gainDb } = response(filter, frequencies);
  return { low: gainDb.reduce((a, b) => Math.min(a, b)), high: gainDb.reduce((a, b) => Math.max(a, b)) };
}

function expectNoFlattery(filter, pass, stop, extra = []) {
  const verdict = verify(filter);
  const passband = scan(filter, pass, extra);
  const slack = 1e-6;
  // On a zero of the circle the true depth is infinite, and what doubles find there is chance.
  expect(verdict.passbandLow.gainDb).toBeLessThanOrEqual(Math.max(passband.low, -150) + slack);
  expect(verdict.passbandHigh.gainDb).toBeGreaterThanOrEqual(passband.high - slack);
  expect(verdict.stopbandHigh.gainDb).toBeGreaterThanOrEqual(scan(filter, stop, extra).high - slack);
  expect(verdict.peak.gainDb).toBeGreaterThanOrEqual(scan(filter, [0, 0.5], extra).high - slack);
  for (const { frequency, gainDb } of [verdict.passbandLow, verdict.passbandHigh, verdict.stopbandHigh, verdict.peak]) {
    expect(response(filter, [frequency]).gainDb[0]).toBe(gainDb);
  }
}

describe('no figure is better than a dense scan finds', { timeout: 60000 }, () => {
  test('for designs', () => {
    const holds = ({ filter, pass, stop }) => expectNoFlattery(filter, pass, stop);
    fc.assert(fc.property(designs, holds), RUNS);
  });

  test('for coefficients rounded to a few bits', () => {
    const holds = ({ filter, pass, stop }, bits) => {
      const sos = filter.sos.map((row) => row.map((value) => Math.round(value * 2 ** bits) / 2 ** bits));
      const verdict = verify({ ...filter, sos });
      expect([verdict.ripple, verdict.attenuation, ...Object.values(verdict.margins)]).not.toContain(Number.NaN);
      if (verdict.stable) expectNoFlattery({ ...filter, sos }, pass, stop);
    };
    fc.assert(fc.property(designs, fc.integer({ min: 4, max: 14 }), holds), RUNS);
  });

  test('with a narrow resonance, notch or kink planted anywhere', () => {
    const plant = fc.tuple(
      between(0.01, 3.13),
      between(-8, -3),
      between(-2, 2),
      fc.oneof(fc.constant(0), between(-3, 3)),
    );
    const holds = ({ filter, pass, stop }, [angle, logGap, logDepth, shift]) => {
      const gap = 10 ** logGap;
      const planted = [...rootPair(angle + shift * gap, gap * 10 ** logDepth), ...rootPair(angle, gap)];
      const near = [0.1, 5, 300].flatMap((reach) => spread(angle - reach * gap, angle + reach * gap, 1000));
      const extra = near.map((omega) => omega / (2 * Math.PI));
      expectNoFlattery({ ...filter, sos: [...filter.sos, planted] }, pass, stop, extra);
    };
    fc.assert(fc.property(designs, plant, holds), RUNS);
  });
});

test('a Chebyshev low-pass has the ripple asked for, and the attenuation of its polynomial', () => {
  const ratio = Math.tan(Math.PI / 24) / Math.tan(Math.PI / 48);
  const verdict = verify(lowpass);
  expect(verdict).toMatchObject({ meets: true, stable: true, stopbandHigh: { frequency: 2000 } });
  expect(verdict.ripple).toBeCloseTo(1, 10);
  expect(verdict.peak.gainDb).toBeCloseTo(0, 10);
  expect(verdict.attenuation).toBeCloseTo(
    10 * Math.log10(1 + (10 ** 0.1 - 1) * Math.cosh(7 * Math.acosh(ratio)) ** 2),
    10,
  );
});

test('a shallow peak just short of Nyquist, where every gain is level, is found', () => {
  const sos = [
    [129, -257, 129, 512, 41, 43],
    [294, -588, 294, 512, -369, 295],
    [400, -800, 400, 512, -634, 453],
  ];
  expectNoFlattery({ sos, fs: 1, mask: { ...lowpass.mask, pass: [0.14], stop: [0.05] } }, [0.14, 0.5], [0, 0.05]);
});

test('order 128 is judged without underflow', () => {
  const filter = design({ fs: 48000, order: 128, pass: 100, stop: 20000, ripple: 0.5, attenuation: 60 });
  const verdict = verify(filter);
  expect(verdict.ripple).toBeCloseTo(0.5, 6);
  expect(verdict.attenuation).toBeCloseTo(-exactResponse(filter, 20000).gainDb, 8);
});

test.each(PLACES)('the peak of poles 1e-8 from the circle, %s, is found', (_, angle) => {
  const [, a1, a2] = rootPair(angle, 1e-8);
  // This resonator's gain peaks at exactly 2/(1 − a2), whatever a1 is.
  const { peak, meets } = verify({ ...lowpass, sos: [[1, 0, -1, 1, a1, a2]] });
  expect(peak.gainDb).toBeCloseTo(20 * Math.log10(2 / (1 - a2)), 7);
  expect(meets).toBe(false);
});

test('poles mirrored outside the circle keep the gain, and fail', () => {
  const sos = lowpass.sos.map(([b0, b1, b2, a0, a1, a2]) => (a2 ? [b0, b1, b2, a2, a1, a0] : [b0, b1, b2, a0, a1, a2]));
  const verdict = verify({ ...lowpass, sos });
  expect(verdict).toMatchObject({ meets: false, stable: false });
  expect(verdict.ripple).toBeCloseTo(1, 8);
});

test('a silent filter fails', () => {
  expect(verify({ ...lowpass, sos: [[0, 0, 0, 1, 0, 0]] })).toMatchObject({ meets: false, ripple: Infinity });
});

test.each([undefined, {}, { ...lowpass.mask, stop: [30000] }, { ...lowpass.mask, ripple: Number.NaN }])(
  'a bad mask is refused (%#)',
  (mask) => expect(() => verify({ ...lowpass, mask })).toThrow(expect.objectContaining({ name: 'ChebyError' })),
);
