import { DEFAULT_NAME } from './identifier.ts';
import { libraryHeader } from './library-header.ts';
import { doubleLiteral } from './literals.ts';
import { TEXTBOOK_EQUATION } from './preamble.ts';
import { type Target, textbookRow } from './target.ts';

/** A header for the Teensy Audio Library, whose Q2.30 is q31 with a postShift of 1. */
export const teensy: Target = {
  extensions: ['.ino'],
  formats: ['q31'],
  postShift: 1,
  capacity: () => ({ sections: 4, reason: 'an AudioFilterBiquad ignores further stages' }),
  write(job) {
    const { design, name = DEFAULT_NAME } = job;
    const notes = [
      'For the Teensy Audio Library. Rows are b0, b1, b2, a1, a2:',
      TEXTBOOK_EQUATION,
      'Each is a whole multiple of 2^-30, so setCoefficients stores it exactly.',
      `AUDIO_SAMPLE_RATE_EXACT must be ${design.fs}. By default it is 44100 on Teensy 4 and 44117.647 on Teensy 3.`,
      '',
      '  AudioFilterBiquad biquad;',
      `  void setup() { ${name}_init(biquad); }`,
    ];
    const body = [
      `static const double ${name}_coeffs[${design.sos.length}][5] = {`,
      ...design.sos.map((section) => `  {${textbookRow(section).map(doubleLiteral).join(', ')}},`),
      '};',
      '',
      `static inline void ${name}_init(AudioFilterBiquad &biquad) {`,
      ...design.sos.map((_, stage) => `  biquad.setCoefficients(${stage}, ${name}_coeffs[${stage}]);`),
      '}',
    ];
    return libraryHeader(job, { notes, include: '<Audio.h>', body });
  },
};
