import {
  applyPca,
  asSignal,
  bandEdges,
  butterworth,
  type ButterworthOptions,
  channelStatistics,
  fitPca,
  joinTrials,
  type PcaTransform,
  type PerTrial,
  type SignalLike,
  standardize,
} from "@sails/signal";
import {
  checkAborted,
  checkChoice,
  checkNumber,
  checkOptions,
  identity,
  optionError,
  type ProgressOptions,
  SailsError,
  type Tensor,
  tensor,
} from "@sails/tensor";
import { mapPieces } from "../data/pieces";
import { checkChannels, type RecordingSource, trialsOf } from "../data/source";

/** The steps that each recording takes on its own. */
export interface PreparationSteps {
  /** Samples per second. A filter needs it. */
  readonly sampleRate?: number;
  /** The lower edge of a zero-phase Butterworth filter, in Hz. Default: none. */
  readonly low?: number;
  /** Its upper edge, in Hz. Default: none. */
  readonly high?: number;
  /** How the filter continues a recording beyond its ends, as in `butterworth`. Default `"reflection"`. */
  readonly ends?: ButterworthOptions["ends"];
  /**
   * `"together"` (default) scales all recordings alike, so that a difference in power between
   * conditions survives. `"offsets"` first removes every recording's own channel means, as raw
   * BOLD needs. `"each"` first gives the channels of every trial (each item of a list) zero mean and unit
   * variance, which removes differences in gain between people, and those between conditions too.
   */
  readonly scaling?: "together" | "offsets" | "each";
}

/** Options of {@link fitPreparation}. */
export interface PreparationOptions extends PreparationSteps, Pick<ProgressOptions, "abortSignal"> {
  /** `low` and `high` together, as the analyses take them. An edge of 0 or `Infinity` is open. */
  readonly band?: readonly [number, number];
  /** The odd number of delays to embed with; 15 is usual at 250 Hz. Default 1: none. */
  readonly embeddings?: number;
  /** The principal components to keep. Default: all when embedding, else no PCA. */
  readonly components?: number;
}

/** How recordings become the data of a model. Plain data. */
export interface Preparation extends PreparationSteps, PcaTransform {
  /** The number of channels that it takes. */
  readonly channels: number;
  /** The number of rows that it gives. */
  readonly components: number;
  /** Prepared sample `t` is centered on raw sample `t + offset`. */
  readonly offset: number;
  /** The share of the scaled, embedded data's variance that the components hold. */
  readonly explained: number;
  /**
   * The map back from the components, `[channels·embeddings, components]`, which undoes every
   * scaling but that of `"each"`. Pass it as `pcaComponents` to `reversePca`, `rawCovariance` and
   * `autocovariance`.
   */
  readonly loadings: Tensor;
}

/** Between gaps, a piece shorter than this is all filter transient. */
const SHORTEST_FILTERED = 32;

export function checkSteps({
  sampleRate,
  low,
  high,
  ends,
  scaling = "together",
}: PreparationSteps): PreparationSteps {
  checkChoice(scaling, "scaling", ["together", "offsets", "each"]);
  const filtered = low !== undefined || high !== undefined;
  if (filtered || sampleRate !== undefined) checkNumber(sampleRate, "sampleRate", { above: 0 });
  return {
    ...(sampleRate !== undefined && { sampleRate }),
    ...(low !== undefined && { low }),
    ...(high !== undefined && { high }),
    ...(ends !== undefined && { ends: checkChoice(ends, "ends", ["reflection", "prediction"]) }),
    scaling,
  };
}

function withBand({ band, ...steps }: PreparationOptions): PreparationSteps {
  if (band === undefined) return steps;
  if ((steps.low ?? steps.high) !== undefined)
    throw optionError("band", "CONFLICT", "Give `band`, or `low` and `high`, but not both.");
  return { ...steps, ...bandEdges(band, steps.sampleRate) };
}

function condition(
  trial: Tensor,
  { sampleRate, low, high, ends, scaling }: PreparationSteps,
): Tensor {
  const filtered =
    sampleRate === undefined || (low === undefined && high === undefined)
      ? trial
      : mapPieces(trial, SHORTEST_FILTERED, (piece) =>
          butterworth(piece, { sampleRate, low, high, ends }),
        );
  if (scaling === "together") return filtered;
  const statistics = channelStatistics(filtered, { allowMissing: true });
  if (scaling === "offsets") statistics.standardDeviation.fill(1);
  return standardize(filtered, { statistics, allowMissing: true });
}

