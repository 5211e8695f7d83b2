export { connectivityAnalysis } from "./analysis";
export type {
  ConnectivityArrays,
  ConnectivityEdge,
  ConnectivityOptions,
  ConnectivityResult,
  ConnectivitySummary,
  DominantMode,
  FrequencyBand,
  SpectralPeak,
} from "./types";
export { CONNECTIVITY_OPTIONS } from "./options";
