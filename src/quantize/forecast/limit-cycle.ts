import { fullScale, type Model, type Stored } from '../models/model.ts';
import { noiseSource, settlingSamples } from './signals.ts';

/** An oscillation that goes on after the input has stopped. */
export interface LimitCycle {
  /** Half its swing from lowest to highest, in LSB. */
  readonly amplitude: number;
  /** In samples. Absent if it outlasted any ringing but was not seen to repeat. */
  readonly period?: number;
  readonly kind: 'simulated';
}

/** In samples times sections, for each trial. */
const BUDGET = 2 ** 19;
const BURST = 256;
const WINDOW = 2048;
/** The bursts' levels, as shares of the level that cannot overflow. */
const LEVELS = [1, 1 / 2, 1 / 4, 1 / 16, 1 / 64, 1 / 256];
/** An oscillation within this share of full scale is not kept up by overflow. */
const OVERFLOW_SHARE = 1 / 16;

/** The widest cycle that rounding keeps up after some bursts of noise. Finding none proves nothing. */
export function roundingCycle(stored: Stored, create: (stored: Stored) => Model, safe: number): LimitCycle | undefined {
  const cycles = LEVELS.map((share, trial) => {
    const model = create(stored);
    const next = noiseSource(stored, share * Math.max(safe, 1 / 64), trial + 1);
    for (let time = 0; time < BURST; time++) model.step(next());
    return cycleInSilence(model, stored);
  });
  return widest(cycles);
}

/** The widest cycle that overflow keeps up after a full-scale square wave at each of `frequencies`, in cycles a sample. */
export function overflowCycle(
  stored: Stored,
  create: (stored: Stored) => Model,
  frequencies: readonly number[],
): LimitCycle | undefined {
  const top = fullScale(stored);
  const length = Math.min(settlingSamples(stored.sos, 2) + BURST, BUDGET / stored.sos.length);
  const cycles = frequencies.map((frequency) => {
    const model = create(stored);
    for (let time = 0; time < length; time++) model.step((frequency * time) % 1 < 0.5 ? top - 1 : -top);
    return model.overflows === 0 ? undefined : cycleInSilence(model, stored);
  });
  return widest(cycles.filter((cycle) => cycle && cycle.amplitude > OVERFLOW_SHARE * top));
}

function widest(cycles: readonly (LimitCycle | undefined)[]): LimitCycle | undefined {
  return cycles.filter((cycle) => cycle !== undefined).sort((a, b) => b.amplitude - a.amplitude)[0];
}

function cycleInSilence(model: Model, stored: Stored): LimitCycle | undefined {
  // Long enough for ringing at full scale to fall far below 1 LSB.
  const ringing = settlingSamples(stored.sos, 2 * Math.log(fullScale(stored)));
  const length = Math.min(ringing + 4 * WINDOW, BUDGET / stored.sos.length);
  const periodNow = repeatWatcher(model.state);
  let period: number | undefined;
  for (let time = 0; time < length && period === undefined; time++) {
    model.step(0);
    period = periodNow();
  }
  if (period === undefined && length < ringing) return undefined;
  let [low, high] = [Infinity, -Infinity];
  for (let time = 0; time < (period ?? WINDOW); time++) {
    const y = model.step(0);
    low = Math.min(low, y);
    high = Math.max(high, y);
  }
  return high === low ? undefined : { amplitude: (high - low) / 2, ...(period && { period }), kind: 'simulated' };
}

/** Call the result after each step. Once `state` is seen to repeat, it gives the period (Brent's method). */
export function repeatWatcher(state: Float64Array): () => number | undefined {
  const mark = state.slice();
  let [age, patience] = [0, 1];
  return () => {
    age++;
    let index = 0;
    while (index < mark.length && mark[index] === state[index]) index++;
    if (index === mark.length) return age;
    if (age === patience) {
      mark.set(state);
      [age, patience] = [0, 2 * patience];
    }
    return undefined;
  };
}
