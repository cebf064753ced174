import leven from 'leven';
import { ChebyError } from '../error.ts';
import { flagOf, listed, quoted } from './wording.ts';

/** Longer text is no misspelt name, and would only make the comparison slow. */
const LONGEST_NAME = 40;

/** What people call things elsewhere, where spelling alone would suggest nothing or the wrong name. */
const SYNONYMS: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^(?!.*mod)(inv|.*cheb.*(2|ii|inv))/, 'cheby2'],
  [/^cauer/, 'ellip'],
  [/^(notch|band.?reject|stop|bsf?$)/, 'bandstop'],
  [/^(pass|bpf?)$/, 'bandpass'],
  [/^lpf?$/, 'lowpass'],
  [/^hpf?$/, 'highpass'],
  [/^(py|numpy)/, 'scipy'],
  [/^octave/, 'matlab'],
];

/** One of `names`, whatever its case. */
export function checkName<Name extends string>(option: string, value: unknown, names: readonly Name[]): Name {
  const typed = typeof value === 'string' ? value.trim().toLowerCase() : '';
  if (names.includes(typed as Name)) return typed as Name;
  const choices = `Choose ${listed(names, 'or')}.`;
  throw new ChebyError(
    'unknown',
    option,
    `${flagOf(option)} ${quoted(value)} is unknown.${suggestion(typed, names)} ${choices}`,
  );
}

/** ` Did you mean cheby1?`, or nothing when no name is near. */
export function suggestion(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed.slice(0, LONGEST_NAME).toLowerCase(), names);
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

function nearestName(typed: string, names: readonly string[]): string | undefined {
  const synonym = SYNONYMS.find(([pattern, name]) => names.includes(name) && pattern.test(typed));
  if (synonym) return synonym[1];
  const distances = names.map((name) => leven(typed, name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest = names[distances.indexOf(least)];
  // A long form such as "butterworth" is many edits from its name, but starts like it.
  const startsAlike = typed.length >= 3 && nearest.toLowerCase().startsWith(typed.slice(0, 4));
  if (startsAlike || least <= Math.min(typed.length, nearest.length) / 2) return nearest;
  return typed.length >= 3 ? names.find((name) => name.toLowerCase().startsWith(typed)) : undefined;
}
