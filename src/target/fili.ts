import { moduleNames } from './identifier.ts';
import { commented, preamble, TEXTBOOK_EQUATION } from './preamble.ts';
import type { Target } from './target.ts';

/** An ES module for the fili package. */
export const fili: Target = {
  extensions: ['.fili.js', '.fili.mjs'],
  formats: ['f64'],
  write(job) {
    const { sampleRate, sections, create } = moduleNames(job.name);
    const notes = [
      'For fili. b is b0, b1, b2 and holds the gain, and a is a1, a2:',
      TEXTBOOK_EQUATION,
      `Run with ${create}().multiStep(samples). fili's simulate() runs the last section in place of every one.`,
    ];
    return [
      ...commented('//', [...preamble(job), ...notes]),
      "import Fili from 'fili';",
      '',
      `export const ${sampleRate} = ${job.design.fs};`,
      '',
      `export const ${sections} = [`,
      ...job.design.sos.map(([b0, b1, b2, , a1, a2]) => `  { b: [${b0}, ${b1}, ${b2}], a: [${a1}, ${a2}], k: 1 },`),
      '];',
      '',
      `export function ${create}() {`,
      `  return new Fili.IirFilter(${sections});`,
      '}',
      '',
    ].join('\n');
  },
};
