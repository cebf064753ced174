import type { Cascade, Engine, FilterOptions } from './job.ts';

/** Makes engines for any number of channels, in the arithmetic that the design's format calls for. */
export async function enginesFor(design: Cascade, options: FilterOptions): Promise<(channels: number) => Engine> {
  const { format = 'f64' } = design;
  const { modelEngine } = await import('./model-engine.ts');
  return (channels) => modelEngine({ ...design, format }, options, channels);
}
