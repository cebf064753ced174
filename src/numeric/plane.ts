import type { Complex } from './arithmetic.ts';

/** `s` for analog filters, `z` for digital ones. */
export type Plane = 's' | 'z';

/** A pole or zero. Of a conjugate pair only the upper member is kept; a real root has an `im` of exactly zero. */
export interface Root<P extends Plane, T> extends Complex<T> {
  readonly plane: P;
}

/** One root or two as a real polynomial, c0 + c1·x + c2·x², where x is s or z⁻¹. */
export interface Factor<P extends Plane, T> {
  readonly plane: P;
  /** How many roots it stands for. Where the coefficients give fewer, the rest lie at x = ∞. */
  readonly degree: 1 | 2;
  readonly c0: T;
  readonly c1: T;
  readonly c2: T;
}

export function root<P extends Plane, T>(plane: P, re: T, im: T): Root<P, T> {
  return { plane, re, im };
}

export function factor<P extends Plane, T>(plane: P, degree: 1 | 2, c0: T, c1: T, c2: T): Factor<P, T> {
  return { plane, degree, c0, c1, c2 };
}
