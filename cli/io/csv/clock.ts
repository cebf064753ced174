import { timeSenseOf, timeUnitOf } from './names.ts';
import { isCount, median, RATE_TOLERANCE, type Series, stepsOf } from './time.ts';

const HOUR = 3600;
const DAY = 86_400;
const CLOCK = /(\d+):(\d\d)(?::(\d\d))?(?:[.,](\d+))?/;
/** What whole numbers without a unit may count, in seconds. */
const USUAL_UNITS = [1, 1e-3, 1e-6, 1e-9];

/** What the head of a time column says of the design's rate. `unit` and `tick` are in seconds. */
export type Clock =
  | { readonly says: 'agrees'; readonly unit: number; readonly tick: number }
  | { readonly says: 'differs'; readonly rate: number; readonly isGuess: boolean }
  | { readonly says: 'backwards' }
  | { readonly says: 'nothing' };

/** The seconds since midnight in a date or time, or NaN. */
export function clockSeconds(cell: string): number {
  const [, first, second, third, fraction] = CLOCK.exec(cell) ?? [];
  const parts = third !== undefined ? [first, second, third] : fraction ? ['0', first, second] : [first, second, '0'];
  const hours = /[AP]M/i.test(cell) ? (Number(parts[0]) % 12) + (/PM/i.test(cell) ? 12 : 0) : Number(parts[0]);
  return HOUR * hours + 60 * Number(parts[1]) + Number(`${parts[2]}.${fraction ?? 0}`);
}

/** The seconds after which a date or time reads the same again. Excel saves a time with a fraction as `59:58.1`. */
export function clockPeriod(cell: string): number {
  const [, , , third, fraction] = CLOCK.exec(cell) ?? [];
  return third === undefined && fraction ? HOUR : DAY;
}

export function clockOf({ name, unit, values }: Series, fs: number): Clock {
  const stated = timeUnitOf(unit) ?? timeUnitOf(name);
  const isTime = stated !== undefined || name === 't' || timeSenseOf(name) === 'certain';
  const allSteps = stepsOf(values);
  const falls = allSteps.filter((step) => step < 0).length;
  if (isTime && falls > 1 && allSteps.every((step) => step <= 0)) return { says: 'backwards' };
  // A clock starts again at midnight, and a counter when it is full.
  const times = falls === 0 ? values : values.slice(0, allSteps.findIndex((step) => step < 0) + 1);
  const steps = stepsOf(times);
  const span = times[steps.length] - times[0];
  const isWhole = times.every(Number.isInteger);
  if (!(span > 0) || (!isTime && (isCount(times) || (name !== '' && isWhole)))) return { says: 'nothing' };

  const rises = steps.filter((step) => step > 0).sort((a, b) => a - b);
  const usual = median(steps);
  // Rounded stamps make uneven steps, and the span is then good to one tick.
  const tick = Math.min(rises[0], rises[rises.length - 1] - (rises.length < steps.length ? 0 : rises[0]));
  const agrees = (seconds: number): boolean => {
    const step = 1 / (fs * seconds);
    const isNear = Math.abs(span - step * steps.length) <= RATE_TOLERANCE * span + tick;
    return isNear || Math.abs(usual - step) <= RATE_TOLERANCE * step;
  };
  // A spreadsheet counts days from 1900.
  const mayBeDays = times[0] > 30_000 && times[0] < 70_000;
  const units = stated !== undefined ? [stated] : isWhole ? USUAL_UNITS : mayBeDays ? [1, DAY] : [1];
  const fitting = units.find(agrees);
  if (fitting !== undefined) return { says: 'agrees', unit: fitting, tick: tick * fitting };
  return { says: 'differs', rate: steps.length / (span * units[0]), isGuess: stated === undefined };
}
