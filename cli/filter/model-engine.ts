import { checkSos } from '../../src/cascade/sos.ts';
import { ChebyError } from '../../src/error.ts';
import { fullScale } from '../../src/quantize/models/model.ts';
import { MODELS } from '../../src/quantize/models/models.ts';
import type { Format } from '../../src/spec/formats.ts';
import type { Cascade, Engine, FilterOptions } from './job.ts';

/** A target's own arithmetic, bit for bit, a model to each channel. */
export function modelEngine(design: Cascade & { format: Format }, options: FilterOptions, channels: number): Engine {
  if (options.zeroPhase || options.start === 'steady') {
    throw new ChebyError('conflict', 'model', `${design.format} runs forwards from rest. Design it in f64.`);
  }
  const stored = { ...design, sos: checkSos(design.sos) };
  const models = Array.from({ length: channels }, () => MODELS[options.model ?? 'c'](stored));
  const scale = fullScale(stored);
  let clippedInputs = 0;
  const raw = (sample: number): number => {
    if (scale === 1) return sample;
    if (Math.abs(sample) > 1) clippedInputs++;
    return Math.max(-scale, Math.min(scale - 1, Math.round(sample * scale)));
  };
  return {
    process(samples) {
      models.forEach((model, channel) => {
        for (let at = channel; at < samples.length; at += channels) samples[at] = model.step(raw(samples[at])) / scale;
      });
    },
    get clippedInputs() {
      return clippedInputs;
    },
    get overflows() {
      return models.reduce((sum, model) => sum + model.overflows, 0);
    },
  };
}
