export { groupDelay } from './analysis/group-delay.ts';
export { type Response, response } from './analysis/response.ts';
export { type StepFigures, type StepOptions, stepFigures } from './analysis/step-figures.ts';
export type { GainPoint } from './analysis/survey.ts';
export { impulseResponse, stepResponse } from './analysis/time-response.ts';
export { type Margins, type MaskedFilter, type Verdict, verify } from './analysis/verdict.ts';
export type { Filter, Section, Sos } from './cascade/sos.ts';
export {
  type Assumption,
  type Check,
  type CheckFinding,
  type CheckOptions,
  type CheckVerdict,
  check,
} from './check.ts';
export { type AnyDesign, type Design, design, prototype } from './design.ts';
export { type EmitOptions, emit } from './emit.ts';
export { ChebyError, type ErrorCode } from './error.ts';
export { type FiliCoefficients, type FiliSection, fromFili, toFili } from './fili/adapters.ts';
export type { PrototypeTable } from './prototype/table.ts';
export { type Figure, type Finding, type Forecast, forecast, type LimitCycle } from './quantize/forecast.ts';
export type { ModelName } from './quantize/models/models.ts';
export { createFilter, type RunningFilter } from './run/filter.ts';
export { type FiltfiltOptions, filtfilt } from './run/filtfilt.ts';
export type { FilterOptions } from './run/options.ts';
export type { Band } from './spec/bands.ts';
export type { Family } from './spec/families.ts';
export type { Format } from './spec/formats.ts';
export type { Mask } from './spec/mask.ts';
export type { DesignOptions, Match, PrototypeOptions } from './spec/options.ts';
export { parseDesign } from './target/json.ts';
export type { TargetName } from './target/targets.ts';
