import { ChebyError } from '../../../src/error.ts';

export const CUT_SHORT: string = 'The file ends in this row, so it may be truncated. Mend or remove the row.';

/** A fault at one place in a file: `log.csv, line 7: …`. */
export function faultAt(file: string, line: number, problem: string): ChebyError {
  return new ChebyError('file', 'file', `${file}, line ${line}: ${problem}`);
}
