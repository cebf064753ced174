export type Level = 'ripple' | 'attenuation';

interface FamilyTraits {
  readonly title: string;
  /** The dB figures that give the response its shape, whichever edge places it. */
  readonly shapedBy: readonly Level[];
}

export const FAMILIES = {
  cheby1: { title: 'Chebyshev', shapedBy: ['ripple'] },
  cheby2: { title: 'inverse Chebyshev', shapedBy: ['attenuation'] },
  'cheby1-mod': { title: 'modified Chebyshev', shapedBy: ['ripple'] },
  'cheby2-mod': { title: 'modified inverse Chebyshev', shapedBy: ['attenuation'] },
  butter: { title: 'Butterworth', shapedBy: [] },
  ellip: { title: 'elliptic', shapedBy: ['ripple', 'attenuation'] },
} as const satisfies Record<string, FamilyTraits>;

export type Family = keyof typeof FAMILIES;
export const FAMILY_NAMES: readonly Family[] = Object.keys(FAMILIES) as Family[];
export const DEFAULT_FAMILY: Family = 'cheby1';
