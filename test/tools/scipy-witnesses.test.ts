import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CASES, SCIPY_DESIGNS, SCIPY_MASKS } from '../../golden/cases.ts';
import { witness } from '../../golden/witness.ts';
import { design } from '../../src/index.ts';
import { byMask, byOrder } from '../support/designs.ts';
import { expectMpmathDesign, expectScipyDesign } from '../support/witnesses.ts';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1999, numRuns });

test('SciPy designs the same filters', () => {
  witness('scipy', SCIPY_DESIGNS).forEach(expectScipyDesign);
});

test('SciPy finds the same least orders', () => {
  const masks = sample(byMask, 600).filter(({ family }) => !family.endsWith('-mod'));
  for (const { options, order } of witness('scipy', [...SCIPY_MASKS, ...masks])) {
    // SciPy recentres a band-stop by a numerical search, which can stop short.
    const allowed = options.band === 'bandstop' ? [order, order - 1] : [order];
    expect(allowed, JSON.stringify(options)).toContain(design(options).order);
  }
});

test('mpmath, from the definitions, gives the same digits and the same rounded doubles', () => {
  witness('mpmath', [...CASES, ...sample(byOrder(10), 60)]).forEach(expectMpmathDesign);
});
