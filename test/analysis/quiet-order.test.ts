import { expect, test } from 'vitest';
import { design, emit } from '../../src/index.ts';
import { cheby } from '../cli/harness.ts';
import { plainGainDb } from '../support/plain-gain.ts';

const FS = 48000;
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((row) => row.split(',').map(Number));

/** The amplitude of a sine after the sections have run in plain doubles, as any outside program would run them. */
function amplitudeAfter(sos, frequency) {
  const samples = Float64Array.from({ length: 4 * FS }, (_, n) => Math.sin((2 * Math.PI * frequency * n) / FS));
  for (const [b0, b1, b2, , a1, a2] of sos) {
    let [first, second] = [0, 0];
    for (let n = 0; n < samples.length; n++) {
      const y = b0 * samples[n] + first;
      [first, second] = [b1 * samples[n] - a1 * y + second, b2 * samples[n] - a2 * y];
      samples[n] = y;
    }
  }
  return Math.sqrt((2 * samples.slice(-FS).reduce((sum, y) => sum + y * y, 0)) / FS);
}

test.each([
  { family: 'cheby1', order: 128, pass: 8000, ripple: 1 },
  { family: 'butter', order: 128, cutoff: 4000 },
  { family: 'cheby1', order: 48, pass: [1500, 9000], ripple: 1 },
])('the export of $family, order $order, can be run in doubles', (options) => {
  const long = design({ fs: FS, ...options });
  const exported = rowsOf(emit(long, 'csv'));
  expect(exported.map(String).sort()).toEqual(long.sos.map(String).sort());
  expect(amplitudeAfter(exported, 2000)).toBeCloseTo(10 ** (plainGainDb(long.sos, 2000, FS) / 20), 5);
  expect(JSON.parse(emit(long, 'json')).sos).toEqual(long.sos);
});

test('an ordinary design keeps its order, and the report warns of one that cannot', async () => {
  const ordinary = design({ fs: FS, order: 32, pass: 4000, ripple: 1 });
  expect(rowsOf(emit(ordinary, 'csv'))).toEqual(ordinary.sos);
  expect((await cheby('design --fs 48k --order 32 --pass 4k --ripple 1')).out).not.toMatch(/quiet/);
  expect((await cheby('design --fs 48k --order 40 --pass 4k --ripple 1')).out).toMatch(/quiet/);
});
