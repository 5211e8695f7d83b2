import { currentBackend, currentEngine } from "../backends/select";
import { checkShape } from "../checks";
import {
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
  complexZeros,
} from "../complex";
import { SailsError } from "../errors";
import { copyMatrix, type MatrixLike } from "./view";

/** One kernel over a batch. It takes `(count, first input, output, what follows, ...rest)`. */
interface BatchJob {
  readonly kernel: string;
  readonly inputs: readonly ComplexTensor[];
  /** The last two axes of the result. */
  readonly shape: readonly [number, number];
  /** Scratch values, after the inputs. */
  readonly scratch: number;
  /** Flops for one matrix. */
  readonly work: number;
  readonly rest: readonly number[];
}

function matrices(values: ComplexTensorLike): [ComplexTensor, number[], number, number] {
  const a = complexTensor(values);
  const [rows, columns] = a.shape.slice(-2);
  if (a.shape.length >= 2 && rows > 0 && columns > 0)
    return [a, a.shape.slice(0, -2), rows, columns];
  throw new SailsError(
    "INVALID_SHAPE",
    `Expected matrices [..., rows, columns]; got shape [${a.shape.join(", ")}].`,
  );
}

function runBatch(batch: readonly number[], job: BatchJob): ComplexTensor {
  const result = complexZeros([...batch, ...job.shape]);
  const outputSize = job.shape[0] * job.shape[1];
  const total = result.re.length / outputSize;
  if (total === 0) return result;
  const sizes = job.inputs.map((input) => input.re.length / total);
  const itemSize = 2 * sizes.reduce((sum, size) => sum + size, outputSize);
  const group = Math.min(total, Math.ceil(2 ** 15 / itemSize));
  const countOf = (task: number): number => Math.min(group, total - task * group);
  currentEngine().runTasks({
    kernel: job.kernel,
    count: Math.ceil(total / group),
    slotSize: group * itemSize + job.scratch,
    work: total * job.work,
    load(task, slot, heap) {
      const count = countOf(task);
      const first = slot + 2 * count * outputSize;
      let at = first;
      job.inputs.forEach(({ re, im }, which) => {
        const [start, length] = [task * group * sizes[which], count * sizes[which]];
        heap.set(re.subarray(start, start + length), at);
        heap.set(im.subarray(start, start + length), at + length);
        at += 2 * length;
      });
      return [count, 8 * first, 8 * slot, 8 * (first + 2 * count * sizes[0]), ...job.rest];
    },
    store(task, slot, heap) {
      const length = countOf(task) * outputSize;
      result.re.set(heap.subarray(slot, slot + length), task * group * outputSize);
      result.im.set(heap.subarray(slot + length, slot + 2 * length), task * group * outputSize);
    },
  });
  return result;
}

/** The products of two equal batches of complex matrices, `[..., m, k]` by `[..., k, n]`. */
export function complexMatmul(a: ComplexTensorLike, b: ComplexTensorLike): ComplexTensor {
  const [left, batch, m, k] = matrices(a);
  const [right, , , n] = matrices(b);
  checkShape(right, "The second factor", [...batch, k, n]);
  const accelerated = currentBackend().accelerator?.complexMatmul(left, right);
  if (accelerated) return accelerated;
  return runBatch(batch, {
    kernel: "complexProduct",
    inputs: [left, right],
    shape: [m, n],
    scratch: 0,
    work: 8 * m * k * n,
    rest: [m, k, n],
  });
}

/**
 * The inverse of each complex matrix in `[..., n, n]`, by Gauss-Jordan elimination with partial
 * pivoting. A matrix with a zero pivot gives NaN throughout.
 */
export function complexInverse(a: ComplexTensorLike): ComplexTensor {
  const [input, batch, n] = matrices(a);
  checkShape(input, "The matrices to invert", [...batch, n, n]);
  return runBatch(batch, {
    kernel: "complexInverse",
    inputs: [input],
    shape: [n, n],
    scratch: 2 * n * n + 52 * (n + 1),
    work: 8 * n * n * (n + 8),
    rest: [n],
  });
}

/** Options of {@link complexGram}. */
export interface ComplexGramOptions {
  /** A real matrix, shared by the whole batch, that multiplies each matrix from the right. */
  readonly factor?: MatrixLike;
  /** Whether each matrix is replaced by its conjugate transpose first. */
  readonly adjoint?: boolean;
}

/**
 * `B·Bᴴ`, exactly Hermitian, for each matrix `A` of a batch: `B = A·factor`, or `Aᴴ·factor`. With the
 * Cholesky factor of `Σ` this is `A·Σ·Aᴴ`.
 */
export function complexGram(a: ComplexTensorLike, options: ComplexGramOptions = {}): ComplexTensor {
  const [input, batch, rows, columns] = matrices(a);
  const adjoint = options.adjoint ?? false;
  const [n, k] = adjoint ? [columns, rows] : [rows, columns];
  const factor = options.factor && copyMatrix(options.factor);
  const rank = factor ? factor.shape[1] : k;
  if (factor) checkShape(factor, "factor", [k, Math.max(rank, 1)]);
  const accelerated = currentBackend().accelerator?.complexGram(input, adjoint, factor);
  if (accelerated) return accelerated;
  const engine = currentEngine();
  return engine.scoped(() =>
    runBatch(batch, {
      kernel: "complexGram",
      inputs: [input],
      shape: [n, n],
      scratch: 2 * n * rank,
      work: 4 * n * rank * (n + k),
      rest: [n, k, Number(adjoint), factor ? 8 * engine.upload(factor.data) : 0, rank],
    }),
  );
}
