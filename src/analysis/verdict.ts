import { checkFilter, type Filter, type Section } from '../cascade/sos.ts';
import { checkMask } from '../spec/check-mask.ts';
import { type Mask, regionsOf } from '../spec/mask.ts';
import { isStable } from './roots.ts';
import { type GainPoint, highestIn, lowestIn, type Survey, survey } from './survey.ts';

export interface MaskedFilter extends Filter {
  readonly mask: Mask;
}

/** Room left to each side of the mask, in dB. Negative where the mask is left, by up to its tolerance if it is met. */
export interface Margins {
  readonly ripple: number;
  readonly attenuation: number;
  /** Below 0 dB, at any frequency. */
  readonly peak: number;
}

/** What the stored coefficients do, measured against the mask. */
export interface Verdict {
  readonly meets: boolean;
  readonly stable: boolean;
  /** The worst loss in the passband, in dB. */
  readonly ripple: number;
  /** The least loss in the stopband, in dB. */
  readonly attenuation: number;
  readonly passbandLow: GainPoint;
  readonly passbandHigh: GainPoint;
  readonly stopbandHigh: GainPoint;
  /** The highest gain anywhere, transition bands included. */
  readonly peak: GainPoint;
  readonly margins: Margins;
}

/** The measurement's own rounding, so that an edge which lands exactly passes a tolerance of 0. */
const RESOLUTION_DB = 1e-9;

/**
 * Measures `sos` against `mask`. It meets the mask if it is stable, between `-ripple` and 0 dB in the passband, below
 * `-attenuation` in the stopband and nowhere above 0 dB, each within the tolerance. Extrema are located, not sampled.
 *
 * @example
 * verify(lowpass).meets; // true
 * verify({ ...lowpass, sos: roundedByHand }).margins.attenuation; // dB to spare
 */
export function verify(filter: MaskedFilter): Verdict {
  const { sos, fs } = checkFilter(filter);
  return judge(sos, fs, checkMask(filter.mask, fs), survey(sos, fs));
}

/** `verify` for input that is already checked and surveyed. */
export function judge(sos: readonly Section[], fs: number, mask: Mask, curve: Survey): Verdict {
  const { passbands, stopbands } = regionsOf(mask, fs);
  const stable = sos.every(isStable);
  const passbandLow = lowestIn(curve, passbands);
  const passbandHigh = highestIn(curve, passbands);
  const stopbandHigh = highestIn(curve, stopbands);
  const anywhere = highestIn(curve, [[0, fs / 2]]);
  const peak = anywhere.gainDb > passbandHigh.gainDb ? anywhere : passbandHigh;

  const ripple = 0 - passbandLow.gainDb;
  const attenuation = 0 - stopbandHigh.gainDb;
  const margins = { ripple: mask.ripple - ripple, attenuation: attenuation - mask.attenuation, peak: 0 - peak.gainDb };
  const meets = stable && Object.values(margins).every((margin) => keeps(margin, mask));
  return { meets, stable, ripple, attenuation, passbandLow, passbandHigh, stopbandHigh, peak, margins };
}

/** Whether a margin is within the mask's tolerance. */
export function keeps(margin: number, { tolerance }: Mask): boolean {
  return margin >= -tolerance - RESOLUTION_DB;
}
