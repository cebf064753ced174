import type { Filter } from '../cascade/sos.ts';
import { createFilter } from '../run/filter.ts';
import { toFili } from './adapters.ts';
import type { Fili } from './package.ts';

export const AGREEMENT_SAMPLES: number = 2 ** 14;

/**
 * The largest sample difference between fili and this library, both running these sections on a signal within ±1. Half
 * of it is a sweep over all frequencies, and half a tone at `passing` Hz, so that a narrow filter has an output too.
 */
export function agreementOf(fili: Fili, { sos, fs }: Filter, passing: number): number {
  const signal = Float64Array.from({ length: AGREEMENT_SAMPLES }, (_, n) => {
    const sweep = Math.sin((Math.PI * n * n) / (2 * AGREEMENT_SAMPLES));
    return (sweep + Math.cos((2 * Math.PI * passing * n) / fs)) / 2;
  });
  const theirs = new fili.IirFilter(toFili(sos)).multiStep(signal);
  const ours = createFilter(sos).process(signal);
  const largest = ours.reduce((most, sample, n) => Math.max(most, Math.abs(sample - theirs[n])), 0);
  // An unstable filter overflows in both.
  return Number.isNaN(largest) ? Infinity : largest;
}
