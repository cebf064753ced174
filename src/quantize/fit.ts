import { sectionForm } from '../analysis/circle-form.ts';
import { gainCurve } from '../analysis/response.ts';
import { survey } from '../analysis/survey.ts';
import { judge } from '../analysis/verdict.ts';
import type { Section } from '../cascade/sos.ts';
import { ChebyError } from '../error.ts';
import { traitsOf } from '../spec/formats.ts';
import type { Mask } from '../spec/mask.ts';
import { MAX_ORDER } from '../spec/read-options.ts';
import { ordersOf } from '../spec/shape.ts';
import type { Spec } from '../spec/spec.ts';
import { arrange } from './fit/arrange.ts';
import { attempt, refine } from './fit/attempt.ts';
import { candidates, slackOf } from './fit/candidates.ts';
import { Effort } from './fit/effort.ts';
import { roundPoles } from './fit/moves.ts';
import { type Problem, widened } from './fit/problem.ts';
import { type Stored, storeAnyway } from './fit/store.ts';
import { latticeOf } from './lattice.ts';

/** The design in doubles. */
export interface Ideal {
  readonly order: number;
  readonly mask: Mask;
  readonly sos: readonly Section[];
}

export interface Fit extends Stored {
  readonly order: number;
  /** The least order in doubles, if the format needed a higher one. */
  readonly raisedFrom?: number;
}

/** All the work of one fit, which takes about a second. */
const WORK = 1.2e8;
/** Its shares for the least order, and for each higher one in turn. */
const SHARES: readonly number[] = [0.6, 0.16, 0.08, 0.08, 0.08];
const FOLLOWING_WORK = 2e6;
/** A higher order's miss must be this much smaller to be the better failure. */
const WORTH_AN_ORDER = 0.5;
/** Poles with an a1 this large may need to pass 1 while they are tuned. */
const LARGEST_UNSHIFTED_A1 = 0.98;

/**
 * Searches the format's numbers for sections that keep the mask, and among those for the quietest. Where there are none
 * it raises a free order, and in the end gives the nearest miss.
 */
export function fitToFormat(spec: Spec, ideal: Ideal): Fit {
  const { goal } = spec;
  const problem = problemFor(spec, ideal.mask, ideal.sos, new Effort());
  const orderTooLow = goal.by === 'mask' && slackOf(spec, ideal.mask, ideal.order) === undefined;
  if (orderTooLow) return { order: ideal.order, ...followMiss(ideal, problem) };

  const followed = goal.by === 'order' || goal.match !== undefined ? follow(ideal, problem) : undefined;
  return followed ? { order: ideal.order, ...followed } : searchOrders(spec, ideal, problem);
}

/** Where the user has placed the edges, the filter in doubles is the one wanted, and its passband is kept if it can be. */
function follow({ sos }: Ideal, problem: Problem): Stored | undefined {
  const guide = gainCurve(sos.map(sectionForm), problem.fs);
  return refine(roundPoles(sos, problem.lattice), { ...problem, guide }, FOLLOWING_WORK).stored;
}

/** No search can make up for too low an order, so the filter is stored with the attenuation that it does have. */
function followMiss(ideal: Ideal, problem: Problem): Stored {
  const { fs, mask, lattice } = problem;
  const { ripple, attenuation } = judge(ideal.sos, fs, mask, survey(ideal.sos, fs));
  const achieved = { ...problem, mask: { ...mask, ripple, attenuation } };
  return follow(ideal, achieved) ?? storeAnyway(roundPoles(ideal.sos, lattice), achieved);
}

function searchOrders(spec: Spec, ideal: Ideal, first: Problem): Fit {
  const { fs, mask, effort } = first;
  const orders = spec.goal.order === undefined ? ordersFrom(ideal.order, spec).slice(0, SHARES.length) : [ideal.order];
  const misses: (() => Fit)[] = [];
  for (const [raise, order] of orders.entries()) {
    if (raise > 0 && effort.spent > WORK) break;
    const share = orders.length === 1 ? 1 : SHARES[raise];
    const ideals = candidates(spec, mask, order);
    const problem = raise === 0 ? first : problemFor(spec, mask, ideals.next().value, effort);
    const outcome = attempt(ideals, problem, share * WORK);
    if (outcome.stored) return { order, ...outcome.stored, ...(raise > 0 && { raisedFrom: ideal.order }) };
    misses.push(() => ({ order, ...storeAnyway(outcome.nearest.sos, problem) }));
  }

  const judged = misses.map((miss) => {
    const fit = miss();
    return { fit, excess: -Math.min(...Object.values(judge(fit.sos, fs, mask, survey(fit.sos, fs)).margins)) };
  });
  return judged.reduce((best, next) => (next.excess < best.excess * WORTH_AN_ORDER ? next : best)).fit;
}

function ordersFrom(least: number, { shape }: Spec): number[] {
  const allowed = shape ? ordersOf(shape) : Array.from({ length: MAX_ORDER }, (_, index) => index + 1);
  return allowed.filter((order) => order >= least);
}

/** With the least postShift that holds the poles and can carry the gain. */
function problemFor(spec: Spec, mask: Mask, sos: readonly Section[], effort: Effort): Problem {
  const { format } = spec;
  const least = sos.some(([, , , , a1]) => Math.abs(a1) > LARGEST_UNSHIFTED_A1) ? 1 : 0;
  if (spec.postShift !== undefined && spec.postShift < least) {
    const cause = '--post-shift 0 leaves no room for these poles, whose a1 nears or passes 1.';
    throw new ChebyError('conflict', 'postShift', `${cause} Raise it, or drop it.`);
  }
  const postShift = traitsOf(format).maxPostShift === undefined ? undefined : (spec.postShift ?? least);
  const pinned = spec.postShift !== undefined;
  let problem: Problem = {
    fs: Number(spec.fs),
    mask,
    format,
    postShift,
    pinned,
    lattice: latticeOf({ format, postShift }),
    effort,
  };
  for (let wider = widened(problem); wider; wider = widened(problem)) {
    if (!(arrange(roundPoles(sos, problem.lattice), problem).shortfall > 1)) break;
    problem = wider;
  }
  return problem;
}
