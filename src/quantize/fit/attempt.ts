import type { Section } from '../../cascade/sos.ts';
import { anneal, type Shape } from './anneal.ts';
import { arrange, costOf } from './arrange.ts';
import { roundPoles } from './moves.ts';
import { type Problem, powerRatio } from './problem.ts';
import { store } from './store.ts';

/** Stored sections that keep the mask, or else the shape that came nearest. */
export type Outcome = { readonly stored: Section[] } | { readonly stored?: undefined; readonly nearest: Shape };

const RANKED_CANDIDATES = 16;
const RANKING_WORK = 1.5e7;
const ARRANGING_WORK = 5e6;
/** Annealing's first allowance for each section. It grows by `PATIENCE` with every pass over the candidates. */
const FIRST_ANNEALING_WORK = 1e5;
const PATIENCE = 4;
/** The share of the ripple that annealing tries to leave for the rounding of numerators. */
const SPARE_RIPPLE = 0.1;

/**
 * Tries ideal filters of one order, the quietest first, until one can be stored or `work` is spent. After each pass only
 * the more promising half goes on, and is annealed for longer.
 */
export function attempt(ideals: Iterator<Section[], never>, problem: Problem, work: number): Outcome {
  const { effort, lattice } = problem;
  const deadline = effort.spent + work;
  let field: Shape[] = quietestFirst(ideals, problem, Math.min(RANKING_WORK, work / 3)).map((sos) => ({
    sos: sos.map((section) => roundPoles(section, lattice)),
    spread: Infinity,
  }));

  for (let patience = FIRST_ANNEALING_WORK * field[0].sos.length; ; patience *= PATIENCE) {
    for (let index = 0; index < field.length && (index === 0 || effort.spent < deadline); index++) {
      const outcome = refine(field[index].sos, problem, Math.min(patience, deadline - effort.spent));
      if (outcome.stored) return outcome;
      field[index] = outcome.nearest;
    }
    field = field.toSorted((a, b) => a.spread - b.spread || 0).slice(0, Math.ceil(field.length / 2));
    if (effort.spent >= deadline) return { nearest: field[0] };
  }
}

/** Stores the sections if they fit as they are; if not, anneals them and tries again. */
export function refine(sos: readonly Section[], problem: Problem, work: number, asTheyAre: number = 0): Outcome {
  const { ripple, tolerance } = problem.mask;
  const goal = powerRatio(-2 * tolerance - SPARE_RIPPLE * ripple);
  let shape: Shape = anneal(sos, problem, Math.max(asTheyAre, powerRatio(-2 * tolerance)), work);
  for (let tries = 0; shape.spread <= 1 && tries < 2; tries++) {
    const stored = store(arrange(shape.sos, problem, ARRANGING_WORK).sos, problem);
    if (stored) return { stored };
    if (tries === 0) shape = anneal(shape.sos, problem, Math.min(goal, shape.spread * goal), work);
  }
  return { nearest: shape };
}

function quietestFirst(ideals: Iterator<Section[], never>, problem: Problem, work: number): Section[][] {
  const deadline = problem.effort.spent + work;
  const ranked: { sos: Section[]; cost: number }[] = [];
  do {
    const sos = ideals.next().value;
    ranked.push({ sos, cost: costOf(arrange(sos, problem, work / RANKED_CANDIDATES)) });
  } while (ranked.length < RANKED_CANDIDATES && problem.effort.spent < deadline);
  return ranked.sort((a, b) => a.cost - b.cost).map(({ sos }) => sos);
}
