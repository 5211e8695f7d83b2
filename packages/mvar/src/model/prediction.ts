import { asSignal, joinTrials, type PerTrial, type Signal, type SignalLike } from "@sails/signal";
import {
  block,
  checkChoice,
  checkNumber,
  checkOptions,
  copyMatrix,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { gainOfFilter, isAccurate, withEnoughPrecision } from "../sums/precision";
import { longestTrial, type Recording, summarize, usableSamples } from "../sums/recording";
import { dot, scaleInPlace } from "../vectors";
import { inUnitsOf, maxLagOf, mvarModel, type MvarModel, type MvarModelLike } from "./model";
import { errorFilter, weightsOf } from "./weights";

/** Validates a signal for a model, and centers it on the model's mean. */
export function signalFor(
  model: MvarModel,
  signal: SignalLike,
  leastSamples: number,
): Signal & Recording {
  const checked = asSignal(signal, { allow: "any" });
  if (checked.channels !== model.channels) {
    throw new SailsError(
      "INVALID_SHAPE",
      `The model has ${model.channels} channels, but the signal has ${checked.channels}. ` +
        "A signal is [channels, samples].",
    );
  }
  const longest = longestTrial(checked.trials);
  if (longest < leastSamples) {
    const message = `The model's lags need a trial of ${leastSamples} samples; the longest has ${longest}.`;
    throw new SailsError("TOO_FEW_SAMPLES", message, { samples: longest });
  }
  return { ...checked, ...summarize(checked), mean: model.mean };
}

/** A copy of a trial that runs backward in time. */
export function reversed(trial: Tensor): Tensor {
  const copy = copyMatrix(trial);
  for (let c = 0; c < trial.shape[0]; c++) copy.pick(c).data.reverse();
  return copy;
}

/** Trials shorter than this on average are filtered as one, since each pass has a fixed cost. */
const SHORT_TRIAL = 1000;

/** The trials end to end. */
function joined(trials: readonly Tensor[]): Tensor {
  const channels = trials[0].shape[0];
  const whole = zeros([channels, usableSamples(trials, 0)]);
  let start = 0;
  for (const trial of trials) {
    copyMatrix(trial, block(whole, 0, start, channels, trial.shape[1]));
    start += trial.shape[1];
  }
  return whole;
}

/** Applies `matrix`, the model's error filter or a mix of its rows, to each standardized trial. */
export function standardResiduals(
  model: MvarModel,
  recording: Recording,
  matrix: Tensor,
): Tensor[] {
  const lags = [0, ...model.lags];
  const { deviations, trials } = recording;
  if (trials.length > 1 && usableSamples(trials, 0) < SHORT_TRIAL * trials.length) {
    const [whole] = standardResiduals(model, { ...recording, trials: [joined(trials)] }, matrix);
    let end = 0;
    return trials.map(({ shape: [, length] }) => {
      const [rows, count] = [matrix.shape[0], length - maxLagOf(model)];
      end += length;
      return count > 0 ? copyMatrix(block(whole, 0, end - length, rows, count)) : zeros([rows, 0]);
    });
  }
  const gain = (): number =>
    gainOfFilter(
      errorFilter(weightsOf(model.coefficients, deviations)),
      inUnitsOf(model.noiseCovariance, deviations),
    );
  const found = withEnoughPrecision(recording, [], (held, canRetry) =>
    canRetry && !isAccurate(Math.sqrt(gain()), held.epsilon)
      ? undefined
      : trials.map((_, trial) => held.project(trial, { matrix, lags })),
  );
  return found ?? [];
}

function residualsOf(model: MvarModel, recording: Recording): Tensor[] {
  const { deviations } = recording;
  const filter = errorFilter(weightsOf(model.coefficients, deviations));
  const errors = standardResiduals(model, recording, filter);
  for (const trial of errors) {
    deviations.forEach((deviation, c) => {
      scaleInPlace(trial.pick(c).data, deviation);
    });
  }
  return errors;
}

/** A copy of a trial, preceded by `count` samples at each channel's `level`. */
export function padded(trial: Tensor, count: number, level: Float64Array): Tensor {
  const [channels, samples] = trial.shape;
  const whole = zeros([channels, count + samples]);
  level.forEach((value, c) => whole.pick(c).data.fill(value, 0, count));
  copyMatrix(trial, block(whole, 0, count, channels, samples));
  return whole;
}

function residualsIn(
  mode: ResidualsOptions["mode"],
  model: MvarModel,
  recording: Recording,
): Tensor[] {
  if (mode === "valid") return residualsOf(model, recording);
  const maxLag = maxLagOf(model);
  const trials = recording.trials.map((trial) => padded(trial, maxLag, model.mean));
  const errors = residualsOf(model, { ...recording, trials });
  for (const trial of mode === "full" ? [] : errors)
    for (let c = 0; c < model.channels; c++) trial.pick(c).data.fill(NaN, 0, maxLag);
  return errors;
}

/** Options of {@link residuals}. */
export interface ResidualsOptions {
  /** `"backward"` predicts each sample from those after it, by `backwardCoefficients`. */
  readonly direction?: "forward" | "backward";
  /**
   * What becomes of the samples that lack some lags. `"valid"` (default) leaves them out. `"full"` takes the
   * missing lags as the mean, and `"full-nan"` gives NaN, so that the residuals line up with the signal.
   */
  readonly mode?: "valid" | "full" | "full-nan";
}

/**
 * The one-step errors `e(t) = x(t) − mean − Σ_k A_k·(x(t − lag_k) − mean)`.
 *
 * @returns `[channels, samples − maxLag]` for each trial, laid out as the signal. The first column
 * belongs to sample `maxLag`; for backward residuals, to sample 0. In a full `mode`, the shape is the signal's.
 */
export function residuals<Input extends SignalLike>(
  model: MvarModelLike & { readonly backwardCoefficients?: TensorLike },
  signal: Input,
  options: ResidualsOptions = {},
): PerTrial<Input> {
  checkOptions(options, "residuals", ["direction", "mode"]);
  const mode = checkChoice(options.mode ?? "valid", "mode", ["valid", "full", "full-nan"]);
  const direction = checkChoice(options.direction ?? "forward", "direction", [
    "forward",
    "backward",
  ]);
  const forward = mvarModel(model);
  const recording = signalFor(forward, signal, maxLagOf(forward) + 1);
  if (direction === "forward") {
    return joinTrials(recording, residualsIn(mode, forward, recording)) as PerTrial<Input>;
  }
  if (!model.backwardCoefficients) {
    throw new SailsError(
      "INVALID_MODEL",
      'The model has no backwardCoefficients. Fit it with backward: true, or by "vieira-morf".',
    );
  }
  const backward = mvarModel({ ...forward, coefficients: model.backwardCoefficients });
  const errors = residualsIn(mode, backward, {
    ...recording,
    trials: recording.trials.map(reversed),
  });
  return joinTrials(recording, errors.map(reversed)) as PerTrial<Input>;
}

/**
 * Predicts each sample from those before it: `mean + Σ_k A_k·(x(t − lag_k) − mean)`.
 *
 * @returns `[channels, samples − maxLag]` for each trial, from sample `maxLag` on, laid out as the
 * signal.
 */
export function predict<Input extends SignalLike>(
  model: MvarModelLike,
  signal: Input,
): PerTrial<Input> {
  const checked = mvarModel(model);
  const maxLag = maxLagOf(checked);
  const recording = signalFor(checked, signal, maxLag + 1);
  const predictions = residualsOf(checked, recording);
  predictions.forEach(({ shape: [channels, length], data }, trial) => {
    const observed = recording.trials[trial].data;
    for (let c = 0, at = 0; c < channels; c++) {
      for (let t = 0; t < length; t++, at++) data[at] = observed[at + (c + 1) * maxLag] - data[at];
    }
  });
  return joinTrials(recording, predictions) as PerTrial<Input>;
}

/** Options of {@link forecast}. */
export interface ForecastOptions {
  /** How many samples to add. */
  readonly steps: number;
}

/**
 * Continues each trial past its end, feeding predictions back in place of samples: the forecast of
 * least mean squared error (Lütkepohl 2005, section 2.2.2).
 *
 * @returns `[channels, steps]` for each trial, laid out as the signal.
 */
export function forecast<Input extends SignalLike>(
  model: MvarModelLike,
  signal: Input,
  options: ForecastOptions,
): PerTrial<Input> {
  checkOptions(options, "forecast", ["steps"]);
  const steps = checkNumber(options.steps, "steps", { min: 1, integer: true });
  const checked = mvarModel(model);
  const { channels, lags, mean, coefficients } = checked;
  const maxLag = maxLagOf(checked);
  const recording = signalFor(checked, signal, 1);
  const forecasts = recording.trials.map(({ shape: [, length], data }, trial) => {
    if (length < maxLag) {
      const message = `A forecast needs the last ${maxLag} samples, but trial ${trial} has ${length}.`;
      throw new SailsError("TOO_FEW_SAMPLES", message, { trial, samples: length });
    }
    const result = zeros([channels, steps], "Ask for fewer steps.");
    const course = zeros([maxLag + steps, channels], "Ask for fewer steps.").data;
    for (let at = 0; at < maxLag * channels; at++) {
      const c = at % channels;
      course[at] = data[(c + 1) * length - maxLag + (at - c) / channels] - mean[c];
    }
    for (let t = maxLag; t < maxLag + steps; t++) {
      for (let i = 0; i < channels; i++) {
        let sum = 0;
        for (let k = 0; k < lags.length; k++) {
          const row = (k * channels + i) * channels;
          sum += dot(coefficients.data, row, course, (t - lags[k]) * channels, channels);
        }
        course[t * channels + i] = sum;
        result.data[i * steps + t - maxLag] = sum + mean[i];
      }
    }
    return result;
  });
  return joinTrials(recording, forecasts) as PerTrial<Input>;
}
