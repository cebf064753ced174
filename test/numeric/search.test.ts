import { expect, test } from 'vitest';
import { bisect, climb, leastInteger } from '../../src/numeric/search.ts';

test.each([
  ['a smooth peak', Math.sin, [1, 1.2, 3], Math.PI / 2],
  ['a corner', (x) => -Math.abs(x - 0.3), [0, 0.5, 2], 0.3],
  ['a peak between infinite ends', (x) => Math.log(x * x * (1 - x)), [0, 0.5, 1], 2 / 3],
  ['a peak next to the end', Math.cos, [-0.1, -0.1, 1], 0],
  ['a peak next to a level end', (x) => 1e5 + x * x - 2 * x ** 4, [0, 0, 1], 0.5],
  ['a peak at the end', Math.exp, [0, 1, 1], 1],
])('climb finds %s', (_, f, bracket, expected) => {
  const samples = new Map(bracket.map((x) => [x, { x, y: f(x) }]));
  expect(climb(f, ...bracket.map((x) => samples.get(x))).x).toBeCloseTo(expected, 5);
});

test('bisect finds the last double that holds, in either direction', () => {
  expect(bisect((x) => x <= Math.PI, 0, 10)).toBe(Math.PI);
  expect(bisect((x) => x >= 1e-300, 10, 0)).toBe(1e-300);
});

test('leastInteger finds every threshold up to its limit, and none beyond', () => {
  for (const limit of [1, 5, 100, 128]) {
    for (let least = 1; least <= limit + 1; least++) {
      expect(leastInteger((n) => n >= least, limit)).toBe(least <= limit ? least : undefined);
    }
  }
});
