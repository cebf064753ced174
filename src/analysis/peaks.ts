import type { Section } from '../cascade/sos.ts';
import { halfSine, powerOf, type SectionForm, sectionForm } from './circle-form.ts';
import { adaptiveGrid } from './grid.ts';
import { gainCurve } from './response.ts';
import { type GainPoint, turningPoints } from './survey.ts';

/** Between two samples of the grid the gain cannot rise by this much, so lower ones hide no peak. */
const CONTENDING_DB = 1;

/** The highest gain from the cascade's input to each section's output. */
export function sectionPeaks(sos: readonly Section[], fs: number): GainPoint[] {
  const forms = sos.map(sectionForm);
  const grid = adaptiveGrid(sos, fs);
  const angles = grid.map((frequency) => [halfSine(frequency, fs) ** 2, halfSine(fs / 2 - frequency, fs) ** 2]);
  const gains = grid.map(() => 0);
  return forms.map(({ zeros, poles }, index) => {
    angles.forEach(([sin, cos], point) => {
      const gain = gains[point] + 10 * Math.log10(powerOf(zeros, sin, cos) / powerOf(poles, sin, cos));
      // Only a pole on the circle leaves no number.
      gains[point] = Number.isNaN(gain) ? Infinity : gain;
    });
    return locatePeak(forms.slice(0, index + 1), fs, grid, gains);
  });
}

function locatePeak(
  forms: readonly SectionForm[],
  fs: number,
  grid: readonly number[],
  gains: readonly number[],
): GainPoint {
  const gainAt = gainCurve(forms, fs);
  const highest = gains.reduce((most, gain) => Math.max(most, gain));
  let peak = { frequency: grid[gains.indexOf(highest)], gainDb: highest };
  if (!Number.isFinite(highest)) return peak;
  gains.forEach((gain, point) => {
    if (gain < highest - CONTENDING_DB || gain <= gains[point - 1] + 1e-9 || gain < gains[point + 1]) return;
    const around = [grid[point - 1] ?? grid[point], grid[point + 1] ?? grid[point]] as const;
    for (const top of turningPoints({ gainAt, samples: [{ x: grid[point], y: gain }] }, around, 1)) {
      if (top.gainDb > peak.gainDb) peak = top;
    }
  });
  return peak;
}
