import type { FitHmmOptions } from "@sails/hmm";
import { optionError, readOptions } from "@sails/tensor";
import { NEEDED_SPAN, RESAMPLED_RANGE, USUAL_RATE } from "../connectivity/prepare";
import type { FrontSteps } from "./model-file";
import { STATES_FIT_OPTIONS } from "./options";
import type { StatesOptions } from "./types";

/** From this rate up, in Hz, a recording is taken to be electrophysiology. */
export const OSCILLATION_RATE = 30;
/** The usual 15 delays at 250 Hz span this many seconds. */
const EMBEDDING_SPAN = 0.06;
const MOST_EMBEDDINGS = 21;

/** Gaps up to the longer of these, about the length of a visit, are treated as missing samples. */
const SHORT_GAP = { samples: 10, seconds: 0.1 };

/** The options with those defaults filled in that depend only on the sample rate. */
export interface Settled {
  /** Whether the data are counts, which are taken as they are. */
  readonly counts: boolean;
  readonly states: number[];
  readonly lags: number;
  readonly embeddings: number;
  readonly means: "zero" | "learned";
  readonly band: StatesOptions["band"];
  readonly steps: FrontSteps;
  /** The shortest piece of a recording that the model can use. */
  readonly minSamples: number;
  /** What goes to `fitHmm` under the same names. */
  readonly fit: Pick<FitHmmOptions, "emission" | "order" | "diagonal" | "starts" | "pattern"> &
    Required<Pick<FitHmmOptions, "restarts" | "trialIterations" | "maxIterations">>;
}

function embeddingsFor(
  { embeddings, envelope, emission = "gaussian" }: StatesOptions,
  sampleRate = 0,
): number {
  if (embeddings !== undefined) return embeddings;
  if (envelope || emission !== "gaussian" || !(sampleRate >= OSCILLATION_RATE)) return 1;
  return Math.max(
    3,
    Math.min(MOST_EMBEDDINGS, 2 * Math.floor((EMBEDDING_SPAN * sampleRate) / 2) + 1),
  );
}

/** The first given option that does not apply to counts. */
export const notForCounts = (options: StatesOptions): string | undefined =>
  (
    ["band", "embeddings", "components", "scaling", "means", "alignSigns", "envelope"] as const
  ).find((name) => (options[name] ?? false) !== false);

function decimationFor({ keepSampleRate, embeddings, band }: StatesOptions, rate: number): number {
  // Delays that the caller chose count the recording's own samples.
  if (keepSampleRate || embeddings !== undefined || MOST_EMBEDDINGS / rate >= NEEDED_SPAN) return 1;
  const top = Math.max(...(band ?? [0]).filter(Number.isFinite));
  return Math.max(
    1,
    Math.min(Math.round(rate / USUAL_RATE), Math.floor((RESAMPLED_RANGE * rate) / (2 * top))),
  );
}

function refuseForCounts(options: StatesOptions): void {
  const option = notForCounts(options);
  if (option === undefined) return;
  throw optionError(
    option,
    "CONFLICT",
    `Poisson states take the counts as they are: leave out \`${option}\`.`,
  );
}

export function settle(options: StatesOptions, rate: number | undefined): Settled {
  const settled = readOptions(options, "statesAnalysis", STATES_FIT_OPTIONS);
  const { emission = "gaussian", restarts, trialIterations, maxIterations, starts } = settled;
  const { diagonal, envelope, lineFrequency } = options;
  if (diagonal && options.fullCovariances)
    throw optionError(
      "diagonal",
      "CONFLICT",
      "Give `diagonal` or `fullCovariances`, but not both.",
    );
  const counts = emission === "poisson";
  if (counts) refuseForCounts(options);
  const states = [settled.states].flat();
  const order = options.order ?? (emission === "autoregressive" ? 3 : undefined);
  const lags = order ?? 0;
  const decimation = emission === "gaussian" && rate ? decimationFor(options, rate) : 1;
  const embeddings = embeddingsFor(options, rate && rate / decimation);
  const means = options.means ?? (embeddings > 1 && !envelope ? "zero" : "learned");
  const fast = rate !== undefined && rate >= OSCILLATION_RATE;
  const {
    band = fast && (embeddings > 1 || envelope)
      ? ([1, rate > 90 ? 45 : Infinity] as const)
      : undefined,
  } = options;
  const steps = {
    ...{ decimation, envelope, lineFrequency, predictEnds: !options.reflectEnds },
    ...(options.causal && { causal: true }),
    ...(band && !options.causal && !options.reflectEnds && { predictAllEnds: true }),
    removeHum: lineFrequency !== undefined || (fast && !counts && !options.keepLineNoise),
    bridge: options.splitAtGaps
      ? 0
      : Math.max(SHORT_GAP.samples, Math.round(SHORT_GAP.seconds * (rate ?? 0))),
  };
  const pattern = options.leftToRight ? "left-to-right" : undefined;
  return {
    ...{
      counts,
      states,
      lags,
      embeddings,
      means,
      band,
      steps,
      minSamples: decimation * (embeddings + lags + 1),
    },
    fit: {
      emission,
      order,
      diagonal: diagonal ?? false,
      restarts,
      trialIterations,
      maxIterations,
      starts,
      pattern,
    },
  };
}

/** The samples in one batch of stochastic EM. By default it is used only if the data fill ten batches. */
const BATCH_SAMPLES = 20_000;

export function batchSamplesFor(
  { stochastic }: StatesOptions,
  recordings: number,
  samples: number,
): number | undefined {
  return (stochastic ?? (recordings >= 10 && samples >= 10 * BATCH_SAMPLES))
    ? Math.min(BATCH_SAMPLES, Math.ceil(samples / 10))
    : undefined;
}
