// The entry point that `runJobs` workers load.
export { fitSurrogate } from "./dynamics/surrogate";
export { tryStart } from "./fit/race";
export { gatedSpectrum } from "./describe/spectra";
