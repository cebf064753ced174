import { type Arithmetic, max } from '../../numeric/arithmetic.ts';
import { doubles } from '../../numeric/double.ts';
import { solveLinear } from '../../numeric/linear.ts';
import { type Characteristic, type Knot, levelAt } from './characteristic.ts';
import { divergence, nearlyExact } from './convergence.ts';
import { ripplePlaces } from './locate.ts';

/** A knot that is yet to be placed, and the |R| at which its ripple must peak. */
export interface Ripple<T> {
  readonly power: number;
  readonly level: T;
}

interface Trial<T> {
  readonly shape: Characteristic<T>;
  readonly places: readonly (T | undefined)[];
  /** How far each ripple lies below its level, in nepers. */
  readonly errors: readonly T[];
  readonly worst: T;
}

const MOST_STEPS = 200;
const MOST_HALVINGS = 30;
/** No gap between two knots changes by more than this many nepers in one step. */
const LONGEST_STRIDE = 4;

/**
 * Places the knots so that every ripple peaks at its level, by Newton's method. Doubles find them from evenly spread
 * ones, and `math` then adds its digits.
 */
export function equalize<T>(math: Arithmetic<T>, flat: number, ripples: readonly Ripple<T>[]): Characteristic<T> {
  const inPassband = ripples.filter(({ power }) => power > 0).length;
  const spread = ripples.map(({ power }, index) => ({
    power,
    offset: (index - inPassband + (power > 0 ? 0 : 1)) / (inPassband + 1),
  }));
  const levels = ripples.map(({ level }) => level);
  const rough = converge(doubles, { flat, knots: spread }, levels.map(math.toNumber));
  const knots = rough.knots.map(({ offset, power }) => ({ offset: math.from(offset), power }));
  return converge(math, { flat, knots }, levels);
}

function converge<T>(math: Arithmetic<T>, start: Characteristic<T>, levels: readonly T[]): Characteristic<T> {
  if (levels.length === 0) return start;
  const attempt = (shape: Characteristic<T>, guesses?: Trial<T>['places']): Trial<T> => {
    const places = ripplePlaces(math, shape, guesses);
    const errors = places.map((t, index) => math.log(math.div(levels[index], levelAt(math, shape, t))));
    const sizes = errors.map(math.abs);
    return { shape, places, errors, worst: sizes.reduce(math.add) };
  };

  let trial = attempt(start);
  for (let count = 0; count < MOST_STEPS; count++) {
    const stretches = newtonStep(math, trial);
    if (math.less(trial.worst, nearlyExact(math))) return stretched(math, trial.shape, stretches, 1);

    let share = Math.min(1, LONGEST_STRIDE / math.toNumber(max(math, stretches.map(math.abs))));
    let next = attempt(stretched(math, trial.shape, stretches, share), trial.places);
    for (let halvings = 0; !math.less(next.worst, trial.worst); halvings++) {
      if (halvings === MOST_HALVINGS) throw divergence('ripples');
      share /= 2;
      next = attempt(stretched(math, trial.shape, stretches, share), trial.places);
    }
    trial = next;
  }
  throw divergence('ripples');
}

/** The relative change of each gap that would bring every ripple to its level, were all linear. */
function newtonStep<T>(math: Arithmetic<T>, { shape: { knots }, places, errors }: Trial<T>): T[] {
  const { sub, mul, div, from } = math;
  // ∂ ln |R| / ∂ ln |offset|. A ripple is level at its peak, so the peak's own movement adds nothing.
  const jacobian = places.map((t) =>
    knots.map(({ offset, power }) => (t === undefined ? from(-power) : div(mul(from(power), t), sub(offset, t)))),
  );
  const moves = solveLinear(math, jacobian, errors).map((change, index) => ({
    offset: mul(change, knots[index].offset),
    power: knots[index].power,
  }));
  const changes = gapsOf(math, moves, math.zero);
  return gapsOf(math, knots, from(-1)).map((gap, index) => div(changes[index], gap));
}

/** The steps from the origin through the passband's knots to the edge, and on through the stopband's. */
function gapsOf<T>(math: Arithmetic<T>, knots: readonly Knot<T>[], origin: T): T[] {
  const offsets = knots.map(({ offset }) => offset);
  const points = [origin, ...offsets.toSpliced(edgeIndex(knots), 0, math.zero)];
  return points.slice(1).map((point, index) => math.sub(point, points[index]));
}

/** Gaps are multiplied, never added to, so that knots cannot cross. The passband's are then scaled to fill it. */
function stretched<T>(
  math: Arithmetic<T>,
  shape: Characteristic<T>,
  by: readonly T[],
  share: number,
): Characteristic<T> {
  const { add, mul, div, neg, exp, from } = math;
  const edge = edgeIndex(shape.knots);
  const gaps = gapsOf(math, shape.knots, from(-1)).map((gap, index) => mul(gap, exp(mul(by[index], from(share)))));
  const width = gaps.slice(0, edge + 1).reduce(add);
  const knots = shape.knots.map(({ power }, index) => ({
    power,
    offset:
      power > 0
        ? neg(div(gaps.slice(index + 1, edge + 1).reduceRight(add), width))
        : gaps.slice(edge + 1, index + 2).reduce(add),
  }));
  return { ...shape, knots };
}

function edgeIndex<T>(knots: readonly Knot<T>[]): number {
  return knots.filter(({ power }) => power > 0).length;
}
