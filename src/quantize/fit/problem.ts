import type { Format } from '../../spec/formats.ts';
import type { Mask } from '../../spec/mask.ts';
import type { Lattice } from '../lattice.ts';
import type { Effort } from './effort.ts';

/** What every stage of the fit works against. */
export interface Problem {
  readonly fs: number;
  readonly mask: Mask;
  readonly format: Format;
  readonly postShift: number | undefined;
  readonly lattice: Lattice;
  readonly effort: Effort;
}

/** In fixed point no section's output may peak above this. */
export const PEAK_LIMIT_DB: number = 1;

export function powerRatio(decibels: number): number {
  return 10 ** (decibels / 10);
}

export function amplitudeRatio(decibels: number): number {
  return 10 ** (decibels / 20);
}
