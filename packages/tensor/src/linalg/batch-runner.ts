import { currentEngine } from "../backends/select";
import { checkShape } from "../checks";
import {
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
  complexZeros,
} from "../complex";
import type { ArgumentsAfter, KernelArguments } from "../engine/instance";
import { SailsError } from "../errors";
import { sizeOf, type Tensor, wrap } from "../tensor";
import { matmulInto } from "./product";

/**
 * The batch `A_f = Σ_k weights[f, k]·matrices[k]`, such as a matrix polynomial at many points. The
 * batched operations form each matrix as they need it, so the batch is never held.
 */
export interface MatrixSeries {
  /** `[count, terms]`. */
  readonly weights: ComplexTensor;
  /** `[terms, rows, columns]`. */
  readonly matrices: Tensor;
}

/** Complex matrices `[..., rows, columns]`, or a series that gives them. */
export type MatrixBatch = ComplexTensorLike | MatrixSeries;

/** A validated batch. */
export interface Batch {
  /** The matrices, or the weights of the `terms`. */
  readonly values: ComplexTensor;
  readonly terms?: Tensor;
  readonly leading: readonly number[];
  readonly rows: number;
  readonly columns: number;
}

export function readBatch(batch: MatrixBatch): Batch {
  const terms = "matrices" in batch ? batch.matrices : undefined;
  const values = complexTensor("matrices" in batch ? batch.weights : batch);
  if (terms) {
    checkShape(terms, "The matrices of a series", ["terms", "rows", "columns"]);
    checkShape(values, "The weights of a series", ["count", Math.max(terms.shape[0], 1)]);
  }
  const { shape } = terms ?? values;
  const [rows, columns] = shape.slice(-2);
  const leading = values.shape.slice(0, terms ? 1 : -2);
  if (rows > 0 && columns > 0) return { values, terms, leading, rows, columns };
  const message = `Expected matrices [..., rows, columns]; got shape [${shape.join(", ")}].`;
  throw new SailsError("INVALID_SHAPE", message);
}

export function denseOf({ values, terms, leading, rows, columns }: Batch): ComplexTensor {
  if (!terms) return values;
  const result = complexZeros([...leading, rows, columns]);
  const flat = wrap(terms.data, [terms.shape[0], rows * columns]);
  matmulInto(wrap(result.re, [...leading, rows * columns]), values.real(), flat);
  matmulInto(wrap(result.im, [...leading, rows * columns]), values.imag(), flat);
  return result;
}

/** All the matrices of a series, `[count, rows, columns]`. */
export function sumSeries(series: MatrixSeries): ComplexTensor {
  return denseOf(readBatch(series));
}

type BatchKernel =
  "complexProduct" | "complexInverse" | "complexGram" | "normalizedSquares" | "rootScatter";

/**
 * One kernel over a batch. Each array holds all its real parts, then all its imaginary parts. A
 * series' weights arrive in the scratch.
 */
export interface BatchJob<Name extends BatchKernel> {
  readonly kernel: Name;
  /** The parts of the result: one if it is real, else two. Or two real results. */
  readonly outputs: readonly Float64Array[];
  /** A second input, which arrives in the scratch. */
  readonly second?: ComplexTensor;
  /** Scratch values. */
  readonly scratch: number;
  /** Flops for one matrix. */
  readonly work: number;
  readonly rest: ArgumentsAfter<
    NoInfer<Name>,
    [count: number, input: number, output: number, scratch: number]
  >;
}

/** The kernel arguments that describe a series, valid until the engine's scope ends. */
export function uploadTerms({ terms }: Batch): [address: number, terms: number] {
  return terms ? [8 * currentEngine().upload(terms.data), terms.shape[0]] : [0, 0];
}

export function runBatch<Name extends BatchKernel>(batch: Batch, job: BatchJob<Name>): void {
  const total = sizeOf(batch.leading);
  if (total === 0) return;
  const { outputs } = job;
  const inputSize = 2 * batch.rows * batch.columns;
  const outputSize = outputs[0].length / total;
  const extra = batch.terms ? batch.values : job.second;
  const extraSize = extra ? (2 * extra.re.length) / total : 0;
  const itemSize = inputSize + outputs.length * outputSize + extraSize;
  // A series' terms are read once for each task, which several matrices should share.
  const group = Math.min(total, Math.ceil((batch.terms ? 2 ** 16 : 2 ** 15) / itemSize));
  const countOf = (task: number): number => Math.min(group, total - task * group);
  const stage = ({ re, im }: ComplexTensor, task: number, heap: Float64Array, at: number): void => {
    const size = re.length / total;
    const [start, length] = [task * group * size, countOf(task) * size];
    heap.set(re.subarray(start, start + length), at);
    heap.set(im.subarray(start, start + length), at + length);
  };
  // Round up to whole cache lines, with room for a SIMD store past the end.
  const lines = (size: number): number => (size + 8) & ~7;
  const input = lines(group * outputs.length * outputSize);
  const scratch = input + lines(group * inputSize);
  currentEngine().runTasks<BatchKernel>({
    kernel: job.kernel,
    count: Math.ceil(total / group),
    slotSize: scratch + Math.max(job.scratch, group * extraSize),
    work: total * (job.work + batch.rows * batch.columns * (batch.terms ? 2 * extraSize : 0)),
    load(task, slot, heap) {
      if (!batch.terms) stage(batch.values, task, heap, slot + input);
      if (extra) stage(extra, task, heap, slot + scratch);
      return [
        countOf(task),
        8 * (slot + input),
        8 * slot,
        8 * (slot + scratch),
        ...job.rest,
      ] as unknown as KernelArguments<BatchKernel>;
    },
    store(task, slot, heap) {
      const length = countOf(task) * outputSize;
      outputs.forEach((output, part) => {
        const start = slot + part * length;
        output.set(heap.subarray(start, start + length), task * group * outputSize);
      });
    },
  });
}
