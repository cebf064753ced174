import { Decimal } from 'decimal.js';
import { expect } from 'vitest';
import { design, response } from '../../src/index.ts';
import * as precise from '../../src/precise.ts';
import { denominatorsOf, expectWithin } from './designs.ts';

const Wide = Decimal.clone({ precision: 80 });

/** A witness's `[a1, a2]` rows, each moved to the place of the nearest section. */
function inOrderOf(sos, denominators) {
  expect(denominators).toHaveLength(sos.length);
  const free = [...denominators];
  return sos.flatMap((row) => {
    const distances = free.map(([a1, a2]) => Math.hypot(a1 - row[4], a2 - row[5]));
    return free.splice(distances.indexOf(Math.min(...distances)), 1)[0];
  });
}

export function expectScipyDesign({ options, denominators, frequencies, gainDb, phase }) {
  const filter = design(options);
  expectWithin(denominatorsOf(filter.sos), inOrderOf(filter.sos, denominators), 1e-12);
  const ours = response(filter, frequencies);
  expectWithin(ours.gainDb, gainDb, 1e-8);
  expectWithin(ours.phase.map(Math.cos), phase.map(Math.cos), 1e-9);
  expectWithin(ours.phase.map(Math.sin), phase.map(Math.sin), 1e-9);
}

/** |c0 + c1·z⁻¹ + c2·z⁻²|² where the real part of z is `cosine`. */
function powerAt(cosine, [c0, c1, c2]) {
  const real = Wide.add(c0, c2).times(cosine).plus(c1);
  return real.pow(2).plus(
    Wide.sub(c0, c2)
      .pow(2)
      .times(Wide.sub(1, Wide.pow(cosine, 2))),
  );
}

export function expectMpmathDesign({ options, order, denominators, powers }) {
  const filter = precise.design({ ...options, digits: 50 });
  expect(filter.order).toBe(order);
  const expected = inOrderOf(filter.sos, denominators);
  denominatorsOf(filter.sosDecimal).forEach((text, index) => {
    expect(Wide.sub(text, expected[index]).abs().toNumber()).toBeLessThan(1e-43);
  });
  // The witness leaves its own noise where a coefficient is zero.
  expect(denominatorsOf(filter.sos)).toEqual(expected.map((text) => (Math.abs(text) < 1e-60 ? 0 : Number(text))));
  expect(filter.sos).toEqual(filter.sosDecimal.map((row) => row.map(Number)));
  for (const [cosine, power] of powers) {
    const ours = filter.sosDecimal.reduce(
      (product, row) => product.times(powerAt(cosine, row)).div(powerAt(cosine, row.slice(3))),
      new Wide(1),
    );
    expect(ours.div(power).minus(1).abs().toNumber()).toBeLessThan(1e-35);
  }
}
