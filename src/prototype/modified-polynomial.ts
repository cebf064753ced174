import type { Arithmetic } from '../numeric/arithmetic.ts';
import { type Root, root } from '../numeric/plane.ts';
import { expand, type Polynomial } from '../numeric/polynomial.ts';
import { chebyshevPolynomial, type PolynomialKind, type RipplePolynomial } from './chebyshev-polynomial.ts';

/**
 * An even Chebyshev polynomial with its innermost pair of roots moved to the origin by a Moebius transformation
 * (de Queiroz 1999, eq. 26). An odd one has a root there already, and is left as it is.
 */
export const modifiedPolynomial: PolynomialKind = {
  inverse: modifiedInverse,
  create<T>(math: Arithmetic<T>, order: number): RipplePolynomial<T> {
    const plain = chebyshevPolynomial.create(math, order);
    if (order % 2 === 1) return plain;
    const [innermost, ...others] = plain.roots;
    const roots = others.map((x) => moebius(math, innermost, x));
    return {
      order,
      roots,
      atOrigin: math.zero,
      inverse: (level) => modifiedInverse(math, order, level),
      poles: (level) =>
        order === 2
          ? [squareLawPole(math, level)]
          : plain.poles(level).map((pole) => moebiusPole(math, innermost, pole)),
      coefficients: () => evenPolynomial(math, [math.zero, ...roots]),
    };
  },
};

function modifiedInverse<T>(math: Arithmetic<T>, order: number, level: T): T {
  if (order === 2) return math.sqrt(level);
  const x = chebyshevPolynomial.inverse(math, order, level);
  return order % 2 === 1 ? x : moebius(math, math.sin(math.div(math.pi, math.from(2 * order))), x);
}

/** x² → (x² − xz²) / (1 − xz²) (eq. 26). */
function moebius<T>({ one, sub, div, sqrt, square }: Arithmetic<T>, xz: T, x: T): T {
  return sqrt(div(sub(square(x), square(xz)), sub(one, square(xz))));
}

/** Eq. 26 with x = s/j. */
function moebiusPole<T>(math: Arithmetic<T>, xz: T, pole: Root<'s', T>): Root<'s', T> {
  const { one, add, sub, div, neg, square, complex } = math;
  const squared = complex.mul(pole, pole);
  const span = sub(one, square(xz));
  const mirrored = complex.sqrt({ re: div(add(squared.re, square(xz)), span), im: div(squared.im, span) });
  return root('s', neg(mirrored.re), neg(mirrored.im));
}

/** Order 2 is x² itself. Eq. 26 would reach that through a cancellation. */
function squareLawPole<T>(math: Arithmetic<T>, level: T): Root<'s', T> {
  const part = math.sqrt(math.div(level, math.two));
  return root('s', math.neg(part), part);
}

/** The polynomial with roots at ± each of these, and the value 1 at x = 1. */
function evenPolynomial<T>(math: Arithmetic<T>, roots: readonly T[]): Polynomial<T> {
  const { zero, one, sub, div, square } = math;
  const pairs = roots.map((x) => {
    const span = sub(one, square(x));
    return [div(sub(zero, square(x)), span), zero, div(one, span)];
  });
  return expand(math, pairs);
}
