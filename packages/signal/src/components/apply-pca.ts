import {
  checkArray,
  checkOptions,
  matmul,
  SailsError,
  type Tensor,
  withSignal,
  zeros,
} from "@sails/tensor";
import { mapTrials } from "../channels";
import { checkFlag } from "../checks";
import type { PerTrial, Signal, SignalLike } from "../signal";
import { asSignalWithGaps, type MissingOptions } from "../statistics/moments";
import { checkEmbeddable, checkEmbeddings } from "./embed";
import type { Pca } from "./fit-pca";

/** The fields of a {@link Pca} that define its transform: all that need be saved. */
export type PcaTransform = Pick<
  Pca,
  "pcaComponents" | "variances" | "mean" | "scale" | "whiten" | "embeddings"
>;

interface CheckedPca {
  readonly weights: Tensor;
  /** What each component is divided by. */
  readonly sizes: Float64Array;
  readonly mean: Float64Array;
  readonly scale: Float64Array;
  readonly embeddings: number;
}

export function checkPca(pca: PcaTransform): CheckedPca {
  if (!(pca as Partial<PcaTransform> | undefined)?.pcaComponents) {
    throw new SailsError("INVALID_MODEL", "The first argument must be a result of fitPca.");
  }
  const field = (
    name: "pcaComponents" | "variances" | "mean" | "scale",
    shape: (number | string)[],
  ): Tensor => checkArray(pca[name], `pca.${name}`, shape);
  const embeddings = checkEmbeddings(pca.embeddings, "pca.embeddings");
  const scale = field("scale", ["channels"]).data;
  const weights = field("pcaComponents", [scale.length * embeddings, "components"]);
  const whiten = checkFlag(pca.whiten, "pca.whiten");
  const sizes = field("variances", [weights.shape[1]]).data.map((variance) =>
    whiten ? Math.sqrt(variance) : 1,
  );
  if (![...sizes, ...scale].every((size) => size > 0)) {
    throw new SailsError("INVALID_MODEL", "pca.variances and pca.scale must be positive.");
  }
  return { weights, sizes, mean: field("mean", [weights.shape[0]]).data, scale, embeddings };
}

function checkRows({ channels }: Signal, expected: number, noun: string): void {
  if (channels === expected) return;
  const message = `This PCA has ${expected} ${noun}, but the signal has ${channels} rows. Signals are [${noun}, samples].`;
  throw new SailsError("INVALID_SHAPE", message);
}

/** Adds `levels[row]` to each row. */
export function addLevels(array: Tensor, levels: Float64Array): Tensor {
  levels.forEach((level, row) => {
    const values = array.pick(row).data;
    for (let t = 0; t < values.length; t++) values[t] += level;
  });
  return array;
}

/**
 * The transform as `matrix·stack + levels`, where `stack` holds the lagged copies of the signal
 * minus `center`, ordered by lag and then by channel.
 */
export function projectionOf({ weights, sizes, mean, scale, embeddings }: CheckedPca): {
  center: Float64Array;
  matrix: Tensor;
  levels: Float64Array;
} {
  const channels = scale.length;
  const center = scale.map((_, channel) => mean[channel * embeddings]);
  const matrix = zeros([sizes.length, mean.length]);
  const levels = sizes.map((size, component) => {
    let level = 0;
    for (let row = 0; row < mean.length; row++) {
      const channel = Math.floor(row / embeddings);
      const weight = weights.data[row * sizes.length + component] / size / scale[channel];
      matrix.data[component * mean.length + (row % embeddings) * channels + channel] = weight;
      level -= weight * (mean[row] - center[channel]);
    }
    return level;
  });
  return { center, matrix, levels };
}

/**
 * The components of a signal, `pcaComponentsᵀ·(x − mean) / scale`, each divided by its standard
 * deviation if the PCA whitens. Pass the raw channels: any embedding is done on the way. Each trial
 * gives `[components, samples − embeddings + 1]`, NaN where it touches a missing value.
 */
export function applyPca<Input extends SignalLike>(
  pca: PcaTransform,
  signal: Input,
  options: MissingOptions = {},
): PerTrial<Input> {
  checkOptions(options, "applyPca", ["allowMissing"]);
  const checkedPca = checkPca(pca);
  const { scale, embeddings } = checkedPca;
  const checked = asSignalWithGaps(signal, options);
  const channels = scale.length;
  checkRows(checked, channels, "channels");
  checkEmbeddable(checked, embeddings);

  const { center, matrix, levels } = projectionOf(checkedPca);
  const lags = Array.from({ length: embeddings }, (_, lag) => lag);
  return withSignal(checked.trials, { center, precision: "float64" }, (held) =>
    mapTrials<Input>(checked, (_, trial) =>
      addLevels(held.project(trial, { matrix, lags }), levels),
    ),
  );
}

/**
 * Undoes {@link applyPca}, `mean + scale·pcaComponents·scores`, less what the dropped components
 * held. Each `[components, samples]` trial gives `[channels·embeddings, samples]`.
 */
export function invertPca<Input extends SignalLike>(
  pca: PcaTransform,
  scores: Input,
  options: MissingOptions = {},
): PerTrial<Input> {
  checkOptions(options, "invertPca", ["allowMissing"]);
  const { weights, sizes, mean, scale, embeddings } = checkPca(pca);
  const checked = asSignalWithGaps(scores, options, "scores");
  checkRows(checked, sizes.length, "components");
  const matrix = zeros(weights.shape);
  weights.data.forEach((weight, at) => {
    matrix.data[at] =
      weight * sizes[at % sizes.length] * scale[Math.floor(at / sizes.length / embeddings)];
  });
  return mapTrials<Input>(checked, (trial) => addLevels(matmul(matrix, trial), mean));
}
