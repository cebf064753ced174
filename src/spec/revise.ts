import { BANDS, type Band } from './bands.ts';
import { DEFAULT_FAMILY } from './families.ts';
import type { OptionName, TidyOptions } from './read-options.ts';
import type { Spec } from './spec.ts';

/** The options in `changes` that ask for something other than what `saved` asked for or implied. */
export function changedOptions(saved: TidyOptions, implied: TidyOptions, changes: TidyOptions): OptionName[] {
  const before = { family: DEFAULT_FAMILY, ...implied, ...saved };
  return (Object.keys(changes) as OptionName[]).filter((name) => String(changes[name]) !== String(before[name]));
}

/** What a checked spec takes for granted, so that saying it aloud changes nothing. */
export function impliedOptions({ goal, format, tolerance }: Spec): TidyOptions {
  return { band: goal.band, format, tolerance, match: format === 'f64' && goal.by === 'mask' ? 'pass' : undefined };
}

/** What a mask decided, and a cutoff alone cannot. */
interface Outcome {
  readonly order: number;
  readonly band: Band;
}

/** `saved` with `changes` on top. A cutoff and the other edges cannot stand together, so the newer replaces the older. */
export function revise(saved: TidyOptions, { order, band }: Outcome, changes: TidyOptions): TidyOptions {
  const { pass, stop, match, cutoff, ...others } = saved;
  if (changes.cutoff) {
    // A cutoff alone reads as a low-pass or band-pass.
    const keepsBand =
      pass && stop && (band === 'highpass' || band === 'bandstop') && BANDS[band].edges === changes.cutoff.length;
    return { order, ...(keepsBand && { band }), ...others, ...changes };
  }
  if (cutoff && (changes.pass || changes.stop)) return { ...others, ...changes };
  return { ...saved, ...changes };
}
