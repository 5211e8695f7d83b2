import type { ComplexTensor } from "../complex";
import type { Engine } from "../engine/engine";
import type { Convolution } from "../fft/types";
import type { MatrixLike, MatrixTarget } from "../linalg/view";
import type { Passes, Source } from "../signal/types";
import type { Tensor } from "../tensor";

/** The name of a compute backend. */
export type BackendName = "wasm" | "blas" | "cuda";

/** Options of {@link setBackend}, all for `"cuda"`. */
export interface BackendOptions {
  /**
   * A TensorFlow.js module that is already loaded, to use in place of `@tensorflow/tfjs-node-gpu`:
   * `tfjs-node`, or WebGL in a page. It runs on whichever of its own backends is set.
   */
  readonly tensorflow?: object;
  /** The flops below which an operation, over all its trials, stays on the CPU in float64. Default 1e8. */
  readonly threshold?: number;
  /** The bytes of device memory that work is tiled to. Default `SAILS_DEVICE_BYTES`, or 2 GB. */
  readonly memoryBudget?: number;
  /** Start the threads now, so that they are ready once the data have been read. Default: when there is work for them. */
  readonly startThreads?: boolean;
}

/** What {@link backendInfo} reports. */
export interface BackendInfo {
  /** Which backend runs the bulk operations. */
  readonly name: BackendName;
  /** The arithmetic of the bulk operations. */
  readonly precision: "float64" | "float32";
  /** Threads that a large operation uses, the caller's included. */
  readonly threads: number;
  /** The library behind it, in words. */
  readonly description: string;
  /** On `"cuda"`, what the device has done since the backend was chosen. */
  readonly device?: DeviceUsage;
}

/** The traffic and the time of a device. The rest of a job's time is the host's, which no GPU shortens. */
export interface DeviceUsage {
  /** Bytes sent to the device. */
  readonly uploadedBytes: number;
  /** Bytes read back from it. */
  readonly downloadedBytes: number;
  /** Seconds spent in TensorFlow.js, transfers included. */
  readonly seconds: number;
}

/**
 * Dense float64 factorizations. Arguments are finite and not empty. Any argument may be
 * overwritten, except the coefficient matrix of a solve.
 */
export interface Factorizations {
  /** Turns the lower triangle of `a` into its Cholesky factor. False if not positive definite. */
  cholesky(a: Tensor): boolean;
  /** Turns `b` into `L⁻¹b`, or `L⁻ᵀb`. */
  solveTriangular(lower: Tensor, b: Tensor, transpose: boolean): void;
  /** `a⁻¹b`, or nothing if `a` is singular. */
  solve(a: Tensor, b: Tensor): Tensor | undefined;
  /** Turns the lower triangle of `a` into the `L` of `a = LQ`. */
  triangularize(a: Tensor): void;
  /** Rising eigenvalues, and eigenvectors as rows. */
  symmetricEigen(a: Tensor): { values: Float64Array; rows: Tensor };
  /**
   * Eigenvalues, with each conjugate pair adjacent and its positive imaginary part first. The
   * pair's two `rows` hold the real and the imaginary part of the first member's eigenvector.
   */
  eigen(a: Tensor, vectors: boolean): { values: ComplexTensor; rows: Tensor | undefined };
  /** The thin decomposition `u·diag(values)·vᵀ`, with falling values. */
  svd(a: Tensor): { u: Tensor; values: Tensor; v: Tensor };
}

/** The CPU's float64 algebra, which a device is given for its small steps. */
export interface HostAlgebra {
  readonly gram: (a: MatrixLike) => Tensor;
  readonly matmul: (a: MatrixLike, b: MatrixLike) => Tensor;
  readonly matmulInto: (into: MatrixTarget, a: MatrixLike, b: MatrixLike) => void;
  readonly cholesky: (a: MatrixLike) => Tensor | undefined;
  readonly solveTriangular: (lower: MatrixLike, b: MatrixLike) => Tensor;
}

/** A device for the largest operations. It returns `undefined` or `false` to leave one to the CPU. */
export interface Accelerator {
  readonly usage: DeviceUsage;
  /** Whether an operation of this many flops is worth the device. */
  takes(work: number): boolean;
  /** The passes over a recording, given the CPU's to fall back on. */
  passes(source: Source, cpu: Passes, host: HostAlgebra): Passes;
  complexMatmul(a: ComplexTensor, b: ComplexTensor): ComplexTensor | undefined;
  complexGram(
    a: ComplexTensor,
    adjoint: boolean,
    factor: Tensor | undefined,
  ): ComplexTensor | undefined;
  filterBank(job: Convolution, into: readonly Float64Array[]): boolean;
}

/** What runs the bulk operations. */
export interface Backend {
  readonly info: BackendInfo;
  /** The kernels and threads, made at first use. */
  readonly engine: () => Engine;
  /** Native factorizations; without them, the portable ones run. */
  readonly lapack?: Factorizations;
  readonly accelerator?: Accelerator;
}
