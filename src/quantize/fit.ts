import type { Section } from '../cascade/sos.ts';
import { ChebyError } from '../error.ts';
import { traitsOf } from '../spec/formats.ts';
import type { Mask } from '../spec/mask.ts';
import { MAX_ORDER } from '../spec/read-options.ts';
import type { Spec } from '../spec/spec.ts';
import { arrange } from './fit/arrange.ts';
import { attempt, type Outcome, refine } from './fit/attempt.ts';
import { candidates } from './fit/candidates.ts';
import { Effort } from './fit/effort.ts';
import { roundPoles } from './fit/moves.ts';
import type { Problem } from './fit/problem.ts';
import { storeAnyway } from './fit/store.ts';
import { latticeOf } from './lattice.ts';

/** The design in doubles. */
export interface Ideal {
  readonly order: number;
  readonly mask: Mask;
  readonly sos: readonly Section[];
}

export interface Fit {
  readonly order: number;
  readonly sos: readonly Section[];
  readonly postShift?: number;
  /** The least order in doubles, if the format needed a higher one. */
  readonly raisedFrom?: number;
}

/** All the work of one fit, which takes about a second. */
const WORK = 3e8;
/** Its shares for the least order, and for each higher one in turn. */
const SHARES: readonly number[] = [0.55, 0.2, 0.1, 0.05, 0.05, 0.05];
const ARRANGING_WORK = 5e6;

/**
 * Searches the format's numbers for sections that keep the mask, and among those for the quietest. Where there are none
 * it raises a free order, and in the end gives the nearest miss.
 */
export function fitToFormat(spec: Spec, ideal: Ideal): Fit {
  const effort = new Effort();
  const orderIsFree = spec.goal.order === undefined;
  let nearest: { order: number; problem: Problem; sos: readonly Section[]; spread: number } | undefined;

  for (const [raise, share] of (orderIsFree ? SHARES : [1]).entries()) {
    const order = ideal.order + raise;
    if (order > MAX_ORDER || effort.spent > WORK) break;
    const problem = problemFor(
      spec,
      ideal.mask,
      raise === 0 ? ideal.sos : candidates(spec, ideal.mask, order).next().value,
      effort,
    );
    const outcome =
      (raise === 0 ? asDesigned(spec, ideal, problem) : undefined) ??
      attempt(candidates(spec, searchMask(spec, ideal.mask), order), problem, share * WORK);
    if (outcome.stored) return fitOf(ideal, order, outcome.stored, problem);
    if (nearest === undefined || outcome.nearest.spread < nearest.spread)
      nearest = { order, problem, ...outcome.nearest };
  }
  if (nearest === undefined) throw new Error('unreachable');
  const { order, problem, sos } = nearest;
  return fitOf(ideal, order, storeAnyway(arrange(sos, problem, ARRANGING_WORK).sos, problem), problem);
}

/** Where the edges were placed by the user, the filter in doubles is kept if rounding does not spoil it. */
function asDesigned({ goal }: Spec, { sos }: Ideal, problem: Problem): Outcome | undefined {
  if (goal.by === 'mask' && goal.match === undefined) return undefined;
  const outcome = refine(
    sos.map((section) => roundPoles(section, problem.lattice)),
    problem,
    0,
  );
  return outcome.stored ? outcome : undefined;
}

/** A mask that was read off the ideal filter has no slack but its tolerance. */
function searchMask({ goal }: Spec, mask: Mask): Mask {
  if (goal.by === 'mask') return mask;
  const room = Math.min(mask.tolerance, (mask.attenuation - mask.ripple) / 4);
  return { ...mask, ripple: mask.ripple + room, attenuation: mask.attenuation - room };
}

/** With the least postShift that holds the poles and can carry the gain. */
function problemFor(spec: Spec, mask: Mask, sos: readonly Section[], effort: Effort): Problem {
  const { format } = spec;
  const withShift = (postShift: number | undefined): Problem => ({
    fs: Number(spec.fs),
    mask,
    format,
    postShift,
    lattice: latticeOf({ format, postShift }),
    effort,
  });
  const { maxPostShift } = traitsOf(format);
  if (maxPostShift === undefined) return withShift(undefined);

  const least = sos.some(([, , , , a1]) => Math.abs(a1) > 0.9) ? 1 : 0;
  if (spec.postShift !== undefined) {
    if (spec.postShift >= least) return withShift(spec.postShift);
    throw new ChebyError(
      'conflict',
      'postShift',
      '--post-shift 0 leaves no room for these poles, whose a1 nears or passes 1. Raise it, or drop it.',
    );
  }
  let postShift = least;
  while (postShift < maxPostShift && arrange(sos, withShift(postShift), ARRANGING_WORK).shortfall > 1) postShift++;
  return withShift(postShift);
}

function fitOf(ideal: Ideal, order: number, sos: readonly Section[], { postShift }: Problem): Fit {
  return {
    order,
    sos,
    ...(postShift !== undefined && { postShift }),
    ...(order > ideal.order && { raisedFrom: ideal.order }),
  };
}
