import type { Arithmetic } from '../numeric/arithmetic.ts';
import { type Factor, factor } from '../numeric/plane.ts';
import type { AnalogFilter } from '../transform/band-transform.ts';

export interface AnalogSection<T> {
  readonly zeros: Factor<'s', T>;
  readonly poles: Factor<'s', T>;
}

/** One section, or in a band filter the twins of equal Q, the lower first. */
export type Stage<T> = readonly AnalogSection<T>[];

/**
 * Gives each pole pair its nearest zeros, the highest Q choosing first, and returns the stages by rising Q. In a band
 * filter a pole takes zeros from its own side of the centre: any others would leave a section with a huge peak.
 */
export function pairByRisingQ<T>(math: Arithmetic<T>, { order, poles, zeros }: AnalogFilter<T>): Stage<T>[] {
  const firstPair = order % 2;
  const free = zeros.at(-1)?.map((_, side) => zeros.slice(firstPair).map((image) => image[side])) ?? [];
  const byFallingQ = poles
    .map((image, index) => ({ image, real: index < firstPair, q: qOf(inDoubles(math, image[0])) }))
    .sort((a, b) => b.q - a.q);

  return byFallingQ
    .map(({ image, real }) =>
      image.map((pair, side) => ({ poles: pair, zeros: real ? zeros[0][0] : takeNearest(math, pair, free[side]) })),
    )
    .reverse();
}

/** Every choice is made on doubles, so that both arithmetics make the same one. */
export function inDoubles<T>({ toNumber }: Arithmetic<T>, { degree, c0, c1, c2 }: Factor<'s', T>): Factor<'s', number> {
  return factor('s', degree, toNumber(c0), toNumber(c1), toNumber(c2));
}

/** Zero for a first-order factor, which so runs first. */
export function qOf({ c0, c1, c2 }: Factor<'s', number>): number {
  return Math.sqrt(c0 * c2) / c1;
}

function takeNearest<T>(math: Arithmetic<T>, poles: Factor<'s', T>, free: Factor<'s', T>[]): Factor<'s', T> {
  const decay = math.toNumber(poles.c1) / 2;
  const frequency = Math.sqrt(Math.max(0, math.toNumber(poles.c0) - decay * decay));
  let [nearest, least] = [0, Infinity];
  for (let index = 0; index < free.length; index++) {
    const notchSquared = math.toNumber(free[index].c0) / math.toNumber(free[index].c2);
    // The squared distance in the z-plane, over a factor that depends on the pole alone.
    const distance =
      notchSquared === Infinity ? 1 : (decay ** 2 + (frequency - Math.sqrt(notchSquared)) ** 2) / (1 + notchSquared);
    if (distance < least) [nearest, least] = [index, distance];
  }
  return free.splice(nearest, 1)[0];
}
