import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { prototype } from '../../src/index.ts';
import { ladder, spice } from '../../src/precise.ts';
import { scratchFolder } from '../cli/harness.ts';

const scratch = scratchFolder();

/** Runs the netlist untouched. A start-up file only asks for more digits in its printout. */
function sweepOf(netlist) {
  writeFileSync(scratch('.spiceinit'), 'set numdgt=14\n');
  writeFileSync(scratch('ladder.cir'), netlist);
  const { status, stdout, stderr, error } = spawnSync('ngspice', ['-b', 'ladder.cir'], {
    cwd: scratch(),
    encoding: 'utf8',
  });
  if (error) throw error;
  expect([status, stdout + stderr]).toEqual([0, expect.not.stringMatching(/error|warning|singular/i)]);
  return [...stdout.matchAll(/^\d+\t(\S+)\t(\S+)/gm)].map(([, hertz, volts]) => [Number(hertz), Number(volts)]);
}

/** Each band's edges, and the prototype frequency that a frequency stands for. */
const BANDS = {
  lowpass: [[1e6], (f) => f / 1e6],
  highpass: [[300], (f) => 300 / f],
  bandpass: [[10.5e6, 10.9e6], (f) => Math.abs(f - (10.5e6 * 10.9e6) / f) / 0.4e6],
  bandstop: [[2e3, 9e3], (f) => 7e3 / Math.abs(f - 18e6 / f)],
};

describe.each([
  { family: 'butter', order: 6 },
  { family: 'cheby1', order: 1 },
  { family: 'cheby1', order: 20 },
  { family: 'cheby1-mod', order: 6 },
  { family: 'cheby2', order: 7 },
  { family: 'cheby2-mod', order: 20, attenuation: 120 },
  { family: 'ellip', order: 7 },
  { family: 'ellip', order: 19, attenuation: 150 },
  { family: 'ellip', order: 6, rolloff: 2 },
  { family: 'ellip', order: 10, flat: 2, rolloff: 4 },
  { family: 'cheby1', order: 9, flat: 3, doubleRoot: true },
  { family: 'cheby1', order: 6, peaks: [0.1, 0.5, 0.2] },
  { family: 'cheby2', order: 7, doubleRoot: true },
])('%j', (kind) => {
  const options = { ripple: 0.5, attenuation: 60, ...kind };
  const { poles, zeros, gain } = prototype(options);
  const size = (roots, w) => roots.reduce((product, [re, im]) => product * Math.hypot(re, im - w), 1);

  test.each(Object.keys(BANDS))("as a %s and its dual has the prototype's gain in ngspice", (band) => {
    const [pass, normalised] = BANDS[band];
    for (const dual of [false, true]) {
      const found = ladder({ ...options, band, pass, dual, impedance: 50 });
      const scale = 2 * Math.sqrt(found.sourceResistance / found.loadResistance);
      const sweep = sweepOf(spice(found));
      const errors = sweep.map(([hertz, volts]) => {
        const w = normalised(hertz);
        return Math.abs(scale * volts - (gain * size(zeros, w)) / size(poles, w));
      });
      expect(sweep.filter(([, volts]) => scale * volts > 0.9).length).toBeGreaterThan(0);
      expect(Math.max(...errors)).toBeLessThan(1e-4);
    }
  });
});
