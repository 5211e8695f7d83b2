import { currentBackend, currentEngine } from "../backends/select";
import { checkShape } from "../checks";
import { type ComplexTensor, type ComplexTensorLike, complexZeros } from "../complex";
import { sizeOf } from "../tensor";
import {
  type Batch,
  type BatchJob,
  denseOf,
  type MatrixBatch,
  readBatch,
  runBatch,
  uploadTerms,
} from "./batch-runner";
import { asView, copyMatrix, copyView, denseView, type MatrixLike, transposed } from "./view";

/** The products of two equal batches of complex matrices, `[..., m, k]` by `[..., k, n]`. */
export function complexMatmul(a: ComplexTensorLike, b: ComplexTensorLike): ComplexTensor {
  const left = readBatch(a);
  const { leading, rows: m, columns: k } = left;
  const { values: right, columns: n } = readBatch(b);
  checkShape(right, "The second factor", [...leading, k, n]);
  const accelerated = currentBackend().accelerator?.complexMatmul(left.values, right);
  if (accelerated) return accelerated;
  const result = complexZeros([...leading, m, n]);
  runBatch(left, {
    kernel: "complexProduct",
    outputs: [result.re, result.im],
    second: right,
    scratch: 0,
    work: 8 * m * k * n,
    rest: [m, k, n],
  });
  return result;
}

export function checkSquare({ leading, rows, columns }: Batch, name: string): void {
  checkShape({ shape: [...leading, rows, columns] }, name, [...leading, rows, rows]);
}

/**
 * The inverse of each complex matrix in `[..., n, n]`, by Gauss-Jordan elimination with partial
 * pivoting. A matrix with a zero pivot gives NaN throughout.
 */
export function complexInverse(a: MatrixBatch): ComplexTensor {
  const batch = readBatch(a);
  checkSquare(batch, "The matrices to invert");
  const n = batch.rows;
  const result = complexZeros([...batch.leading, n, n]);
  currentEngine().scoped(() => {
    runBatch(batch, {
      kernel: "complexInverse",
      outputs: [result.re, result.im],
      scratch: 3 * (n + 8) ** 2,
      work: 8 * n * n * (n + 8),
      rest: [...uploadTerms(batch), n],
    });
  });
  return result;
}

/** Options of {@link complexGram}. */
export interface ComplexGramOptions {
  /**
   * A real matrix, shared by the whole batch, that multiplies each matrix from the right. An upper
   * triangular one costs half.
   */
  readonly factor?: MatrixLike;
  /** Whether each matrix is replaced by its conjugate transpose first. */
  readonly adjoint?: boolean;
}

/** A Gram product of `[n, n]`, with its scratch values and its flops for one matrix. */
export interface GramPlan {
  readonly n: number;
  readonly scratch: number;
  readonly work: number;
  /** The result, where a device takes the job. */
  readonly accelerated: ComplexTensor | undefined;
  /** The kernel's arguments, valid until the engine's scope ends. */
  readonly upload: () => BatchJob<"complexGram">["rest"];
}

export function planGram(batch: Batch, options: ComplexGramOptions): GramPlan {
  const adjoint = options.adjoint ?? false;
  const [n, k] = adjoint ? [batch.columns, batch.rows] : [batch.rows, batch.columns];
  const factor = options.factor && asView(options.factor);
  const rank = factor ? factor.columns : k;
  if (factor) checkShape({ shape: [factor.rows, rank] }, "factor", [k, Math.max(rank, 1)]);
  const { accelerator } = currentBackend();
  return {
    n,
    scratch: n * (3 * rank + n + 2) + 2,
    work: n * rank * (3 * n + (factor ? 4 * k : 0)),
    accelerated: accelerator?.takes(8 * sizeOf(batch.leading) * n * k * batch.columns)
      ? accelerator.complexGram(denseOf(batch), adjoint, factor && copyMatrix(factor))
      : undefined,
    upload() {
      const engine = currentEngine();
      const at = factor ? engine.allocate(rank * k) : 0;
      if (factor) copyView(transposed(factor), denseView(engine.heap, at, rank, k));
      return [...uploadTerms(batch), n, k, Number(adjoint), 8 * at, rank];
    },
  };
}

/**
 * `B·Bᴴ`, exactly Hermitian, for each matrix `A` of a batch: `B = A·factor`, or `Aᴴ·factor`. With a
 * Cholesky factor of `Σ` this is `A·Σ·Aᴴ`.
 */
export function complexGram(a: MatrixBatch, options: ComplexGramOptions = {}): ComplexTensor {
  const batch = readBatch(a);
  const { n, scratch, work, accelerated, upload } = planGram(batch, options);
  if (accelerated) return accelerated;
  const result = complexZeros([...batch.leading, n, n]);
  const outputs = [result.re, result.im];
  currentEngine().scoped(() => {
    runBatch(batch, { kernel: "complexGram", outputs, scratch, work, rest: upload() });
  });
  return result;
}
