export type { Analysis, AnalysisResult, ResultArray } from "./frame/analysis";
export { decodeResult, encodeResult } from "./frame/files";
export type { EncodeResultOptions } from "./frame/files";
export type { Summary, TrustCheck } from "./frame/summary";
export { packageVersions } from "./frame/versions";
export type { RecordingSummary, RecordingUse } from "./prepare/data-summary";
export type { RecordingOptions } from "./prepare/prepare";
export type { Artifact, EventLike, RecordingLike, Segment } from "./prepare/recording";

// Each folder's index lists the public names of one analysis.
export * from "./check";
export * from "./connectivity";
export * from "./group";
export * from "./ssm";
export * from "./states";
export * from "./wavelet";
