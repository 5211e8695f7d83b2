import { asSignal, type Signal, type SignalLike } from "@sails/signal";
import {
  checkNumber,
  checkOptions,
  matmul,
  matmulInto,
  type MatrixView,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { columnsOf } from "../algebra/matrices";
import { predictMeans } from "../inference/collect";
import { type Group, groupTrials } from "../kalman/gaps";
import { sweep } from "../kalman/sweep";
import {
  checkMatch,
  type Dataset,
  INPUT_OPTIONS,
  observationsOf,
  readDataset,
  type SsmInputs,
  withoutDirect,
} from "../model/data";
import { type SsmModel, ssmModel, type SsmParameters } from "../model/model";
import { restoreChannels, type SsmPreparation } from "../preparation/preparation";

/** How far to predict, and in which channels. */
export interface SsmHorizonOptions {
  /** The most samples to predict ahead. */
  readonly steps?: number;
  /** The same trials before their preparation. The errors are then also given in those channels. */
  readonly original?: { readonly signal: SignalLike; readonly preparation: SsmPreparation };
}

/** Sums over all trials and starting samples, `[steps, channels]`. Row `h` is for `h + 1` samples ahead. */
export interface SsmErrorSums {
  /** The squared errors. */
  readonly errors: Tensor;
  /** The number of terms in each sum, which leave out missing values. */
  readonly counts: Tensor;
}

/** The result of {@link ssmForecastErrors}. */
export interface SsmForecastErrors extends SsmErrorSums {
  /** With `original`: the errors in the recorded channels, including the discarded components. */
  readonly channels?: SsmErrorSums;
}

/** Adds the errors of `predicted`, which begins at the trial's sample `ahead`. */
function addErrors(
  { errors, counts }: SsmErrorSums,
  trial: Tensor,
  predicted: Tensor,
  ahead: number,
): void {
  const {
    shape: [channels, length],
    data,
  } = predicted;
  for (let channel = 0; channel < channels; channel++) {
    const shift = (channel + 1) * ahead;
    let sum = 0;
    let count = 0;
    for (let at = channel * length; at < (channel + 1) * length; at++) {
      const error = trial.data[at + shift] - data[at];
      if (error !== error) continue;
      sum += error * error;
      count++;
    }
    errors.data[ahead * channels + channel] += sum;
    counts.data[ahead * channels + channel] += count;
  }
}

function readOriginal(
  { signal }: NonNullable<SsmHorizonOptions["original"]>,
  data: Dataset,
  channels: number,
): Signal {
  const original = asSignal(signal, { allow: "missing", name: "original.signal" });
  const lengths = ({ trials }: Signal): string => trials.map(({ shape }) => shape[1]).join();
  if (original.channels === channels && lengths(original) === lengths(data)) return original;
  throw new SailsError(
    "INVALID_SHAPE",
    `original.signal must be the same trials before their preparation, with its ${channels} channels.`,
  );
}

/** {@link ssmForecastErrors} of checked data. */
export function forecastErrors(
  model: SsmModel,
  data: Dataset,
  groups: readonly Group[],
  options: SsmHorizonOptions,
): SsmForecastErrors {
  const steps = checkNumber(options.steps ?? 26, "steps", { min: 1, integer: true });
  const { A, B } = model;
  const { preparation = {} } = options.original ?? {};
  const original =
    options.original &&
    readOriginal(options.original, data, preparation.pca?.mean.length ?? data.channels);
  const sumsOf = ({ channels }: Signal): SsmErrorSums => ({
    errors: zeros([steps, channels]),
    counts: zeros([steps, channels]),
  });
  const [own, channels] = [sumsOf(data), original && sumsOf(original)];
  const problem = { model, data: withoutDirect(model, data), groups };
  sweep(model, problem.data, groups, {
    onBatch(batch) {
      batch.trials.forEach((trial, member) => {
        let states = zeros([A.shape[0], batch.samples]);
        predictMeans(problem, batch, member, states);
        for (let ahead = 0; ahead < Math.min(steps, batch.samples); ahead++) {
          const length = batch.samples - ahead;
          const inputs = (first: number): MatrixView =>
            columnsOf(data.inputs[trial], first, length);
          if (ahead > 0) states = matmul(A, columnsOf(states, 0, length));
          if (ahead > 0 && B) matmulInto(states, B, inputs(ahead - 1), 1, 1);
          const predicted = observationsOf(model, states, model.D && inputs(ahead));
          addErrors(own, data.trials[trial], predicted, ahead);
          if (channels && original)
            addErrors(
              channels,
              original.trials[trial],
              restoreChannels(preparation, predicted),
              ahead,
            );
        }
      });
    },
  });
  return { ...own, ...(channels && { channels }) };
}

/**
 * How the prediction decays with the horizon: the errors of `E[y(t + h) | y(0..t−1)]` from every sample `t`,
 * for `h` from 0 to `steps − 1` (default 26 steps). The inputs are taken as known. `forecastSsm` gives single
 * forecasts with their uncertainty.
 */
export function ssmForecastErrors(
  model: SsmParameters,
  signal: SignalLike,
  options: SsmInputs & SsmHorizonOptions = {},
): SsmForecastErrors {
  checkOptions(options, "ssmForecastErrors", [...INPUT_OPTIONS, "steps", "original"]);
  const [checked, data] = [ssmModel(model), readDataset(signal, options)];
  checkMatch(checked, data);
  return forecastErrors(checked, data, groupTrials(data), options);
}
