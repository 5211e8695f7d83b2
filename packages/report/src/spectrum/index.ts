export { spectrumAnalysis } from "./analysis";
export { SPECTRUM_OPTIONS } from "./options";
export type {
  ChannelSpectrum,
  SpectrumArrays,
  SpectrumOptions,
  SpectrumResult,
  SpectrumSummary,
} from "./types";
