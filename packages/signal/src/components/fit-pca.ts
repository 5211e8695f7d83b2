import {
  block,
  checkAborted,
  checkNumber,
  checkOptions,
  copyMatrix,
  type Note,
  note,
  type Noted,
  noted,
  optionError,
  type ProgressOptions,
  SailsError,
  symmetricEigen,
  symmetrize,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { sliceSamples } from "../channels";
import { checkFlag } from "../checks";
import { gapFreeParts } from "../segments/detection";
import {
  ChannelMoments,
  eachRecording,
  type MissingOptions,
  type RecordingSource,
} from "../statistics/moments";
import { checkNotFlat, covarianceRank, roundingFloors } from "../statistics/rank";
import { checkEmbeddable, checkEmbeddings } from "./embed";
import { embeddedScatter, poolScatter, type Scatter } from "./scatter";

/** Options of {@link fitPca}. */
export interface PcaOptions extends MissingOptions, Pick<ProgressOptions, "abortSignal"> {
  /** How many components to keep. Default: as many as the data's rank. */
  readonly components?: number;
  /** Instead, keep the fewest components that hold this share of the variance, such as 0.99. */
  readonly variance?: number;
  /** Give each component unit variance. Default false. */
  readonly whiten?: boolean;
  /** Divide each channel by its standard deviation first, as mixed units need. Default false. */
  readonly standardize?: boolean;
  /** Analyze the time-delay embedding with this odd number of delays. Default 1: none. */
  readonly embeddings?: number;
}

/** Principal components of `D = channels·embeddings` rows, ordered as {@link embed} has them. */
export interface Pca extends Noted {
  /** `[D, components]`: orthonormal columns, each with its largest weight positive. */
  readonly pcaComponents: Tensor;
  /** Each component's variance before whitening, dividing by `samples`; falling. */
  readonly variances: Float64Array;
  /** Each component's share of the total variance. */
  readonly explained: Float64Array;
  /** The mean of each of the `D` rows, in the signal's units. */
  readonly mean: Float64Array;
  /** What each channel is divided by: its standard deviation with `standardize`, else 1. */
  readonly scale: Float64Array;
  /** Whether `applyPca` gives each component unit variance. */
  readonly whiten: boolean;
  /** The number of delays. */
  readonly embeddings: number;
  /** Sample `t` of the components is centered on sample `t + offset` of its trial. */
  readonly offset: number;
  /** The number of directions with more than 1e-12 of the largest variance; at most the channels' rank times `embeddings`. */
  readonly rank: number;
  /** The number of (embedded) samples used. */
  readonly samples: number;
}

/** An eigenvalue below this share of the largest has too few correct digits to whiten by. */
const RESOLUTION = 1e-12;

function gather(
  recordings: RecordingSource,
  embeddings: number,
  options: PcaOptions,
): Scatter & { deviations: Float64Array; skipped: number; first: Tensor } {
  const moments = new ChannelMoments();
  let total: Scatter | undefined;
  let first: Tensor | undefined;
  let possible = 0;
  for (const signal of eachRecording(recordings, options)) {
    checkAborted(options.abortSignal);
    checkEmbeddable(signal, embeddings);
    possible += signal.samples - signal.trials.length * (embeddings - 1);
    moments.add(signal.trials);
    const parts = options.allowMissing
      ? signal.trials.flatMap((trial) => gapFreeParts(trial, embeddings))
      : signal.trials;
    if (parts.length === 0) continue;
    first ??= sliceSamples(parts[0], 0, Math.min(64, parts[0].shape[1]));
    const scatter = embeddedScatter(parts, embeddings);
    total = total ? poolScatter(total, scatter) : scatter;
  }
  if (!total || !first || total.samples < 2) {
    const message = `PCA needs at least 2 samples with every channel and delay present; got ${total?.samples ?? 0}.`;
    throw new SailsError("TOO_FEW_SAMPLES", message);
  }
  return {
    ...total,
    first,
    deviations: moments.result().standardDeviation,
    skipped: possible - total.samples,
  };
}

function countHolding(shares: Float64Array, variance: number): number {
  let count = 0;
  for (let held = 0; count < shares.length && held < variance; count++) held += shares[count];
  return count;
}

/** Flips each column so that its largest weight is positive; the first wins a near tie. */
function fixSigns({ shape: [rows, columns], data }: Tensor): void {
  for (let column = 0; column < columns; column++) {
    let largest = 0;
    for (let at = column; at < data.length; at += columns) {
      if (Math.abs(data[at]) > Math.abs(largest) * (1 + 1e-6)) largest = data[at];
    }
    for (let row = 0; largest < 0 && row < rows; row++) data[row * columns + column] *= -1;
  }
}

/**
 * Principal component analysis: the leading eigenvectors of `Σ_t (x − μ)(x − μ)ᵀ / N` over all
 * trials of all recordings (Hotelling 1933), which are read once. With `embeddings`, `x` is the
 * time-delay embedding, whose covariance is found exactly without building it.
 */
export function fitPca(recordings: RecordingSource, options: PcaOptions = {}): Pca {
  checkOptions(options, "fitPca", [
    "components",
    "variance",
    "whiten",
    "standardize",
    "embeddings",
    "allowMissing",
    "abortSignal",
  ]);
  const { components, variance } = options;
  if (components !== undefined && variance !== undefined) {
    throw optionError("variance", "CONFLICT", "fitPca takes components or variance, not both.");
  }
  if (components !== undefined) checkNumber(components, "components", { integer: true, min: 1 });
  if (variance !== undefined) checkNumber(variance, "variance", { above: 0, max: 1 });
  const whiten = checkFlag(options.whiten, "whiten");
  const standardize = checkFlag(options.standardize, "standardize");
  const embeddings = checkEmbeddings(options.embeddings ?? 1);

  const { samples, mean, products, deviations, skipped, first } = gather(
    recordings,
    embeddings,
    options,
  );
  const size = mean.length;
  if (components !== undefined) checkNumber(components, "components", { max: size });
  if (standardize || deviations.every((deviation) => deviation === 0)) checkNotFlat(deviations);
  const scale = deviations.map((deviation) => (standardize ? deviation : 1));
  const rowScale = mean.map((_, row) => scale[Math.floor(row / embeddings)]);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      products.data[i * size + j] /= samples * rowScale[i] * rowScale[j];
  }
  symmetrize(products);
  const channels = deviations.length;
  const atOneDelay = zeros([channels, channels]);
  atOneDelay.data.forEach((_, at) => {
    atOneDelay.data[at] = products.get(
      Math.floor(at / channels) * embeddings,
      (at % channels) * embeddings,
    );
  });
  const floors = roundingFloors(
    first,
    deviations.map((_, c) => mean[c * embeddings]),
    deviations,
  );
  const independent = covarianceRank(atOneDelay, { floors }).rank;
  const { values: spectrum, vectors } = symmetricEigen(products);
  const values = spectrum.data;

  const resolved = values.filter((value) => value > RESOLUTION * values[0]).length;
  const rank = Math.min(resolved, independent * embeddings);
  const total = values.reduce((sum, value) => sum + Math.max(value, 0), 0);
  const shares = values.slice(0, rank).map((value) => value / total);
  const kept = components ?? (variance === undefined ? rank : countHolding(shares, variance));
  const units = standardize ? "" : " If the channels' units differ, pass standardize: true.";
  if (kept > rank || rank === 0) {
    throw new SailsError(
      "RANK_DEFICIENT",
      `The data have rank ${rank} of ${size}, too low for ${kept || 1} components. Referencing, ` +
        `removed ICA components, filtering before embedding and too few samples (${samples} here) ` +
        `lower the rank. Ask for at most ${rank}.${units}`,
      { rank },
    );
  }
  const notes: Note[] = [];
  if (skipped > 0)
    notes.push(
      note("MISSING_SAMPLES", `Left out ${skipped} samples that touch missing values.`, {
        samples: skipped,
      }),
    );
  if (rank < size)
    notes.push(note("LOW_RANK", `The data have rank ${rank} of ${size}.${units}`, { rank }));
  const pcaComponents = copyMatrix(block(vectors, 0, 0, size, kept));
  fixSigns(pcaComponents);
  const [variances, explained] = [values.slice(0, kept), shares.slice(0, kept)];
  const offset = (embeddings - 1) / 2;
  return {
    pcaComponents,
    variances,
    explained,
    mean,
    scale,
    whiten,
    embeddings,
    offset,
    rank,
    samples,
    ...noted(notes),
  };
}
