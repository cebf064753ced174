import type { Section } from '../cascade/sos.ts';
import { type CircleForm, powerOf, type SectionForm, sectionForm } from './circle-form.ts';

/**
 * A section as a loop of two trapezoidal integrators. Their weights are the circle forms themselves, so poles next to
 * z = 1 keep the digits that a direct form loses.
 */
export interface Stage extends SectionForm {
  /** −1 where the poles are nearer to z = −1: the forms are then those of H(−z), and each delay changes sign. */
  readonly turn: 1 | -1;
}

/** So few sections cannot amplify each other's rounding enough to matter. */
const FEW_SECTIONS = 4;

/** The same transfer function in a form that doubles can simulate. Its state has two numbers per stage. */
export function realize(sos: readonly Section[]): Stage[] {
  const forms = sos.map(sectionForm);
  return (forms.length > FEW_SECTIONS ? levelled(forms) : forms).map(({ zeros, poles }) =>
    poles.dc > poles.nyquist ? { zeros: mirrored(zeros), poles: mirrored(poles), turn: -1 } : { zeros, poles, turn: 1 },
  );
}

/** Replaces each input sample by the output, and moves `state` on. */
export function simulate(stages: readonly Stage[], state: Float64Array, samples: Float64Array): Float64Array {
  for (let stage = 0; stage < stages.length; stage++) {
    const { zeros, poles, turn } = stages[stage];
    const { dc: lowGain, slope: bandGain, nyquist: highGain } = zeros;
    const { dc, slope } = poles;
    let first = state[2 * stage];
    let second = state[2 * stage + 1];
    for (let index = 0, count = samples.length; index < count; index++) {
      // The divisor is dc + slope + nyquist, which is 4·a0.
      const high = (samples[index] - slope * first - dc * (first + second)) / 4;
      const band = high + first;
      const low = band + second;
      first = turn * (band + high);
      second = turn * (low + band);
      samples[index] = highGain * high + bandGain * band + lowGain * low;
    }
    state[2 * stage] = first;
    state[2 * stage + 1] = second;
  }
  return samples;
}

/** Where a constant input of 1 leaves a stable filter. */
export function steadyState(stages: readonly Stage[]): { readonly state: Float64Array; readonly output: number } {
  const state = new Float64Array(2 * stages.length);
  let level = 1;
  stages.forEach(({ zeros, poles, turn }, stage) => {
    const end = turn > 0 ? 'dc' : 'nyquist';
    state[2 * stage + (turn > 0 ? 1 : 0)] = (turn * level) / poles[end];
    level *= zeros[end] / poles[end];
  });
  return { state, output: level + 0 };
}

function mirrored({ dc, nyquist, slope }: CircleForm): CircleForm {
  return { dc: nyquist, nyquist: dc, slope };
}

/**
 * Rounding between two sections is as large as the peak gain before them, and is amplified by the peak gain after. By
 * rising Q that product passes 1e16 at high orders, so each next section is the one that keeps it least.
 */
function levelled(forms: readonly SectionForm[]): SectionForm[] {
  const points = forms.flatMap(({ poles }) => landmarksOf(poles));
  const left = forms.map((form) => ({ form, gains: points.map((point) => logGainAt(form, point)) }));
  const total = points.map((_, point) => left.reduce((sum, { gains }) => sum + gains[point], 0));
  const before = new Float64Array(points.length);
  return forms.map(() => {
    const costs = left.map(({ gains }) => noiseGain(before, gains, total));
    const [{ form, gains }] = left.splice(costs.indexOf(Math.min(...costs)), 1);
    for (let point = 0; point < gains.length; point++) before[point] += gains[point];
    return form;
  });
}

function noiseGain(before: Float64Array, next: readonly number[], total: readonly number[]): number {
  let head = -Infinity;
  let tail = -Infinity;
  for (let point = 0; point < total.length; point++) {
    const gain = before[point] + next[point];
    if (gain > head) head = gain;
    if (total[point] - gain > tail) tail = total[point] - gain;
  }
  return head + tail;
}

/** tan²(ω/2) at the poles' natural frequency, and about a bandwidth to each side. */
function landmarksOf({ dc, nyquist, slope }: CircleForm): number[] {
  const natural = Math.abs(dc / nyquist);
  const spread = (1 + Math.abs(slope) / Math.sqrt(Math.abs(dc * nyquist))) ** 2;
  return [natural / spread, natural, natural * spread];
}

/** The logarithm of a section's power gain, kept finite. */
function logGainAt({ zeros, poles }: SectionForm, tanSquared: number): number {
  const gain = Math.log(powerOf(zeros, tanSquared, 1) / powerOf(poles, tanSquared, 1));
  return Number.isFinite(gain) ? gain : 0;
}
