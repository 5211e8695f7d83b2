// A model's estimates of the observations, in its own space and in the recorded channels.
import { joinTrials, type PerTrial, type SignalLike } from "@sails/signal";
import { checkOptions, type Tensor } from "@sails/tensor";
import { sweep } from "../kalman/sweep";
import { INPUT_OPTIONS, observationsOf, type SsmInputs } from "../model/data";
import type { SsmParameters } from "../model/model";
import { restoreChannels, type SsmPreparation } from "../preparation/preparation";
import { allocateTrials, readProblem, storePredictions } from "./collect";

/** Options of {@link ssmObservations}. */
export interface SsmObservationsOptions extends SsmInputs {
  /** The preparation that made the signal. The result then also has the original `channels`. */
  readonly preparation?: SsmPreparation;
}

/** `mean + C·x + D·u` for each estimate of the state, `[channels, samples]`, laid out as the signal is. */
export interface SsmEstimates<Input = Tensor> {
  /** From the samples before each one. */
  readonly predicted: PerTrial<Input>;
  /** From the samples up to and including it. */
  readonly filtered: PerTrial<Input>;
  /** From the whole trial. */
  readonly smoothed: PerTrial<Input>;
}

/** The result of {@link ssmObservations}. */
export interface SsmObservations<Input = Tensor> extends SsmEstimates<Input> {
  /** With a `preparation`: the same in the recording's own channels and units. */
  readonly channels?: SsmEstimates<Input>;
}

/** The predicted, filtered and smoothed observations, also where a value is missing. */
export function ssmObservations<Input extends SignalLike>(
  model: SsmParameters,
  signal: Input,
  options: SsmObservationsOptions = {},
): SsmObservations<Input> {
  checkOptions(options, "ssmObservations", [...INPUT_OPTIONS, "preparation"]);
  const problem = readProblem(model, signal, options);
  const { data, groups } = problem;
  const [predicted, filtered, smoothed] = [0, 1, 2].map(() =>
    allocateTrials(data, (samples) => [problem.model.A.shape[0], samples]),
  );
  sweep(problem.model, data, groups, {
    smooth: true,
    filtered: filtered.trials,
    smoothed: smoothed.trials,
    onBatch(batch) {
      storePredictions(predicted, problem, batch);
    },
  });
  const estimates = (restore: (observations: Tensor) => Tensor): SsmEstimates<Input> => {
    const [first, second, third] = [predicted, filtered, smoothed].map(({ trials }) => {
      const each = trials.map((states, i) =>
        restore(observationsOf(problem.model, states, data.inputs.at(i))),
      );
      return joinTrials(data, each) as PerTrial<Input>;
    });
    return { predicted: first, filtered: second, smoothed: third };
  };
  const { preparation } = options;
  return {
    ...estimates((observations) => observations),
    ...(preparation && {
      channels: estimates((observations) => restoreChannels(preparation, observations)),
    }),
  };
}
