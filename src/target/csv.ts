import { spellRows, type Target } from './target.ts';

/** A row per section and no header, so that `loadtxt`, `csvread` and a spreadsheet all take it as it is. */
export const csv: Target = {
  extensions: ['.csv'],
  write: ({ design }) =>
    spellRows(design.sos)
      .map((row) => `${row.join(',')}\n`)
      .join(''),
};
