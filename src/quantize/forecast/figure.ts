/**
 * How far a figure can be trusted.
 *
 * - `bound`: it holds for every input.
 * - `estimate`: for a filter too slow to settle in a simulation. In fixed point, rounding is taken for white noise.
 * - `simulated`: seen in the bit-exact model, on a test signal.
 */
export type FigureKind = 'bound' | 'estimate' | 'simulated';

export interface Figure {
  readonly value: number;
  readonly kind: FigureKind;
}
