import { fitPreparation, type Preparation } from "@sails/hmm";
import { alignSigns, bandEdges, type SignAlignment } from "@sails/signal";
import {
  announce,
  counted,
  formatNumber,
  formatPercent,
  isSailsError,
  type Note,
  note,
  noted,
  type Tensor,
} from "@sails/tensor";
import { rateNotes } from "./front";
import { adjusted, countPeople, type Measured, scalesOf, type Scaling, signNotes } from "./people";
import type { Settled } from "./settle";
import type { StatesOptions } from "./types";

const MOST_COMPONENTS = 80;
const FEWEST_SHARED = 8;
/** Unaligned signs are looked for in this many recordings, and with this many delays. */
const SIGN_CHECK = { recordings: 8, embeddings: 3 };
/** The samples that a state should have for each dimension of its covariance. */
const SAMPLES_PER_DIMENSION = 10;

/** Filtered recordings with the same channels, which need not all be in memory. */
export interface Material {
  readonly channels: number;
  readonly samples: number;
  readonly sampleRate: number | undefined;
  /** One for each recording. */
  readonly statistics: readonly Measured[];
  /** The filtered trials of one recording. */
  trialsOf(recording: number): readonly Tensor[];
}

/** The preparation learned from the recordings, and whether their states get diagonal covariances. */
export interface Learned {
  readonly preparation: Preparation | undefined;
  readonly scaling: Scaling | undefined;
  readonly alignment: SignAlignment | undefined;
  readonly diagonal: boolean;
  readonly notes: Note[];
  /** One recording's trials, scaled and with their signs. */
  readonly channelsOf: (recording: number) => readonly Tensor[];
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
  people: number,
): number | undefined {
  // Neighboring embedded samples overlap, so only about one in `embeddings` is independent.
  const supported = Math.max(
    2,
    Math.floor(samples / (states * (lags + embeddings) * SAMPLES_PER_DIMENSION)),
  );
  const wanted = Math.min(
    MOST_COMPONENTS,
    channels * embeddings,
    Math.max(8, 2 * channels),
    supported,
    // With more components, the states would separate people by their covariances. This limit
    // leaves each person two independent samples per covariance entry of each state.
    people > 1
      ? Math.max(
          FEWEST_SHARED,
          Math.floor(Math.sqrt(samples / (people * states * (lags + embeddings)))),
        )
      : Infinity,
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

function chooseScaling(material: Material, options: StatesOptions): [Scaling, Note | false] {
  if (options.scaling) return [options.scaling, false];
  if (countPeople(material.statistics) > 1) {
    const text = material.statistics.some(({ subject }) => subject !== undefined)
      ? "Scaled each person's channels once, over all their recordings, so that conditions survive and no person dominates."
      : "Scaled each recording's channels as if it were another person's. If some are one person's, name the `people`, so that their differences in power survive.";
    return [
      "person",
      note("SCALED_BY_PERSON", `${text} Set \`scaling\` to together to scale all alike.`),
    ];
  }
  if (!levelsDominate(material)) return ["together", false];
  const text =
    "Removed each recording's own channel means, which differ far more than the channels vary: states would only tell the recordings apart. Set `scaling` to together to keep them.";
  return ["offsets", note("LEVELS_REMOVED", text)];
}

/** Chooses the scaling, signs, components and covariances that suit the recordings. Counts get none of these. */
export function learn(
  material: Material,
  { counts, states, lags, embeddings, band, steps, fit }: Settled,
  options: StatesOptions,
): Learned {
  const { statistics, samples, channels } = material;
  if (counts)
    return {
      preparation: undefined,
      scaling: undefined,
      alignment: undefined,
      diagonal: false,
      notes: [],
      channelsOf: (i) => material.trialsOf(i),
    };
  const [scaling, scaled] = chooseScaling(material, options);
  const scales = scalesOf(statistics, scaling);
  function* each(count: number): Generator<readonly Tensor[]> {
    for (let i = 0; i < Math.min(count, statistics.length); i++) yield material.trialsOf(i);
  }
  const alignment = options.alignSigns ? alignSigns(each(Infinity), { embeddings }) : undefined;
  const mayDiffer =
    !alignment && statistics.length > 1 && channels > 1 && !options.diagonal && !steps.envelope;
  const unaligned = mayDiffer
    ? signNotes(alignSigns(each(SIGN_CHECK.recordings), { embeddings: SIGN_CHECK.embeddings }))
    : [];
  const channelsOf = (i: number): readonly Tensor[] =>
    adjusted(material.trialsOf(i), scales[i], alignment?.signs.pick(i).data);

  announce(options, "Finding components");
  const [people, most] = [scaling === "person" ? countPeople(statistics) : 1, Math.max(...states)];
  const scarce =
    people > 1 &&
    embeddings === 1 &&
    fit.emission === "gaussian" &&
    samples / people < SAMPLES_PER_DIMENSION * most * channels &&
    !options.fullCovariances &&
    (options.components ?? options.diagonal) === undefined;
  const diagonal = scarce || options.diagonal === true;
  const usual =
    diagonal && embeddings === 1
      ? undefined
      : componentsFor(material, embeddings, most, lags, people);
  const trials = {
    *[Symbol.iterator]() {
      for (const i of statistics.keys()) yield* channelsOf(i);
    },
  };
  const sampleRate = material.sampleRate && material.sampleRate / (steps.decimation ?? 1);
  const preparation = {
    ...learnPreparation(trials, embeddings, usual, options),
    ...{ sampleRate, ...(band && bandEdges(band, material.sampleRate)) },
    ...(band && steps.predictAllEnds && { ends: "prediction" as const }),
    scaling: scaling === "person" ? "each" : scaling,
  } as const;
  const { noteDetails: notes } = noted(
    [
      ...rateNotes(steps, material.sampleRate),
      scaled,
      ...unaligned,
      alignment &&
        note(
          "SIGNS_ALIGNED",
          `Flipped ${counted(alignment.signs.data.filter((sign) => sign < 0).length, "channel")} in all, to align the recordings' signs.`,
        ),
      scarce &&
        note(
          "DIAGONAL",
          "Gave the states no correlations of their own: with so few samples from each person, those would only tell people apart. `fullCovariances` keeps them.",
        ),
      ...describePreparation(preparation, sampleRate),
    ].map((one) => one ?? false),
  );
  return { preparation, scaling, alignment, diagonal, notes: [...notes], channelsOf };
}
