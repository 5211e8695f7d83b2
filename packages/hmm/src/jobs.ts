// What worker threads load.
export { fitSurrogate } from "./dynamics/surrogate";
export { tryStart } from "./fit/race";
export { gatedSpectrum } from "./describe/spectra";
