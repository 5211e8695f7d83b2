export { plotTimeFrequency } from "./time-frequency";
export type { TimeFrequencyOptions } from "./time-frequency";
export { plotWavelets } from "./wavelets";
export type { WaveletLike } from "./wavelets";
