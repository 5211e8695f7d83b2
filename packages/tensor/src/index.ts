export {
  announce,
  checkAborted,
  checkChoice,
  checkFinite,
  checkNumber,
  checkShape,
} from "./checks";
export type { NumberRule, Progress, ProgressOptions } from "./checks";
export { complexTensor, complexZeros } from "./complex";
export type { ComplexTensor, ComplexTensorLike } from "./complex";
export { asTensor, checkArray, reshape, tensor } from "./convert";
export type { TensorLike } from "./convert";
export { isSailsError, optionError, renameOptions, SailsError } from "./errors";
export type { OptionFault, SailsErrorCode } from "./errors";
export { note, noted, notesOf } from "./notes";
export type { Note, Noted } from "./notes";
export { checkOptions } from "./options/keys";
export { counted, formatNumber, formatPercent, listed } from "./words";
export { checkMemory } from "./memory";
export { createRandom } from "./random";
export type { Random } from "./random";
export { identity, zeros } from "./tensor";
export type { NestedArray, Tensor } from "./tensor";
export * from "./fft";
export * from "./divergences";
export type { BackendInfo, BackendName, BackendOptions, DeviceUsage } from "./backends/backend";
export { backendInfo, setBackend } from "./backends/select";
export { expInPlace, logInPlace } from "./elementary";
export { packJobData, unpackJobData } from "./parallel/data";
export { runJobs } from "./parallel/run-jobs";
export { runSteps, yieldJobs } from "./parallel/steps";
export type { Job, Jobs, Steps } from "./parallel/types";
export type {
  Distances,
  HeldSignal,
  HoldOptions,
  Projection,
  Stacking,
  WeightedMoments,
  Weighting,
} from "./signal/types";
export { withSignal } from "./signal/with-signal";
export { complexGram, complexInverse, complexMatmul } from "./linalg/batched";
export type { ComplexGramOptions } from "./linalg/batched";
export { sumSeries } from "./linalg/batch-runner";
export type { MatrixBatch, MatrixSeries } from "./linalg/batch-runner";
export { normalizedSquaresInto, rootScatter } from "./linalg/squares";
export type { SquaresOptions } from "./linalg/squares";
export { eigen, eigenvalues, svd, symmetricEigen } from "./linalg/decompose";
export { gram, matmul, matmulInto } from "./linalg/product";
export {
  cholesky,
  choleskyInverse,
  choleskyLogDet,
  choleskySolve,
  gramFactor,
  inverse,
  solve,
  solveTriangular,
} from "./linalg/solve";
export { block, copyMatrix, symmetrize, transposed } from "./linalg/view";
export type { MatrixLike, MatrixTarget, MatrixView } from "./linalg/view";
export {
  chiSquaredQuantile,
  chiSquaredSurvival,
  fSurvival,
  normalCdf,
  normalQuantile,
} from "./statistics/distributions";
export { logGamma } from "./statistics/special";
export { passTrials } from "./recursions/pass";
export type {
  TrialInput,
  TrialOutput,
  TrialPass,
  TrialProduct,
  TrialSquares,
} from "./recursions/types";
export { checkRecord } from "./records";
export type { SavedRecord } from "./records";
export { describeDefault, option } from "./options/declare";
export type {
  Declared,
  OptionSpec,
  OptionSpecs,
  OptionTraits,
  OptionType,
  OptionValues,
  SettledOptions,
} from "./options/declare";
export { parseOption, readOptions } from "./options/read";
export { addPhaseSums } from "./signal/phase-sums";
export { accumulateRows, filterChain, smoothChain } from "./recursions/steps";
export { type AbortFlag, createAbortFlag, deadline } from "./abort";
export type { MachineLimits } from "./limits";
export { machineLimits } from "./platform";
