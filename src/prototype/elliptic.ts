import type { Arithmetic } from '../numeric/arithmetic.ts';
import { cdToCosine, complexCosineToCd, cosineToCd, degreeModulus, landenChain, modulus } from '../numeric/elliptic.ts';
import { type Root, root } from '../numeric/plane.ts';
import { chebyshevPolynomial } from './chebyshev-polynomial.ts';
import { type Approximation, gainAt, type Prototype, type Tolerances } from './prototype.ts';

/**
 * Ripples in both bands: K/ε = cd(n·u·K₁, 1/γ) at ω = cd(u·K, 1/ωr). Landen's transformation turns each cd into a
 * cosine, and so the whole into a Chebyshev polynomial. Levels go down one chain; frequencies come up the other.
 */
export const elliptic: Approximation = {
  stopEdge: (math, order, { gamma }) =>
    math.div(math.one, degreeModulus(math, modulus(math, math.div(math.one, gamma)), order).k),

  prototype<T>(math: Arithmetic<T>, order: number, { epsilon, gamma }: Tolerances<T>): Prototype<T> {
    const { one, mul, div } = math;
    const discrimination = modulus(math, div(one, gamma));
    const selectivity = degreeModulus(math, discrimination, order);
    const levelChain = landenChain(math, discrimination);
    const frequencyChain = landenChain(math, selectivity);
    const chebyshev = chebyshevPolynomial.create(math, order);

    const stopEdge = div(one, selectivity.k);
    const attenuationZeros = chebyshev.roots.map((x) => cosineToCd(math, frequencyChain, x));
    const nearPassband = (level: T): T =>
      cosineToCd(math, frequencyChain, chebyshev.inverse(cdToCosine(math, levelChain, level, 'real')));

    return {
      order,
      poles: chebyshev
        .poles(cdToCosine(math, levelChain, div(one, epsilon), 'imaginary'))
        .map((pole) => raisePole(math, frequencyChain, pole)),
      zeros: attenuationZeros.map((frequency) => div(stopEdge, frequency)),
      attenuationZeros,
      dcGain: gainAt(math, mul(epsilon, chebyshev.atOrigin)),
      // K(ωr/ω) = ε²γ / K(ω), so the skirt's upper half mirrors its lower, which is better conditioned.
      frequencyAt: (level) =>
        math.less(math.square(level), gamma) ? nearPassband(level) : div(stopEdge, nearPassband(div(gamma, level))),
    };
  },
};

function raisePole<T>(math: Arithmetic<T>, chain: readonly T[], pole: Root<'s', T>): Root<'s', T> {
  const frequency = complexCosineToCd(math, chain, { re: pole.im, im: math.neg(pole.re) });
  return root('s', math.neg(frequency.im), frequency.re);
}
