import { describe, expect, test } from 'vitest';
import * as doubles from '../src/index.ts';
import * as decimals from '../src/precise.ts';
import { FAMILY_NAMES } from '../src/spec/families.ts';

const LEVELS = [
  { ripple: 1, attenuation: 60 },
  { ripple: 1e-12, attenuation: 1000 },
  { ripple: 1e-12, attenuation: 2e-12 },
  { ripple: 999, attenuation: 1000 },
  { ripple: 1, attenuation: 1.0000000000000002 },
];
const PLACES = [
  { cutoff: 1e-200 },
  { band: 'highpass', cutoff: 1e-200 },
  { stop: 23999.999999999996 },
  { pass: [1000, 1000.0000000000001] },
  { band: 'bandstop', cutoff: [1e-200, 23999.999999] },
  { pass: [1e-200, 2e-200] },
  { pass: 1000, stop: 1000.0000000001, match: 'balanced' },
];

function leavesOf(value) {
  return typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [value];
}

function expectFiniteOrRefused(run, options) {
  let result: unknown;
  try {
    result = run(options);
  } catch (error) {
    expect(error, JSON.stringify(options)).toBeInstanceOf(doubles.ChebyError);
    expect(error.message).not.toContain('NaN');
    return;
  }
  const broken = leavesOf(result).filter((leaf) => /NaN|Infinity/.test(leaf));
  expect(broken, JSON.stringify(options)).toEqual([]);
}

describe.each([
  ['doubles', doubles, [1, 2, 3, 16, 127, 128]],
  ['decimals', decimals, [1, 4]],
])('extreme input in %s gives finite numbers or a ChebyError', (_, { design, prototype }, orders) => {
  test.each(FAMILY_NAMES)('%s', (family) => {
    for (const levels of LEVELS) {
      for (const order of orders) {
        expectFiniteOrRefused(prototype, { family, order, ...levels });
        for (const place of PLACES) expectFiniteOrRefused(design, { family, order, fs: 48000, ...levels, ...place });
      }
      expectFiniteOrRefused(design, { family, fs: 48000, pass: 1e-200, stop: 1000, ...levels });
    }
  });

  test.each(LEVELS)('an elliptic of order 128 with $ripple and $attenuation dB', (levels) => {
    expectFiniteOrRefused(design, { family: 'ellip', order: 128, fs: 48000, cutoff: 1000, ...levels });
  });
});
