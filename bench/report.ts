import type { Race, Rival, Timing } from './race.ts';

/** A line for each contender, and how many targets were missed. */
export function report({ title, ours, rivals }: Race, [own, ...others]: Timing[]): { text: string; missed: number } {
  const verdicts = rivals.map((rival, index) => compare(rival, others[index], own));
  return {
    text: [title, timeOf(ours.name, own), ...verdicts.map(({ line }) => line)].join('\n'),
    missed: verdicts.filter(({ met }) => !met).length,
  };
}

function compare({ name, target }: Rival, theirs: Timing, own: Timing): { line: string; met: boolean } {
  const ratio = theirs.best / own.best;
  const met = target === undefined || ratio >= target;
  const ratios = `${inWords(ratio)} (by medians ${inWords(theirs.median / own.median)})`;
  const verdict = target === undefined ? '' : `; target ${inWords(target)}: ${met ? 'met' : 'MISSED'}`;
  return { line: `${timeOf(name, theirs)}   cheby is ${ratios}${verdict}`, met };
}

function timeOf(name: string, { best }: Timing): string {
  const [scale, unit] = best < 1e-3 ? [1e6, 'µs'] : best < 1 ? [1e3, 'ms'] : [1, 's'];
  return `  ${name.padEnd(16)}${rounded(best * scale).padStart(6)} ${unit.padEnd(2)}`;
}

function inWords(ratio: number): string {
  return ratio >= 1 ? `${rounded(ratio)}× as fast` : `${rounded(1 / ratio)}× as slow`;
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}
