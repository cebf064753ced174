import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { design, emit, parseDesign, prototype, verify } from '../../src/index.ts';
import * as precise from '../../src/precise.ts';
import { cheby, chebyJson } from '../cli/harness.ts';
import { between, byMask, expectWithin, forAll } from '../support/designs.ts';

const LEVELS = { ripple: 0.5, attenuation: 80 };
const range = (from, to, step = 1) => Array.from({ length: (to - from) / step + 1 }, (_, index) => from + step * index);

/** The loss in dB at ω, from the poles and zeros alone. */
function lossOf({ poles, zeros, gain }) {
  const decades = (roots, w) => roots.reduce((sum, [re, im]) => sum + Math.log10(Math.hypot(re, im - w)), 0);
  return (w) => 20 * (decades(poles, w) - decades(zeros, w) - Math.log10(gain));
}

/** The local maxima of `f` for x from 0 up to 1, on a grid that is dense next to 1. The one at 0 counts. */
function maximaOf(f) {
  const grid = range(0, 3980).map((index) => Math.sin((Math.PI / 2) * (1 - (1 - index / 4000) ** 2)));
  const values = grid.map(f);
  return grid.flatMap((_, index) => {
    const before = values[Math.abs(index - 1)];
    if (!(values[index] > before && values[index] >= values[index + 1])) return [];
    let [low, high] = [grid[Math.max(0, index - 1)], grid[index + 1]];
    for (let step = 0; step < 60; step++) {
      const third = (high - low) / 3;
      if (f(low + third) < f(high - third)) low += third;
      else high -= third;
    }
    return [f(low)];
  });
}

/** Each ripple's loss, the one next to the edge last. Rounding noise on a flat stretch is none. */
const passbandPeaks = (table) => maximaOf(lossOf(table)).filter((loss) => loss > 1e-9);
const stopbandPeaks = (table) =>
  maximaOf((x) => -lossOf(table)(table.stopEdge / Math.max(x, 1e-5))).map((gain) => -gain);

describe('the limits are the classical families', () => {
  const flatten = ({ poles, zeros, gain, stopEdge }) => [...poles.flat(), ...zeros.flat(), stopEdge, Math.log(gain)];
  const limits = (order) => [
    [{ family: 'cheby1', flat: order % 2 }, 'cheby1'],
    [{ family: 'cheby1', flat: 2 - (order % 2) }, 'cheby1-mod'],
    [{ family: 'cheby1', flat: order }, 'butter'],
    [{ family: 'cheby2', rolloff: order % 2 }, 'cheby2'],
    [{ family: 'cheby2', rolloff: 2 - (order % 2) }, 'cheby2-mod'],
    [{ family: 'cheby2', rolloff: order }, 'butter'],
    [{ family: 'ellip', flat: order % 2 }, 'ellip'],
    [{ family: 'ellip', flat: order }, 'cheby2'],
    [{ family: 'ellip', rolloff: order }, 'cheby1'],
    [{ family: 'ellip', flat: order, rolloff: order }, 'butter'],
  ];

  test.each(range(1, 32))('at order %i', (order) => {
    for (const [shape, family] of limits(order)) {
      const [shaped, classical] = [shape, { family }].map((kind) => prototype({ ...kind, order, ...LEVELS }));
      expectWithin(flatten(shaped), flatten(classical), 1e-8);
    }
  });

  test('to 100 digits, where the closed forms share no step with the iteration', () => {
    for (const [shape, family] of limits(6)) {
      const [shaped, classical] = [shape, { family }].map(
        (kind) => precise.design({ ...kind, order: 6, fs: 48000, pass: 1000, ...LEVELS, digits: 100 }).sosDecimal,
      );
      expect(shaped).toEqual(classical);
    }
  });
});

test('the ripples are equal, and as many as the zeros that are left', () => {
  const shapes = fc.record({
    family: fc.constantFrom('cheby1', 'cheby2', 'ellip'),
    order: fc.integer({ min: 1, max: 20 }),
    shares: fc.tuple(between(0.01, 1), between(0.01, 1)),
    joined: fc.boolean(),
    ripple: between(0.01, 3),
    attenuation: between(60, 140),
  });
  forAll(shapes, 60, ({ family, order, shares, joined, ...levels }) => {
    const [moved, alsoMoved] = shares.map((share) => order - 2 * Math.floor((1 - share) * (Math.floor(order / 2) + 1)));
    const doubleRoot = joined && family !== 'ellip' && order - moved >= 4;
    const shape = { cheby1: { flat: moved }, cheby2: { rolloff: moved }, ellip: { flat: moved, rolloff: alsoMoved } }[
      family
    ];
    const table = prototype({ family, order, ...shape, doubleRoot, ...levels });
    const ripples = (count = order) => Math.max(0, (order - count) / 2 - Number(doubleRoot));
    expectWithin(passbandPeaks(table), new Array(ripples(shape.flat)).fill(levels.ripple), 1e-7);
    expectWithin(stopbandPeaks(table), new Array(ripples(shape.rolloff)).fill(levels.attenuation), 1e-5);
    expectWithin([1, table.stopEdge].map(lossOf(table)), [levels.ripple, levels.attenuation], 1e-7);
  });
});

