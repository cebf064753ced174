import type { Arithmetic } from '../../numeric/arithmetic.ts';
import { expand } from '../../numeric/polynomial.ts';
import type { PolynomialKind } from '../chebyshev-polynomial.ts';
import { type Characteristic, frequencyOf, levelAt, pairsOf } from './characteristic.ts';
import { equalize } from './equalize.ts';
import { skirtPlace } from './locate.ts';
import { polesOf } from './poles.ts';

/** A Chebyshev-like polynomial with fewer or lower oscillations (de Queiroz 1999, last section). */
export interface PolynomialShape {
  /** How many roots lie at the origin. By default, as few as the order's parity allows. */
  readonly atOrigin: number | undefined;
  /** Whether the last oscillation ends at 0, in place of ±1. */
  readonly doubleRoot: boolean;
  /** Where each oscillation ends, from the origin outwards. By default, at 1. */
  readonly levels: (<T>(math: Arithmetic<T>) => readonly T[]) | undefined;
}

export function shapedPolynomial({ atOrigin, doubleRoot, levels }: PolynomialShape): PolynomialKind {
  function characteristic<T>(math: Arithmetic<T>, order: number): Characteristic<T> {
    const flat = atOrigin ?? order % 2;
    const count = (order - flat) / 2 - (doubleRoot ? 1 : 0);
    const heights = levels?.(math) ?? new Array<T>(count).fill(math.one);
    const ripples = heights.map((level, index) => ({ level, power: doubleRoot && index === count - 1 ? 2 : 1 }));
    return equalize(math, flat, ripples);
  }

  return {
    inverse: (math, order, level) => frequencyOf(math, skirtPlace(math, characteristic(math, order), level)),
    create(math, order) {
      const { zero, one, add, div, neg } = math;
      const shape = characteristic(math, order);
      const offsets = pairsOf(shape, 'attenuation');
      return {
        order,
        roots: offsets.map((offset) => frequencyOf(math, offset)),
        atOrigin: levelAt(math, shape, neg(one)),
        inverse: (level) => frequencyOf(math, skirtPlace(math, shape, level)),
        poles: (level) => polesOf(math, shape, level),
        coefficients: () =>
          expand(math, [
            [...new Array(shape.flat).fill(zero), one],
            ...offsets.map((offset) => [div(add(one, offset), offset), zero, neg(div(one, offset))]),
          ]),
      };
    },
  };
}
