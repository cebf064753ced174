import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import table3 from '../../golden/table3.json' with { type: 'json' };
import { articleTables } from '../../scripts/article-tables.ts';
import { design } from '../../src/index.ts';
import { inputAdmittance, removeCell, shiftingCapacitance } from '../../src/ladder/extract.ts';
import { phaseAllowsLadder } from '../../src/ladder/least-attenuation.ts';
import { synthesize } from '../../src/ladder/synthesize.ts';
import { decimals } from '../../src/numeric/decimal.ts';
import { doubles } from '../../src/numeric/double.ts';
import { ladder } from '../../src/precise.ts';
import { approximationOf } from '../../src/prototype/approximations.ts';
import { tolerancesOf } from '../../src/prototype/prototype.ts';
import { between, byMask, expectWithin, forAll, warped } from '../support/designs.ts';

const LEVELS = { ripple: 1, attenuation: 50 };
const valuesOf = ({ arms }) => arms.flatMap(({ elements }) => elements.map(({ value }) => value));
const ratiosOf = (actual, expected) => expected.map((value, index) => actual[index] / value);

describe('the article and its errata', () => {
  test.each(table3.filter((row) => row.ladder))('Table 3, order $order', ({ order, ladder: printed }) => {
    const found = ladder({ family: 'cheby2', order, ...LEVELS });
    expectWithin(valuesOf(found), printed.flatMap(Object.values), 0.5e-5);
    expect(found.loadResistance).toBe(1);
  });

  test('the modified inverse ladder of order 4', () => {
    const printed = ['0.58997', '1.4611', '0.0527506', '1.51207', '0.640942'];
    const values = valuesOf(ladder({ family: 'cheby2-mod', order: 4, ...LEVELS }));
    expect(values.map((value, index) => value.toFixed(printed[index].split('.')[1].length))).toEqual(printed);
  });

  test.each([
    ['cheby2', 5, 24.01],
    ['cheby2', 7, 41.93],
    ['cheby2', 9, 58.57],
    ['cheby2-mod', 4, 6.99],
    ['cheby2-mod', 6, 16.24],
    ['cheby2-mod', 8, 25.16],
    ['cheby2-mod', 10, 33.85],
  ])('%s of order %i needs %f dB', (family, order, least) => {
    const at = (attenuation) => ladder({ family, order, ripple: 1, attenuation });
    expect(() => at(least - 0.01)).toThrow(`allows is ${least} dB`);
    expect(at(least + 0.01).verdict.meets).toBe(true);
  });

  test('the tables in the docs are those of the present code', () => {
    expect(readFileSync('docs/article-tables.md', 'utf8')).toBe(articleTables());
  });
});

describe.each([1, 2, 5, 20, 21, 40])('order %i has the closed-form values', (order) => {
  const sines = Array.from({ length: order }, (_, k) => Math.sin(((2 * k + 1) * Math.PI) / (2 * order)));
  const ones = new Array(order).fill(1);

  test('of a Butterworth ladder', () => {
    expectWithin(
      ratiosOf(
        valuesOf(ladder({ family: 'butter', order })),
        sines.map((sine) => 2 * sine),
      ),
      ones,
      1e-13,
    );
  });

  test('of a Chebyshev ladder, with its load', () => {
    const spread = Math.asinh(1 / Math.sqrt(10 ** 0.05 - 1));
    const width = Math.sinh(spread / order);
    const values = [(2 * sines[0]) / width];
    for (let k = 1; k < order; k++) {
      values.push((4 * sines[k - 1] * sines[k]) / (width ** 2 + Math.sin((k * Math.PI) / order) ** 2) / values[k - 1]);
    }
    const found = ladder({ order, ripple: 0.5 });
    expectWithin(ratiosOf(valuesOf(found), values), ones, 1e-12);
    expect(found.loadResistance).toBeCloseTo(order % 2 === 0 ? Math.tanh(spread / 2) ** 2 : 1, 13);
  });
});

test('a ladder is found whenever any order of the zeros has one', () => {
  const math = decimals(70);
  const anyOrder = (admittance, pairs) => {
    if (pairs.length === 0)
      return admittance.top.length === 1 || shiftingCapacitance(math, admittance, 'infinity').gt(0);
    return pairs.some((pair, index) => {
      const others = pairs.toSpliced(index, 1);
      if (admittance.top.length % 2 === 1 && others.length > 0 && !others.includes('infinity')) return false;
      const [{ shunt, inductance }, rest] = removeCell(math, admittance, pair);
      return shunt.gt(0) && inductance.gt(0) && anyOrder(rest, others);
    });
  };
  const cases = fc.record({
    order: fc.integer({ min: 6, max: 11 }),
    spare: fc.integer({ min: 0, max: 1 }),
    ripple: between(1e-5, 0.1),
    attenuation: between(3, 50),
  });
  const outcomes = new Set();
  forAll(cases, 50, ({ order, spare, ...levels }) => {
    const shape = { rolloff: 2 - (order % 2) + 2 * spare };
    const prototype = approximationOf({ family: 'ellip', shape, ...levels }).prototype(
      math,
      order,
      tolerancesOf(math, levels),
    );
    const pairs = [...prototype.zeros, ...new Array(Math.floor(shape.rolloff / 2)).fill('infinity')];
    const exists = anyOrder(inputAdmittance(math, prototype), pairs);
    expect(synthesize(math, prototype) !== undefined).toBe(exists);
    outcomes.add(exists);
  });
  expect(outcomes.size).toBe(2);
});

