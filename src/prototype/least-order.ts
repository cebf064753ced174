import { ChebyError } from '../error.ts';
import { doubles } from '../numeric/double.ts';
import { leastInteger } from '../numeric/search.ts';
import { MAX_ORDER } from '../spec/read-options.ts';
import { MAX_SHAPED_ORDER, ordersOf } from '../spec/shape.ts';
import { type ApproximationSpec, approximationOf } from './approximations.ts';
import { elliptic } from './elliptic.ts';
import type { Approximation, Tolerances } from './prototype.ts';

/** A mask read off a filter's own edges must give that filter's order again, in spite of rounding. */
const ROUNDING_ALLOWANCE = 1e-10;
/** How far to look for the order that a refused mask would need. */
const SEARCH_LIMIT = 1_000_000;
const REMEDY = 'Move --stop away from --pass, raise --ripple or lower --attenuation.';

/** The least order whose stopband starts by `stopEdge` rad/s: eq. 11, for any approximation. */
export function leastOrder(spec: ApproximationSpec, tolerances: Tolerances<number>, stopEdge: number): number {
  const latest = stopEdge + (stopEdge - 1) * ROUNDING_ALLOWANCE;
  const reaches = (approximation: Approximation, order: number): boolean =>
    approximation.stopEdge(doubles, order, tolerances) <= latest;
  const approximation = approximationOf(spec);

  if (spec.shape) {
    const orders = ordersOf(spec.shape);
    const place = leastInteger((count) => reaches(approximation, orders[count - 1]), orders.length);
    if (place !== undefined) return orders[place - 1];
    const problem = `In this shape the mask needs an order above ${MAX_SHAPED_ORDER}, which is the limit for shapes.`;
    throw new ChebyError('limit', 'order', `${problem} ${REMEDY} The plain ${spec.family} goes up to ${MAX_ORDER}.`);
  }

  const order = leastInteger((each) => reaches(approximation, each), SEARCH_LIMIT);
  if (order !== undefined && order <= MAX_ORDER) return order;
  const ellipticOrder = leastInteger((each) => reaches(elliptic, each), MAX_ORDER);
  const problem = `This mask needs a ${spec.family} of order ${order ?? 'over a million'}, and --order is limited to ${MAX_ORDER}.`;
  const steeper = ellipticOrder === undefined ? '' : ` --family ellip does it in order ${ellipticOrder}.`;
  throw new ChebyError('limit', 'order', `${problem} ${REMEDY}${steeper}`);
}
