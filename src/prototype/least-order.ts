import { ChebyError } from '../error.ts';
import { doubles } from '../numeric/double.ts';
import { leastInteger } from '../numeric/search.ts';
import type { Family } from '../spec/families.ts';
import { MAX_ORDER } from '../spec/read-options.ts';
import { APPROXIMATIONS } from './approximations.ts';
import type { Tolerances } from './prototype.ts';

/** A mask read off a filter's own edges must give that filter's order again, in spite of rounding. */
const ROUNDING_ALLOWANCE = 1e-10;
/** How far to look for the order that a refused mask would need. */
const SEARCH_LIMIT = 1_000_000;

/** The least order whose stopband starts by `stopEdge` rad/s: eq. 11, for any approximation. */
export function leastOrder(family: Family, tolerances: Tolerances<number>, stopEdge: number): number {
  const order = neededOrder(family, tolerances, stopEdge);
  if (order !== undefined && order <= MAX_ORDER) return order;

  const ellipticOrder = neededOrder('ellip', tolerances, stopEdge) ?? Infinity;
  const problem = `This mask needs a ${family} of order ${order ?? 'over a million'}, and --order is limited to ${MAX_ORDER}.`;
  const remedy = 'Move --stop away from --pass, raise --ripple or lower --attenuation.';
  const steeper = ellipticOrder <= MAX_ORDER ? ` --family ellip does it in order ${ellipticOrder}.` : '';
  throw new ChebyError('limit', 'order', `${problem} ${remedy}${steeper}`);
}

function neededOrder(family: Family, tolerances: Tolerances<number>, stopEdge: number): number | undefined {
  const latest = stopEdge + (stopEdge - 1) * ROUNDING_ALLOWANCE;
  return leastInteger((order) => APPROXIMATIONS[family].stopEdge(doubles, order, tolerances) <= latest, SEARCH_LIMIT);
}