test('the phase at the zeros foretells whether extraction finds a ladder', () => {
  const math = decimals(90);
  const cases = fc.record({
    family: fc.constantFrom('cheby2', 'ellip'),
    order: fc.integer({ min: 6, max: 15 }),
    spare: fc.integer({ min: 0, max: 2 }),
    ripple: between(1e-5, 0.1),
    attenuation: between(3, 70),
  });
  const outcomes = new Set();
  forAll(cases, 40, ({ family, order, spare, ...levels }) => {
    const approximation = approximationOf({ family, shape: { rolloff: 2 - (order % 2) + 2 * spare }, ...levels });
    const prototypeIn = (numbers) => approximation.prototype(numbers, order, tolerancesOf(numbers, levels));
    const exists = synthesize(math, prototypeIn(math)) !== undefined;
    expect(phaseAllowsLadder(prototypeIn(doubles))).toBe(exists);
    outcomes.add(exists);
  });
  expect(outcomes.size).toBe(2);
});

function ladderIfAny(options) {
  try {
    return ladder(options);
  } catch (error) {
    expect(error.message).toMatch(/has a negative element/);
    return undefined;
  }
}

test('by mask, in every family and band, the circuit meets the mask with positive parts', () => {
  forAll(fc.tuple(byMask, fc.boolean()), 40, ([{ fs, ...mask }, dual]) => {
    fc.pre(design({ ...mask, fs }).order <= 16);
    // Prewarped edges give the analog filter of that same order.
    const [pass, stop] = [mask.pass, mask.stop].map((edges) => edges.map((edge) => 1000 * warped(edge)));
    const found = ladderIfAny({ ...mask, pass, stop, dual, impedance: 75 });
    fc.pre(found !== undefined);
    expect(found.verdict.meets).toBe(true);
    expect(found.verdict.ripple).toBeLessThan(mask.ripple + 1e-6);
    expect(found.arms[0].position).toBe(dual ? 'series' : 'shunt');
    expect(Math.min(...valuesOf(found))).toBeGreaterThan(0);
  });
});

test('a free order spends its slack on the attenuation that a ladder needs', () => {
  const found = ladder({ family: 'cheby2', pass: 1000, stop: 1600, ripple: 1, attenuation: 40 });
  expect(found).toMatchObject({ order: 7, raisedFrom: 6, mask: { attenuation: 40 }, verdict: { meets: true } });
  expect(found.verdict.attenuation).toBeGreaterThan(41.93);
});

test('the sensitivity is that of the worst corner of the parts', () => {
  const found = ladder({ family: 'ellip', order: 5, ripple: 0.5, attenuation: 40, elementTolerance: 2 });
  const gainDb = ([c1, l2, c2, c3, l4, c4, c5], w) => {
    const [x2, x4] = [(w * l2) / (1 - w * w * l2 * c2), (w * l4) / (1 - w * w * l4 * c4)];
    // The chain matrix of a lossless network is [a, jb; jc, d].
    let [a, b, c, d] = [1, 0, 0, 1];
    for (const [susceptance, reactance] of [
      [w * c1, x2],
      [w * c3, x4],
      [w * c5, 0],
    ]) {
      [a, c] = [a - b * susceptance, c + d * susceptance];
      [b, d] = [b + a * reactance, d - c * reactance];
    }
    return 20 * Math.log10(2 / Math.hypot(a + d, b + c));
  };
  const nominal = valuesOf(found);
  let worst = 0;
  for (let corner = 0; corner < 2 ** nominal.length; corner++) {
    const parts = nominal.map((value, index) => value * ((corner >> index) & 1 ? 1.02 : 0.98));
    for (let step = 1; step <= 400; step++) {
      const change = gainDb(parts, step / 400) - gainDb(nominal, step / 400);
      if (Math.abs(change) > Math.abs(worst)) worst = change;
    }
  }
  expect(found.sensitivity.changeDb).toBeCloseTo(worst, 4);
  expect(ladder({ ...found.spec, elementTolerance: 40 }).sensitivity.changeDb).toBe(-Infinity);
});
