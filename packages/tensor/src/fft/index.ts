export { fft, ifft, irfft, rfft } from "./fft";
export type { FftOptions } from "./fft";
export { filterBank } from "./filter-bank";
export type { FilterBankOptions, Filtered } from "./filter-bank";
export { fastFftLength } from "./plan";
export type { FilterOutput } from "./types";
export { sumPowerSpectra } from "./power";
export type { PowerSumOptions } from "./power";
