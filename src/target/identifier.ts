import { ChebyError } from '../error.ts';
import { quoted } from '../spec/wording.ts';

/** With the longest suffix that an export adds, this stays within the 63 characters that C and MATLAB tell apart. */
const LONGEST_IDENTIFIER = 40;

/** A name that is an identifier in every target's language, and so can be nothing else in any of them. */
export function checkIdentifier(name: unknown): string {
  if (typeof name === 'string' && name.length <= LONGEST_IDENTIFIER && /^[A-Za-z]\w*$/.test(name)) return name;
  const rule = `Use up to ${LONGEST_IDENTIFIER} letters, digits and underscores, starting with a letter, as in --name low_pass.`;
  throw new ChebyError('invalid', 'name', `--name ${quoted(name)} cannot be a name in code. ${rule}`);
}
