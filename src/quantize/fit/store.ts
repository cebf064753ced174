import { sectionForm } from '../../analysis/circle-form.ts';
import { sectionPeaks } from '../../analysis/peaks.ts';
import { survey } from '../../analysis/survey.ts';
import { judge } from '../../analysis/verdict.ts';
import type { Section } from '../../cascade/sos.ts';
import { scaleNumerator } from '../../cascade/sos.ts';
import { Gauge } from './gauge.ts';
import { cancellingSigns } from './noise-estimate.ts';
import { chooseNumerators, type Latitude } from './numerators.ts';
import { amplitudeRatio, PEAK_LIMIT_DB, type Problem } from './problem.ts';

/** From what is best to have, to all that is allowed. */
const LEVELS: readonly Omit<Latitude, 'excessDb'>[] = [
  { highestDb: 0, lowestDb: -1, partsZeros: false },
  { highestDb: 0.9, lowestDb: -3, partsZeros: false },
  { highestDb: 0.9, lowestDb: -12, partsZeros: true },
];
const CHECK_WORK = 30;
const FIRST_EXCESS_DB = 0.01;
const LAST_EXCESS_DB = 1000;

/** Arranged sections with their numerators on the lattice too, if they then pass the verdict and the limit on peaks. */
export function store(arranged: readonly Section[], problem: Problem): Section[] | undefined {
  const { fs, mask, effort } = problem;
  const scaled = peakScaled(arranged, fs);
  const gauge = new Gauge(scaled, problem);
  // The tolerance is the last resort.
  const latitudes = [-mask.tolerance, 0].flatMap((excessDb) => LEVELS.map((levels) => ({ ...levels, excessDb })));
  for (const latitude of latitudes) {
    const sos = chooseNumerators(scaled, problem, latitude, gauge);
    if (sos === undefined) continue;
    effort.spend(CHECK_WORK * sos.length * gauge.size);
    const passes =
      judge(sos, fs, mask, survey(sos, fs)).meets &&
      sectionPeaks(sos, fs).every(({ gainDb }) => gainDb <= PEAK_LIMIT_DB);
    if (passes) return cancelBias(sos, problem);
  }
  return undefined;
}

/** The nearest miss: the same search, in a mask that is loosened until it succeeds. */
export function storeAnyway(arranged: readonly Section[], problem: Problem): Section[] {
  const scaled = peakScaled(arranged, problem.fs);
  const gauge = new Gauge(scaled, problem);
  for (let excessDb = FIRST_EXCESS_DB; excessDb < LAST_EXCESS_DB; excessDb *= 1.5) {
    const sos = chooseNumerators(scaled, problem, { ...LEVELS[LEVELS.length - 1], excessDb }, gauge);
    if (sos) return cancelBias(sos, problem);
  }
  const { round, limit } = problem.lattice;
  const clipped = (value: number): number => Math.max(-limit, Math.min(limit, round(value)));
  return scaled.map(([b0, b1, b2, , a1, a2]) => [clipped(b0), clipped(b1), clipped(b2), 1, a1, a2]);
}

/** With every section's output peaking at 0 dB. */
function peakScaled(sos: readonly Section[], fs: number): Section[] {
  const peaksDb = [0, ...sectionPeaks(sos, fs).map(({ gainDb }) => gainDb)];
  return sos.map((section, index) => scaleNumerator(section, amplitudeRatio(peaksDb[index] - peaksDb[index + 1])));
}

/**
 * Truncation pulls every section down by half a step, and the poles amplify that. Inverting the signal between two
 * sections, and back again later, turns some of those offsets upwards so that they cancel. The response is unchanged.
 */
function cancelBias(sos: readonly Section[], { postShift }: Problem): Section[] {
  if (postShift === undefined) return [...sos];
  const forms = sos.map(sectionForm);
  const offsets = forms.map(({ poles }, index) =>
    forms.slice(index + 1).reduce((gain, later) => (gain * later.zeros.dc) / later.poles.dc, 1 / poles.dc),
  );
  const { signs } = cancellingSigns(offsets);
  const polarity = signs.map((sign, index) => (offsets[index] === 0 ? 1 : sign * signs[sos.length - 1]));
  return sos.map((section, index) => scaleNumerator(section, polarity[index] * (polarity[index - 1] ?? 1)));
}
