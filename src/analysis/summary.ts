import type { Section } from '../cascade/sos.ts';
import { bisect } from '../numeric/search.ts';
import { type Interval, type Mask, regionsOf } from '../spec/mask.ts';
import { unwarp } from '../transform/prewarp.ts';
import { sectionForm } from './circle-form.ts';
import { groupDelay } from './group-delay.ts';
import { poleRadius } from './roots.ts';
import { type Survey, samplesIn } from './survey.ts';

const HALF_POWER = 10 * Math.log10(0.5);

export interface DelayPoint {
  /** In Hz. */
  readonly frequency: number;
  readonly samples: number;
}

export interface SectionFigures {
  /** The poles' natural frequency in Hz, through the bilinear transform. Absent if they are unstable. */
  readonly frequency?: number;
  /** Absent too for a first-order section. */
  readonly q?: number;
  readonly radius: number;
}

/** On each skirt, the frequency next to the stopband at which the power is half of the peak's. */
export function halfPowerFrequencies(curve: Survey, mask: Mask, fs: number, peakDb: number): number[] {
  const { passbands, stopbands } = regionsOf(mask, fs);
  const above = (gainDb: number): boolean => gainDb >= peakDb + HALF_POWER;
  return mask.stop.flatMap((edge, side) => {
    const startsAbove = above(curve.gainAt(edge));
    const bands = startsAbove ? stopbands : passbands;
    const samples = walk(curve, edge, bands[side] ?? bands[0]);
    const crossed = samples.findIndex(({ y }) => above(y) !== startsAbove);
    if (crossed < 1) return [];
    return [bisect((x) => above(curve.gainAt(x)) === startsAbove, samples[crossed - 1].x, samples[crossed].x)];
  });
}

/** Every frequency at which the power is half of the peak's, for when no mask tells which ones matter. */
export function halfPowerCrossings({ samples, gainAt }: Survey, peakDb: number): number[] {
  const above = (gainDb: number): boolean => gainDb >= peakDb + HALF_POWER;
  return samples.slice(1).flatMap(({ x, y }, index) => {
    const before = samples[index];
    return above(before.y) === above(y) ? [] : [bisect((at) => above(gainAt(at)) !== above(y), before.x, x)];
  });
}

/** The samples from `start` to the far end of `band`. */
function walk(curve: Survey, start: number, [from, to]: Interval): Survey['samples'] {
  return to - start > start - from ? samplesIn(curve, [start, to]) : samplesIn(curve, [from, start]).reverse();
}

/** The least and the most group delay over these bands, among the survey's frequencies. */
export function delayRange(
  sos: readonly Section[],
  fs: number,
  curve: Survey,
  bands: readonly Interval[],
): [DelayPoint, DelayPoint] {
  const frequencies = bands.flatMap((band) => samplesIn(curve, band).map(({ x }) => x));
  const delays = groupDelay({ sos, fs }, frequencies);
  const points = frequencies.map((frequency, index) => ({ frequency, samples: delays[index] }));
  return [
    points.reduce((least, point) => (point.samples < least.samples ? point : least)),
    points.reduce((most, point) => (point.samples > most.samples ? point : most)),
  ];
}

export function sectionFigures(section: Section, fs: number): SectionFigures {
  const { dc, nyquist, slope } = sectionForm(section).poles;
  const radius = poleRadius(section);
  if (!(dc > 0 && nyquist > 0 && slope > 0)) return { radius };
  const [, , b2, , , a2] = section;
  if (a2 === 0 && b2 === 0) return { frequency: unwarp(dc / nyquist, fs), radius };
  return { frequency: unwarp(Math.sqrt(dc / nyquist), fs), q: Math.sqrt(dc * nyquist) / slope, radius };
}
