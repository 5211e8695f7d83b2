import { asSignal, type SignalLike } from "@sails/signal";
import {
  checkOptions,
  type Note,
  type Noted,
  noted,
  optionError,
  type Tensor,
} from "@sails/tensor";
import { select } from "../algebra/matrices";
import {
  applySsmPreparation,
  readPredictors,
  type SsmPreparation,
  type SsmPreparedData,
} from "./preparation";
import {
  chooseBasis,
  fitProjection,
  fitScaling,
  type PrepareSsmOptions,
  splitTrials,
} from "./steps";

/** One side of a split. */
export interface SsmSplit extends SsmPreparedData<Tensor[]> {
  /** The index of each of its trials in the signal. */
  readonly trials: readonly number[];
}

/** The result of {@link prepareSsm}. */
export interface PreparedSsm extends Noted {
  /** The trials to fit. */
  readonly train: SsmSplit;
  /** The held-out trials; absent if there are none. */
  readonly test?: SsmSplit;
  /** What was learned, for `applySsmPreparation` and `restoreChannels`. */
  readonly preparation: SsmPreparation;
}

const OPTIONS = [
  ...["predictors", "initialPredictors", "select", "test", "seed", "scaling", "basis"],
  ...["projection", "variance", "components", "standardize"],
] as (keyof PrepareSsmOptions)[];

/**
 * Readies trials for `fitSsm`: selects and splits them, turns z-scored predictors into inputs over a
 * B-spline basis, and projects the channels on principal components. Everything is learned from the
 * training trials alone. After a projection, a sample that lacks one channel lacks all components.
 *
 * @param signal - `[trials, channels, samples]` or a list of trials, of one length if there is a basis.
 */
export function prepareSsm(signal: SignalLike, options: PrepareSsmOptions = {}): PreparedSsm {
  checkOptions(options, "prepareSsm", OPTIONS);
  // Values are checked after the selection, which may be there to drop the bad trials.
  const { trials } = asSignal(signal, { allow: "any" });
  const [training, held] = splitTrials(trials, options);
  const [predictors, initial] = (["predictors", "initialPredictors"] as const).map((name) =>
    readPredictors(options[name], name, trials.length),
  );
  const pick = (indices: number[]): Tensor[] => indices.map((index) => trials[index]);
  const notes: Note[] = [];
  const preparation = {
    pca: fitProjection(pick(training), options, notes),
    basis: chooseBasis(trials[training[0]].shape[1], options),
    scaling: fitScaling(select(predictors, training), "predictors", options),
    initialScaling: fitScaling(select(initial, training), "initialPredictors", options),
  };
  if (preparation.pca && preparation.pca.embeddings !== 1) {
    const message = "A projection may not embed, which would shift the samples against the inputs.";
    throw optionError("projection", "UNSUPPORTED", message);
  }
  const side = (indices: number[]): SsmSplit => ({
    ...applySsmPreparation(preparation, pick(indices), {
      predictors: select(predictors, indices),
      initialPredictors: select(initial, indices),
    }),
    trials: indices,
  });
  return {
    train: side(training),
    ...(held.length > 0 && { test: side(held) }),
    preparation,
    ...noted(notes),
  };
}
