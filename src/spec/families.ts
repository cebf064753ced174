import type { ShapeOptions } from './options.ts';

export type Level = 'ripple' | 'attenuation';

interface FamilyTraits {
  readonly title: string;
  /** The dB figures that give the response its shape, whichever edge places it. */
  readonly shapedBy: readonly Level[];
  /** The options that vary its classical form. */
  readonly shapes: readonly (keyof ShapeOptions)[];
}

export const FAMILIES = {
  cheby1: { title: 'Chebyshev', shapedBy: ['ripple'], shapes: ['flat', 'doubleRoot', 'peaks'] },
  cheby2: { title: 'inverse Chebyshev', shapedBy: ['attenuation'], shapes: ['rolloff', 'doubleRoot', 'peaks'] },
  'cheby1-mod': { title: 'modified Chebyshev', shapedBy: ['ripple'], shapes: [] },
  'cheby2-mod': { title: 'modified inverse Chebyshev', shapedBy: ['attenuation'], shapes: [] },
  butter: { title: 'Butterworth', shapedBy: [], shapes: [] },
  ellip: { title: 'elliptic', shapedBy: ['ripple', 'attenuation'], shapes: ['flat', 'rolloff'] },
} as const satisfies Record<string, FamilyTraits>;

export type Family = keyof typeof FAMILIES;
export const FAMILY_NAMES: readonly Family[] = Object.keys(FAMILIES) as Family[];
export const DEFAULT_FAMILY: Family = 'cheby1';
