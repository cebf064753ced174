import { halfSine, powerOf, sectionForm } from '../../analysis/circle-form.ts';
import { adaptiveGrid } from '../../analysis/grid.ts';
import { dot } from '../../analysis/leap.ts';
import type { Section } from '../../cascade/sos.ts';

/** Functions of frequency, sampled closely enough to integrate any product of a cascade's sections. */
export interface Spectrum {
  constant(value: number): Float64Array;
  /** |H|² of one section. */
  power(section: Section): Float64Array;
  /** The mean from DC to Nyquist: by Parseval, the energy of the impulse response whose power this is. */
  mean(values: Float64Array): number;
}

export function spectrumOf(sos: readonly Section[]): Spectrum {
  const grid = Float64Array.from(adaptiveGrid(sos, 1));
  const sines = grid.map((frequency) => halfSine(frequency, 1) ** 2);
  const cosines = grid.map((frequency) => halfSine(0.5 - frequency, 1) ** 2);
  // The trapezoidal rule, over a band half a unit wide.
  const weights = grid.map((_, point) => (grid[point + 1] ?? 0.5) - (grid[point - 1] ?? 0));
  return {
    constant: (value) => new Float64Array(grid.length).fill(value),
    power(section) {
      const { zeros, poles } = sectionForm(section);
      const power = new Float64Array(grid.length);
      for (let point = 0; point < power.length; point++) {
        power[point] = powerOf(zeros, sines[point], cosines[point]) / powerOf(poles, sines[point], cosines[point]);
      }
      return power;
    },
    mean: (values) => dot(weights, values),
  };
}

/** Takes a power spectrum through a section, in place, and adds `share` of the power of a source inside it. */
export function passThrough(values: Float64Array, gain: Float64Array, source?: Float64Array, share: number = 1): void {
  for (let point = 0; point < values.length; point++) {
    values[point] = values[point] * gain[point] + (source ? share * source[point] : 0);
  }
}

export function dcGain(section: Section): number {
  const { zeros, poles } = sectionForm(section);
  return zeros.dc / poles.dc;
}
