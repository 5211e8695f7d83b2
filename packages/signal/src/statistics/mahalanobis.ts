import {
  checkArray,
  checkOptions,
  checkShape,
  cholesky,
  optionError,
  SailsError,
  solveTriangular,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { mapTrials, sliceSamples } from "../channels";
import { checkSameLengths } from "../checks";
import { asSignal, type PerTrial, type Signal, type SignalLike } from "../signal";
import { covariance } from "./covariance";
import { ChannelMoments } from "./moments";
import { factorCovariance } from "./rank";

/** Options of {@link mahalanobis}. */
export interface MahalanobisOptions {
  /** The point to measure from, `[channels]`. Default the signal's mean. */
  readonly center?: TensorLike;
  /** A signal of the same shape, to measure each sample from its counterpart instead. */
  readonly other?: SignalLike;
  /** `[channels, channels]`. Default the signal's own covariance. */
  readonly covariance?: TensorLike;
}

const BLOCK_SAMPLES = 4096;

function factorGiven(values: TensorLike, size: number): Tensor {
  const given = checkArray(values, "covariance", [size, size]);
  const symmetric = given.data.every((value, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return Math.abs(value - given.get(j, i)) <= 1e-6 * Math.sqrt(given.get(i, i) * given.get(j, j));
  });
  if (symmetric && cholesky(given)) return factorCovariance(given);
  const message =
    "covariance must be symmetric, and give every combination of channels a positive variance.";
  throw new SailsError("INVALID_MODEL", message);
}

/** For each trial, what to measure from: `[channels]`, or `[channels, samples]`. */
function origins(signal: Signal, { center, other }: MahalanobisOptions): readonly Tensor[] {
  if (other === undefined) {
    const point = center ?? new ChannelMoments().add(signal.trials).result().mean;
    const checked = checkArray(point, "center", [signal.channels]);
    return signal.trials.map(() => checked);
  }
  if (center !== undefined) {
    throw optionError("other", "CONFLICT", "mahalanobis takes center or other, not both.");
  }
  const second = asSignal(other, { name: "other" });
  checkSameLengths(signal, second);
  checkShape(second.trials[0], "other", signal.trials[0].shape);
  return second.trials;
}

/**
 * The distance `√((x(t) − center)ᵀ·Σ⁻¹·(x(t) − center))` of each sample (Mahalanobis 1936), as
 * `[samples]` for each trial. It has no unit.
 */
export function mahalanobis<Input extends SignalLike>(
  signal: Input,
  options: MahalanobisOptions = {},
): PerTrial<Input> {
  checkOptions(options, "mahalanobis", ["center", "other", "covariance"]);
  const checked = asSignal(signal);
  const from = origins(checked, options);
  const lower =
    options.covariance === undefined
      ? factorCovariance(covariance(checked.trials))
      : factorGiven(options.covariance, checked.channels);
  const layout = checked.layout === "vector" ? "single" : checked.layout;
  return mapTrials<Input>({ ...checked, layout }, (trial, index) => {
    const [channels, samples] = trial.shape;
    const origin = from[index].data;
    const [rowStep, step] = options.other === undefined ? [1, 0] : [samples, 1];
    const result = zeros([samples]);
    for (let start = 0; start < samples; start += BLOCK_SAMPLES) {
      const width = Math.min(BLOCK_SAMPLES, samples - start);
      const part = sliceSamples(trial, start, start + width);
      for (let c = 0; c < channels; c++) {
        for (let t = 0; t < width; t++)
          part.data[c * width + t] -= origin[c * rowStep + (start + t) * step];
      }
      const white = solveTriangular(lower, part).data;
      for (let c = 0; c < channels; c++) {
        for (let t = 0; t < width; t++) result.data[start + t] += white[c * width + t] ** 2;
      }
    }
    for (let t = 0; t < samples; t++) result.data[t] = Math.sqrt(result.data[t]);
    return result;
  });
}
