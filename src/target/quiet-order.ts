import { halfSine, powerOf, sectionForm } from '../analysis/circle-form.ts';
import { adaptiveGrid } from '../analysis/grid.ts';
import type { Section } from '../cascade/sos.ts';

/** Rounding to 24 or 32 bits can grow by this much and stay below 16-bit audio's own, so the order is left alone. */
const HARMLESS_DB = 60;
/** Stands for the gain at a zero or pole on the circle, so that sums stay finite. */
const EXTREME_DB = 400;

/** Gains in dB, on one grid. */
type Curve = Float64Array;

/**
 * For a target that rounds between sections. By rising Q, the first half of a long cascade sinks the passband's edge
 * and the second half lifts it again, with the rounding: a Chebyshev of order 64 gives nothing but noise. Where that
 * happens, the same sections are taken in an order that keeps every partial cascade near the whole.
 */
export function quietOrder(sos: readonly Section[]): readonly Section[] {
  const curves = curvesOf(sos);
  const whole = curves.reduce(sum);
  const asGiven = worstGrowth(curves, whole);
  if (asGiven <= HARMLESS_DB) return sos;
  const order = greedyOrder(curves, whole);
  const reordered = order.map((index) => curves[index]);
  return worstGrowth(reordered, whole) < asGiven ? order.map((index) => sos[index]) : sos;
}

function greedyOrder(curves: readonly Curve[], whole: Curve): number[] {
  const waiting = [...curves.keys()];
  let before: Curve = new Float64Array(whole.length);
  return curves.map(() => {
    const growths = waiting.map((index) => growth(before, curves[index], whole));
    const [next] = waiting.splice(growths.indexOf(Math.min(...growths)), 1);
    before = sum(before, curves[next]);
    return next;
  });
}

function worstGrowth(curves: readonly Curve[], whole: Curve): number {
  let before: Curve = new Float64Array(whole.length);
  let worst = -Infinity;
  for (const curve of curves) {
    worst = Math.max(worst, growth(before, curve, whole));
    before = sum(before, curve);
  }
  return worst;
}

/** Rounding after a section scales with the peak gain up to there, and then meets the peak gain of the rest. */
function growth(before: Curve, section: Curve, whole: Curve): number {
  let head = -Infinity;
  let tail = -Infinity;
  for (let point = 0; point < whole.length; point++) {
    const gain = before[point] + section[point];
    if (gain > head) head = gain;
    if (whole[point] - gain > tail) tail = whole[point] - gain;
  }
  return head + tail;
}

function curvesOf(sos: readonly Section[]): Curve[] {
  const angles = adaptiveGrid(sos, 1).map((at) => [halfSine(at, 1) ** 2, halfSine(0.5 - at, 1) ** 2]);
  const level = (power: number): number => Math.max(-EXTREME_DB, Math.min(EXTREME_DB, 10 * Math.log10(power)));
  return sos
    .map(sectionForm)
    .map(({ zeros, poles }) =>
      Float64Array.from(angles, ([sin, cos]) => level(powerOf(zeros, sin, cos)) - level(powerOf(poles, sin, cos))),
    );
}

function sum(a: Curve, b: Curve): Curve {
  return a.map((gain, point) => gain + b[point]);
}
