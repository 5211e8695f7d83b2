import type { FitHmmOptions } from "@sails/hmm";
import { optionError, readOptions } from "@sails/tensor";
import { STATES_FIT_OPTIONS } from "./options";
import type { StatesOptions } from "./types";

/** From this rate up, in Hz, a recording is taken to be electrophysiology. */
export const OSCILLATION_RATE = 30;
/** The usual 15 delays at 250 Hz span this many seconds. */
const EMBEDDING_SPAN = 0.06;
const MOST_EMBEDDINGS = 21;

/** The options that the sample rate alone settles, with their defaults. */
export interface Settled {
  /** Whether the data are counts, which are taken as they are. */
  readonly counts: boolean;
  readonly states: number[];
  readonly lags: number;
  readonly embeddings: number;
  readonly means: "zero" | "learned";
  readonly band: StatesOptions["band"];
  /** The shortest piece of a recording that the model can use. */
  readonly minSamples: number;
  /** What goes to `fitHmm` under the same names. */
  readonly fit: Pick<FitHmmOptions, "emission" | "order" | "diagonal"> &
    Required<Pick<FitHmmOptions, "restarts" | "trialIterations" | "maxIterations">>;
}

function embeddingsFor(
  { embeddings, emission = "gaussian" }: StatesOptions,
  sampleRate = 0,
): number {
  if (embeddings !== undefined) return embeddings;
  if (emission !== "gaussian" || !(sampleRate >= OSCILLATION_RATE)) return 1;
  return Math.max(
    3,
    Math.min(MOST_EMBEDDINGS, 2 * Math.floor((EMBEDDING_SPAN * sampleRate) / 2) + 1),
  );
}

function refuseForCounts(options: StatesOptions): void {
  const option = (["band", "embeddings", "components", "scaling", "means"] as const).find(
    (name) => options[name] !== undefined,
  );
  if (option === undefined) return;
  throw optionError(
    option,
    "CONFLICT",
    `Poisson states take the counts as they are: leave out \`${option}\`.`,
  );
}

export function settle(options: StatesOptions, rate: number | undefined): Settled {
  const settled = readOptions(options, "statesAnalysis", STATES_FIT_OPTIONS);
  const { emission, diagonal, restarts, trialIterations, maxIterations } = settled;
  const counts = emission === "poisson";
  if (counts) refuseForCounts(options);
  const states = [settled.states].flat();
  const order = options.order ?? (emission === "autoregressive" ? 3 : undefined);
  const lags = order ?? 0;
  const embeddings = embeddingsFor(options, rate);
  const means = options.means ?? (embeddings > 1 ? "zero" : "learned");
  const oscillatory = embeddings > 1 && rate !== undefined && rate >= OSCILLATION_RATE;
  const { band = oscillatory ? ([1, rate > 90 ? 45 : Infinity] as const) : undefined } = options;
  return {
    ...{ counts, states, lags, embeddings, means, band, minSamples: embeddings + lags + 1 },
    fit: { emission, order, diagonal, restarts, trialIterations, maxIterations },
  };
}
