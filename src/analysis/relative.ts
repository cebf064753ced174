import type { Section } from '../cascade/sos.ts';
import { type Mask, regionsOf } from '../spec/mask.ts';
import { highestIn, type Survey, survey } from './survey.ts';
import { judge, type Verdict } from './verdict.ts';

export interface RelativeVerdict extends Verdict {
  /** The gain that the other figures are relative to, in dB. */
  readonly gainDb: number;
}

/**
 * The verdict on a filter from elsewhere, whose overall gain is its maker's business: the passband's peak counts as
 * 0 dB. Where that peak is nothing or infinite, the figures are absolute.
 */
export function judgeRelative(
  sos: readonly Section[],
  fs: number,
  mask: Mask,
  curve: Survey = survey(sos, fs),
): RelativeVerdict {
  const { gainDb } = highestIn(curve, regionsOf(mask, fs).passbands);
  const offset = Number.isFinite(gainDb) ? gainDb : 0;
  const shifted: Survey = {
    gainAt: (frequency) => curve.gainAt(frequency) - offset,
    samples: curve.samples.map(({ x, y }) => ({ x, y: y - offset })),
  };
  return { ...judge(sos, fs, mask, shifted), gainDb };
}
