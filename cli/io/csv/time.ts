import { timeSenseOf, timeUnitOf } from './names.ts';

/** A numeric column, as the head of the file shows it. */
export interface Series {
  /** Empty if the file gives none. */
  readonly name: string;
  readonly unit: string;
  readonly values: readonly number[];
}

/** How far a clock may be from the design's rate without a warning. */
const RATE_TOLERANCE = 0.01;
/** Fewer rows than this may rise evenly by chance. */
const CONVINCING_ROWS = 8;
const CLOCK = /(\d+):(\d\d)(?::(\d\d))?(?:[.,](\d+))?/;

function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, index) => value - values[index]);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Whether values rise as a clock does: never back, and evenly but for jitter, a few gaps or coarse ticks. */
export function risesSteadily(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  const span = values[steps.length] - values[0];
  if (!(span > 0) || steps.some((step) => !(step >= 0))) return false;
  const usual = median(steps);
  const even = steps.filter((step) => Math.abs(step - usual) < 0.25 * usual).length;
  const isOnLine = (value: number, index: number): boolean =>
    Math.abs(value - values[0] - (span * index) / steps.length) <= 0.05 * span;
  return even >= 0.9 * steps.length || (values.length >= CONVINCING_ROWS && values.every(isOnLine));
}

/** Which of a table's numeric columns are time or a row's number, and not signals. */
export function timeColumns(columns: readonly Series[], fs: number): Set<Series> {
  const times = new Set(columns.filter(({ name }) => timeSenseOf(name) === 'certain'));
  columns.forEach((column, place) => {
    // The last column standing is the signal, even if it is a ramp.
    if (times.size + 1 >= columns.length || times.has(column)) return;
    const { name, unit, values } = column;
    const isLeading = columns.slice(0, place).every((earlier) => times.has(earlier));
    const isTimed = [...times].some((time) => !isCount(time.values));
    const ticksAtRate = values.length > 2 && Math.abs(median(stepsOf(values)) * fs - 1) < RATE_TOLERANCE;
    const isSuspect =
      name === ''
        ? !isTimed && (isLeading || (times.size === 0 && (ticksAtRate || values.length >= CONVINCING_ROWS)))
        : timeSenseOf(name) !== undefined || (isLeading && !isTimed && (ticksAtRate || /^(?:s|seq)/i.test(unit)));
    const isPlainT = name === 't' && !isTimed && (place === 0 || stepsOf(values).every((step) => step >= 0));
    if (isPlainT || (isSuspect && risesSteadily(values))) times.add(column);
  });
  return times;
}

function isCount(values: readonly number[]): boolean {
  return values.every(Number.isInteger) && median(stepsOf(values)) === 1;
}

/** The seconds since midnight in a date or time, or NaN. */
export function clockSeconds(cell: string): number {
  const [, first, second, third, fraction] = CLOCK.exec(cell) ?? [];
  const parts = third !== undefined ? [first, second, third] : fraction ? ['0', first, second] : [first, second, '0'];
  return 3600 * Number(parts[0]) + 60 * Number(parts[1]) + Number(`${parts[2]}.${fraction ?? 0}`);
}

/** The sample rate that a time column gives, if that is not `fs`. Without a unit it is taken for seconds. */
export function contraryRate(
  { name, unit, values }: Series,
  fs: number,
): { rate: number; isGuess: boolean } | undefined {
  const stated = timeUnitOf(unit) ?? timeUnitOf(name);
  const fall = stepsOf(values).findIndex((step) => !(step >= 0));
  const times = fall < 0 ? values : values.slice(0, fall + 1);
  const steps = stepsOf(times);
  const span = times[steps.length] - times[0];
  const isTime = stated !== undefined || name === 't' || timeSenseOf(name) === 'certain';
  if (!(span > 0) || (!isTime && (isCount(times) || (name !== '' && times.every(Number.isInteger))))) return undefined;
  const rises = steps.filter((step) => step > 0).sort((a, b) => a - b);
  const usual = median(steps);
  // Rounded stamps make uneven steps, and the span is then good to one tick.
  const tick = Math.min(rises[0], rises[rises.length - 1] - (rises.length < steps.length ? 0 : rises[0]));
  const agrees = (seconds: number): boolean => {
    const step = 1 / (fs * seconds);
    const isNear = Math.abs(span - step * steps.length) <= RATE_TOLERANCE * span + tick;
    return isNear || Math.abs(usual - step) <= RATE_TOLERANCE * step;
  };
  const units = stated !== undefined ? [stated] : times.every(Number.isInteger) ? [1, 1e-3, 1e-6, 1e-9] : [1];
  if (units.some(agrees)) return undefined;
  return { rate: steps.length / (span * units[0]), isGuess: stated === undefined };
}
