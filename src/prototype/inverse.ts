import { norm } from '../numeric/arithmetic.ts';
import { root } from '../numeric/plane.ts';
import type { PolynomialKind } from './chebyshev-polynomial.ts';
import type { Approximation } from './prototype.ts';

/** K(jω) = εγ / C(ωr/ω): a flat passband, and ripples in the stopband (de Queiroz 1999, eq. 19, scaled by eq. 21). */
export function inverse(kind: PolynomialKind): Approximation {
  return {
    stopEdge: (math, order, { gamma }) => kind.inverse(math, order, gamma),

    prototype(math, order, { epsilon, gamma }) {
      const { mul, div } = math;
      const polynomial = kind.create(math, order);
      const stopEdge = polynomial.inverse(gamma);
      return {
        order,
        // Eq. 25: the reciprocals of the direct poles.
        poles: polynomial.poles(mul(epsilon, gamma)).map((pole) => {
          const scale = div(stopEdge, norm(math, pole));
          return root('s', mul(pole.re, scale), mul(pole.im, scale));
        }),
        // Eq. 23.
        zeros: polynomial.roots.map((x) => div(stopEdge, x)),
        attenuationZeros: [],
        dcGain: math.one,
        frequencyAt: (level) => div(stopEdge, polynomial.inverse(div(gamma, level))),
      };
    },
  };
}
