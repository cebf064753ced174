import type { Arithmetic } from '../../numeric/arithmetic.ts';
import type { Shape } from '../../spec/shape.ts';
import { type Approximation, gainAt } from '../prototype.ts';
import { type Characteristic, frequencyOf, levelAt, pairsOf } from './characteristic.ts';
import { equalize } from './equalize.ts';
import { skirtPlace } from './locate.ts';
import { polesOf } from './poles.ts';

/**
 * An elliptic approximation with `flat` attenuation zeros shifted to the origin and `rolloff` transmission zeros to
 * infinity. The rest ripple equally (de Queiroz 1999, last section).
 */
export function shapedElliptic(shape: Shape): Approximation {
  function characteristic<T>(math: Arithmetic<T>, order: number, gamma: T): Characteristic<T> {
    const { flat = order % 2, rolloff = order % 2 } = shape;
    return equalize(math, flat, [
      ...Array.from({ length: (order - flat) / 2 }, () => ({ power: 1, level: math.one })),
      ...Array.from({ length: (order - rolloff) / 2 }, () => ({ power: -1, level: gamma })),
    ]);
  }

  return {
    stopEdge: (math, order, { gamma }) =>
      frequencyOf(math, skirtPlace(math, characteristic(math, order, gamma), gamma)),

    prototype(math, order, { epsilon, gamma }) {
      const found = characteristic(math, order, gamma);
      return {
        order,
        poles: polesOf(math, found, math.div(math.one, epsilon)),
        zeros: pairsOf(found, 'transmission').map((offset) => frequencyOf(math, offset)),
        attenuationZeros: pairsOf(found, 'attenuation').map((offset) => frequencyOf(math, offset)),
        dcGain: gainAt(math, math.mul(epsilon, levelAt(math, found, math.neg(math.one)))),
        frequencyAt: (level) => frequencyOf(math, skirtPlace(math, found, level)),
      };
    },
  };
}
