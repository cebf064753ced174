import { expect, test } from 'vitest';
import { cheby, chebyJson, scratchFolder } from './harness.ts';

const folder = scratchFolder();

test('prints a row of Table 3, and the polynomial of Table 1 behind it', async () => {
  const { out } = await cheby('prototype --family cheby2 --order 5 --ripple 1 --attenuation 50');
  expect(out).toContain('multiplier 0.03477');
  expect(out).toMatch(/s\^0 +2\.60322\d+ +74\.86195/);
  expect(out).toMatch(/-0\.30648\d+ +±1\.09795\d+j +1\.13992\d+ +1\.85968/);
  expect(out).toContain('±3.74161');
  expect(out).toContain('16x^5 - 20x^3 + 5x');
});

test("gives the errata's modified prototype as JSON", async () => {
  const table = await chebyJson('prototype --family cheby2-mod --order 4 --ripple 1 --attenuation 50');
  expect(table.poles).toHaveLength(4);
  expect(table.zeros).toEqual([
    [0, expect.closeTo(3.60201826338, 10)],
    [0, expect.closeTo(-3.60201826338, 10)],
  ]);
  expect(table.stopEdge).toBeCloseTo(3.278483978, 8);
  expect(table.denominator.at(-1)).toBe(1);
  expect(table.numerator.at(-1)).toBe(table.gain);
});

test('prints as many digits as asked', async () => {
  // The modified polynomial of order 4 is (3 + 2√2)x⁴ − (2 + 2√2)x².
  const { out } = await cheby('prototype --family cheby1-mod --order 4 --ripple 1 --digits 25');
  expect(out).toContain('5.828427124746190097603377x^4 - 4.828427124746190097603377x^2');
});

test.each([
  ['prototype --ripple 1', /--order is missing/],
  ['prototype --order 3', /--ripple is missing/],
  ['prototype --order 3 --ripple 1 --fs 48k', /unknown option '--fs'/],
])('%s is refused', async (line, message) => {
  const { status, err } = await cheby(line);
  expect(status).toBe(2);
  expect(err).toMatch(message);
});

test('without a ripple, a Butterworth is the textbook one to every digit', async () => {
  const { decimal } = await chebyJson('prototype --family butter --order 3 --digits 30');
  expect(decimal.denominator).toEqual(['1', '2', '2', '1']);
});

test.each(['p.csv', 'p.py', 'p.m'])('does not write the table as %s', async (name) => {
  const { status, err } = await cheby('prototype --order 3 --ripple 1 -o', folder(name));
  expect(status).toBe(2);
  expect(err).toContain('.json');
});
