import type { Arithmetic } from '../../numeric/arithmetic.ts';

/**
 * A root of the characteristic function. Its place is t = ω² − 1, the offset from the passband's edge, which keeps its
 * digits where roots crowd that edge.
 */
export interface Knot<T> {
  readonly offset: T;
  /** 1 for a pair of attenuation zeros, 2 for a double pair, and −1 for a pair of transmission zeros. */
  readonly power: number;
}

/** R = K/ε = ω^flat · ∏ (1 − t/offset)^power, which is 1 at the passband's edge. */
export interface Characteristic<T> {
  /** How many attenuation zeros lie at the origin. */
  readonly flat: number;
  /** Rising: those of the passband, between −1 and 0, then those of the stopband. */
  readonly knots: readonly Knot<T>[];
}

/** |R| at `t`, or its limit at infinity if it has one. */
export function levelAt<T>(math: Arithmetic<T>, { flat, knots }: Characteristic<T>, t: T | undefined): T {
  const { one, add, sub, mul, div } = math;
  let level = t === undefined || flat === 0 ? one : raised(math, math.sqrt(add(one, t)), flat);
  // From both ends inwards, so that large factors cancel before they can overflow.
  for (const { offset, power } of outsideIn(knots)) {
    const factor = div(t === undefined ? one : sub(offset, t), offset);
    level = power < 0 ? div(level, factor) : mul(level, raised(math, factor, power));
  }
  return math.abs(level);
}

/** The first two derivatives of ln |R| with respect to t. */
export function slopesAt<T>(math: Arithmetic<T>, { flat, knots }: Characteristic<T>, t: T): [first: T, second: T] {
  const { add, sub, div, from } = math;
  let [first, second] = [math.zero, math.zero];
  for (const { offset, power } of flat === 0 ? knots : [{ offset: from(-1), power: flat / 2 }, ...knots]) {
    const distance = sub(t, offset);
    const term = div(from(power), distance);
    first = add(first, term);
    second = sub(second, div(term, distance));
  }
  return [first, second];
}

export function outsideIn<Item>(items: readonly Item[]): Item[] {
  return items.map((_, index) => items[index % 2 === 0 ? index / 2 : items.length - (index + 1) / 2]);
}

function raised<T>({ mul }: Arithmetic<T>, base: T, exponent: number): T {
  let result = base;
  for (let count = 1; count < exponent; count++) result = mul(result, base);
  return result;
}

/** In rad/s. */
export function frequencyOf<T>({ one, add, sqrt }: Arithmetic<T>, offset: T): T {
  return sqrt(add(one, offset));
}

/** The offset of each pair of such zeros. A double pair is listed twice. */
export function pairsOf<T>({ knots }: Characteristic<T>, kind: 'attenuation' | 'transmission'): T[] {
  const sign = kind === 'attenuation' ? 1 : -1;
  return knots.flatMap(({ offset, power }) => new Array<T>(Math.max(0, sign * power)).fill(offset));
}
