import { expect, test } from 'vitest';
import decimal from '../golden/decimal.json';
import mpmath from '../golden/mpmath.json';
import scipyDesigns from '../golden/scipy-designs.json';
import scipyOrders from '../golden/scipy-orders.json';
import { design } from '../src/index.ts';
import * as precise from '../src/precise.ts';
import { expectWithin } from './support/designs.ts';
import { expectMpmathDesign, expectScipyDesign } from './support/witnesses.ts';

test.each(decimal)('both arithmetics give decimal vector %#, $options.family $options.band', (vector) => {
  expect(precise.design({ ...vector.options, digits: 30 }).sosDecimal).toEqual(vector.sosDecimal);
  const { sos } = design(vector.options);
  expect(sos).toHaveLength(vector.sosDecimal.length);
  vector.sosDecimal.forEach((row, index) => {
    const relative = (section) => section.slice(0, 3).map((value) => value / row[0]);
    expectWithin(sos[index].slice(3), row.slice(3), 1e-13);
    expectWithin(relative(sos[index]), relative(row), 1e-12);
  });
});

test.each(mpmath)('mpmath vector %#, $options.family $options.band', expectMpmathDesign);

test.each(scipyDesigns)('SciPy $options.family $options.band of order $options.order', expectScipyDesign);

test.each(scipyOrders)('SciPy needs order $order for a $options.family $options.band', ({ options, order }) => {
  expect(design(options).order).toBe(order);
});
