import type { Arithmetic } from '../numeric/arithmetic.ts';
import type { Factor } from '../numeric/plane.ts';
import { type AnalogSection, inDoubles, qOf, type Stage } from './pairing.ts';

/** Where peaks are looked for around each pole, in half-bandwidths. */
const PROBE_OFFSETS: readonly number[] = [-2, -1.2, -0.7, -0.3, 0, 0.3, 0.7, 1.2, 2];
/** Peaks that agree this closely are equal but for rounding, which must not decide. */
const TIE = 1e-6;

/**
 * The sections in running order. Of twins, the one that leaves the lower peak between them runs first, or the lower in
 * frequency if that is a tie too. Their product is the same either way, so each choice stands alone.
 */
export function orderTwins<T>(
  math: Arithmetic<T>,
  stages: readonly Stage<T>[],
  referenceSquared: number,
): AnalogSection<T>[] {
  const rounded = stages.map((stage) =>
    stage.map(({ zeros, poles }) => ({ zeros: inDoubles(math, zeros), poles: inDoubles(math, poles) })),
  );
  const probes = probesOf(rounded);
  let before = probes.map(() => 1);
  const sections: AnalogSection<T>[] = [];

  stages.forEach((stage, index) => {
    const [lower, upper] = rounded[index].map((section) => after(before, section, probes, referenceSquared));
    const upperFirst = upper !== undefined && highest(upper) < highest(lower) * (1 - TIE);
    sections.push(...(upperFirst ? stage.toReversed() : stage));
    before = upper === undefined ? lower : after(lower, rounded[index][1], probes, referenceSquared);
  });
  return sections;
}

/** Values of Ω², mirrored about the centre as the poles are, from nearly DC to nearly infinity. */
function probesOf(stages: readonly Stage<number>[]): number[] {
  const probes: number[] = [];
  let [least, most] = [Infinity, 0];
  for (const stage of stages) {
    const halfBandwidth = Math.min(1, 1 / qOf(stage[0].poles));
    for (const offset of PROBE_OFFSETS) {
      const ratio = Math.exp(offset * halfBandwidth);
      for (const { poles } of stage) probes.push(poles.c0 * ratio);
    }
    for (const { poles } of stage) [least, most] = [Math.min(least, poles.c0), Math.max(most, poles.c0)];
  }
  probes.push(least * TIE, most / TIE);
  return probes;
}

/** The power at each probe after one more section, which has unit gain at the reference. */
function after(
  before: readonly number[],
  { zeros, poles }: AnalogSection<number>,
  probes: readonly number[],
  referenceSquared: number,
): number[] {
  const unit = power(poles, referenceSquared) / power(zeros, referenceSquared);
  return probes.map((probe, index) => (before[index] * unit * power(zeros, probe)) / power(poles, probe));
}

function power({ c0, c1, c2 }: Factor<'s', number>, frequencySquared: number): number {
  const real = c0 - c2 * frequencySquared;
  return real * real + c1 * c1 * frequencySquared;
}

function highest(powers: readonly number[]): number {
  let peak = 0;
  for (const value of powers) if (value > peak) peak = value;
  return peak;
}
