export interface Sample {
  readonly x: number;
  readonly y: number;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
/** A peak is flat, so this share of its bracket finds its height to about 1e-12 of the bracket's rise. */
const PEAK_RESOLUTION = 1e-6;
const MAX_PEAK_STEPS = 60;
/** An end is closed in on by this share at a time. One tiny step would tell nothing where the curve starts level. */
const END_SHARE = 1 / 8;

/**
 * The highest point of `f` between `left` and `right`, given a `best` sample that is no lower than either and may be
 * one of them. Steps go to the vertex of the parabola through the three, or to a golden section where that stalls.
 */
export function climb(f: (x: number) => number, left: Sample, best: Sample, right: Sample): Sample {
  const resolution = Math.max((right.x - left.x) * PEAK_RESOLUTION, Math.abs(best.x) * Number.EPSILON);
  let [previousMove, moveBefore] = [Infinity, Infinity];
  for (let step = 0; step < MAX_PEAK_STEPS && right.x - left.x > 3 * resolution; step++) {
    const widerSide = right.x - best.x > best.x - left.x ? right.x - best.x : left.x - best.x;
    let move = best === left || best === right ? END_SHARE * widerSide : vertexOffset(left, best, right);
    if (!(Math.abs(move) < moveBefore / 2)) move = GOLDEN_SECTION * widerSide;
    if (Math.abs(move) < resolution) move = Math.sign(widerSide) * resolution;
    else [previousMove, moveBefore] = [Math.abs(move), previousMove];

    const trial = { x: best.x + move, y: f(best.x + move) };
    if (trial.y > best.y) [left, best, right] = move > 0 ? [best, trial, right] : [left, trial, best];
    else if (move > 0) right = trial;
    else left = trial;
  }
  return best;
}

function vertexOffset(left: Sample, middle: Sample, right: Sample): number {
  const [toLeft, toRight] = [middle.x - left.x, right.x - middle.x];
  const [pullRight, pullLeft] = [toRight * (middle.y - left.y), toLeft * (middle.y - right.y)];
  return (toRight * pullRight - toLeft * pullLeft) / (2 * (pullRight + pullLeft));
}

/** The last point from `inside` towards `outside` at which `holds` is true, to the nearest double. */
export function bisect(holds: (x: number) => boolean, inside: number, outside: number): number {
  for (;;) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) return inside;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
}

/** The least whole number from 1 to `limit` for which `holds` is true, given that it stays true above that. */
export function leastInteger(holds: (n: number) => boolean, limit: number): number | undefined {
  let [failing, holding] = [0, Math.min(8, limit)];
  while (!holds(holding)) {
    if (holding === limit) return undefined;
    [failing, holding] = [holding, Math.min(2 * holding, limit)];
  }
  while (holding - failing > 1) {
    const middle = Math.floor((failing + holding) / 2);
    if (holds(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}
