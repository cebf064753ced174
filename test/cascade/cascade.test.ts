import { expect, test } from 'vitest';
import { design } from '../../src/index.ts';
import { byOrder, expectWithin, FS, forAll, gainsAt } from '../support/designs.ts';
import { qOf, referenceOf, twinRegret } from '../support/twins.ts';

const isBand = ({ band }) => band.startsWith('band');

test('sections run by rising Q, after the one that an odd order leaves over', () => {
  forAll(byOrder(24), 300, (options) => {
    const { sos, order } = design(options);
    expect(sos).toHaveLength(isBand(options) ? order : Math.ceil(order / 2));
    if (!isBand(options)) expect(sos[0][2] === 0 && sos[0][5] === 0).toBe(order % 2 === 1);
    const qs = sos.map(qOf);
    for (let index = 1; index < qs.length; index++) expect(qs[index] / qs[index - 1]).toBeGreaterThan(1 - 1e-4);
  });
});

test('each section has unit gain at the reference, and the first the gain of the prototype there', () => {
  forAll(byOrder(24), 300, (options) => {
    const startsLow = options.order % 2 === 0 && ['cheby1', 'ellip'].includes(options.family);
    const gains = design(options).sos.flatMap((row) => gainsAt({ sos: [row], fs: FS }, [referenceOf(options)]));
    expectWithin(gains, [startsLow ? -options.ripple : 0, ...Array(gains.length - 1).fill(0)], 1e-4);
  });
});

/** From the upper root of the denominator to that of the numerator, in the z-plane. */
function distance([, , , , a1, a2], [b0, b1, b2]) {
  const upper = (c1, c2) => [-c1 / 2, Math.sqrt(Math.max(0, c2 - (c1 * c1) / 4))];
  const [pole, zero] = [upper(a1, a2), upper(b1 / b0, b2 / b0)];
  return Math.hypot(pole[0] - zero[0], pole[1] - zero[1]);
}

test('from the highest Q down, each pole pair has the nearest of the zeros that are left on its side', () => {
  forAll(byOrder(16), 300, (options) => {
    const pairs = design(options).sos.slice(options.order % 2);
    const side = (row, index) =>
      isBand(options) && row[4] / (1 + row[5]) < pairs[index ^ 1][4] / (1 + pairs[index ^ 1][5]);
    pairs.forEach((row, index) => {
      for (const rival of pairs.slice(0, index).filter((other, at) => side(other, at) === side(row, index))) {
        expect(distance(row, row)).toBeLessThanOrEqual(distance(row, rival) + 1e-6);
      }
    });
  });
});

test('twins run in the order that leaves the lower peak between them, to within 0.05 dB', () => {
  forAll(byOrder(12).filter(isBand), 200, (options) => {
    expect(twinRegret(design(options))).toBeLessThan(0.05);
  });
});
