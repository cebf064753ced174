import type { Arithmetic } from '../numeric/arithmetic.ts';
import type { AnalogFilter } from '../transform/band-transform.ts';
import { pairByRisingQ } from './pairing.ts';
import { scaledSection } from './scaling.ts';
import type { Section } from './sos.ts';
import { orderTwins } from './twin-order.ts';

/** Sections by rising Q. Each has unit gain at the reference frequency, and the first the prototype's gain too. */
export function cascade<T>(math: Arithmetic<T>, filter: AnalogFilter<T>): Section<T>[] {
  const { referenceSquared, referenceGain } = filter;
  const stages = pairByRisingQ(math, filter);
  const sections =
    referenceSquared !== 'infinity' && stages.some((stage) => stage.length === 2)
      ? orderTwins(math, stages, math.toNumber(referenceSquared))
      : stages.map((stage) => stage[0]);
  return sections.map((section, index) =>
    scaledSection(math, section, referenceSquared, index === 0 ? referenceGain : math.one),
  );
}
