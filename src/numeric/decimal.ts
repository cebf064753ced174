import { Decimal } from 'decimal.js';
import type { Arithmetic, Complex, ComplexArithmetic } from './arithmetic.ts';

/** decimal.js holds π to 1025 digits, and its trigonometry needs twice the working precision. */
export const MAX_WORKING_DIGITS: number = 490;

const complex: ComplexArithmetic<Decimal> = {
  mul: (a, b) => ({
    re: a.re.times(b.re).minus(a.im.times(b.im)),
    im: a.re.times(b.im).plus(a.im.times(b.re)),
  }),
  sqrt: (a) => {
    // The smaller part comes from a division, since a difference would cancel.
    const larger = squaredModulus(a).sqrt().plus(a.re.abs()).div(2).sqrt();
    if (larger.isZero()) return a;
    const smaller = a.im.abs().div(larger).div(2);
    const [re, im] = a.re.lt(0) ? [smaller, larger] : [larger, smaller];
    return { re, im: a.im.lt(0) ? im.neg() : im };
  },
};

function squaredModulus({ re, im }: Complex<Decimal>): Decimal {
  return re.times(re).plus(im.times(im));
}

/** decimal.js at `digits` significant digits, apart from any other user of that library. */
export function decimals(digits: number): Arithmetic<Decimal> {
  const Working = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_HALF_EVEN });

  const expm1 = (a: Decimal): Decimal => {
    const cancelled = Math.max(0, -a.e);
    if (cancelled > digits) return a;
    const Wider = Working.clone({ precision: digits + cancelled + 2 });
    return new Working(Wider.exp(a).minus(1)).toSignificantDigits(digits);
  };

  return {
    zero: new Working(0),
    one: new Working(1),
    two: new Working(2),
    pi: Working.acos(-1),
    ln10: Working.ln(10),
    ulp: new Working(`1e${1 - digits}`),
    complex,

    from: (value) => new Working(value),
    toNumber: (a) => a.toNumber(),
    less: (a, b) => a.lt(b),
    isZero: (a) => a.isZero(),

    add: (a, b) => a.plus(b),
    sub: (a, b) => a.minus(b),
    mul: (a, b) => a.times(b),
    div: (a, b) => a.div(b),
    neg: (a) => a.neg(),
    abs: (a) => a.abs(),
    square: (a) => a.times(a),
    sqrt: (a) => a.sqrt(),

    exp: (a) => a.exp(),
    expm1,
    log: (a) => a.ln(),
    sin: (a) => a.sin(),
    cos: (a) => a.cos(),
    // The library's own tangent is sin / √(1 − sin²), which cancels near π/2.
    tan: (a) => a.sin().div(a.cos()),
    acos: (a) => a.acos(),
    // Its own sinh and cosh sum a series that is slow on large arguments.
    sinh: (a) => expm1(a).minus(expm1(a.neg())).div(2),
    cosh: (a) => a.exp().plus(a.neg().exp()).div(2),
    asinh: (a) => a.asinh(),
    acosh: (a) => a.acosh(),
  };
}
