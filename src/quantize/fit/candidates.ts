import { cascade } from '../../cascade/cascade.ts';
import type { Section } from '../../cascade/sos.ts';
import { doubles } from '../../numeric/double.ts';
import { bisect } from '../../numeric/search.ts';
import { APPROXIMATIONS } from '../../prototype/approximations.ts';
import { type Tolerances, tolerancesOf } from '../../prototype/prototype.ts';
import type { Mask } from '../../spec/mask.ts';
import type { Spec } from '../../spec/spec.ts';
import { mapWithin, requiredStopEdge, type Transition, transitionOf } from '../../transform/band-map.ts';
import { transformBand } from '../../transform/band-transform.ts';
import { prewarp } from '../../transform/prewarp.ts';

/** How an order's slack is shared. What ripple and attenuation leave goes to the edges. */
interface Shares {
  readonly ripple: number;
  readonly attenuation: number;
  /** Of the edges' part, how much widens the passband. The rest widens the stopband. */
  readonly passEdge: number;
}

/** More margin than this, in nepers of |K|, buys nothing and only distorts the design. */
const MOST_USEFUL_SLACK = 4;
const MOST_SLACK = 40;
/** The steps of a low-discrepancy sequence in three dimensions: powers of the inverse root of x⁴ = x + 1. */
const STRIDES: readonly number[] = [0.8191725133961644, 0.671043606703789, 0.5497004779019701];

/**
 * An endless series of ideal filters of one order that keep the mask, each spending the slack in its own way. Where
 * `--match` was given, they all land that edge. An order that is too low has no slack, and gives one filter over again.
 */
export function* candidates(spec: Spec, mask: Mask, order: number): Generator<Section[], never> {
  const approximation = APPROXIMATIONS[spec.family];
  const analog = (edges: readonly number[]): number[] => edges.map((edge) => prewarp(doubles, edge, spec.fs));
  const transition = transitionOf(doubles, spec.goal.band, analog(mask.pass), analog(mask.stop));
  const asked = tolerancesOf(doubles, mask);
  const fits = (slack: number): boolean =>
    approximation.stopEdge(doubles, order, { ...asked, gamma: asked.gamma * Math.exp(slack) }) <=
    requiredStopEdge(doubles, transition);
  const slack = fits(0) ? bisect(fits, 0, MOST_SLACK) : 0;

  for (let index = 0; ; index++) {
    const shares = sharesAt(index);
    const lessRipple = Math.exp(Math.min(MOST_USEFUL_SLACK, shares.ripple * slack));
    const moreAttenuation = Math.exp(Math.min(MOST_USEFUL_SLACK, shares.attenuation * slack));
    const tighter = { epsilon: asked.epsilon / lessRipple, gamma: asked.gamma * lessRipple * moreAttenuation };
    yield idealSections(spec, transition, order, asked, tighter, shares.passEdge);
  }
}

function sharesAt(index: number): Shares {
  const [first, second, passEdge] = STRIDES.map((stride) => (0.5 + index * stride) % 1);
  // Folding the square's upper triangle onto its lower keeps the shares' sum below 1, and their spread even.
  const [ripple, attenuation] = first + second > 1 ? [1 - first, 1 - second] : [first, second];
  // Attenuation to spare is dear: it raises Q where the other shares lower it.
  return { ripple, attenuation: attenuation / 2, passEdge: Math.sqrt(passEdge) };
}

function idealSections(
  { family, goal }: Spec,
  transition: Transition<number>,
  order: number,
  asked: Tolerances<number>,
  tighter: Tolerances<number>,
  passEdge: number,
): Section[] {
  const prototype = APPROXIMATIONS[family].prototype(doubles, order, tighter);
  const match = goal.by === 'mask' ? goal.match : undefined;
  // A matched edge is where the gain crosses the mask's own level, which lies further along the skirt.
  const levels = match
    ? [asked.epsilon, asked.epsilon * asked.gamma]
    : [tighter.epsilon, tighter.epsilon * tighter.gamma];
  const [passAt, stopAt] = levels.map((level) => prototype.frequencyAt(level / tighter.epsilon));
  const share = match ? { pass: 0, balanced: 0.5, stop: 1 }[match] : passEdge;
  const map = mapWithin(transition, passAt, stopAt, share);
  return cascade(doubles, transformBand(doubles, prototype, map));
}
