import type { Arithmetic } from '../numeric/arithmetic.ts';
import { type Root, root } from '../numeric/plane.ts';
import { expand, type Polynomial, scale, subtract } from '../numeric/polynomial.ts';

/** A polynomial C with the parity of its order that stays within ±1 up to x = 1, and rises from C(1) = 1 on. */
export interface RipplePolynomial<T> {
  readonly order: number;
  /** Its positive roots, rising. */
  readonly roots: readonly T[];
  /** |C(0)|. */
  readonly atOrigin: T;
  /** The greatest x at which C(x) is `level`. */
  inverse(level: T): T;
  /** The s in the left half-plane at which C(s/j) is ±j·`level` (eq. 14), the real one first. */
  poles(level: T): Root<'s', T>[];
  coefficients(): Polynomial<T>;
}

/** A kind of ripple polynomial. */
export interface PolynomialKind {
  create<T>(math: Arithmetic<T>, order: number): RipplePolynomial<T>;
  /** Its `inverse`, without the cost of its roots. */
  inverse<T>(math: Arithmetic<T>, order: number, level: T): T;
}

export interface Direction<T> {
  readonly sin: T;
  readonly cos: T;
}

/** Cₙ(x) = cos(n cos⁻¹ x) (de Queiroz 1999, eq. 3). */
export const chebyshevPolynomial: PolynomialKind = {
  inverse: chebyshevInverse,
  create<T>(math: Arithmetic<T>, order: number): RipplePolynomial<T> {
    const directions = poleDirections(math, order);
    return {
      order,
      roots: directions.slice(order % 2).map(({ cos }) => cos),
      atOrigin: order % 2 === 0 ? math.one : math.zero,
      inverse: (level) => chebyshevInverse(math, order, level),
      poles: (level) => {
        const spread = math.div(math.asinh(level), math.from(order));
        return ellipsePoles(math, directions, math.sinh(spread), math.cosh(spread));
      },
      coefficients: () => chebyshevCoefficients(math, order),
    };
  },
};

/** The sine and cosine of the angles of eq. 16 and 18 that lie in the first quadrant, from π/2 down. */
export function poleDirections<T>(math: Arithmetic<T>, order: number): Direction<T>[] {
  const step = math.div(math.pi, math.from(2 * order));
  // A cosine is taken as the sine of the complement, which keeps its digits near π/2 and is exactly 0 there.
  const sineOf = (steps: number): T => (steps === order ? math.one : math.sin(math.mul(step, math.from(steps))));
  const directions: Direction<T>[] = [];
  for (let steps = order - 1 + (order % 2); steps > 0; steps -= 2) {
    directions.push({ sin: sineOf(steps), cos: sineOf(order - steps) });
  }
  return directions;
}

/** Poles on an ellipse with these semi-axes, one per conjugate pair (eq. 18). */
export function ellipsePoles<T>(
  { mul, neg }: Arithmetic<T>,
  directions: readonly Direction<T>[],
  width: T,
  height: T,
): Root<'s', T>[] {
  return directions.map(({ sin, cos }) => root('s', neg(mul(sin, width)), mul(cos, height)));
}

/** Eq. 3 and 6, solved for x. */
function chebyshevInverse<T>(math: Arithmetic<T>, order: number, level: T): T {
  if (order === 1) return level;
  return math.less(level, math.one)
    ? math.cos(math.div(math.acos(level), math.from(order)))
    : math.cosh(math.div(math.acosh(level), math.from(order)));
}

/** Table 1, by the recursion of eq. 5. */
function chebyshevCoefficients<T>(math: Arithmetic<T>, order: number): Polynomial<T> {
  const x = [math.zero, math.one];
  let [previous, current]: Polynomial<T>[] = [[math.one], x];
  for (let n = 1; n < order; n++) {
    [previous, current] = [current, subtract(math, scale(math, expand(math, [x, current]), math.two), previous)];
  }
  return current;
}
