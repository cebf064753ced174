import { type AnyDesign, design } from '../src/design.ts';
import type { DesignOptions } from '../src/spec/options.ts';
import type { TidyOptions } from '../src/spec/read-options.ts';
import { changedOptions, impliedOptions, revise } from '../src/spec/revise.ts';
import { checkSpec } from '../src/spec/spec.ts';
import { flagOf, listed } from '../src/spec/wording.ts';
import type { FlagValues } from './command.ts';
import { readDesign } from './io/design-file.ts';
import { remark, type Terminal } from './io/terminal.ts';
import { inputName } from './io/text-file.ts';
import { optionsOfFlags } from './spec-flags.ts';

export interface Obtained {
  readonly design: AnyDesign;
  /** Whether its coefficients came from a file as they were. */
  readonly stored: boolean;
}

/** The design that a command line asks for: from its flags, from a file as stored, or from a file's spec as revised. */
export async function obtainDesign(file: string | undefined, flags: FlagValues, terminal: Terminal): Promise<Obtained> {
  if (file === undefined) return { design: await designFrom(optionsOfFlags(flags)), stored: false };

  const saved = readDesign(file);
  const changes = optionsOfFlags(flags, (flags.digits ?? saved.spec.digits) !== undefined);
  const changed = changedOptions(saved.spec, impliedOptions(checkSpec(saved.spec)), changes);
  if (changed.length === 0) {
    warnOfEditedSpec(saved, inputName(file), terminal);
    return { design: saved, stored: true };
  }
  const revised = await designFrom(revise(saved.spec, saved, changes));
  remark(
    terminal,
    `The spec in ${inputName(file)} is changed by ${listed(changed.map(flagOf))}, so it was designed anew.`,
  );
  return { design: revised, stored: false };
}

export async function designFrom(options: TidyOptions): Promise<AnyDesign> {
  if (options.digits === undefined) return design(options as DesignOptions);
  const precise = await import('../src/precise.ts');
  return precise.design(options);
}

/** Editing a file's spec does not move its coefficients, and someone who tried that should hear so. */
function warnOfEditedSpec({ spec, mask }: AnyDesign, name: string, terminal: Terminal): void {
  const edited = (['pass', 'stop', 'ripple', 'attenuation'] as const).filter(
    (key) => spec[key] !== undefined && String([spec[key]].flat().map(Number)) !== String(mask[key]),
  );
  if (edited.length === 0) return;
  const remedy = 'Its coefficients are used as stored and judged by its mask. To change a design, give flags.';
  remark(terminal, `In ${name}, spec and mask disagree on ${listed(edited)}. ${remedy}`);
}
