import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CASES, SCIPY_DESIGNS, SCIPY_MASKS } from '../../golden/cases.ts';
import { witness } from '../../golden/witness.ts';
import { design, verify } from '../../src/index.ts';
import { byMask, byOrder } from '../support/designs.ts';
import { expectMpmathDesign, expectScipyDesign } from '../support/witnesses.ts';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1999, numRuns });

test('SciPy designs the same filters', () => {
  witness('scipy', SCIPY_DESIGNS).forEach(expectScipyDesign);
});

test('SciPy finds no lower order, and but for band-stops the same', () => {
  const masks = sample(byMask, 600).filter(({ family }) => !family.endsWith('-mod'));
  for (const { options, order } of witness('scipy', [...SCIPY_MASKS, ...masks])) {
    const filter = design({ ...options, tolerance: 1e-6 });
    // SciPy recentres a band-stop by a numerical search that can stop short, so a lower order counts if it is shown.
    const better = options.band === 'bandstop' && filter.order < order && verify(filter).meets;
    if (!better) expect(filter.order, JSON.stringify(options)).toBe(order);
  }
});

test('mpmath, from the definitions, gives the same digits and the same rounded doubles', () => {
  witness('mpmath', [...CASES, ...sample(byOrder(10), 60)]).forEach(expectMpmathDesign);
});
