export { fitSsm } from "./em/fit";
export type { FitSsmOptions, SsmFit } from "./em/options";
export type { SsmNoisePrior, SsmPriors } from "./em/priors";
export { forecastSsm } from "./inference/forecast";
export type { SsmForecast, SsmForecastOptions } from "./inference/forecast";
export { kalmanFilter, kalmanSmooth, ssmLogLikelihood } from "./inference/kalman";
export type { KalmanSmoothOptions } from "./inference/kalman";
export { ssmPredictions } from "./inference/predictions";
export type { SsmPredictions } from "./inference/predictions";
export type {
  KalmanErrors,
  KalmanFiltered,
  KalmanMeans,
  KalmanOutputs,
  KalmanSmoothed,
  OneOrList,
  SsmLikelihood,
} from "./inference/results";
export type { SsmData, SsmInputs } from "./model/data";
export { ssmModel } from "./model/model";
export type { SsmModel, SsmParameterName, SsmParameters } from "./model/model";
export { ssmPoles } from "./model/poles";
export type { SsmPole, SsmPolesOptions } from "./model/poles";
export { ssmFromRecord, ssmToRecord } from "./model/record";
export type { SsmRecord } from "./model/record";
export type { SsmNulls } from "./scores/null-models";
export { scoreSsm } from "./scores/score";
export type { ScoreSsmOptions, SsmScore } from "./scores/score";
export { identifySsm } from "./start/identify";
export type { IdentifySsmOptions, SsmIdentification, SsmSubspaceOptions } from "./start/identify";
export { applySsmPreparation, restoreChannels } from "./preparation/preparation";
export type {
  SsmPredictors,
  SsmPreparation,
  SsmPreparedData,
  SsmScaling,
} from "./preparation/preparation";
export { prepareSsm } from "./preparation/prepare";
export type { PreparedSsm, SsmSplit } from "./preparation/prepare";
export { ssmPreparationFromRecord, ssmPreparationToRecord } from "./preparation/record";
export { splineBasis } from "./preparation/splines";
export type { SplineBasisOptions } from "./preparation/splines";
export type { PrepareSsmOptions } from "./preparation/steps";
export { ssmSpectrum } from "./model/spectrum";
export type { SsmSpectrumOptions } from "./model/spectrum";
export { ssmCriteria } from "./scores/criteria";
export type { SsmCriteria, SsmCriteriaOptions } from "./scores/criteria";
export type { SsmConstraints, SsmWeightName } from "./em/constraints";
export { ssmStatistics, updateSsm } from "./em/statistics";
export type { SsmRegressionSums, SsmStatistics } from "./em/statistics";
export { ssmObservations } from "./inference/observations";
export type {
  SsmEstimates,
  SsmObservations,
  SsmObservationsOptions,
} from "./inference/observations";
export { ssmForecastErrors } from "./scores/forecast-errors";
export type { SsmErrorSums, SsmForecastErrors, SsmHorizonOptions } from "./scores/forecast-errors";
export { createLiveKalman } from "./inference/live";
export type { LiveKalmanOptions, LiveKalmanStep } from "./inference/live";
export { changeSsmBasis } from "./model/basis";
