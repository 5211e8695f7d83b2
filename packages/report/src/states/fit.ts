import { fitPreparation, type Preparation, selectStates } from "@sails/hmm";
import { channelStatistics } from "@sails/signal";
import { checkChoice, checkNumber, isSailsError, SailsError, type Tensor } from "@sails/tensor";
import { announce } from "../frame/progress";
import { counted, formatNumber, formatPercent } from "../frame/words";
import { edgesOf } from "../prepare/band";
import { type Prepared, prepareRecordings } from "../prepare/prepare";
import type { RecordingLike } from "../prepare/recording";
import { type Modeled, reduce, scaleRecordings } from "./data";
import type { StatesOptions } from "./types";

/** From this rate up, in Hz, a recording is taken to be electrophysiology. */
const OSCILLATION_RATE = 30;
/** The usual 15 delays at 250 Hz span this many seconds. */
const EMBEDDING_SPAN = 0.06;
const MOST_EMBEDDINGS = 21;
const MOST_COMPONENTS = 80;
/** The samples that a state should have for each dimension of its covariance. */
const SAMPLES_PER_DIMENSION = 10;

function embeddingsFor(
  { embeddings, emission = "gaussian" }: StatesOptions,
  sampleRate = 0,
): number {
  if (embeddings !== undefined)
    return checkNumber(embeddings, "`embeddings`", { min: 1, integer: true });
  if (emission !== "gaussian" || !(sampleRate >= OSCILLATION_RATE)) return 1;
  return Math.max(
    3,
    Math.min(MOST_EMBEDDINGS, 2 * Math.floor((EMBEDDING_SPAN * sampleRate) / 2) + 1),
  );
}

/** Whether most channels' levels differ more between recordings than they vary within one. */
function levelsDominate({ recordings, channels }: Prepared): boolean {
  if (recordings.length < 2) return false;
  const all = recordings.map(({ trials }) => channelStatistics(trials));
  const apart = channels.filter((_, c) => {
    const means = all.map(({ mean }) => mean[c]);
    return (
      Math.max(...means) - Math.min(...means) >
      3 * Math.max(...all.map((one) => one.standardDeviation[c]))
    );
  });
  return 2 * apart.length > channels.length;
}

/** The components to keep by default, or undefined to keep the channels as they are. */
function componentsFor(
  trials: readonly Tensor[],
  embeddings: number,
  states: number,
  lags: number,
): number | undefined {
  const [channels] = trials[0].shape;
  const samples = trials.reduce((sum, { shape }) => sum + shape[1], 0);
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
  trials: readonly Tensor[],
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
  prepared: Prepared,
): string[] {
  const span = prepared.sampleRateKnown
    ? ` (${formatNumber((1000 * embeddings) / prepared.sampleRate)} ms)`
    : "";
  const reduction = `${counted(components, "principal component")}, which hold ${formatPercent(explained)} of the variance`;
  if (embeddings > 1) {
    return [
      `Embedded with ${embeddings} delays${span} and reduced to ${reduction}. Setting \`embeddings\` to 1 models the samples as they are.`,
    ];
  }
  return components < channels
    ? [`Reduced ${channels} channels to ${reduction}; \`components\` sets their number.`]
    : [];
}

function refuseForCounts(options: StatesOptions): void {
  const option = (["band", "embeddings", "components", "scaling", "means"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (option === undefined) return;
  throw new SailsError(
    "INVALID_OPTION",
    `Poisson states take the counts as they are: leave out \`${option}\`.`,
    { option },
  );
}

/** Prepares the recordings, with the defaults that suit them, and fits each number of states. */
export function fitStates(recordings: readonly RecordingLike[], options: StatesOptions): Modeled {
  const emission = checkChoice(options.emission ?? "gaussian", "`emission`", [
    "gaussian",
    "autoregressive",
    "poisson",
  ]);
  const counts = emission === "poisson";
  if (counts) refuseForCounts(options);
  const states = [options.states ?? 6]
    .flat()
    .map((count) => checkNumber(count, "`states`", { min: 1, integer: true }));
  const order = options.order ?? (emission === "autoregressive" ? 3 : undefined);
  const lags = checkNumber(order ?? 0, "`order`", { min: 0, integer: true });
  const rate = recordings.at(0)?.sampleRate;
  const embeddings = embeddingsFor(options, rate);
  const means = checkChoice(options.means ?? (embeddings > 1 ? "zero" : "learned"), "`means`", [
    "zero",
    "learned",
  ]);
  const oscillatory = embeddings > 1 && rate !== undefined && rate >= OSCILLATION_RATE;
  const { band = oscillatory ? ([1, rate > 90 ? 45 : Infinity] as const) : undefined } = options;
  const prepared = prepareRecordings(
    recordings,
    { ...options, band },
    { counts, minSamples: embeddings + lags + 1 },
  );

  const notes: string[] = [];
  const scaling = checkChoice(
    options.scaling ?? (!counts && levelsDominate(prepared) ? "offsets" : "together"),
    "`scaling`",
    ["together", "offsets", "each"],
  );
  if (scaling === "offsets" && options.scaling === undefined) {
    notes.push(
      "Removed each recording's own channel means, which differ far more than the channels vary: states would only tell the recordings apart. Set `scaling` to together to keep them.",
    );
  }
  const channels = scaleRecordings(prepared, scaling);
  const sampleRate = prepared.sampleRateKnown ? prepared.sampleRate : undefined;
  let preparation: Preparation | undefined;
  if (!counts) {
    announce(options, "Finding components");
    const usual =
      options.diagonal && embeddings === 1
        ? undefined
        : componentsFor(channels, embeddings, Math.max(...states), lags);
    const learned = learnPreparation(channels, embeddings, usual, options);
    preparation = { ...learned, sampleRate, ...(band && edgesOf(band, sampleRate)), scaling };
    notes.push(...describePreparation(preparation, prepared));
  }
  const data = reduce(preparation, channels);
  const {
    diagonal,
    restarts = 5,
    trialIterations = 15,
    maxIterations = 300,
    seed,
    onProgress,
    abortSignal,
  } = options;
  const settings = { emission, order, diagonal, restarts, trialIterations, maxIterations };
  const selection = selectStates(data, {
    ...settings,
    states,
    zeroMean: means === "zero",
    seed,
    onProgress,
    abortSignal,
  });
  const { best } = selection;
  return {
    ...{ prepared, channels, data, selection },
    saved: {
      model: best.model,
      preparation,
      channels: prepared.channels,
      units: prepared.units,
      sampleRate,
    },
    options: {
      states: states.length > 1 ? states : states[0],
      ...settings,
      ...(preparation && { means, embeddings, components: preparation.components, scaling }),
    },
    // Convergence is a check of its own, and the command cannot keep what the fit omits.
    notes: [
      ...notes,
      ...best.notes
        .filter((note) => !note.includes("converged"))
        .map((note) => note.replace(/; omitArtifacts.*/, " in the fit.")),
    ],
  };
}
