/** A figure that is counted or computed, where a race is timed. */
export interface Score {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export interface Scorecard {
  readonly title: string;
  readonly scores: readonly Score[];
}

export function reportScores({ title, scores }: Scorecard): { text: string; missed: number } {
  const width = Math.max(...scores.map(({ name }) => name.length));
  const lines = scores.map((score) => {
    const { name, value, unit = '', atLeast, atMost } = score;
    const figure = `  ${name.padEnd(width)}  ${String(Number(value.toPrecision(3))).padStart(6)} ${unit}`.trimEnd();
    if (atLeast === undefined && atMost === undefined) return figure;
    const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
    return `${figure}; target ${target}: ${isMet(score) ? 'met' : 'MISSED'}`;
  });
  return { text: [title, ...lines].join('\n'), missed: scores.filter((score) => !isMet(score)).length };
}

function isMet({ value, atLeast = -Infinity, atMost = Infinity }: Score): boolean {
  return value >= atLeast && value <= atMost;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
