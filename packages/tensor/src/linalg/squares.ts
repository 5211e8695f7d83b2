import { currentEngine } from "../backends/select";
import { checkChoice, checkNumber, checkShape } from "../checks";
import { SailsError } from "../errors";
import { sizeOf, type Tensor, zeros } from "../tensor";
import {
  type MatrixBatch,
  type MatrixSeries,
  readBatch,
  runBatch,
  uploadTerms,
} from "./batch-runner";
import { checkSquare, type ComplexGramOptions, planGram } from "./batched";

/** In the order of the kernel's enumeration. */
const NORMALIZATIONS = ["row", "column", "diagonal"] as const;

/** Options of {@link normalizedSquaresInto}. */
export interface SquaresOptions {
  /**
   * What divides `|X_ij|²`: the sum over its `"row"` or its `"column"`, or for Hermitian matrices
   * the `"diagonal"` entries `X_ii X_jj`.
   */
  readonly by: (typeof NORMALIZATIONS)[number];
  /** Weights of the squares along each row or column that is summed. Default 1. */
  readonly weights?: Float64Array;
  /** Whether to take the square root of each result. */
  readonly root?: boolean;
  /** If given, `X` is the `complexGram` of each matrix with these options, and is never held. */
  readonly gram?: ComplexGramOptions;
}

/** Writes the normalized squared magnitudes of a batch of square matrices `X`, `[..., n, n]`. */
export function normalizedSquaresInto(
  into: Float64Array,
  matrices: MatrixBatch,
  options: SquaresOptions,
): void {
  const by = NORMALIZATIONS.indexOf(checkChoice(options.by, "by", NORMALIZATIONS));
  const batch = readBatch(matrices);
  const gram = options.gram && planGram(batch, options.gram);
  if (gram?.accelerated) {
    normalizedSquaresInto(into, gram.accelerated, { ...options, gram: undefined });
    return;
  }
  if (!gram) checkSquare(batch, "The matrices to normalize");
  const n = gram?.n ?? batch.rows;
  const { weights = new Float64Array(n).fill(1), root = false } = options;
  const size = sizeOf(batch.leading) * n * n;
  if (into.length !== size || weights.length !== n) {
    const message = `Expected room for ${size} squares and ${n} weights; got ${into.length} and ${weights.length}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const engine = currentEngine();
  engine.scoped(() => {
    const source = gram?.upload() ?? ([...uploadTerms(batch), n, n, 0, 0, 0] as const);
    runBatch(batch, {
      kernel: "normalizedSquares",
      outputs: [into],
      scratch: 2 * n * n + n + 2 + (gram?.scratch ?? 0),
      work: 16 * n * n + (gram?.work ?? 0),
      rest: [...source, by, 8 * engine.upload(weights), Number(root)],
    });
  });
}

/**
 * How `θ = (|X_ij|² / Σ_m |X_mj|²)^¼` varies when the matrices of a series are replaced by each of
 * `others`, as in a jackknife. Only the two results are ever held, each `[count, n, n]`.
 *
 * @returns `θ` of `series`, and the `scatter` `Σ (θ − θ̄)²` over the others.
 */
export function rootScatter(
  series: MatrixSeries,
  others: readonly Tensor[],
): { roots: Tensor; scatter: Tensor } {
  const batch = readBatch(series);
  checkSquare(batch, "The matrices to normalize");
  checkNumber(others.length, "The number of other series", { min: 1 });
  const { shape, data } = series.matrices;
  for (const matrices of others) checkShape(matrices, "Each other series", shape);
  const [[count], [terms, n]] = [batch.leading, shape];
  const [roots, scatter] = [0, 1].map(() => zeros([count, n, n], "Ask for fewer frequencies."));
  const engine = currentEngine();
  engine.scoped(() => {
    const all = engine.allocate((1 + others.length) * data.length);
    [series.matrices, ...others].forEach((matrices, i) => {
      engine.heap.set(matrices.data, all + i * data.length);
    });
    runBatch(batch, {
      kernel: "rootScatter",
      outputs: [roots.data, scatter.data],
      scratch: 2 * count * terms + n * n + n + 6,
      work: (1 + others.length) * (4 * terms + 40) * n * n,
      rest: [8 * all, terms, n, others.length],
    });
  });
  return { roots, scatter };
}
