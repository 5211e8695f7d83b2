import { channelStatistics, fitPca, type PcaTransform } from "@sails/signal";
import {
  checkArray,
  checkChoice,
  checkNumber,
  copyMatrix,
  createRandom,
  type Note,
  notesOf,
  optionError,
  SailsError,
  tensor,
  type Tensor,
  type TensorLike,
  transposed,
} from "@sails/tensor";
import { range } from "../algebra/matrices";
import type { SsmPredictors, SsmScaling } from "./preparation";
import { splineBasis } from "./splines";

/** Options of `prepareSsm`. Each step takes a setting, or the caller's own values or function. */
export interface PrepareSsmOptions extends SsmPredictors {
  /** The trials to use: their indices, or a test of each. Default all. */
  readonly select?: readonly number[] | ((trial: Tensor, index: number) => boolean);
  /**
   * The trials to hold out: a share of the selected ones, drawn at random, or their indices in the
   * signal. Default 0.2, or none of a single trial.
   */
  readonly test?: number | readonly number[];
  /** The seed of that draw. Default 0. */
  readonly seed?: number;
  /**
   * How to scale predictors: `"z-score"` (default), `"none"`, or a function of the training trials'
   * `[trials, predictors]`.
   */
  readonly scaling?: "z-score" | "none" | ((predictors: Tensor) => SsmScaling);
  /**
   * The time courses of the inputs: a number of cubic B-splines, or `[functions, samples]`. Default:
   * 10 splines if there are `predictors`, and otherwise no inputs, as with 0.
   */
  readonly basis?: number | TensorLike;
  /**
   * `"pca"` (default), `"whiten"` (components of unit variance), `"none"`, or a function of the
   * training trials that gives a transform in the form of `fitPca`'s.
   */
  readonly projection?: "pca" | "whiten" | "none" | ((trials: Tensor[]) => PcaTransform);
  /** The share of the variance that the components keep. Default 0.99. */
  readonly variance?: number;
  /** The number of components, in place of `variance`. */
  readonly components?: number;
  /** Whether to scale the channels alike before PCA, as mixed units need. Default false. */
  readonly standardize?: boolean;
}

function readIndices(given: unknown, option: string, count: number): number[] {
  const rule = { min: 0, max: count - 1, integer: true };
  if (Array.isArray(given) || ArrayBuffer.isView(given)) {
    const indices = Array.from(given as ArrayLike<unknown>, (i) => checkNumber(i, option, rule));
    if (new Set(indices).size === indices.length) return indices;
  }
  const message = `${option} must list the indices of trials, each at most once.`;
  throw optionError(option, "VALUE", message);
}

/** The indices of the training and the test trials. */
export function splitTrials(
  trials: readonly Tensor[],
  { select = () => true, test, seed }: PrepareSsmOptions,
): [number[], number[]] {
  const kept =
    typeof select === "function"
      ? range(trials.length).filter((index) => select(trials[index], index))
      : readIndices(select, "select", trials.length);
  const asked = test ?? (kept.length > 1 ? 0.2 : 0);
  let held: Set<number>;
  if (typeof asked === "number") {
    const share = checkNumber(asked, "test", { min: 0, below: 1 });
    const count = Math.max(Math.sign(share), Math.round(share * kept.length));
    const drawn = createRandom(seed).permutation(kept.length).slice(0, count);
    held = new Set(Array.from(drawn, (position) => kept[position]));
  } else held = new Set(readIndices(asked, "test", trials.length));
  const train = kept.filter((index) => !held.has(index));
  if (train.length > 0) return [train, kept.filter((index) => held.has(index))];
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `No trial is left to fit: ${kept.length} of ${trials.length} are selected, and all of those ` +
      `are held out. Select more, or lower test.`,
  );
}

/** The scaling of a table of training predictors; none for no predictors. */
export function fitScaling(
  table: Tensor,
  name: string,
  { scaling = "z-score" }: PrepareSsmOptions,
): SsmScaling | undefined {
  const count = table.shape[1];
  if (count === 0) return undefined;
  let found: SsmScaling;
  if (typeof scaling === "function") found = scaling(table);
  else if (checkChoice(scaling, "scaling", ["z-score", "none"]) === "none") {
    found = { mean: new Float64Array(count), scale: new Float64Array(count).fill(1) };
  } else {
    const { mean, standardDeviation } = channelStatistics(copyMatrix(transposed(table)));
    found = { mean, scale: standardDeviation };
  }
  const [mean, scale] = (["mean", "scale"] as const).map(
    (field) => checkArray(tensor(found[field]), `The ${field} of ${name}`, [count]).data,
  );
  const flat = scale.findIndex((size) => size <= 0);
  if (flat < 0) return { mean, scale };
  throw new SailsError(
    "RANK_DEFICIENT",
    `Column ${flat} of ${name} does not vary over the training trials, so it cannot be scaled. ` +
      `Leave it out: a constant is always included.`,
  );
}

/** The time courses of the inputs, if there are any. */
export function chooseBasis(samples: number, options: PrepareSsmOptions): Tensor | undefined {
  const { predictors, basis = predictors ? Math.min(10, samples) : 0 } = options;
  if (typeof basis === "number") {
    const rule = { min: predictors ? 1 : 0, max: samples, integer: true };
    const splines = checkNumber(basis, "basis", rule);
    return splines > 0 ? splineBasis(samples, { splines }) : undefined;
  }
  return checkArray(tensor(basis), "basis", ["functions", samples]);
}

/** The transform of the channels, if there is one. */
export function fitProjection(
  trials: Tensor[],
  { projection = "pca", components, variance, standardize }: PrepareSsmOptions,
  notes: Note[],
): PcaTransform | undefined {
  if (typeof projection === "function") return projection(trials);
  if (checkChoice(projection, "projection", ["pca", "whiten", "none"]) === "none") return undefined;
  const pca = fitPca(trials, {
    components,
    variance: variance ?? (components === undefined ? 0.99 : undefined),
    whiten: projection === "whiten",
    standardize,
    allowMissing: true,
  });
  notes.push(...notesOf(pca));
  return pca;
}
