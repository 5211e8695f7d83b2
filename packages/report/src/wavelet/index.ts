export { waveletAnalysis } from "./analysis";
export type {
  PhaseLocking,
  PowerChange,
  WaveletAnalysisOptions,
  WaveletArrays,
  WaveletCondition,
  WaveletPeak,
  WaveletResult,
  WaveletSummary,
} from "./types";
export { WAVELET_OPTIONS } from "./options";
