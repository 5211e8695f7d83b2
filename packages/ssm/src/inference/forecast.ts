import type { PerTrial, SignalLike } from "@sails/signal";
import {
  checkNumber,
  checkOptions,
  copyMatrix,
  gram,
  matmul,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { addTo, columnsOf } from "../algebra/matrices";
import { ofMember } from "../kalman/batch";
import { groupTrials } from "../kalman/gaps";
import { sweep } from "../kalman/sweep";
import {
  type Dataset,
  INPUT_OPTIONS,
  observationsOf,
  readInputs,
  type SsmInputs,
} from "../model/data";
import type { SsmParameters } from "../model/model";
import { allocateTrials, listUnlessSingle, readProblem, repeatMatrix } from "./collect";
import type { OneOrList } from "./results";

/** Options of {@link forecastSsm}. */
export interface SsmForecastOptions extends SsmInputs {
  /** How many samples to forecast. */
  readonly steps: number;
  /**
   * The inputs at the forecast samples, `[inputs, steps]` or one such for each trial. A model with
   * inputs needs them. An input acts on the next state, so the last column has an effect only through `D`.
   */
  readonly futureInputs?: SignalLike;
}

/** The distribution of the samples after each trial. */
export interface SsmForecast<Input = Tensor> {
  /** The expected observations, `[channels, steps]`, laid out as the signal is. */
  readonly means: PerTrial<Input>;
  /** Their covariances, noise included, `[steps, channels, channels]`; a list for several trials. */
  readonly covariances: OneOrList<Input>;
  /** The expected states, `[states, steps]`, laid out as the signal is. */
  readonly stateMeans: PerTrial<Input>;
  /** Their covariances, `[steps, states, states]`; a list for several trials. */
  readonly stateCovariances: OneOrList<Input>;
}

/** `past` followed by `future`, or by missing values. */
function append(past: Tensor, steps: number, future?: Tensor): Tensor {
  const [rows, samples] = past.shape;
  const joined = zeros([rows, samples + steps], "Forecast fewer steps.");
  joined.data.fill(NaN);
  copyMatrix(past, columnsOf(joined, 0, samples));
  if (future) copyMatrix(future, columnsOf(joined, samples, steps));
  return joined;
}

function extend(data: Dataset, steps: number, futureInputs?: SignalLike): Dataset {
  const lengths = data.trials.map(() => steps);
  const future = futureInputs && readInputs(futureInputs, lengths, "futureInputs");
  const given = future?.[0].shape[0] ?? 0;
  if (given !== data.inputCount) {
    const message = `futureInputs must hold the model's ${data.inputCount} inputs at each of the ${steps} steps; got ${given}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  return {
    ...data,
    trials: data.trials.map((trial) => append(trial, steps)),
    inputs: data.inputs.map((inputs, trial) => append(inputs, steps, future?.[trial])),
  };
}

/**
 * Forecasts past the end of each trial: `p(y(T + h) | y(0..T−1))` for `h` from 0 to `steps − 1`
 * (Durbin and Koopman 2012, 4.11). The parameters are taken as known.
 */
export function forecastSsm<Input extends SignalLike>(
  model: SsmParameters,
  signal: Input,
  options: SsmForecastOptions,
): SsmForecast<Input> {
  checkOptions(options, "forecastSsm", [...INPUT_OPTIONS, "steps", "futureInputs"]);
  const steps = checkNumber(options.steps, "steps", { min: 1, integer: true });
  const { model: checked, data } = readProblem(model, signal, options);
  const { C, R } = checked;
  const extended = extend(data, steps, options.futureInputs);
  const groups = groupTrials(extended);
  const [means, stateMeans] = C.shape.map((rows) => allocateTrials(data, () => [rows, steps]));
  const [covariances, stateCovariances] = C.shape.map((size) => {
    const list = new Array<Tensor>(data.trials.length);
    for (const { trials } of groups) {
      const shared = zeros([steps, size, size], "Forecast fewer steps.");
      for (const trial of trials) list[trial] = shared;
    }
    return list;
  });
  sweep(checked, extended, groups, {
    onRun({ trials: [trial] }, { step, start, length }) {
      const first = start - data.trials[trial].shape[1];
      const ahead = { start: Math.max(first, 0), length: length + Math.min(first, 0) };
      if (ahead.length <= 0) return;
      repeatMatrix(stateCovariances[trial], ahead, gram(step.predicted));
      repeatMatrix(covariances[trial], ahead, addTo(gram(matmul(C, step.predicted)), R));
    },
    onBatch(batch) {
      batch.trials.forEach((trial, member) => {
        const states = ofMember(batch, batch.filtered, member, batch.samples - steps, steps);
        copyMatrix(states, stateMeans.trials[trial]);
        const future = checked.D && columnsOf(extended.inputs[trial], batch.samples - steps, steps);
        copyMatrix(observationsOf(checked, states, future), means.trials[trial]);
      });
    },
  });
  return {
    means: means.result,
    covariances: listUnlessSingle(data, covariances),
    stateMeans: stateMeans.result,
    stateCovariances: listUnlessSingle(data, stateCovariances),
  } as SsmForecast<Input>;
}
