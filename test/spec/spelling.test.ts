import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseOption, spellOption } from '../../src/spec/spelling.ts';

test.each([
  ['fs', '48000', 48000],
  ['fs', '48k', 48000],
  ['fs', '48KHZ', 48000],
  ['fs', ' 48 kHz ', 48000],
  ['fs', '4.8e4', 48000],
  ['fs', '0.048M', 48000],
  ['fs', '44,1k', 44100],
  ['fs', '1.005k', 1005],
  ['ripple', '0,5', 0.5],
  ['ripple', '0,125', 0.125],
  ['ripple', '.5dB', 0.5],
  ['pass', '1,5', [1, 5]],
  ['pass', '1k, 2.5kHz', [1000, 2500]],
])('--%s %j is %j', (option, text, value) => {
  expect(parseOption(option, text)).toEqual(value);
});

test.each([
  ['fs', '48,000', /ambiguous/],
  ['fs', '44,100Hz', /ambiguous/],
  ['ripple', '1,500', /ambiguous/],
  ['fs', '5m', /milli or mega/],
  ['fs', '1,000,000', /not a finite number/],
  ['fs', '', /not a finite number/],
  ['fs', '48x', /not a finite number/],
  ['ripple', '1k', /not a finite number/],
  ['ripple', '1e-999', /too small/],
  ['pass', '1k,', /not one edge or two/],
  ['pass', '1,5,2,5', /not one edge or two/],
])('--%s %j is refused', (option, text, message) => {
  expect(() => parseOption(option, text)).toThrow(message);
});

test('a spelt frequency reads back as the same double', () => {
  const frequency = fc.oneof(
    fc.double({ min: 1e-300, max: 1e300, noNaN: true }),
    fc.nat(1e7).map((n) => n * 100),
  );
  fc.assert(
    fc.property(frequency, (value) => parseOption('fs', spellOption('fs', value)) === value),
    { seed: 1, numRuns: 2000 },
  );
});
