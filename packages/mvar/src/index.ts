export type { ApproximateCriteria, Criteria } from "./diagnostics/criteria";
export { delayDiagnostics } from "./diagnostics/delays";
export type { DelayDiagnostics, DelayOptions } from "./diagnostics/delays";
export { diagnose } from "./diagnostics/diagnose";
export type { DiagnoseOptions, Diagnostics } from "./diagnostics/types";
export type { Whiteness } from "./diagnostics/whiteness";
export { blockStatistics } from "./fit/block-statistics";
export type { BlockStatistics, BlockStatisticsOptions } from "./fit/block-statistics";
export { jackknifeFits } from "./fit/jackknife";
export type { JackknifeFitOptions } from "./fit/jackknife";
export { fitMvar } from "./fit/fit";
export { orthogonalizeInnovations } from "./fit/innovations";
export type { OrthogonalInnovations } from "./fit/innovations";
export type {
  FitMvarOptions,
  LagOptions,
  MvarEstimator,
  MvarMethod,
  MvarSolver,
  Regression,
} from "./fit/options";
export { selectOrder } from "./fit/order";
export type { OrderSelection, SelectOrderOptions } from "./fit/order";
export { fitPinkNoise } from "./fit/pink-noise";
export type { PinkNoiseFit, PinkNoiseFitOptions } from "./fit/pink-noise";
export type { MvarFit } from "./fit/result";
export { coefficientStatistics } from "./fit/statistics";
export type { CoefficientStatistics } from "./fit/statistics";
export { modalDecomposition } from "./modal/decompose";
export type { ModalOptions } from "./modal/decompose";
export { adjustPhase } from "./modal/phase";
export { selectModes } from "./modal/select";
export type { ModeSubset, SelectModesOptions } from "./modal/select";
export { modalSignal, modalTimeCourses } from "./modal/time-courses";
export {
  modalTransferFunction,
  modeFrequencyResponse,
  transferFunctionAtPeaks,
  transferFunctionByMode,
  transferFunctionByPole,
} from "./modal/transfer";
export type { ModalTransferOptions } from "./modal/transfer";
export type { ModalDecomposition, Mode } from "./modal/types";
export { companionMatrix, poles } from "./model/companion";
export { mvarModel } from "./model/model";
export type { MvarModel, MvarModelLike } from "./model/model";
export { forecast, predict, residuals } from "./model/prediction";
export type { ForecastOptions, ResidualsOptions } from "./model/prediction";
export { modelFromRoots, pinkNoiseRoots } from "./model/roots";
export type { PinkNoiseRootsOptions, RootsOptions } from "./model/roots";
export { isStable, stabilityIndex, stabilityRatio } from "./model/stability";
export { fitSlidingWindows } from "./sliding/windows";
export type { SlidingFit, SlidingOptions } from "./sliding/windows";
export { diagnoseResiduals } from "./diagnostics/bare-residuals";
export type { ResidualDiagnostics, ResidualDiagnosticsOptions } from "./diagnostics/bare-residuals";
export { mvarFromRecord, mvarToRecord } from "./model/record";
export type { MvarRecord, SavedMvar } from "./model/record";
export { createLiveMvar } from "./sliding/live";
export type { LiveMvar, LiveMvarOptions } from "./sliding/live";
