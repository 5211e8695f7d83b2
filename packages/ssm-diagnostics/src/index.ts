export { highestDensityRegion, hpdOverlap, klDivergence } from "./binned/consistency";
export type { OverlapOptions } from "./binned/consistency";
export { predictivePValues } from "./binned/p-values";
export type { SimulationOptions } from "./binned/p-values";
export { logPredictiveDensity, predictiveDensity } from "./binned/predictive";
export { checkFit } from "./check-fit";
export type {
  BinnedPredictions,
  FitCheck,
  FitCheckOptions,
  GaussianPredictions,
} from "./check-fit";
export {
  extremeKl,
  extremePValues,
  flagMisfit,
  lowOverlap,
  lowOverlapIntervals,
} from "./flags/flags";
export type {
  DiagnosticSeries,
  FlagOptions,
  KlFlagOptions,
  MisfitFlags,
  OverlapFlagOptions,
  PValueFlagOptions,
} from "./flags/flags";
export { aggregateOverPeriod, baselineThresholds } from "./flags/periods";
export type {
  AggregateOptions,
  BaselineThresholdOptions,
  BaselineThresholds,
  PeriodOptions,
} from "./flags/periods";
export { combineFlags, flaggedIntervals } from "./flags/runs";
export type { Interval, RunOptions, VoteOptions } from "./flags/runs";
export { gaussianDiagnostics } from "./gaussian/diagnostics";
export type { GaussianDiagnostics } from "./gaussian/compare";
export { gaussianOnGrid } from "./gaussian/grid";
export type { GridOptions } from "./gaussian/grid";
export type { GaussianInformation, GaussianLike, GaussianMoments } from "./gaussian/series";
export type { CoverageOptions, LikelihoodOptions } from "./inputs";
export { markDiagnostics } from "./spikes/marks";
export type { MarkDiagnostics, MarkOptions } from "./spikes/marks";
export { spikeDiagnostics } from "./spikes/sorted";
export type { SpikeDiagnostics, SpikeOptions } from "./spikes/sorted";
export { stateGivenSpike, unitProbabilities } from "./spikes/units";
export type { GroundOptions, RateOptions } from "./spikes/units";
export { fitVerdict } from "./flags/verdict";
export type { FitVerdict } from "./flags/verdict";
