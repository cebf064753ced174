/** A number, or the text of a decimal that a double may not hold. */
export type Numeral = number | string;

export interface Complex<T> {
  readonly re: T;
  readonly im: T;
}

export interface ComplexArithmetic<T> {
  mul(a: Complex<T>, b: Complex<T>): Complex<T>;
  /** The root whose real part is not negative. */
  sqrt(a: Complex<T>): Complex<T>;
}

/** What the filter mathematics needs from a number type. No member uses `this`, so all can be destructured. */
export interface Arithmetic<T> {
  readonly zero: T;
  readonly one: T;
  readonly two: T;
  readonly pi: T;
  readonly ln10: T;
  /** The relative spacing of neighbouring numbers. */
  readonly ulp: T;
  readonly complex: ComplexArithmetic<T>;

  from(value: Numeral): T;
  toNumber(a: T): number;
  less(a: T, b: T): boolean;
  isZero(a: T): boolean;

  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  neg(a: T): T;
  abs(a: T): T;
  square(a: T): T;
  sqrt(a: T): T;

  exp(a: T): T;
  expm1(a: T): T;
  log(a: T): T;
  sin(a: T): T;
  cos(a: T): T;
  tan(a: T): T;
  acos(a: T): T;
  sinh(a: T): T;
  cosh(a: T): T;
  asinh(a: T): T;
  acosh(a: T): T;
}

export function min<T>(math: Arithmetic<T>, values: readonly T[]): T {
  return values.reduce((least, value) => (math.less(value, least) ? value : least));
}

export function max<T>(math: Arithmetic<T>, values: readonly T[]): T {
  return values.reduce((most, value) => (math.less(most, value) ? value : most));
}

export function product<T>(math: Arithmetic<T>, values: readonly T[]): T {
  return values.reduce((result, value) => math.mul(result, value), math.one);
}

/** |a|². */
export function norm<T>({ add, square }: Arithmetic<T>, a: Complex<T>): T {
  return add(square(a.re), square(a.im));
}
