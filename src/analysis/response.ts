import { checkFilter, type Filter } from '../cascade/sos.ts';
import { ChebyError } from '../error.ts';
import { halfSine, type SectionForm, sectionForm } from './circle-form.ts';

export interface Response {
  /** `-Infinity` on a zero. */
  readonly gainDb: Float64Array;
  /** In radians, from −π to π. */
  readonly phase: Float64Array;
}

/** A long cascade's running product is kept between this and its reciprocal. */
const RESCALE = 2 ** 200;
const RESCALE_DB = 20 * Math.log10(RESCALE);
const POWER_TO_DB = 10 / Math.LN10;

/**
 * Gain and phase at each frequency, in Hz. Any finite frequency will do: the response repeats every `fs`.
 *
 * @example
 * const { gainDb, phase } = response(lowpass, [0, 1000, 2000]);
 */
export function response(filter: Filter, frequencies: ArrayLike<number>): Response {
  const { sos, fs } = checkFilter(filter);
  const forms = sos.map(sectionForm);
  const count = checkFrequencies(frequencies).length;
  const result = { gainDb: new Float64Array(count), phase: new Float64Array(count) };
  for (let index = 0; index < count; index++) evaluate(forms, folded(frequencies[index], fs), fs, result, index);
  return result;
}

export function checkFrequencies(frequencies: ArrayLike<number>): ArrayLike<number> {
  if (typeof frequencies !== 'object' || !Number.isInteger(frequencies?.length)) {
    throw new ChebyError('invalid', 'frequencies', 'frequencies must be an array of numbers, in Hz.');
  }
  for (let index = 0; index < frequencies.length; index++) {
    if (!Number.isFinite(frequencies[index])) {
      throw new ChebyError('invalid', 'frequencies', `frequencies[${index}] is not a finite number.`);
    }
  }
  return frequencies;
}

/** The alias of a frequency between −fs/2 and fs/2. */
export function folded(frequency: number, fs: number): number {
  if (Math.abs(frequency) <= fs / 2) return frequency;
  const remainder = frequency % fs;
  return remainder - fs * Math.round(remainder / fs);
}

/** One product over all sections, so that a point costs one sine, one logarithm and one arctangent. */
function evaluate(forms: readonly SectionForm[], frequency: number, fs: number, result: Response, index: number): void {
  const distance = Math.abs(frequency);
  const low = distance <= fs / 4;
  const smaller = halfSine(low ? distance : fs / 2 - distance, fs);
  const sinSquared = low ? smaller * smaller : 1 - smaller * smaller;
  const cosSquared = low ? 1 - smaller * smaller : smaller * smaller;
  const sinCos = Math.sign(frequency) * smaller * Math.sqrt(1 - smaller * smaller);

  let re = 1;
  let im = 0;
  let setAsideDb = 0;
  for (let section = 0; section < forms.length; section++) {
    const { zeros, poles } = forms[section];
    const topRe = zeros.dc * cosSquared - zeros.nyquist * sinSquared;
    const topIm = zeros.slope * sinCos;
    const bottomRe = poles.dc * cosSquared - poles.nyquist * sinSquared;
    const bottomIm = poles.slope * sinCos;
    const scale = 1 / (bottomRe * bottomRe + bottomIm * bottomIm);
    const ratioRe = (topRe * bottomRe + topIm * bottomIm) * scale;
    const ratioIm = (topIm * bottomRe - topRe * bottomIm) * scale;
    const nextRe = re * ratioRe - im * ratioIm;
    im = re * ratioIm + im * ratioRe;
    re = nextRe;

    for (let size = Math.abs(re) + Math.abs(im); size < 1 / RESCALE && size > 0; size *= RESCALE) {
      re *= RESCALE;
      im *= RESCALE;
      setAsideDb -= RESCALE_DB;
    }
    for (let size = Math.abs(re) + Math.abs(im); size > RESCALE && size < Infinity; size /= RESCALE) {
      re /= RESCALE;
      im /= RESCALE;
      setAsideDb += RESCALE_DB;
    }
  }
  const power = re * re + im * im;
  // Only a pole on the circle leaves no number here.
  result.gainDb[index] = power >= 0 ? POWER_TO_DB * Math.log(power) + setAsideDb : Infinity;
  result.phase[index] = power > 0 ? Math.atan2(im, re) : 0;
}

/** The gain alone, in dB, as a function of a frequency from DC to Nyquist: what the searches evaluate. */
export function gainCurve(forms: readonly SectionForm[], fs: number): (frequency: number) => number {
  const point = { gainDb: new Float64Array(1), phase: new Float64Array(1) };
  return (frequency) => {
    evaluate(forms, frequency, fs, point, 0);
    return point.gainDb[0];
  };
}
