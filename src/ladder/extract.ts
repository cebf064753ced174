import { type Arithmetic, type Complex, norm } from '../numeric/arithmetic.ts';
import { add as addPolynomials, expand, type Polynomial, scale, subtract } from '../numeric/polynomial.ts';
import type { Prototype } from '../prototype/prototype.ts';
import { polePolynomial } from '../prototype/table.ts';

/** What is left of a shunt-first ladder and its load, seen from the source's side. It has a pole at infinity. */
export interface Admittance<T> {
  readonly top: Polynomial<T>;
  readonly bottom: Polynomial<T>;
}

/** A pair of transmission zeros, in rad/s. */
export type ZeroPair<T> = T | 'infinity';

/** A shunt capacitor and the series arm after it, which between them make one pair of transmission zeros. */
export interface Cell<T> {
  readonly shunt: T;
  readonly inductance: T;
  /** Across the inductor, for a finite pair. */
  readonly tuning: T | undefined;
}

/** Thrown when the working precision has run out. */
export class DigitsLost extends Error {}

/** A term that must cancel may keep this share of its size, which leaves doubles their digits. */
const MOST_RESIDUE = 1e-25;

/** (E + F) / (E − F), from the reflection coefficient F/E at a source of 1 Ω (de Queiroz 1999, eq. 2). */
export function inputAdmittance<T>(
  math: Arithmetic<T>,
  { order, poles, attenuationZeros }: Prototype<T>,
): Admittance<T> {
  const { zero, one, square } = math;
  const natural = expand(
    math,
    poles.map((pole) => polePolynomial(math, pole)),
  );
  const reflection = expand(math, [
    [...new Array<T>(order - 2 * attenuationZeros.length).fill(zero), one],
    ...attenuationZeros.map((frequency) => [square(frequency), zero, one]),
  ]);
  return { top: addPolynomials(math, natural, reflection), bottom: subtract(math, natural, reflection).slice(0, -1) };
}

/** The shunt capacitance whose removal shifts a zero of the admittance to `pair`. For infinity, that is all of it. */
export function shiftingCapacitance<T>(math: Arithmetic<T>, { top, bottom }: Admittance<T>, pair: ZeroPair<T>): T {
  if (pair === 'infinity') return math.div(top[top.length - 1], bottom[bottom.length - 1]);
  return reactivePart(math, top, bottom, pair);
}

export function removeCell<T>(
  math: Arithmetic<T>,
  admittance: Admittance<T>,
  pair: ZeroPair<T>,
): [Cell<T>, Admittance<T>] {
  const { one, div, square } = math;
  const shunt = shiftingCapacitance(math, admittance, pair);
  const { bottom } = admittance;
  const shifted = lessSlope(math, admittance.top, shunt, bottom);

  if (pair === 'infinity') {
    const top = withoutLeading(math, shifted, admittance.top);
    const inductance = div(bottom[bottom.length - 1], top[top.length - 1]);
    const rest = lessSlope(math, bottom, inductance, top);
    // Where this is the last cell, what is left is the load.
    return [
      { shunt, inductance, tuning: undefined },
      { top, bottom: top.length === 1 ? rest.slice(0, 1) : withoutLeading(math, rest, bottom) },
    ];
  }

  // The impedance now has a pole at the pair, k·s / (s² + ω²), which is a tank.
  const top = withoutRoots(math, shifted, pair);
  const residue = reactivePart(math, bottom, top, pair);
  const rest = withoutRoots(math, lessSlope(math, bottom, residue, top), pair);
  return [
    { shunt, inductance: div(residue, square(pair)), tuning: div(one, residue) },
    { top, bottom: rest },
  ];
}

/** a(s) − k·s·b(s). */
function lessSlope<T>(math: Arithmetic<T>, a: Polynomial<T>, k: T, b: Polynomial<T>): Polynomial<T> {
  return subtract(math, a, [math.zero, ...scale(math, b, k)]);
}

/** Im(a/b) / ω, at s = jω. */
function reactivePart<T>(math: Arithmetic<T>, a: Polynomial<T>, b: Polynomial<T>, omega: T): T {
  const { zero, sub, mul, div } = math;
  const onAxis = (polynomial: Polynomial<T>): Complex<T> =>
    polynomial.reduceRight<Complex<T>>(
      ({ re, im }, coefficient) => ({ re: sub(coefficient, mul(im, omega)), im: mul(re, omega) }),
      { re: zero, im: zero },
    );
  const [above, below] = [onAxis(a), onAxis(b)];
  return div(sub(mul(above.im, below.re), mul(above.re, below.im)), mul(omega, norm(math, below)));
}

/** Without the two highest terms, which have cancelled against those of `before`. */
function withoutLeading<T>(math: Arithmetic<T>, polynomial: Polynomial<T>, before: Polynomial<T>): Polynomial<T> {
  const degree = polynomial.length - 2;
  expectCancelled(math, polynomial[degree], before[degree]);
  return polynomial.slice(0, degree);
}

/** Divided by s² + ω². */
function withoutRoots<T>(math: Arithmetic<T>, polynomial: Polynomial<T>, omega: T): Polynomial<T> {
  const { add, sub, mul, abs, square } = math;
  const terms = [...polynomial];
  for (let power = terms.length - 1; power >= 2; power--) {
    terms[power - 2] = sub(terms[power - 2], mul(terms[power], square(omega)));
  }
  expectCancelled(math, add(abs(terms[0]), abs(terms[1])), add(abs(polynomial[0]), abs(polynomial[1])));
  return terms.slice(2);
}

function expectCancelled<T>({ abs, div, toNumber }: Arithmetic<T>, residue: T, size: T): void {
  if (!(toNumber(abs(div(residue, size))) < MOST_RESIDUE)) throw new DigitsLost();
}
