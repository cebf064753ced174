import { hertz } from '../spec/wording.ts';
import { plainDecimal } from './literals.ts';
import { negatedRow, type Target } from './target.ts';

const KEYS = ['b0', 'b1', 'b2', 'a1', 'a2'] as const;

/** The text of miniDSP's advanced biquad programming. It has no comments. */
export const minidsp: Target = {
  extensions: [],
  formats: ['f32', 'q5.23'],
  capacity: () => ({ sections: 10, reason: 'its largest block, a PEQ, holds no more' }),
  caveat: ({ fs }) =>
    `miniDSP text carries no sample rate. These biquads are right only if the plugin runs at ${hertz(fs, 9)} internally.`,
  write({ design }) {
    const lines = design.sos.flatMap((section, index) => [
      `biquad${index + 1}`,
      ...negatedRow(section).map((value, column) => `${KEYS[column]}=${plainDecimal(value)}`),
    ]);
    return `${lines.join(',\n')}\n`;
  },
};