test.each([
  ['cheby1', 'flat'],
  ['cheby2', 'rolloff'],
  ['ellip', 'flat'],
  ['ellip', 'rolloff'],
])('the highest Q of %s falls as %s rises', (family, option) => {
  for (const order of [8, 15, 32]) {
    const highest = range(order % 2, order, 2).map(
      (count) => prototype({ family, order, [option]: count, ...LEVELS }).resonances.at(-1).q,
    );
    expect(highest).toEqual([...new Set(highest)].sort((a, b) => b - a));
  }
});

test('a double root of order 4 is the square of the Chebyshev polynomial of order 2', () => {
  expectWithin(prototype({ order: 4, doubleRoot: true, ripple: 1 }).chebyshev, [1, 0, -4, 0, 4], 1e-13);
  const { zeros, stopEdge } = prototype({ family: 'cheby2', order: 4, doubleRoot: true, ...LEVELS });
  expectWithin(
    zeros.map(([, im]) => Math.abs(im)),
    new Array(4).fill(Math.SQRT2 * stopEdge),
    1e-12,
  );
});

test('each ripple takes its own level, the one next to the edge last', () => {
  const peaks = [0.01, 0.5, 0.1];
  for (const shape of [{ order: 6 }, { order: 7 }, { order: 9, flat: 3 }, { order: 8, doubleRoot: true }]) {
    expectWithin(passbandPeaks(prototype({ ...shape, peaks, ripple: 1 })), peaks, 1e-9);
  }
  const losses = [90, 50, 70];
  for (const shape of [{ order: 6 }, { order: 7 }, { order: 10, rolloff: 4 }]) {
    expectWithin(
      stopbandPeaks(prototype({ family: 'cheby2', ...shape, peaks: losses, attenuation: 45 })),
      losses,
      1e-5,
    );
  }
});

test('the worst peak stands in for a level that was left out', () => {
  expect(design({ fs: 48000, order: 5, pass: 1000, peaks: [0.1, 0.3] }).mask.ripple).toBe(0.3);
  expect(design({ family: 'cheby2', fs: 48000, order: 5, stop: 1000, peaks: [70, 50] }).mask.attenuation).toBe(50);
});

test('by mask, in every band, the order is the least that the shape allows', () => {
  const shapes = fc.constantFrom(
    [{ family: 'cheby1', flat: 3 }, 3, 2],
    [{ family: 'cheby1', doubleRoot: true }, 4, 1],
    [{ family: 'cheby2', rolloff: 2, doubleRoot: true }, 6, 2],
    [{ family: 'ellip', flat: 4, rolloff: 2 }, 4, 2],
  );
  forAll(fc.tuple(byMask, shapes), 60, ([mask, [shape, least, step]]) => {
    fc.pre(design({ ...mask, family: 'cheby1' }).order <= 24);
    const found = design({ ...mask, ...shape });
    expect(verify(found).meets).toBe(true);
    if (found.order > least) {
      expect(verify(design({ ...found.spec, order: found.order - step, tolerance: 0 })).meets).toBe(false);
    }
  });
});

test('a shape is fitted, saved and regenerated like any other design', async () => {
  const flags = '--fs 48k --pass 2k --stop 4k --ripple 0.5 --attenuation 50 --flat 3 --double-root --format q15';
  const saved = await chebyJson(`design ${flags}`);
  expect(saved).toMatchObject({ spec: { flat: 3, doubleRoot: true }, verdict: { meets: true } });
  const text = emit(parseDesign(JSON.stringify(saved)), 'cmsis');
  expect((await cheby(/Regenerate: cheby (.*)/.exec(text)[1])).out).toBe(text);
});

test.each([
  ['--order 9 --flat 2', /parity.*--flat 1 or 3/],
  ['--order 5 --flat 7', /more zeros than --order 5/],
  ['--order 33 --flat 3', /limited to 32/],
  ['--order 5 --flat -1', /--flat must be a whole number/],
  ['--order 5 --rolloff 3', /--rolloff does not apply to cheby1.*cheby2 or ellip/],
  ['--order 6 --family cheby1-mod --flat 2', /does not apply to cheby1-mod/],
  ['--order 6 --family ellip --double-root', /--double-root does not apply to ellip/],
  ['--stop 2k --family ellip --flat 2 --rolloff 3', /both odd, or both even/],
  ['--order 3 --double-root', /order of at least 4/],
  ['--order 5 --flat 3 --double-root', /order of at least 7/],
  ['--stop 2k --peaks 1,0.5', /by order only/],
  ['--order 7 --peaks 1,0.5', /2 levels.*3 ripples/],
  ['--order 5 --peaks 1,0', /add --double-root/],
  ['--order 5 --peaks 2,1', /more than --ripple 1/],
  ['--order 5 --family cheby2 --peaks 70,50', /less than --attenuation 60/],
  ['--stop 1.01k --flat 3', /order above 32/],
])('%s is refused', async (flags, message) => {
  const { status, err } = await cheby(`design --fs 48k --pass 1k --ripple 1 --attenuation 60 ${flags}`);
  expect([status, err]).toEqual([2, expect.stringMatching(message)]);
});
