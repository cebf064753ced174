interface FormatTraits {
  /** The word's width, for a fixed-point format. */
  readonly bits?: number;
  /** The greatest `postShift`, where one applies: CMSIS-DSP's shifts are safe up to there. */
  readonly maxPostShift?: number;
}

/** How a target stores a coefficient. */
export const FORMATS = {
  f64: {},
  f32: {},
  q31: { bits: 32, maxPostShift: 30 },
  q15: { bits: 16, maxPostShift: 14 },
  'q5.23': { bits: 28 },
} as const satisfies Record<string, FormatTraits>;

export type Format = keyof typeof FORMATS;
export const FORMAT_NAMES: readonly Format[] = Object.keys(FORMATS) as Format[];
export const DEFAULT_FORMAT: Format = 'f64';

export function traitsOf(format: Format): FormatTraits {
  return FORMATS[format];
}
