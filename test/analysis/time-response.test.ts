import { expect, test } from 'vitest';
import { design, impulseResponse, stepResponse } from '../../src/index.ts';
import { exactOutput, exactRinging, PLACES, rootPair } from './twin.ts';

const fs = 48000;
const delayed = { sos: [[0, 2, 3, 1, 0, 0]], fs };

function relativeError(actual, expected) {
  const errors = expected.map((value, index) => Math.abs(actual[index] - value));
  return Math.max(...errors) / Math.max(...expected.map(Math.abs));
}

test('without feedback, the responses are the taps and their running sum', () => {
  expect([...impulseResponse(delayed, 5)]).toEqual([0, 2, 3, 0, 0]);
  expect([...stepResponse(delayed, 5)]).toEqual([0, 2, 5, 5, 5]);
  expect(impulseResponse(delayed, 0)).toEqual(new Float64Array(0));
});

test.each([
  { order: 7, pass: 1000, ripple: 1 },
  { family: 'ellip', band: 'highpass', order: 9, pass: 20000, ripple: 1, attenuation: 80 },
  { family: 'cheby2', band: 'bandstop', order: 12, stop: [2000, 21000], attenuation: 80 },
  { order: 128, pass: 15000, ripple: 1 },
  { family: 'butter', order: 128, cutoff: 12000 },
])('%j agrees with the exact difference equation', (options) => {
  const filter = design({ fs, ...options });
  const step = exactOutput(filter, Array(300).fill(1));
  const impulse = step.map((value, index) => value - (step[index - 1] ?? 0));
  expect(relativeError(stepResponse(filter, 300), step)).toBeLessThan(1e-12);
  expect(relativeError(impulseResponse(filter, 300), impulse)).toBeLessThan(1e-12);
});

test.each(PLACES)('poles 1e-8 from the circle, %s, ring true for 2 million samples', (_, place) => {
  const section = [1, 0.5, 0.25, ...rootPair(place, 1e-8)];
  const { final, amplitude, decay, angle, phase } = exactRinging(section);
  const step = stepResponse({ sos: [section], fs }, 2e6);
  for (const n of [0, 1, 1000, 654321, 1999999]) {
    const expected = final + amplitude * Math.exp(-decay * n) * Math.cos(angle * n + phase);
    expect(Math.abs(step[n] - expected) / amplitude).toBeLessThan(1e-9);
  }
});

test('an unstable filter grows, then overflows without NaN', () => {
  const impulse = impulseResponse({ sos: [[1, 0, 0, 1, -2, 0]], fs }, 2000);
  expect(impulse[40]).toBe(2 ** 40);
  expect(impulse[1999]).toBe(Infinity);
  expect(impulse.some(Number.isNaN)).toBe(false);
});

test.each([-1, 1.5, Number.NaN, '8', undefined, 1e12])('a length of %s is refused', (length) => {
  for (const respond of [impulseResponse, stepResponse]) {
    expect(() => respond(delayed, length)).toThrow(expect.objectContaining({ name: 'ChebyError', option: 'length' }));
  }
});
