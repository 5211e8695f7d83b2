export { ssmAnalysis } from "./analysis";
export { decodeSsmModel, encodeSsmModel } from "./model-file";
export type { SavedSsm } from "./model-file";
export type {
  SsmArrays,
  SsmCandidate,
  SsmFitSummary,
  SsmMode,
  SsmOptions,
  SsmRecordingFit,
  SsmResult,
  SsmSummary,
} from "./types";
export { SSM_OPTIONS } from "./options";
