// One short fit, to the data or to a stationary surrogate of them.
import { applyPca } from "@sails/signal";
import {
  type ComplexTensor,
  complexZeros,
  createRandom,
  irfft,
  type Random,
  reshape,
  rfft,
  type Tensor,
} from "@sails/tensor";
import { fitHmm } from "../fit/fit";
import type { FitHmmOptions } from "../fit/options";
import type { Preparation } from "../preparation/preparation";

export interface SurrogateSettings {
  readonly trials: readonly Tensor[];
  readonly preparation: Preparation | undefined;
  readonly components: number;
  readonly fit: Pick<
    FitHmmOptions,
    "states" | "order" | "diagonal" | "zeroMean" | "maxIterations"
  > & { readonly emission?: "gaussian" | "autoregressive" };
  readonly seed: number;
}

/**
 * Phase randomization with one angle for all channels at each frequency, which preserves the
 * cross-spectra (Prichard and Theiler 1994).
 */
function turned({ re, im, shape }: ComplexTensor, length: number, random: Random): Tensor {
  const [result, [channels, bins]] = [complexZeros(shape), shape];
  for (let bin = 0; bin < bins; bin++) {
    const angle = bin === 0 || 2 * bin === length ? 0 : 2 * Math.PI * random.uniform();
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    for (let at = bin; at < channels * bins; at += bins) {
      result.re[at] = re[at] * cosine - im[at] * sine;
      result.im[at] = re[at] * sine + im[at] * cosine;
    }
  }
  return irfft(result, { length });
}

/** The log-likelihood gain over a one-state model, in nats per sample. Draw 0 is the real data. */
export function fitSurrogate({
  trials,
  preparation,
  components,
  fit,
  seed,
}: SurrogateSettings): (draw: number) => number {
  let spectra: ComplexTensor[] | undefined;
  return (draw) => {
    const random = createRandom(seed, draw);
    const drawn =
      draw === 0
        ? trials
        : (spectra ??= trials.map((trial) => rfft(trial))).map((spectrum, i) =>
            turned(spectrum, trials[i].shape[1], random),
          );
    const data = (preparation ? applyPca(preparation, drawn) : drawn).map((trial) => {
      const rows = Math.min(components, trial.shape[0]);
      return reshape(trial.data.subarray(0, rows * trial.shape[1]), [rows, trial.shape[1]]);
    });
    const [several, one] = [fit, { ...fit, states: 1, maxIterations: 1 }].map((each) =>
      fitHmm(data, { ...each, restarts: 1, tolerance: 0, seed }),
    );
    return (several.logLikelihood - one.logLikelihood) / one.samples;
  };
}
