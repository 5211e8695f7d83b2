import { fitPreparation, type Preparation } from "@sails/hmm";
import { bandEdges, type ChannelStatistics } from "@sails/signal";
import {
  announce,
  counted,
  formatNumber,
  formatPercent,
  isSailsError,
  type Note,
  note,
  type Tensor,
} from "@sails/tensor";
import type { Settled } from "./settle";
import type { StatesOptions } from "./types";

const MOST_COMPONENTS = 80;
/** The samples that a state should have for each dimension of its covariance. */
const SAMPLES_PER_DIMENSION = 10;

/** Filtered recordings with the same channels, which need not all be in memory. */
export interface Material {
  readonly channels: number;
  readonly samples: number;
  readonly sampleRate: number | undefined;
  /** One for each recording. */
  readonly statistics: readonly Omit<ChannelStatistics, "samples">[];
  /** Every trial, after `scaleRecordings`. It may be iterated twice. */
  scaled(scaling: Preparation["scaling"]): Iterable<Tensor>;
}

/** Whether most channels' levels differ more between recordings than they vary within one. */
function levelsDominate({ statistics, channels }: Material): boolean {
  if (statistics.length < 2) return false;
  const apart = statistics[0].mean.filter((_, c) => {
    const means = statistics.map(({ mean }) => mean[c]);
    return (
      Math.max(...means) - Math.min(...means) >
      3 * Math.max(...statistics.map((one) => one.standardDeviation[c]))
    );
  });
  return 2 * apart.length > channels;
}

/** The components to keep by default, or undefined to keep the channels as they are. */
function componentsFor(
  { channels, samples }: Material,
  embeddings: number,
  states: number,
  lags: number,
): number | undefined {
  // An embedded sample shares all but one of its delays with its neighbor.
  const supported = Math.max(
    2,
    Math.floor(samples / (states * (lags + embeddings) * SAMPLES_PER_DIMENSION)),
  );
  const wanted = Math.min(
    MOST_COMPONENTS,
    channels * embeddings,
    Math.max(8, 2 * channels),
    supported,
  );
  return embeddings === 1 && wanted === channels ? undefined : wanted;
}

function learnPreparation(
  trials: Iterable<Tensor>,
  embeddings: number,
  usual: number | undefined,
  options: StatesOptions,
): Preparation {
  const { components = usual, abortSignal } = options;
  try {
    return fitPreparation(trials, { embeddings, components, abortSignal });
  } catch (error) {
    // A narrow band leaves the embedding fewer dimensions than the default asks for.
    const rank = isSailsError(error, "RANK_DEFICIENT") ? Number(error.details.rank) : 0;
    if (options.components !== undefined || !(rank > 0)) throw error;
    return fitPreparation(trials, { embeddings, components: rank, abortSignal });
  }
}

function describePreparation(
  { channels, components, embeddings, explained }: Preparation,
  sampleRate: number | undefined,
): Note[] {
  const span = sampleRate ? ` (${formatNumber((1000 * embeddings) / sampleRate)} ms)` : "";
  const reduction = `${counted(components, "principal component")}, which hold ${formatPercent(explained)} of the variance`;
  if (embeddings > 1) {
    return [
      note(
        "EMBEDDED",
        `Embedded with ${embeddings} delays${span} and reduced to ${reduction}. Setting \`embeddings\` to 1 models the samples as they are.`,
        { embeddings, components, explained },
      ),
    ];
  }
  return components < channels
    ? [
        note(
          "COMPONENTS",
          `Reduced ${channels} channels to ${reduction}; \`components\` sets their number.`,
          { components, explained },
        ),
      ]
    : [];
}

/** Chooses the scaling and the components that suit the recordings. Counts get neither. */
export function learn(
  material: Material,
  { counts, states, lags, embeddings, band }: Settled,
  options: StatesOptions,
): { preparation: Preparation | undefined; notes: Note[] } {
  if (counts) return { preparation: undefined, notes: [] };
  const notes: Note[] = [];
  const scaling = options.scaling ?? (levelsDominate(material) ? "offsets" : "together");
  if (scaling === "offsets" && options.scaling === undefined) {
    notes.push(
      note(
        "LEVELS_REMOVED",
        "Removed each recording's own channel means, which differ far more than the channels vary: states would only tell the recordings apart. Set `scaling` to together to keep them.",
      ),
    );
  }
  announce(options, "Finding components");
  const usual =
    options.diagonal && embeddings === 1
      ? undefined
      : componentsFor(material, embeddings, Math.max(...states), lags);
  const { sampleRate } = material;
  const learned = learnPreparation(material.scaled(scaling), embeddings, usual, options);
  const preparation = { ...learned, sampleRate, ...(band && bandEdges(band, sampleRate)), scaling };
  return { preparation, notes: [...notes, ...describePreparation(preparation, sampleRate)] };
}
