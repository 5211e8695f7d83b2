export type { Artifact, EventLike, RecordingLike, Segment } from "@sails/signal";
export { labelsOf, readForm, renderForm } from "./page/form";
export type { RecordingSummary, RecordingUse } from "./prepare/data-summary";
export { RECORDING_OPTIONS } from "./prepare/prepare";
export type { RecordingOptions } from "./prepare/prepare";
export { analyses } from "./registry";
export type { Analysis, AnalysisResult, ResultArray } from "./results/analysis";
export { defineAnalysis, optionsOf } from "./results/define";
export type {
  AnalysisDefinition,
  AnyAnalysis,
  ArrayInput,
  OwnMeasures,
  StudyDefinition,
} from "./results/define";
export { decodeResult, encodeResult, encodeResultPieces } from "./results/files";
export type { EncodeResultOptions } from "./results/files";
export { rewordSummary, summarize } from "./results/summary";
export type { Summary, SummaryParts, TrustCheck } from "./results/summary";
export { packageVersions } from "./results/versions";

// Each folder's index lists the public names of one analysis.
export * from "./check";
export * from "./connectivity";
export * from "./group";
export * from "./ssm";
export * from "./states";
export * from "./wavelet";
export * from "./spectrum";
export * from "./synchrony";
export type { Integers as IntegerArray } from "./states/types";
export type { SavedChannels } from "./saved/match";
export type { Load as TrialLoader } from "./group/states/fit";
export type { ModelArrays } from "./saved/archive";
export type { LinkComparison } from "./connectivity/types";
export type { GroupCluster } from "./group/types";
export type { WaveletCluster, WaveletComparison } from "./wavelet/types";
export type { FrontSteps, ModelHeader } from "./states/model-file";
export type { SsmHeader } from "./ssm/model-file";
export { sizeCheck } from "./prepare/header";
export type { RecordingSize } from "./results/define";
export { createLiveModel } from "./live/model";
export type { LiveModel, LiveModelStep, SavedModel } from "./live/model";
export { createMonitor, LIVE_OPTIONS } from "./live/monitor";
export type { Monitor, MonitorOptions, MonitorStep } from "./live/monitor";
export type { LivePreparationOptions } from "./live/preparation";
