export { checkAnalysis } from "./analysis";
export type {
  CheckArrays,
  CheckOptions,
  CheckResult,
  CheckSummary,
  DecoderOutput,
  FlaggedPeriod,
} from "./types";
export { CHECK_OPTIONS } from "./options";
