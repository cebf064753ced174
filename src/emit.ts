import { verify } from './analysis/verdict.ts';
import type { AnyDesign } from './design.ts';
import { ChebyError } from './error.ts';
import { BANDS } from './spec/bands.ts';
import { FAMILIES } from './spec/families.ts';
import { checkName } from './spec/names.ts';
import { isRecord } from './spec/values.ts';
import { checkIdentifier } from './target/identifier.ts';
import { TARGET_NAMES, TARGETS, type TargetName } from './target/targets.ts';

export interface EmitOptions {
  /** What to call the filter in code: up to 40 letters, digits and underscores, starting with a letter. */
  readonly name?: string;
}

/**
 * The design as text for a target, with numbers that read back to the same doubles. A design that misses its mask is
 * written too, and where the target has comments it says so: ask `verify` first.
 *
 * @example
 * emit(lowpass, 'scipy', { name: 'lowpass' });
 */
export function emit(design: AnyDesign, target: TargetName, options: EmitOptions = {}): string {
  const known = checkName('emit', target, TARGET_NAMES);
  if (typeof options !== 'object' || options === null) {
    throw new ChebyError('invalid', 'options', "emit's options must be an object, as in { name: 'lowpass' }.");
  }
  const name = options.name === undefined ? undefined : checkIdentifier(options.name);
  if (!isRecord(design) || !isRecord(design.spec) || !(design.family in FAMILIES && design.band in BANDS)) {
    throw new ChebyError('invalid', 'design', 'emit needs a design, from design() or parseDesign().');
  }
  return TARGETS[known].write({ design, verdict: verify(design), target: known, name });
}
