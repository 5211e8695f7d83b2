export { synchronyAnalysis } from "./analysis";
export { SYNCHRONY_OPTIONS } from "./options";
export type {
  SynchronousPair,
  SynchronyAnalysisOptions,
  SynchronyArrays,
  SynchronyResult,
  SynchronySummary,
} from "./types";
