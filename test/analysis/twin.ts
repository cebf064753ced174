// A slow twin of the analysis: textbook formulas on the exact values of the stored doubles.
import { Decimal } from 'decimal.js';

const Exact = Decimal.clone({ precision: 70 });
const PI = Exact.acos(-1);
const exact = (value) => new Exact(value.toPrecision(100));

/** Gain, phase and group delay from Σ c·e^(−jωk) and Σ k·c·e^(−jωk). */
export function exactResponse({ sos, fs }, frequency) {
  const omega = PI.times(2).times(exact(frequency)).div(exact(fs));
  const cosines = [0, 1, 2].map((k) => omega.times(k).cos());
  const sines = [0, 1, 2].map((k) => omega.times(-k).sin());
  const sum = (terms, basis) => Exact.sum(...terms.map((term, k) => term.times(basis[k])));
  let [power, phase, delay] = [new Exact(1), 0, new Exact(0)];
  for (const section of sos) {
    for (const sign of [1, -1]) {
      const terms = (sign > 0 ? section.slice(0, 3) : section.slice(3)).map(exact);
      const ramped = terms.map((term, k) => term.times(k));
      const [re, im] = [sum(terms, cosines), sum(terms, sines)];
      const squared = re.pow(2).plus(im.pow(2));
      power = power.times(squared.pow(sign));
      phase += sign * Math.atan2(im.toNumber(), re.toNumber());
      delay = delay.plus(sum(ramped, cosines).times(re).plus(sum(ramped, sines).times(im)).div(squared).times(sign));
    }
  }
  return { gainDb: power.log(10).times(10).toNumber(), phase, delay: delay.toNumber() };
}

/** The difference equation, section by section. */
export function exactOutput({ sos }, input) {
  const zero = new Exact(0);
  let signal = input.map(exact);
  for (const section of sos) {
    const [b0, b1, b2, , a1, a2] = section.map((value) => exact(value).toSignificantDigits());
    let [x1, x2, y1, y2] = [zero, zero, zero, zero];
    signal = signal.map((x) => {
      const y = b0.times(x).plus(b1.times(x1)).plus(b2.times(x2)).minus(a1.times(y1)).minus(a2.times(y2));
      [x1, x2, y1, y2] = [x, x1, y, y1];
      return y;
    });
  }
  return signal.map((value) => value.toNumber());
}

/** One section with complex poles: its step response is final + amplitude·e^(−decay·n)·cos(angle·n + phase). */
export function exactRinging(section) {
  const [b0, b1, b2, , a1, a2] = section.map(exact);
  const final = Exact.sum(b0, b1, b2).div(Exact.sum(1, a1, a2));
  const radius = a2.sqrt();
  const angle = a1.div(radius).div(-2).acos();
  const cosine = b0.minus(final);
  const second = b0.plus(b1).minus(a1.times(b0)).minus(final);
  const sine = second.div(radius).minus(cosine.times(angle.cos())).div(angle.sin());
  return {
    final: final.toNumber(),
    amplitude: Exact.hypot(cosine, sine).toNumber(),
    decay: -radius.ln().toNumber(),
    angle: angle.toNumber(),
    phase: Math.atan2(-sine.toNumber(), cosine.toNumber()),
  };
}

/** c0 + c1·z⁻¹ + c2·z⁻² with roots at an angle, `gap` inside the unit circle. */
export function rootPair(angle, gap) {
  return [1, -2 * (1 - gap) * Math.cos(angle), (1 - gap) ** 2];
}

/** Angles for poles next to the unit circle. */
export const PLACES = [
  ['near DC', 1e-6],
  ['mid-band', 1],
  ['at a quarter of fs', Math.PI / 2],
  ['near Nyquist', Math.PI - 1e-6],
];
