import type { AnyDesign } from '../../src/design.ts';
import { drowningWarning } from '../../src/quantize/forecast/drowning.ts';
import { canForecast } from '../../src/quantize/forecast.ts';
import { MODEL_NAMES } from '../../src/quantize/models/models.ts';

/** For a design that meets its mask, a warning for each of `targets` whose arithmetic drowns its stopband. */
export function drowningWarnings(design: AnyDesign, targets: readonly string[] = MODEL_NAMES): string[] {
  const modelled = canForecast(design) ? MODEL_NAMES.filter((name) => targets.includes(name)) : [];
  return modelled.flatMap((name) => drowningWarning(design, name) ?? []);
}