export function assemble(
  steps: PreparationSteps,
  pca: PcaTransform,
  explained: number,
): Preparation {
  const { pcaComponents, variances, mean, scale, embeddings } = pca;
  const components = variances.length;
  const loadings = pcaComponents.data.map(
    (weight, i) =>
      weight *
      Math.sqrt(variances[i % components]) *
      scale[Math.floor(i / components / embeddings)],
  );
  return {
    ...steps,
    ...{ channels: scale.length, components, embeddings, offset: (embeddings - 1) / 2, explained },
    ...{ pcaComponents, variances, mean, scale, whiten: true },
    loadings: tensor(loadings, pcaComponents.shape),
  };
}

/** Scaling alone, in the form of a PCA that rotates nothing. */
function scalingOnly(recordings: Iterable<Tensor>): PcaTransform {
  const statistics = channelStatistics(recordings, { allowMissing: true });
  const { mean, standardDeviation: scale } = statistics;
  // Standardizing one sample raises the error that names the flat channels.
  standardize(tensor(mean, [mean.length, 1]), { statistics, allowMissing: true });
  const variances = mean.map(() => 1);
  return {
    pcaComponents: identity(mean.length),
    variances,
    mean,
    scale,
    whiten: true,
    embeddings: 1,
  };
}

/**
 * Learns the preparation of Vidaurre et al. 2018: filter, give each channel unit variance, embed
 * with time delays, keep the leading principal components, and give those unit variance. The
 * recordings are read once, one in memory at a time, and the embedding is never built. NaN marks
 * samples to leave out; the filter does not cross them.
 */
export function fitPreparation(
  recordings: RecordingSource,
  options: PreparationOptions = {},
): Preparation {
  const names = [
    "sampleRate",
    "low",
    "high",
    "ends",
    "band",
    "scaling",
    "embeddings",
    "components",
    "abortSignal",
  ] as const;
  checkOptions(options, "fitPreparation", names);
  const steps = checkSteps(withBand(options));
  const { embeddings = 1, components, abortSignal } = options;
  function* conditioned(): Generator<Tensor> {
    for (const trial of trialsOf(recordings)) {
      checkAborted(abortSignal);
      asSignal(trial, { allow: "missing" });
      yield condition(trial, steps);
    }
  }
  if (embeddings === 1 && components === undefined)
    return assemble(steps, scalingOnly(conditioned()), 1);
  const pca = fitPca(conditioned(), {
    embeddings,
    components,
    whiten: true,
    standardize: true,
    allowMissing: true,
  });
  const explained = pca.explained.reduce((sum, share) => sum + share, 0);
  return assemble(steps, pca, Math.min(1, explained));
}

/** Options of {@link applyPreparation}. */
export interface ApplyPreparationOptions {
  /** The signal's samples per second. If given, it must be the rate that was prepared for. */
  readonly sampleRate?: number;
  /** `"filtered"` stops before embedding, with the channels that `stateSpectra` takes. */
  readonly output?: "prepared" | "filtered";
}

/**
 * Prepares recordings for a model: `[components, samples − 2·offset]` for each, NaN where the
 * embedding touches a missing sample.
 */
export function applyPreparation<Input extends SignalLike>(
  preparation: Preparation,
  signal: Input,
  options: ApplyPreparationOptions = {},
): PerTrial<Input> {
  checkOptions(options, "applyPreparation", ["sampleRate", "output"]);
  const output = checkChoice(options.output ?? "prepared", "output", ["prepared", "filtered"]);
  checkIsPreparation(preparation);
  const steps = checkSteps(preparation);
  const [own, given] = [steps.sampleRate, options.sampleRate];
  if (own && given !== undefined && Math.abs(checkNumber(given, "sampleRate") / own - 1) > 1e-3) {
    const message = `The preparation is for ${own} Hz, and the recording is at ${given} Hz. Resample it.`;
    throw new SailsError("INVALID_DATA", message);
  }
  const checked = asSignal(signal, { allow: "missing" });
  const results = checked.trials.map((trial) => {
    checkChannels(trial, preparation.scale.length, "The preparation");
    const filtered = condition(trial, steps);
    if (output === "filtered") return filtered === trial ? tensor(trial) : filtered;
    return applyPca(preparation, filtered, { allowMissing: true });
  });
  return joinTrials(checked, results) as PerTrial<Input>;
}

export function checkIsPreparation(preparation: Preparation): void {
  if ((preparation as Partial<Preparation> | undefined)?.pcaComponents) return;
  throw new SailsError("INVALID_MODEL", "The first argument must be a result of fitPreparation.");
}
