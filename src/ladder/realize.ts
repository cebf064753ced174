import { ChebyError } from '../error.ts';
import { doubles } from '../numeric/double.ts';
import { approximationOf } from '../prototype/approximations.ts';
import { tolerancesOf } from '../prototype/prototype.ts';
import { MAX_LADDER_ORDER } from '../spec/ladder-spec.ts';
import { MOST_DB } from '../spec/levels.ts';
import type { Mask } from '../spec/mask.ts';
import type { Spec } from '../spec/spec.ts';
import { rounded } from '../spec/wording.ts';
import type { BandMap } from '../transform/band-map.ts';
import { place } from '../transform/placement.ts';
import type { Circuit } from './network.ts';
import { synthesize, withEnoughDigits } from './synthesize.ts';

/** A normalised ladder, and where it is to go. */
export interface Realization {
  readonly order: number;
  readonly lowpass: Circuit;
  readonly map: BandMap<number>;
  readonly mask: Mask;
  /** The prototype's zeros of both kinds and its two edges, in rad/s. */
  readonly landmarks: readonly number[];
  /** The least order that keeps the mask, if that one has no ladder. */
  readonly raisedFrom?: number;
  /** The attenuation that was designed for, if the one asked for needs a negative element. */
  readonly raisedAttenuation?: number;
}

/** At the least attenuation one element vanishes, so the most room above it that the mask allows is taken. */
const ROOM_DB: readonly number[] = [3, 1, 0.1];
const RESOLUTION_DB = 1e-4;

/**
 * Where the order is free, it and the attenuation go above what the mask needs if that is the way to a ladder.
 *
 * @throws {ChebyError} with the reason, if there is none.
 */
export function realize(spec: Spec): Realization {
  const { prototype, mask } = place(doubles, spec);
  const free = spec.goal.order === undefined;
  const endsFinite = 2 * prototype.zeros.length === prototype.order;
  if (endsFinite && !(free && spec.shape === undefined)) throw refuseEvenOrder(spec, prototype.order);
  const order = prototype.order + (endsFinite ? 1 : 0);
  if (order > MAX_LADDER_ORDER) {
    const problem = `A ladder's order is limited to ${MAX_LADDER_ORDER}, and this one's is ${order}.`;
    throw new ChebyError(
      'limit',
      'order',
      `${problem} ${free ? 'Loosen the mask, or use --family ellip.' : 'Lower --order.'}`,
    );
  }

  const raised = endsFinite ? { raisedFrom: prototype.order } : {};
  const asAsked = attempt(spec, order);
  if (asAsked) return { ...asAsked, ...raised };

  const least = leastAttenuation(spec, order);
  const attenuation = ROOM_DB.map((room) => tenthAbove(least + room)).find(
    (each) => free && suffices(spec, each, order),
  );
  const deeper = attenuation && attempt({ ...spec, attenuation }, order);
  if (deeper) return { ...deeper, mask, ...raised, raisedAttenuation: attenuation };
  throw refuseAttenuation(spec, order, least);
}

function attempt(spec: Spec, order: number): Realization | undefined {
  return withEnoughDigits(order, (math) => {
    const { toNumber } = math;
    const { prototype, map, mask } = place(math, { ...spec, goal: { ...spec.goal, order } });
    const lowpass = synthesize(math, prototype);
    if (lowpass === undefined) return undefined;
    const stopEdge = prototype.frequencyAt(tolerancesOf(math, spec).gamma);
    const landmarks = [...prototype.attenuationZeros, math.one, stopEdge, ...prototype.zeros].map(toNumber);
    const scales = { centreSquared: toNumber(map.centreSquared), width: toNumber(map.width) };
    return { order, lowpass, map: { ...map, ...scales }, mask, landmarks };
  });
}

/** In dB, with the ripple and any peaks' relative heights kept. Infinite, if none within the limit will do. */
function leastAttenuation(spec: Spec, order: number): number {
  const approximation = approximationOf(spec);
  const allPositive = (attenuation: number): boolean =>
    withEnoughDigits(order, (math) => {
      const prototype = approximation.prototype(math, order, tolerancesOf(math, { ...spec, attenuation }));
      return synthesize(math, prototype) !== undefined;
    });

  let [failing, holding] = [Number(spec.attenuation), Number(spec.attenuation)];
  do {
    if (holding === MOST_DB) return Infinity;
    [failing, holding] = [holding, Math.min(MOST_DB, 2 * holding + order)];
  } while (!allPositive(holding));
  while (holding - failing > RESOLUTION_DB) {
    const middle = (failing + holding) / 2;
    if (allPositive(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}

/** Whether this order still reaches the mask's edges when it is designed for more attenuation. */
function suffices(spec: Spec, attenuation: number, order: number): boolean {
  try {
    return attenuation <= MOST_DB && place(doubles, { ...spec, attenuation }).prototype.order <= order;
  } catch (error) {
    if (error instanceof ChebyError) return false;
    throw error;
  }
}

function tenthAbove(decibels: number): number {
  return Math.ceil(10 * decibels) / 10;
}

function refuseEvenOrder({ family, shape }: Spec, order: number): ChebyError {
  const cause = `A ladder needs a transmission zero at infinity, and ${family} has none at order ${order}.`;
  const modified = family === 'cheby2' && shape === undefined;
  const remedy = modified ? 'Use --family cheby2-mod, or an odd order.' : 'Use --rolloff 2, or an odd order.';
  return new ChebyError('unrealizable', 'order', `${cause} ${remedy}`);
}

function refuseAttenuation({ family, attenuation, shape }: Spec, order: number, least: number): ChebyError {
  const cause = `At ${attenuation} dB every ${family} ladder of order ${order} has a negative element, in any order of its zeros.`;
  if (least === Infinity) return new ChebyError('unrealizable', 'attenuation', `${cause} Lower --order.`);
  const lift = rounded(tenthAbove(least - Number(attenuation)));
  const remedy = shape?.peaks
    ? `Raise it and each of --peaks by ${lift} dB or more`
    : `Use --attenuation ${tenthAbove(least)} or more`;
  const message = `${cause} The least attenuation that this order allows is ${least.toFixed(2)} dB. ${remedy}, or lower the order.`;
  return new ChebyError('unrealizable', 'attenuation', message);
}
