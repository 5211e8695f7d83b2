// What is tested: a mean, two groups, or a contrast in a linear model.
import {
  asTensor,
  checkShape,
  listed,
  optionError,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import { extend, factorDesign } from "./basis";
import type { Design } from "./design";

/** What to test. With none of these, the mean is tested against 0; for a paired test, pass the differences. */
export interface HypothesisOptions {
  /** For two independent groups: 1 or 0 for each subject. The effect is the mean of group 1 less that of group 0. */
  readonly groups?: ArrayLike<number>;
  /** A linear model: `[subjects, regressors]`, or the result of `designMatrix`. */
  readonly design?: TensorLike | Design;
  /** A weight for each regressor; several rows of weights for an F test; or the name of a design's term. */
  readonly contrast?: TensorLike | string;
}

/** A linear model, split into the tested part and the nuisance. */
export interface Partition {
  readonly regressors: readonly Float64Array[];
  /** For each regressor, the weights of the subjects in its coefficient. */
  readonly weights: readonly Float64Array[];
  /** The same for each row of the contrast. */
  readonly contrasts: readonly Float64Array[];
  /** Orthonormal bases of the contrast's subspace and of its complement within the design. */
  readonly tested: readonly Float64Array[];
  readonly nuisance: readonly Float64Array[];
  readonly df: number;
}

export interface Hypothesis {
  /** Each subject's values. With groups, those of group 1 come first. */
  readonly rows: readonly Float64Array[];
  /** The shape of one subject's values. */
  readonly shape: readonly number[];
  /** The size of group 1. */
  readonly first?: number;
  readonly model?: Partition;
}

function contrastRows(
  contrast: HypothesisOptions["contrast"],
  count: number,
  terms: Design["terms"] = {},
): ArrayLike<number>[] {
  const picking = (index: number): number[] =>
    Array.from({ length: count }, (_, i) => Number(i === index));
  if (contrast === undefined) {
    if (count === 1) return [[1]];
    throw optionError(
      "contrast",
      "MISSING",
      "A `design` needs a `contrast`: a weight for each regressor, or the name of a term.",
    );
  }
  if (typeof contrast === "string") {
    if (Object.hasOwn(terms, contrast)) return terms[contrast].map(picking);
    throw optionError(
      "contrast",
      "VALUE",
      `The design has no term "${contrast}". Its terms are: ${listed(Object.keys(terms), 20) || "none that are named"}.`,
    );
  }
  const given = asTensor(contrast, "contrast");
  checkShape(given, "contrast", given.shape.length === 2 ? ["rows", count] : [count]);
  return given.shape.length === 2
    ? Array.from({ length: given.shape[0] }, (_, i) => given.pick(i).data)
    : [given.data];
}

function partition(
  design: TensorLike | Design,
  contrast: HypothesisOptions["contrast"],
  subjects: number,
): Partition {
  const named = "matrix" in design ? design : undefined;
  const matrix = asTensor(named?.matrix ?? (design as TensorLike), "design");
  checkShape(matrix, "design", [subjects, "regressors"]);
  if (matrix.shape[1] === 0 || !matrix.data.every(Number.isFinite))
    throw new SailsError(
      "NOT_FINITE",
      "design must hold at least one regressor, of finite numbers.",
    );
  const regressors = Array.from({ length: matrix.shape[1] }, (_, k) =>
    Float64Array.from({ length: subjects }, (_, i) => matrix.get(i, k)),
  );
  const { basis, weights } = factorDesign(
    regressors,
    named?.names ?? regressors.map((_, k) => `regressor ${k}`),
  );
  const contrasts = contrastRows(contrast, regressors.length, named?.terms).map((row) =>
    weights[0].map((_, i) => weights.reduce((sum, own, k) => sum + row[k] * own[i], 0)),
  );
  const tested = extend([], contrasts);
  if (tested.length < Math.max(1, contrasts.length))
    throw optionError(
      "contrast",
      "VALUE",
      "The rows of `contrast` must be finite, not 0, and independent of each other.",
    );
  return {
    regressors,
    weights,
    contrasts,
    tested,
    nuisance: extend(tested, basis),
    df: subjects - regressors.length,
  };
}

export function readHypothesis(
  values: TensorLike,
  { groups, design, contrast }: HypothesisOptions,
): Hypothesis {
  const {
    shape: [subjects = 0, ...shape],
    data,
  } = asTensor(values, "values");
  if (subjects === 0)
    throw new SailsError(
      "INVALID_SHAPE",
      "values must be [subjects, ...], with at least one subject.",
    );
  if (data.includes(Infinity) || data.includes(-Infinity))
    throw new SailsError(
      "NOT_FINITE",
      "values must not be infinite. Mark an unknown value with NaN.",
    );
  const size = data.length / subjects;
  const rows = Array.from({ length: subjects }, (_, i) => data.subarray(i * size, (i + 1) * size));
  if (design !== undefined && groups !== undefined)
    throw optionError("groups", "CONFLICT", "Give `groups` or a `design`, not both.");
  if (design !== undefined) return { rows, shape, model: partition(design, contrast, subjects) };
  if (contrast !== undefined)
    throw optionError("design", "MISSING", "A `contrast` needs a `design`.");
  if (groups === undefined) return { rows, shape };
  const parts = [1, 0].map((group) => rows.filter((_, i) => groups[i] === group));
  if (groups.length === subjects && parts.flat().length === subjects)
    return { rows: parts.flat(), shape, first: parts[0].length };
  throw optionError(
    "groups",
    "VALUE",
    `groups must hold a 1 or a 0 for each of the ${subjects} subjects.`,
  );
}
