// Kernels take byte addresses into the engine's memory, and allocate nothing. Sizes and strides
// count float64 values.
export { complexGram } from "./complex/gram";
export { complexInverse } from "./complex/inverse";
export { phaseSums } from "./complex/phase-sums";
export { complexProduct } from "./complex/product";
export { rootScatter } from "./complex/spread";
export { normalizedSquares } from "./complex/squares";
export { schur } from "./eigen/schur";
export { symmetricEigen } from "./eigen/symmetric";
export { expArray, logArray } from "./elementary";
export * from "./fft/index";
export { nativeTile, productTile } from "./matrix/product";
export { solveTriangular } from "./matrix/triangular";
export { setWorkspace } from "./matrix/workspace";
export * from "./divergences/index";
export { squaredDistances } from "./signal/distances";
export { laggedProducts } from "./signal/lagged";
export { laggedSpectra } from "./signal/lagged-spectra";
export { weightedMoments } from "./signal/moments";
export { project } from "./signal/project";
export { packMatrix, passTrials } from "./recursions/pass";
export { reflectRows } from "./matrix/reflect";
export { accumulateRows, filterChain, smoothChain } from "./recursions/steps";
export { filterChains, smoothChains } from "./recursions/chains";
export { momentsScratch } from "./signal/moments";
export { distancesScratch } from "./signal/distances";
