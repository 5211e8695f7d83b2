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
