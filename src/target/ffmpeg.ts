import { rateCaveat } from './preamble.ts';
import type { Target } from './target.ts';

/** Without it, FFmpeg cuts 16-bit audio back to 16 bits after every section. */
const IN_DOUBLES = 'aformat=sample_fmts=dblp';

/** The value of `-af`. */
export const ffmpeg: Target = {
  extensions: [],
  formats: ['f64'],
  caveat: (design) => rateCaveat('the audio', design),
  write({ design }) {
    const biquads = design.sos.map(
      ([b0, b1, b2, , a1, a2]) => `biquad=b0=${b0}:b1=${b1}:b2=${b2}:a0=1:a1=${a1}:a2=${a2}`,
    );
    return `${[IN_DOUBLES, ...biquads].join(',')}\n`;
  },
};
