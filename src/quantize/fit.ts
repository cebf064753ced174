import { sectionPeaks } from '../analysis/peaks.ts';
import type { Section } from '../cascade/sos.ts';
import { traitsOf } from '../spec/formats.ts';
import type { Spec } from '../spec/spec.ts';
import { latticeOf } from './lattice.ts';

export interface Fit {
  readonly order: number;
  readonly sos: readonly Section[];
  readonly postShift?: number;
  /** The least order in doubles, if the format needed a higher one. */
  readonly raisedFrom?: number;
}

/** Peak scaling and rounding. */
export function fit(spec: Spec, ideal: { order: number; sos: readonly Section[] }): Fit {
  const peaks = [0, ...sectionPeaks(ideal.sos, 1).map(({ gainDb }) => gainDb)];
  const scaled = ideal.sos.map((section, index) =>
    section.map((value, column) => (column < 3 ? value * 10 ** ((peaks[index] - peaks[index + 1]) / 20) : value)),
  );
  const least = Math.floor(Math.log2(Math.max(...scaled.flat().map(Math.abs)))) + 1;
  const postShift = traitsOf(spec.format).maxPostShift === undefined ? undefined : (spec.postShift ?? least);
  const { round } = latticeOf({ format: spec.format, postShift });
  return { order: ideal.order, sos: scaled.map((row) => row.map(round) as unknown as Section), postShift };
}
