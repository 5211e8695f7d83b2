import {
  applyPca,
  asSignal,
  invertPca,
  joinTrials,
  type PcaTransform,
  type PerTrial,
  type SignalLike,
} from "@sails/signal";
import {
  asTensor,
  checkArray,
  checkOptions,
  reshape,
  SailsError,
  tensor,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { above, scaled } from "../algebra/matrices";

/** What is subtracted from each predictor, and what it is then divided by. */
export interface SsmScaling {
  /** `[predictors]`. */
  readonly mean: ArrayLike<number>;
  /** `[predictors]`, all above 0. */
  readonly scale: ArrayLike<number>;
}

/** What `prepareSsm` learned from the training trials, as plain data. Absent steps do nothing. */
export interface SsmPreparation {
  /** From the channels to the observations of the model. */
  readonly pca?: PcaTransform;
  /** The time courses, `[functions, samples]`, that each predictor is multiplied by. */
  readonly basis?: Tensor;
  /** The scaling of the `predictors`. */
  readonly scaling?: SsmScaling;
  /** The scaling of the `initialPredictors`. */
  readonly initialScaling?: SsmScaling;
}

/** What is known of each trial. */
export interface SsmPredictors {
  /** `[trials, predictors]`, or `[trials]` for one: what drives the states during a trial. */
  readonly predictors?: TensorLike;
  /** The same for what sets a trial's first state. */
  readonly initialPredictors?: TensorLike;
}

/** Trials in the form that `fitSsm`, `kalmanSmooth` and `scoreSsm` take. */
export interface SsmPreparedData<Input = Tensor> {
  /** The observations, laid out as the signal was. */
  readonly signal: PerTrial<Input>;
  /**
   * For each trial, `[(1 + predictors)·functions, samples]`: the basis, and then the basis times
   * each scaled predictor. Absent without a basis.
   */
  readonly inputs?: Tensor[];
  /** `[trials, 1 + initialPredictors]`: a one, and then the scaled initial predictors. */
  readonly initialInputs: Tensor;
}

/** A checked `[trials, predictors]`. */
export function readPredictors(
  values: TensorLike | undefined,
  name: string,
  trials: number,
): Tensor {
  if (values === undefined) return zeros([trials, 0]);
  const given = asTensor(values, name);
  const table = given.shape.length === 1 ? reshape(given, [given.data.length, 1]) : given;
  return checkArray(table, name, [trials, "predictors"]);
}

/** For each trial, a one and its scaled predictors. */
function design(
  options: SsmPredictors,
  name: keyof SsmPredictors,
  trials: number,
  scaling?: SsmScaling,
) {
  const table = readPredictors(options[name], name, trials);
  const { mean, scale } = scaling ?? { mean: [], scale: [] };
  if (table.shape[1] !== mean.length) {
    const message = `The preparation was made with ${mean.length} ${name}, but ${table.shape[1]} were given.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  return Array.from({ length: trials }, (_, trial) => [
    1,
    ...table.pick(trial).data.map((value, i) => (value - mean[i]) / scale[i]),
  ]);
}

/** Prepares new trials exactly as `prepareSsm` prepared its own. */
export function applySsmPreparation<Input extends SignalLike>(
  preparation: SsmPreparation,
  signal: Input,
  options: SsmPredictors = {},
): SsmPreparedData<Input> {
  checkOptions(options, "applySsmPreparation", ["predictors", "initialPredictors"]);
  const { pca, scaling, initialScaling } = preparation;
  const { trials } = asSignal(signal, { allow: "missing" });
  const basis = preparation.basis && asTensor(preparation.basis, "basis");
  const odd = basis && trials.find(({ shape }) => shape[1] !== basis.shape[1]);
  if (odd) {
    const message = `The input basis spans ${basis.shape[1]} samples, but a trial has ${odd.shape[1]}. Cut epochs of one length.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  const rows = design(options, "predictors", trials.length, scaling);
  return {
    signal: pca ? applyPca(pca, signal, { allowMissing: true }) : copySignal(signal),
    ...(basis && { inputs: rows.map((row) => above(...row.map((value) => scaled(basis, value)))) }),
    initialInputs: tensor(design(options, "initialPredictors", trials.length, initialScaling)),
  };
}

function copySignal<Input extends SignalLike>(signal: Input): PerTrial<Input> {
  const checked = asSignal(signal, { allow: "missing" });
  return joinTrials(
    checked,
    checked.trials.map((trial) => tensor(trial)),
  ) as PerTrial<Input>;
}

/**
 * Maps values in the model's observation space, such as a forecast, back to the channels in their
 * own units. The discarded components are not restored.
 */
export function restoreChannels<Input extends SignalLike>(
  { pca }: SsmPreparation,
  observations: Input,
): PerTrial<Input> {
  return pca ? invertPca(pca, observations, { allowMissing: true }) : copySignal(observations);
}
