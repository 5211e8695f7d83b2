import { checkNumber, checkOptions, optionError, zeros } from "@sails/tensor";
import { mapTrials } from "../channels";
import { checkLength } from "../checks";
import type { PerTrial, Signal, SignalLike } from "../signal";
import { asSignalWithGaps, type MissingOptions } from "../statistics/moments";

/** Options of {@link embed}. */
export interface EmbedOptions extends MissingOptions {
  /** The number of delays, `L`, which is odd. */
  readonly embeddings: number;
}

/** A time-delay embedding. */
export interface Embedding<Input> {
  /** `[channels·L, samples − L + 1]` for each trial, in the signal's layout. */
  readonly embedded: PerTrial<Input>;
  /** `(L − 1) / 2`: column `t` is centered on sample `t + offset` of its trial. */
  readonly offset: number;
}

export function checkEmbeddings(value: unknown, name = "embeddings"): number {
  const embeddings = checkNumber(value, name, { integer: true, min: 1 });
  if (embeddings % 2 === 1) return embeddings;
  throw optionError(
    name,
    "VALUE",
    `${name} must be odd, to be centered on a sample; got ${embeddings}. Try ${embeddings + 1}.`,
  );
}

export function checkEmbeddable(signal: Signal, embeddings: number): void {
  const remedy = "Use fewer embeddings, or leave out short trials.";
  checkLength(signal, embeddings, `Embedding ${embeddings} delays`, remedy);
}

/**
 * Time-delay embedding (Vidaurre et al. 2018): row `c·L + k` holds `x_c(t + L − 1 − k)`, so rows run
 * channel by channel, latest sample first. Its covariance holds the cross-spectrum, which lets a
 * Gaussian model tell rhythms apart. The result is `L` times the signal's size; {@link fitPca}
 * embeds and reduces without that copy.
 */
export function embed<Input extends SignalLike>(
  signal: Input,
  options: EmbedOptions,
): Embedding<Input> {
  checkOptions(options, "embed", ["embeddings", "allowMissing"]);
  const embeddings = checkEmbeddings(options.embeddings);
  const checked = asSignalWithGaps(signal, options);
  checkEmbeddable(checked, embeddings);
  const embedded = mapTrials<Input>(checked, ({ shape: [channels, samples], data }) => {
    const width = samples - embeddings + 1;
    const remedy = "Pass embeddings to fitPca and use applyPca, which need no embedded copy.";
    const result = zeros([channels * embeddings, width], remedy);
    for (let row = 0; row < channels * embeddings; row++) {
      const from = Math.floor(row / embeddings) * samples + embeddings - 1 - (row % embeddings);
      result.data.set(data.subarray(from, from + width), row * width);
    }
    return result;
  });
  return { embedded, offset: (embeddings - 1) / 2 };
}
