import type { Arithmetic } from '../numeric/arithmetic.ts';
import { type Factor, factor } from '../numeric/plane.ts';

/** A factor of the digital filter, with c0 = 1, and the constant that was divided out to make it so. */
export interface MonicFactor<T> {
  readonly monic: Factor<'z', T>;
  readonly scale: T;
}

/**
 * Substitutes s = (1 − z⁻¹) / (1 + z⁻¹). A coefficient near ±2 or 1 is formed as that whole number plus a small term, so
 * that it is rounded once: a narrow filter lives in those last bits.
 */
export function bilinear<T>(math: Arithmetic<T>, { degree, c0, c1, c2 }: Factor<'s', T>): MonicFactor<T> {
  const { zero, one, two, add, sub, mul, div, less } = math;
  const scale = add(add(c0, c1), c2);
  const twiceShare = (part: T): T => div(mul(two, part), scale);

  if (degree === 1) {
    const first = less(c0, c1) ? sub(twiceShare(c0), one) : sub(one, twiceShare(c1));
    return { monic: factor('z', 1, one, first, zero), scale };
  }
  const fromDc = twiceShare(add(mul(two, c0), c1));
  const fromNyquist = twiceShare(add(mul(two, c2), c1));
  const first = less(fromDc, one)
    ? sub(fromDc, two)
    : less(fromNyquist, one)
      ? sub(two, fromNyquist)
      : twiceShare(sub(c0, c2));
  return { monic: factor('z', 2, one, first, sub(one, twiceShare(c1))), scale };
}
