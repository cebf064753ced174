import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linearAxis } from '../../src/plot/axis.ts';
import { ticksOf } from '../../src/plot/ticks.ts';

function spelt(unit, interval, count, log = false) {
  const ticks = ticksOf({ ...linearAxis('', unit, interval), log }, count);
  return [...ticks.major.map(({ label }) => label), ticks.unit].join(' ').trim();
}

describe('ticksOf', () => {
  it.each([
    ['Hz', [0, 22050], 5, '0 5 10 15 20 kHz'],
    ['Hz', [999.4, 1000.6], 3, '999.5 1000 1000.5 Hz'],
    ['s', [0, 0.00042], 4, '0 100 200 300 400 µs'],
    ['°', [-650, 20], 4, '-540 -360 -180 0 °'],
    ['dB', [-0.35, 0.05], 4, '-0.3 -0.2 -0.1 0 dB'],
    ['', [-0.0006, 0.0012], 4, '-0.0005 0 0.0005 0.001'],
    ['', [-0.00006, 0.00012], 4, '-5e-5 0 5e-5 1e-4'],
  ])('labels %s over %j', (unit, interval, count, expected) => {
    expect(spelt(unit, interval, count)).toBe(expected);
  });

  it('labels a logarithmic axis by 1, 2 and 5, or by decades where there is less room', () => {
    expect(spelt('Hz', [100, 24000], 12, true)).toBe('100 200 500 1k 2k 5k 10k 20k Hz');
    expect(spelt('Hz', [100, 24000], 4, true)).toBe('100 1k 10k Hz');
  });

  it('steps by 1, 2 or 5 times a power of ten, with labels that are true and distinct', () => {
    const property = (exponent, offset, length, count) => {
      const axis = linearAxis('', '', [offset * 10 ** exponent, (offset + length) * 10 ** exponent]);
      const { major } = ticksOf(axis, count);
      const step = major[1].value - major[0].value;
      expect(step.toExponential(3)).toMatch(/^[125]\.000e/);
      for (const { value, label } of major) expect(Math.abs(Number(label) - value)).toBeLessThan(step / 1e6);
    };
    const whole = (min, max) => fc.integer({ min, max });
    fc.assert(fc.property(whole(-14, 9), whole(-9999, 9999), whole(1, 999), whole(2, 20), property), { seed: 4 });
  });
});
