import type { Arithmetic } from './arithmetic.ts';

/** Coefficients in ascending powers. For tables and synthesis only: sections are never made from one. */
export type Polynomial<T> = readonly T[];

export function multiply<T>({ add, mul, zero }: Arithmetic<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const result = new Array<T>(a.length + b.length - 1).fill(zero);
  a.forEach((left, i) => {
    b.forEach((right, j) => {
      result[i + j] = add(result[i + j], mul(left, right));
    });
  });
  return result;
}

export function expand<T>(math: Arithmetic<T>, factors: readonly Polynomial<T>[]): Polynomial<T> {
  return factors.reduce((result, next) => multiply(math, result, next), [math.one]);
}

export function add<T>(math: Arithmetic<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return subtract(math, a, b.map(math.neg));
}

export function subtract<T>({ sub, zero }: Arithmetic<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, power) => sub(a[power] ?? zero, b[power] ?? zero));
}

export function scale<T>({ mul }: Arithmetic<T>, a: Polynomial<T>, by: T): Polynomial<T> {
  return a.map((coefficient) => mul(coefficient, by));
}
