import { isStable } from '../../src/analysis/roots.ts';
import { checkSos } from '../../src/cascade/sos.ts';
import { ChebyError } from '../../src/error.ts';
import { createFilter } from '../../src/run/filter.ts';
import { filtfilt } from '../../src/run/filtfilt.ts';
import type { Cascade, Engine, FilterOptions } from './job.ts';

/**
 * Makes engines for any number of channels, in the arithmetic that the design's format calls for. Whatever the design
 * and the options alone rule out is refused here, before a file is touched.
 */
export async function enginesFor(design: Cascade, options: FilterOptions): Promise<(channels: number) => Engine> {
  const stored = { ...design, sos: checkSos(design.sos), format: design.format ?? 'f64' };
  const unstable = stored.sos.findIndex((section) => !isStable(section));
  if (unstable >= 0) {
    const problem = `The filter is unstable: section ${unstable + 1} has a pole on or outside the unit circle.`;
    throw new ChebyError(
      'unrealizable',
      'sos',
      `${problem} Nothing was filtered. "cheby check" on the design says more.`,
    );
  }
  if (options.zeroPhase && options.start === 'zero') {
    throw new ChebyError('conflict', 'start', '--zero-phase starts both of its passes steady. Drop --start zero.');
  }
  if (stored.format === 'q5.23' && options.model !== undefined) {
    const problem = `--model ${options.model} has no q5.23 arithmetic.`;
    throw new ChebyError('conflict', 'model', `${problem} Drop it to run the stored coefficients in doubles.`);
  }
  if (stored.format === 'q5.23' || (stored.format === 'f64' && options.model === undefined)) {
    return (channels) => doubleEngine(stored, options, channels);
  }
  const { modelEngine } = await import('./model-engine.ts');
  return (channels) => modelEngine(stored, options, channels);
}

function doubleEngine({ sos }: Cascade, { zeroPhase, start }: FilterOptions, channels: number): Engine {
  const counts = { clippedInputs: 0, overflows: 0 };
  if (zeroPhase) return { ...counts, process: (samples) => samples.set(filtfilt(sos, samples, { channels })) };
  const filter = createFilter(sos, { channels, start });
  // Copying back is quicker than the check that the filter makes of a block before it overwrites it.
  let spare = new Float64Array(0);
  return {
    ...counts,
    process(samples) {
      if (spare.length < samples.length) spare = new Float64Array(samples.length);
      samples.set(filter.process(samples, spare.subarray(0, samples.length)));
    },
  };
}
