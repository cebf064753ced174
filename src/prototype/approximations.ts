import type { Family } from '../spec/families.ts';
import { butterworth } from './butterworth.ts';
import { chebyshevPolynomial, type PolynomialKind } from './chebyshev-polynomial.ts';
import { direct } from './direct.ts';
import { elliptic } from './elliptic.ts';
import { inverse } from './inverse.ts';
import { modifiedPolynomial } from './modified-polynomial.ts';
import type { Approximation } from './prototype.ts';

export interface FamilyApproximation extends Approximation {
  /** The polynomial that a Chebyshev family is built on. */
  readonly polynomial?: PolynomialKind;
}

export const APPROXIMATIONS: Readonly<Record<Family, FamilyApproximation>> = {
  cheby1: { ...direct(chebyshevPolynomial), polynomial: chebyshevPolynomial },
  cheby2: { ...inverse(chebyshevPolynomial), polynomial: chebyshevPolynomial },
  'cheby1-mod': { ...direct(modifiedPolynomial), polynomial: modifiedPolynomial },
  'cheby2-mod': { ...inverse(modifiedPolynomial), polynomial: modifiedPolynomial },
  butter: butterworth,
  ellip: elliptic,
};
