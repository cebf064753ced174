import { describe, expect, test } from 'vitest';
import table3 from '../../golden/table3.json';
import { prototype } from '../../src/index.ts';
import * as precise from '../../src/precise.ts';

const LEVELS = { ripple: 1, attenuation: 50 };

/** Table 1 from order 1, in descending powers of x, every other one. C2 is as corrected: the article prints 2x − 1. */
const TABLE_1 = [
  [1],
  [2, -1],
  [4, -3],
  [8, -8, 1],
  [16, -20, 5],
  [32, -48, 18, -1],
  [64, -112, 56, -7],
  [128, -256, 160, -32, 1],
  [256, -576, 432, -120, 9],
  [512, -1280, 1120, -400, 50, -1],
  [1024, -2816, 2816, -1232, 220, -11],
  [2048, -6144, 6912, -3584, 840, -72, 1],
];

const everyOther = (values) => values.filter((_, index) => index % 2 === 0);
const printedIn = (row) => [...row.E, row.multiplier, ...row.P, ...row.zeros, ...row.poles.flatMap(Object.values)];
const zerosOf = (table) => everyOther(table.zeros).map(([, im]) => im);

/** Each value is within half of the last digit printed. */
function expectPrinted(values, printed) {
  expect(values).toHaveLength(printed.length);
  printed.forEach((text, index) => {
    expect(Math.abs(values[index] - text), text).toBeLessThanOrEqual(0.5 * 10 ** -text.split('.')[1].length);
  });
}

test('Table 3 prints 240 values, and 22 more in its ladders', () => {
  const ladders = table3.flatMap((row) => row.ladder ?? []).flatMap(Object.values);
  expect([table3.flatMap(printedIn).length, ladders.length]).toEqual([240, 22]);
});

describe.each([
  ['doubles', prototype],
  ['decimals', precise.prototype],
])('in %s', (_, tabulate) => {
  test.each(table3)('Table 3, order $order', (row) => {
    const table = tabulate({ family: 'cheby2', order: row.order, ...LEVELS });
    const monic = everyOther(table.numerator).map((value) => value / table.gain);
    const poles = table.resonances.flatMap(({ re, im, frequency, q }) => (q ? [re, im, frequency, q] : [re]));
    expectPrinted([...table.denominator, table.gain, ...monic, ...zerosOf(table), ...poles], printedIn(row));
  });

  test.each(TABLE_1.map((row, index) => [index + 1, row]))('Table 1, order %i', (order, row) => {
    const descending = row.flatMap((value) => [value, 0]).slice(0, order + 1);
    expect(tabulate({ order, ripple: 1 }).chebyshev).toEqual(descending.toReversed());
  });

  test.each([
    ['cheby1-mod', ['-0.474342411969', '0.338910176259', '-0.163620072334', '0.982516803437'], []],
    ['cheby2-mod', ['-1.12886035698', '0.494091562435', '-0.431342602569', '1.10283982259'], ['3.60201826338']],
  ])('the lost table of %s, order 4', (family, poles, zeros) => {
    const table = tabulate({ family, order: 4, ...LEVELS });
    expectPrinted([...everyOther(table.poles).flat(), ...zerosOf(table)], [...poles, ...zeros]);
    expectPrinted([table.stopEdge], ['3.278483978']);
  });

  test.each(['cheby1', 'cheby2'])('%s has the unmodified stopband edge, and is its own odd -mod', (family) => {
    expectPrinted([tabulate({ family, order: 4, ...LEVELS }).stopEdge], ['3.053003225']);
    const odd = { order: 5, ...LEVELS };
    expect({ ...tabulate({ ...odd, family: `${family}-mod` }), family }).toEqual(tabulate({ ...odd, family }));
  });
});
