import { createRequire } from 'node:module';

/** The parts of the other JavaScript libraries that are timed. Neither ships types for them. */
interface Fili {
  CalcCascades: new () => Record<'lowpass' | 'bandpass', (options: object) => unknown>;
  IirFilter: new (
    sections: unknown,
  ) => { response(points: number): unknown; multiStep(input: ArrayLike<number>): unknown };
}

interface DigitalFilter {
  butterworth(order: number, edges: number | number[], fs: number, band: string): unknown;
  chebyshev(order: number, edges: number | number[], fs: number, ripple: number, band: string): unknown;
  chebyshev2(order: number, edges: number | number[], fs: number, attenuation: number, band: string): unknown;
  elliptic(order: number, edges: number | number[], fs: number, ripple: number, loss: number, band: string): unknown;
  freqz(sections: unknown, frequencies: Float64Array, fs: number): { magnitude: Float64Array };
  mag2db(magnitude: Float64Array): Float64Array;
}

export const fili: Fili = createRequire(import.meta.url)('fili');
export const digitalFilter: DigitalFilter = await import('digital-filter' as string);
