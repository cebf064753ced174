import type { Verdict } from '../analysis/verdict.ts';
import type { Section } from '../cascade/sos.ts';
import type { AnyDesign } from '../design.ts';

/** Everything that an export may say. */
export interface Export {
  readonly design: AnyDesign;
  readonly verdict: Verdict;
  /** The target's own name in the table. */
  readonly target: string;
  /** A plain identifier, if one was given. */
  readonly name: string | undefined;
}

/** A program or library that takes coefficients, and the layout it takes them in. */
export interface Target {
  /** The endings of file names that ask for it. */
  readonly extensions: readonly string[];
  write(job: Export): string;
}

/** The shortest text that reads back as the same double. */
export function spellRows(sos: readonly Section[]): string[][] {
  return sos.map((section) => section.map(String));
}
