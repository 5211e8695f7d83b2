export {
  checkAborted,
  checkChoice,
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
} from "./checks";
export type { NumberRule, Progress, ProgressOptions } from "./checks";
export { complexTensor, complexZeros } from "./complex";
export type { ComplexTensor, ComplexTensorLike } from "./complex";
export { asTensor, reshape, tensor } from "./convert";
export type { TensorLike } from "./convert";
export { isSailsError, SailsError } from "./errors";
export type { SailsErrorCode } from "./errors";
export { checkMemory } from "./memory";
export { createRandom } from "./random";
export type { Random } from "./random";
export { identity, zeros } from "./tensor";
export type { NestedArray, Tensor } from "./tensor";
export * from "./fft";
export * from "./rows";
export type { BackendInfo, BackendName, BackendOptions } from "./backends/backend";
export { backendInfo, setBackend } from "./backends/select";
export { expInPlace, logInPlace } from "./elementary";
export { runJobs } from "./jobs/jobs";
export type { Job, Jobs } from "./jobs/types";
export type {
  Distances,
  HeldSignal,
  HoldOptions,
  Projection,
  Stacking,
  WeightedMoments,
  Weighting,
} from "./held/types";
export { withSignal } from "./held/with-signal";
export { complexGram, complexInverse, complexMatmul } from "./linalg/batched";
export type { ComplexGramOptions } from "./linalg/batched";
export { sumSeries } from "./linalg/batch-runner";
export type { MatrixBatch, MatrixSeries } from "./linalg/batch-runner";
export { normalizedSquaresInto } from "./linalg/squares";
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
export { passTrials } from "./trials/pass";
export type {
  TrialInput,
  TrialOutput,
  TrialPass,
  TrialProduct,
  TrialSquares,
} from "./trials/types";
