import { hertz, typedFrequency } from '../../../src/spec/wording.ts';
import { called, described, shortList } from './choice.ts';
import type { DataRows } from './data-rows.ts';
import type { Column, Table } from './table.ts';
import { contraryRate } from './time.ts';

const RATE_DIGITS = 4;

/** What was made of the head of the file, so that no guess is silent. */
export function openingRemarks({ columns, passed }: Table, chosen: readonly Column[], fs: number): string[] {
  const picked = new Set(chosen);
  const kept = columns.filter((column) => !picked.has(column) && (column.name !== '' || column.role !== 'empty'));
  const keeping = kept.length === 0 ? '' : `; keeping ${shortList(kept.map(described))}`;
  const remarks = [`Filtering ${shortList(chosen.map(called))}${keeping}.`];
  if (passed.length > 0) {
    const lines = `${passed.length === 1 ? 'line' : 'lines'} ${shortList(passed)}`;
    remarks.push(`Keeping ${lines} unfiltered, as titles or units.`);
  }
  const warning = rateWarning(kept, fs);
  return warning === undefined ? remarks : [...remarks, warning];
}

function rateWarning(kept: readonly Column[], fs: number): string | undefined {
  for (const column of kept.filter(({ role }) => role === 'time' || role === 'date')) {
    const contrary = contraryRate(column, fs);
    if (contrary === undefined) continue;
    const { rate, isGuess } = contrary;
    const found = `${called(column)}${isGuess ? ', if in seconds,' : ''} gives a sample rate of ${hertz(rate, RATE_DIGITS)}`;
    const remedy = `Design it again with --fs ${typedFrequency(Number(rate.toPrecision(RATE_DIGITS)))}.`;
    return `Warning: ${found}, but the filter is designed for ${hertz(fs)}, so its edges will be misplaced. ${remedy}`;
  }
  return undefined;
}

export function closingRemarks({ footerLine, gapLine }: DataRows): string[] {
  const gaps = `Warning: empty lines, the first being line ${gapLine}, were passed over. If they are lost samples, fill them in.`;
  return [
    ...(gapLine === undefined ? [] : [gaps]),
    ...(footerLine === undefined ? [] : [`Kept line ${footerLine} and what follows unfiltered, as a footer.`]),
  ];
}
