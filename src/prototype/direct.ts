import type { PolynomialKind } from './chebyshev-polynomial.ts';
import { type Approximation, gainAt } from './prototype.ts';

/** K(jω) = ε·C(ω): ripples in the passband, and every transmission zero at infinity (de Queiroz 1999, eq. 7). */
export function direct(kind: PolynomialKind): Approximation {
  return {
    stopEdge: (math, order, { gamma }) => kind.inverse(math, order, gamma),

    prototype(math, order, { epsilon }) {
      const polynomial = kind.create(math, order);
      return {
        order,
        poles: polynomial.poles(math.div(math.one, epsilon)),
        zeros: [],
        attenuationZeros: polynomial.roots,
        dcGain: gainAt(math, math.mul(epsilon, polynomial.atOrigin)),
        frequencyAt: polynomial.inverse,
      };
    },
  };
}
