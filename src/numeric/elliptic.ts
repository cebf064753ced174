import type { Arithmetic, Complex } from './arithmetic.ts';

/** An elliptic modulus with its complement √(1 − k²), since neither can be recovered from the other near 1. */
export interface Modulus<T> {
  readonly k: T;
  readonly complement: T;
}

/** Every iteration here doubles its digits at each step, unless a modulus has rounded to exactly 1. */
const MAX_STEPS = 64;

export function modulus<T>({ one, add, sub, mul, sqrt }: Arithmetic<T>, k: T): Modulus<T> {
  return { k, complement: sqrt(mul(sub(one, k), add(one, k))) };
}

/** The modulus whose period ratio K′/K is that of `of` divided by `order`: the degree equation. */
export function degreeModulus<T>(math: Arithmetic<T>, of: Modulus<T>, order: number): Modulus<T> {
  const { one, div, mul } = math;
  const periodRatio = div(agm(math, of.complement), mul(agm(math, of.k), math.from(order)));
  if (!math.less(periodRatio, one)) return modulus(math, smallModulus(math, periodRatio));
  const swapped = modulus(math, smallModulus(math, div(one, periodRatio)));
  return { k: swapped.complement, complement: swapped.k };
}

/** The arithmetic-geometric mean of 1 and x, which is π / 2K of x's complement. */
function agm<T>(math: Arithmetic<T>, x: T): T {
  const { two, add, sub, mul, div, sqrt, square, less } = math;
  let [arithmetic, geometric] = [math.one, x];
  for (let step = 0; step < MAX_STEPS && less(math.ulp, square(div(sub(arithmetic, geometric), arithmetic))); step++) {
    [arithmetic, geometric] = [div(add(arithmetic, geometric), two), sqrt(mul(arithmetic, geometric))];
  }
  return div(add(arithmetic, geometric), two);
}

/** k from its nome q, as 4√q ∏((1 + q²ᵐ) / (1 + q²ᵐ⁻¹))⁴. A period ratio of 1 or more keeps q below 0.044. */
function smallModulus<T>(math: Arithmetic<T>, periodRatio: T): T {
  const { one, two, add, mul, div, square } = math;
  const rootNome = math.exp(math.neg(div(mul(math.pi, periodRatio), two)));
  const nome = square(rootNome);
  let quotient = one;
  for (let odd = nome; math.less(square(math.ulp), odd); odd = mul(odd, square(nome))) {
    quotient = mul(quotient, div(add(one, mul(odd, nome)), add(one, odd)));
  }
  return mul(rootNome, square(mul(two, square(quotient))));
}

/** Landen's descending moduli, from k itself down to one that is negligible, where cd has become a cosine. */
export function landenChain<T>(math: Arithmetic<T>, start: Modulus<T>): T[] {
  const { one, two, add, mul, div, sqrt, square } = math;
  let { k, complement } = start;
  const chain = [k];
  while (chain.length < MAX_STEPS && math.less(square(math.ulp), k)) {
    k = square(div(k, add(one, complement)));
    complement = div(mul(two, sqrt(complement)), add(one, complement));
    chain.push(k);
  }
  return chain;
}

/** cd(uK, k) from cos(uπ/2). */
export function cosineToCd<T>({ one, add, mul, div, square }: Arithmetic<T>, chain: readonly T[], cosine: T): T {
  let w = cosine;
  for (let step = chain.length - 1; step > 0; step--) {
    w = div(mul(add(one, chain[step]), w), add(one, mul(chain[step], square(w))));
  }
  return w;
}

/** `cosineToCd` for a complex u. Each step is written out in its parts, which takes half the operations. */
export function complexCosineToCd<T>(math: Arithmetic<T>, chain: readonly T[], cosine: Complex<T>): Complex<T> {
  const { one, two, add, sub, mul, div, square } = math;
  let { re, im } = cosine;
  for (let step = chain.length - 1; step > 0; step--) {
    const k = chain[step];
    const pull = mul(k, add(square(re), square(im)));
    const scale = div(add(one, k), add(square(sub(one, pull)), mul(k, square(mul(two, re)))));
    re = mul(mul(re, add(one, pull)), scale);
    im = mul(mul(im, sub(one, pull)), scale);
  }
  return { re, im };
}

/** cos(uπ/2) from cd(uK, k), where both are real and cd is below 1/k, or both are imaginary and given without the j. */
export function cdToCosine<T>(math: Arithmetic<T>, chain: readonly T[], cd: T, axis: 'real' | 'imaginary'): T {
  const { one, two, add, sub, mul, div, sqrt, square } = math;
  const combine = axis === 'real' ? sub : add;
  let w = cd;
  for (let step = 1; step < chain.length; step++) {
    const dn = sqrt(combine(one, square(mul(chain[step - 1], w))));
    w = div(mul(two, w), mul(add(one, chain[step]), add(one, dn)));
  }
  return w;
}
