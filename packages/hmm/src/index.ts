export { alignStates, stateCourse, statePath } from "./courses/convert";
export type { AlignStatesOptions } from "./courses/convert";
export type { CourseOptions, PerCourse, StateCourseLike } from "./courses/course";
export { matchStates } from "./courses/match";
export type { StateMatch } from "./courses/match";
export { eventOccupancy, fractionalOccupancy, movingAverage } from "./courses/occupancy";
export type { EventOccupancy, EventOccupancyOptions } from "./courses/occupancy";
export { fanoFactor, transitionMatrix } from "./courses/switching";
export type { FanoFactorOptions } from "./courses/switching";
export {
  activations,
  censoredLifetimes,
  intervals,
  intervalStd,
  lifetimes,
  lifetimeStd,
  meanIntervals,
  meanLifetimes,
  switchingRates,
} from "./courses/visits";
export type { Activation, TimedCourseOptions } from "./courses/visits";
export type { RecordingSource } from "./data/source";
export { autocovariance, rawCovariance, reversePca } from "./describe/embedded";
export type {
  Autocovariance,
  AutocovarianceOptions,
  EmbeddedOptions,
  RawCovarianceOptions,
} from "./describe/embedded";
export { dualEstimation, meanAmplitudes, partialCovariances } from "./describe/moments";
export type { DualEstimate, DualEstimationOptions } from "./describe/moments";
export { stateSpectra, stateSpectraSteps } from "./describe/spectra";
export type { StateSpectra, StateSpectraOptions } from "./describe/spectra";
export type {
  DataUnits,
  Emission,
  EmissionContext,
  EmissionData,
  StateArrays,
} from "./emissions/emission";
export type { NormalConstraints } from "./emissions/normal-fit";
export { fitHmm } from "./fit/fit";
export type { FittedHmm, HmmFit, HmmRestart } from "./fit/fit";
export type { FitHmmOptions } from "./fit/options";
export { selectStates, selectStatesSteps } from "./fit/select";
export type { SelectStatesOptions, StateSelection } from "./fit/select";
export { stepHmm } from "./fit/step";
export type { HmmStep, StepHmmOptions } from "./fit/step";
export type { MarkovChain, MarkovChainLike } from "./inference/chain";
export {
  createStepFilter,
  forwardBackward,
  forwardFilter,
  samplePaths,
  viterbiPath,
} from "./inference/table";
export type {
  SamplePathsOptions,
  SmoothedStates,
  StateProbabilities,
  StepFilter,
} from "./inference/table";
export {
  autoregressiveHmm,
  gaussianHmm,
  hmmModel,
  poissonHmm,
  reorderStates,
} from "./model/create";
export { hmmLogLikelihood, posterior, stateLogLikelihoods, viterbi } from "./model/decode";
export type { OnePerTrial } from "./model/decode";
export type { EmissionOptions } from "./model/family";
export { createLiveFilter } from "./model/live";
export type { LiveFilter } from "./model/live";
export { hmmPredictions } from "./model/predictions";
export type { HmmPredictions } from "./model/predictions";
export { hmmFromRecord, hmmToRecord } from "./model/record";
export type { HmmFromRecordOptions, HmmRecord, RecordSetting } from "./model/record";
export type {
  AutoregressiveHmm,
  AutoregressiveHmmLike,
  CustomHmm,
  CustomHmmLike,
  GaussianHmm,
  GaussianHmmLike,
  Hmm,
  HmmLike,
  HmmOf,
  PoissonHmm,
  PoissonHmmLike,
} from "./model/types";
export { applyPreparation, fitPreparation } from "./preparation/preparation";
export type {
  ApplyPreparationOptions,
  Preparation,
  PreparationOptions,
  PreparationSteps,
} from "./preparation/preparation";
export { preparationFromRecord, preparationToRecord } from "./preparation/record";
export { testDynamics, testDynamicsSteps } from "./dynamics/test";
export type { Dynamics, DynamicsOptions } from "./dynamics/test";
export { hmmStatistics, updateHmm } from "./fit/statistics";
export type { HmmStatistics, HmmStatisticsOptions } from "./fit/statistics";
