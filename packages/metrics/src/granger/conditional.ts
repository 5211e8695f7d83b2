import {
  checkOptions,
  type ComplexTensor,
  complexInverse,
  complexZeros,
  matmul,
  reshape,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { balance, inverseNoiseFactor } from "../spectrum/balance";
import {
  admits,
  type ModelSet,
  type ModelsLike,
  readFrequencies,
  readModels,
  resultShape,
  type StabilityOptions,
} from "../spectrum/models";
import { lagPhases } from "../spectrum/phases";
import type { FourierSpectrumOptions } from "../spectrum/spectrum";
import { LESS_MEMORY } from "../spectrum/terms";
import { type ReducedFilter, reducedFilter } from "./reduced";
import { closedLoopTransposed } from "./riccati";

/** `[..., to, from]`, from each source's values `[..., to]`. */
function bySource(
  set: ModelSet,
  name: string,
  leading: readonly number[],
  valuesOf: (filter: ReducedFilter) => Float64Array,
): Tensor {
  const { channels, models } = set;
  const result = zeros(resultShape(set, [...leading, channels, channels]), LESS_MEMORY);
  models.forEach((model, window) => {
    const into = (set.windowed ? result.pick(window) : result).data;
    if (!admits(set, window, name)) {
      into.fill(NaN);
      return;
    }
    const balanced = balance(model);
    const factor = inverseNoiseFactor(balanced.correlation, name);
    for (let source = 0; source < channels && channels > 1; source++) {
      const values = valuesOf(reducedFilter(balanced, factor, source));
      // Only rounding can make a value negative.
      for (let row = 0; row < values.length; row++) {
        into[row * channels + source] = Math.max(values[row], 0);
      }
    }
  });
  return result;
}

/**
 * Granger causality given all other channels, `[to, from]`, in nats, diagonal 0: `ln(V_ii / Σ_ii)`,
 * where `V` is the prediction error without `from`. `V` follows exactly from the one full model by
 * a Riccati equation (Barnett and Seth 2015), so there is no second fit to bias it.
 */
export function conditionalGranger(model: ModelsLike, options: StabilityOptions = {}): Tensor {
  checkOptions(options, "conditionalGranger", ["unstable"]);
  return bySource(readModels(model, options), "conditionalGranger", [], ({ excess }) =>
    excess.map(Math.log1p),
  );
}

/** `(zI − F)⁻¹` for each `z`, given as its conjugate. */
function resolvents(closedLoop: Tensor, conjugates: ComplexTensor): ComplexTensor {
  const size = closedLoop.shape[0];
  const shifted = complexZeros([conjugates.re.length, size, size], LESS_MEMORY);
  const negated = closedLoop.data.map((value) => -value);
  for (let f = 0, start = 0; f < conjugates.re.length; f++, start += size * size) {
    shifted.re.set(negated, start);
    for (let at = start; at < start + size * size; at += size + 1) {
      shifted.re[at] += conjugates.re[f];
      shifted.im[at] = -conjugates.im[f];
    }
  }
  return complexInverse(shifted);
}

/**
 * `[frequency, to]`. With `F` the filter's closed loop and `u_i` its weights, the part of channel
 * `i`'s reduced innovation that is its own noise has the gain `1 − u_i (zI − F)⁻¹ F u_iᵀ`.
 */
function spectralValues(filter: ReducedFilter, conjugates: ComplexTensor): Float64Array {
  const { equations, root, weights, excess } = filter;
  const [channels, size] = weights.shape;
  const frequencies = conjugates.re.length;
  const closedLoop = closedLoopTransposed(equations, root);
  const inputs = matmul(weights, closedLoop).data;

  // The resolvent of Fᵀ is the transpose of the one wanted, so its row index meets the inputs.
  const products = zeros([channels, size * size]);
  for (let row = 0, at = 0; row < inputs.length; row++) {
    const start = row - (row % size);
    for (let k = 0; k < size; k++) products.data[at++] = inputs[row] * weights.data[start + k];
  }
  const inverses = resolvents(closedLoop, conjugates);
  const [re, im] = [inverses.re, inverses.im].map(
    (part) => matmul(reshape(part, [frequencies, size * size]), transposed(products)).data,
  );
  for (let at = 0; at < re.length; at++) {
    const gain = (1 - re[at]) ** 2 + im[at] ** 2;
    re[at] = Math.log((1 + excess[at % channels]) / gain);
  }
  return re;
}

/**
 * {@link conditionalGranger} by frequency, `[frequency, to, from]`, in nats, diagonal 0 (Geweke
 * 1984; Barnett and Seth 2015). Its mean from 0 to the Nyquist frequency is the time-domain value,
 * or less where the noise is strongly correlated.
 */
export function conditionalSpectralGranger(
  model: ModelsLike,
  options: FourierSpectrumOptions,
): Tensor {
  const name = "conditionalSpectralGranger";
  checkOptions(options, name, ["sampleRate", "frequencies", "unstable"]);
  const frequencies = readFrequencies(options);
  const conjugates = lagPhases([1], frequencies, options.sampleRate);
  return bySource(readModels(model, options), name, [frequencies.length], (filter) =>
    spectralValues(filter, conjugates),
  );
}
