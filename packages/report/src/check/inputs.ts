import {
  asTensor,
  checkShape,
  copyMatrix,
  type Note,
  note,
  reshape,
  SailsError,
  type Tensor,
  type TensorLike,
  transposed,
} from "@sails/tensor";
import type { CheckOptions, DecoderOutput } from "./types";

/** Whether the rows, and whether the columns, of a matrix all sum to 1, or are empty. */
function normalizedAxes({ shape: [rows, columns], data }: Tensor): [boolean, boolean] {
  const [ofRows, ofColumns] = [new Float64Array(rows), new Float64Array(columns)];
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) {
      const mass = data[at] || 0;
      ofRows[i] += mass;
      ofColumns[j] += mass;
    }
  }
  const isUnit = (sum: number): boolean => sum === 0 || Math.abs(sum - 1) < 1e-4;
  return [ofRows.every(isUnit), ofColumns.every(isUnit)];
}

/** The state and the likelihood as `[samples, ...bins]`, with a note if they had to be transposed. */
export function orient(input: DecoderOutput): {
  state: Tensor;
  likelihood: Tensor;
  notes: Note[];
} {
  const [state, likelihood] = [
    asTensor(input.state, "state"),
    asTensor(input.likelihood, "likelihood"),
  ];
  checkShape(likelihood, "The likelihood, like the state,", state.shape);
  if (state.data.length === 0) {
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `The state is empty: its shape is [${state.shape.join(", ")}].`,
    );
  }
  if (state.shape.length < 2 || state.data.length === state.shape[0]) {
    throw new SailsError(
      "INVALID_SHAPE",
      `The state must be [samples, ...bins], with two or more bins; got shape ` +
        `[${state.shape.join(", ")}]. Save the whole distribution at each sample, not its mean.`,
    );
  }
  const [byRow, byColumn] = state.shape.length === 2 ? normalizedAxes(state) : [true, false];
  if (byRow || !byColumn) return { state, likelihood, notes: [] };
  return {
    state: copyMatrix(transposed(state)),
    likelihood: copyMatrix(transposed(likelihood)),
    notes: [
      note(
        "AXES_GUESSED",
        "The state sums to 1 along its first axis, so both arrays were read as [bins, samples].",
        { axes: ["bins", "samples"] },
      ),
    ],
  };
}

/** Flattens the p-values to `[samples]`, since MATLAB saves a vector as a row or a column. */
export function flatPValues(values: TensorLike): Tensor {
  const array = asTensor(values, "pValues");
  return array.shape.length === 2 && array.shape.includes(1)
    ? reshape(array, [array.data.length])
    : array;
}

/** The number of samples at which either array has no mass at all. */
export function countEmpty(
  state: Tensor,
  likelihood: Tensor,
  log: boolean,
  kl: Float64Array,
): number {
  const isEmpty = (array: Tensor, t: number, none: number): boolean =>
    !array.pick(t).data.some((value) => value > none);
  return kl.filter(
    (value, t) =>
      value === Infinity && (isEmpty(state, t, 0) || isEmpty(likelihood, t, log ? -Infinity : 0)),
  ).length;
}

/** Warns of mistakes in the inputs that would look like a good fit. */
export function inputWarnings(likelihood: Tensor, kl: Float64Array, options: CheckOptions): Note[] {
  const { log = false, minSamples = 5 } = options;
  return [
    log &&
      !likelihood.data.some((value) => value < 0) &&
      note(
        "PERHAPS_NOT_LOGARITHMS",
        "The likelihood was read as logarithms, but none of its values is negative. If they are " +
          "not logarithms, leave out `log`: it hides misfit.",
      ),
    !kl.some((value) => value > 1e-9) &&
      note(
        "INPUTS_EQUAL",
        "The state and the likelihood never differ. Is one a copy of the other?",
      ),
    kl.length < minSamples &&
      note(
        "TOO_SHORT_TO_FLAG",
        `Nothing can be flagged in fewer than ${minSamples} samples; see \`minSamples\`.`,
        { minSamples },
      ),
  ].filter((warning) => warning !== false);
}
