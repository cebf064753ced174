import { expect, test } from 'vitest';
import { sectionPeaks } from '../../src/analysis/peaks.ts';
import { design } from '../../src/design.ts';

const POINTS = 40000;

function gainDb([b0, b1, b2, a0, a1, a2], frequency) {
  const angle = 2 * Math.PI * frequency;
  const size = (c0, c1, c2) => Math.hypot((c0 + c2) * Math.cos(angle) + c1, (c0 - c2) * Math.sin(angle));
  return 20 * Math.log10(size(b0, b1, b2) / size(a0, a1, a2));
}

const notch = (angle) => [1, -2 * Math.cos(angle), 1, 1, -1.98 * Math.cos(angle), 0.9801];
const chebyshev = design({ fs: 1, order: 12, pass: 0.2, ripple: 0.5 }).sos;

test.each([
  ['ripples that rounding has made a little unequal', chebyshev.map((row) => row.map((x) => Number(x.toFixed(5))))],
  ['the flat tops between notches', Array.from({ length: 16 }, (_, index) => notch(0.1 + 0.19 * index))],
])('no frequency is above the peak, among %s', (_, sos) => {
  const swept = new Float64Array(POINTS + 1);
  sectionPeaks(sos, 1).forEach((peak, index) => {
    for (let point = 0; point <= POINTS; point++) swept[point] += gainDb(sos[index], point / (2 * POINTS));
    expect(peak.gainDb).toBeGreaterThan(swept.reduce((most, gain) => Math.max(most, gain)) - 1e-9);
    const there = sos.slice(0, index + 1).reduce((sum, section) => sum + gainDb(section, peak.frequency), 0);
    expect(peak.gainDb).toBeCloseTo(there, 9);
  });
});
