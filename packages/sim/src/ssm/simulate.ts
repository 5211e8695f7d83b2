import {
  block,
  checkOptions,
  matmul,
  matmulInto,
  type Random,
  reshape,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { noiseFactor } from "../covariance";
import { Normals } from "../normals";
import { checkBounded } from "../overflow";
import { streamFor } from "../streams";
import { addMeans, allocateTrials, type Lengths, type TrialOptions, type Trials } from "../trials";
import { readInitialInputs, readInputs } from "./inputs";
import { readSsm, type SsmParameters } from "./model";

/** Options of {@link simulateSsm}. */
export interface SsmSimulationOptions<
  Samples extends Lengths = Lengths,
> extends TrialOptions<Samples> {
  /**
   * `[inputs, samples]` for all trials, one such for each trial, or `"random"` for standard normal
   * ones. A model with `B` needs them. The last sample's input acts only through `D`.
   */
  readonly inputs?: TensorLike | "random";
  /** `[initialInputs]`, `[trials, initialInputs]` or `"random"`. Default `[1]`. */
  readonly initialInputs?: TensorLike | "random";
}

/** State-space trials with their ground truth. */
export interface SsmSimulation<Samples extends Lengths = number> {
  /** `[channels, samples]`, `[trials, channels, samples]`, or a list, as the options ask. */
  readonly signal: Trials<Samples>;
  /** The true state, `[states, samples]` for each trial, laid out as the signal is. */
  readonly latents: Trials<Samples>;
  /** The inputs, `[inputs, samples]` for each trial, laid out as the signal is. */
  readonly inputs?: Trials<Samples>;
  /** `[initialInputs]` if all trials share them, else `[trials, initialInputs]`. */
  readonly initialInputs: Tensor;
  /** The true model. */
  readonly model: SsmParameters;
}

/** Samples whose noise is drawn and colored at once. */
const BLOCK = 512;

/** Sets each column of `into` to `factor` times standard normal draws. */
function fillWithNoise(into: Tensor, factor: Tensor, random: Random): void {
  const [rows, samples] = into.shape;
  const draws = zeros([Math.min(BLOCK, samples), rows]);
  const normals = new Normals(random);
  for (let start = 0; start < samples; start += BLOCK) {
    const count = Math.min(BLOCK, samples - start);
    normals.fill(draws.data, 0, count * rows);
    const white = transposed(block(draws, 0, 0, count, rows));
    matmulInto(block(into, 0, start, rows, count), factor, white);
  }
}

/** Replaces the first column of `latents` by `first`, and adds `A` times each column to the next. */
function propagate(latents: Tensor, A: Float64Array, first: Float64Array): void {
  const { data } = latents;
  const [states, samples] = latents.shape;
  let [previous, next]: Float64Array[] = [first, new Float64Array(states)];
  for (let i = 0; i < states; i++) data[i * samples] = first[i];
  for (let t = 1; t < samples; t++) {
    for (let i = 0; i < states; i++) {
      let sum = data[i * samples + t];
      for (let j = 0; j < states; j++) sum += A[i * states + j] * previous[j];
      data[i * samples + t] = next[i] = sum;
    }
    const spare = previous;
    previous = next;
    next = spare;
  }
}

/**
 * Draws trials from `x_1 ~ N(B0·u0, P0)`, `x_{t+1} = A·x_t + B·u_t + N(0, Q)` and
 * `y_t = mean + C·x_t + D·u_t + N(0, R)` (Durbin and Koopman 2012, chapter 3). There is no burn-in, so `A` need not
 * be stable, and the covariances may be singular.
 */
export function simulateSsm<const Samples extends Lengths>(
  model: SsmParameters<TensorLike>,
  options: SsmSimulationOptions<Samples>,
): SsmSimulation<Samples> {
  checkOptions<SsmSimulationOptions>(options, "simulateSsm", [
    "samples",
    "trials",
    "inputs",
    "initialInputs",
    "seed",
  ]);
  const checked = readSsm(model);
  const { A, B, C, B0 } = checked;
  const [[channels, states], count] = [C.shape, B0.shape[1]];
  const inputs = readInputs(options.inputs, B, options);
  const [signal, latents] = [channels, states].map((rows) => allocateTrials(options, rows));
  const initialInputs = readInitialInputs(
    options.initialInputs,
    count,
    signal.parts.length,
    options,
  );
  const [stateNoise, sensorNoise, startNoise] = [checked.Q, checked.R, checked.P0].map(noiseFactor);

  latents.parts.forEach((latent, trial) => {
    const random = streamFor(options.seed, "innovations", trial);
    const own = initialInputs.shape.length === 1 ? initialInputs : initialInputs.pick(trial);
    const first = matmul(startNoise, random.normals([states, 1]));
    matmulInto(first, B0, reshape(own, [count, 1]), 1, 1);
    fillWithNoise(latent, stateNoise, random);
    const steps = latent.shape[1] - 1;
    if (B && inputs && steps > 0) {
      const acting = block(inputs.parts[trial], 0, 0, B.shape[1], steps);
      matmulInto(block(latent, 0, 1, states, steps), B, acting, 1, 1);
    }
    propagate(latent, A.data, first.data);
    checkBounded(latent, "A has a pole outside the unit circle. Shrink A, or use shorter trials.");
    fillWithNoise(signal.parts[trial], sensorNoise, streamFor(options.seed, "measurement", trial));
    matmulInto(signal.parts[trial], C, latent, 1, 1);
    if (checked.D && inputs) matmulInto(signal.parts[trial], checked.D, inputs.parts[trial], 1, 1);
    if (checked.mean) addMeans(signal.parts[trial], checked.mean.data);
  });
  return {
    signal: signal.whole,
    latents: latents.whole,
    ...(inputs && { inputs: inputs.whole }),
    initialInputs,
    model: checked,
  };
}
