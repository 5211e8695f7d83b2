import {
  checkNumber,
  checkOptions,
  identity,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { addNoise } from "../normals";
import { readArray, refuseOptions } from "../parameters";
import { streamFor } from "../streams";
import { addMeans, allocateTrials, type Lengths, type TrialOptions, type Trials } from "../trials";
import { type Link, mvarNetwork, type Network, type NetworkLike } from "./network";
import { compileRecursion, runRecursion } from "./recursion";
import { checkStable, readBurnIn } from "./stability";

/** Options of {@link simulateMvar}. */
export interface MvarSimulationOptions<
  Samples extends Lengths = Lengths,
> extends TrialOptions<Samples> {
  /** Samples dropped before each trial. By default, enough for the start to fade to 1e-6. */
  readonly burnIn?: number;
  /**
   * Adds white measurement noise this many decibels below each channel's power. The same seed gives
   * the same signal underneath. Default: none.
   */
  readonly snrDb?: number;
}

/** A simulated network with its ground truth. */
export interface MvarSimulation<Samples extends Lengths = number> {
  /** `[channels, samples]`, `[trials, channels, samples]`, or a list, as the options ask. */
  readonly signal: Trials<Samples>;
  /** The true model, before any measurement noise. */
  readonly model: Network;
  /** The true links. */
  readonly links: readonly Link[];
  /** The samples dropped before each trial. */
  readonly burnIn: number;
  /** The standard deviation of each channel's measurement noise; 0 without `snrDb`. */
  readonly observationError: Float64Array;
}

/** Noise power over signal power, if the options set it. */
export function readNoiseShare(options: { readonly snrDb?: number }): number | undefined {
  refuseOptions(options, ["snr"], "Use snrDb, in decibels.");
  const { snrDb } = options;
  if (snrDb === undefined) return undefined;
  return 10 ** (-checkNumber(snrDb, "snrDb", { min: -100, max: 100 }) / 10);
}

function meanSquare(trials: readonly Tensor[], channel: number): number {
  let [sum, count] = [0, 0];
  for (const trial of trials) {
    const { data } = trial.pick(channel);
    for (let t = 0; t < data.length; t++) sum += data[t] * data[t];
    count += data.length;
  }
  return sum / count;
}

/**
 * Draws from `x(t) = Σ_k A_k x(t − lag_k) + e(t)`, `e ~ N(0, noiseCovariance)`, and adds the model's
 * mean. Each trial has its own burn-in and its own random stream, so asking for more trials or
 * samples leaves the earlier ones as they were. Throws `UNSTABLE` for an unstable model.
 */
export function simulateMvar<const Samples extends Lengths>(
  model: NetworkLike,
  options: MvarSimulationOptions<Samples>,
): MvarSimulation<Samples> {
  checkOptions<MvarSimulationOptions>(options, "simulateMvar", [
    "samples",
    "trials",
    "burnIn",
    "snrDb",
    "seed",
  ]);
  const network = mvarNetwork(model);
  checkStable(network.stabilityIndex, "The network");
  const burnIn = readBurnIn(options.burnIn, network);
  const share = readNoiseShare(options) ?? 0;
  const { whole, parts } = allocateTrials(options, network.channels);
  const recursions = [compileRecursion(network)];
  parts.forEach((part, trial) => {
    runRecursion(part, recursions, streamFor(options.seed, "innovations", trial), burnIn);
  });

  const observationError = new Float64Array(network.channels);
  for (let channel = 0; share > 0 && channel < network.channels; channel++) {
    observationError[channel] = Math.sqrt(share * meanSquare(parts, channel));
  }
  parts.forEach((part, trial) => {
    if (share > 0) addNoise(part, observationError, streamFor(options.seed, "measurement", trial));
    addMeans(part, network.mean);
  });
  return { signal: whole, model: network, links: network.links, burnIn, observationError };
}

/**
 * A network's response to a given signal in place of its noise: `x(t) = Σ_k A_k x(t − lag_k) + drive(t)`, from
 * rest, plus the model's mean. Rows of zeros leave channels undriven, and `noiseCovariance` is not used.
 *
 * @param drive - `[channels, samples]`, which is also the shape of the result.
 */
export function driveNetwork(model: NetworkLike, drive: TensorLike): Tensor {
  const network = mvarNetwork(model);
  checkStable(network.stabilityIndex, "The network");
  const { shape, data } = readArray(drive, "drive", [network.channels, "samples"]);
  const response = zeros(shape);
  let t = 0;
  const fill = (into: Float64Array, start: number, end: number): void => {
    for (let at = start; at < end; at++) into[at] = data[(at - start) * shape[1] + t];
    t++;
  };
  runRecursion(
    response,
    [compileRecursion({ ...network, noiseCovariance: identity(network.channels) })],
    { fill },
    0,
  );
  addMeans(response, network.mean);
  return response;
}
