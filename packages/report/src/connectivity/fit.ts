import { fitMvar, type MvarFit, selectOrder } from "@sails/mvar";
import { pickChannels } from "@sails/signal";
import { announce, counted, isSailsError, listed, SailsError } from "@sails/tensor";
import { type Prepared, withoutChannels } from "../prepare/prepare";
import type { RecordingSize } from "../results/define";
import { frequenciesFor } from "./frequencies";
import { CONNECTIVITY_OPTIONS } from "./options";
import { type LinkData, USUAL_MAX_ORDER } from "./prepare";
import type { ConnectivityOptions } from "./types";

export interface Fitted {
  /** The data that the model describes, perhaps with fewer channels than were offered. */
  readonly prepared: LinkData;
  readonly model: MvarFit;
  /** The criterion for each order tried, if it chose the order. */
  readonly scores: Float64Array | undefined;
  /** The order of the robust test, which leaves out lags that the criterion took by chance. */
  readonly testOrder: number;
}

/** With fewer samples per parameter, AIC keeps falling as the order rises and has no minimum. */
const SAMPLES_PER_PARAMETER = 3;
/** A model has `channels · order` poles, and finding more than this many takes minutes. */
const MAX_POLES = 1536;
/** A drop in `ln|Σ|` this large from one order to the next means that the prediction has become exact. */
const PLUNGE = 10;

/** The largest order up to `limit` that trials of these lengths support; at least 1. */
export function supportedOrder(
  lengths: readonly number[],
  channels: number,
  limit: number,
): number {
  const usable = (order: number): number =>
    lengths.reduce((sum, length) => sum + Math.max(0, length - order), 0);
  const isSupported = (order: number): boolean =>
    usable(order) >= Math.max(SAMPLES_PER_PARAMETER * channels * order, usable(0) / 2);
  let order = limit;
  while (order > 1 && !isSupported(order)) order--;
  return order;
}

/** The true order of noise-free data: the criterion's last steep drop, after which it is rounding error. */
function lastPlunge(scores: Float64Array): number {
  return (
    1 +
    Math.max(
      0,
      scores.findLastIndex((score, i) => i > 0 && scores[i - 1] - score > PLUNGE),
    )
  );
}

/** Throws if gaps have left no stretch long enough for the lags, and names those gaps. */
export function checkStretches({ trials, notes }: Prepared, minSamples: number): void {
  const longest = trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const splits = notes
    .filter(({ code }) => code === "SPLIT_AT_GAPS" || code === "SPLIT_AT_FLAT")
    .map(({ text }) => text);
  if (longest >= minSamples || splits.length === 0) return;
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `The model needs ${minSamples} samples in a row, and the longest stretch has ${longest}. ` +
      `${splits.join(" ")} Leave out the channels with gaps, or fill the gaps.`,
  );
}

function fitOnce(prepared: LinkData, options: ConnectivityOptions): Fitted {
  const { independent: trials, channels } = prepared;
  const { method, criterion = CONNECTIVITY_OPTIONS.criterion.default } = options;
  let { order } = options;
  let scores: Float64Array | undefined;
  let testOrder: number | undefined;
  if (order === undefined) {
    announce(options, "Choosing the order");
    const limit = Math.min(USUAL_MAX_ORDER, Math.ceil(MAX_POLES / channels.length));
    const maxOrder =
      options.maxOrder ??
      supportedOrder(
        trials.map(({ shape }) => shape[1]),
        channels.length,
        limit,
      );
    const selection = selectOrder(trials, { maxOrder, criterion });
    scores = selection[criterion];
    const exact = selection.noteDetails.some(({ code }) => code === "NOISE_FREE");
    order = exact ? lastPlunge(scores) : selection.order;
    if (!exact) ({ testOrder } = selection);
  }
  announce(options, "Fitting the model");
  return {
    prepared,
    model: fitMvar(trials, { order, method }),
    scores,
    testOrder: testOrder ?? order,
  };
}

/** Adds this analysis' remedies to a fit's `TOO_FEW_SAMPLES` error. Other errors are returned unchanged. */
export function withRemedies(error: unknown, subject: string, remedy: string): unknown {
  if (!isSailsError(error, "TOO_FEW_SAMPLES") || error.details.maxOrder === undefined) return error;
  const { maxOrder, channels } = error.details as { maxOrder: number; channels: number };
  const fits = maxOrder > 0 ? `The largest order that fits is ${maxOrder}` : "No order fits";
  const message = `${subject} too few samples for this model of ${counted(channels, "channel")}. ${fits}. ${remedy}`;
  return new SailsError(error.code, message, error.details, { cause: error });
}

/** Chooses the order and fits. Channels that the fit itself finds dependent are dropped too. */
export function fitModel(prepared: LinkData, options: ConnectivityOptions): Fitted {
  try {
    return fitOnce(prepared, options);
  } catch (error) {
    if (!isSailsError(error, "RANK_DEFICIENT")) {
      const option = options.maxOrder === undefined ? "order" : "maxOrder";
      throw withRemedies(
        error,
        "The data have",
        `Use a lower \`${option}\`, fewer \`channels\` or more data.`,
      );
    }
    const rows = (error.details.channels ?? []) as number[];
    const kept = prepared.channels.flatMap((_, row) => (rows.includes(row) ? [] : row));
    if (rows.length > 0 && kept.length > 0) {
      const independent = prepared.independent.map((trial) => pickChannels(trial, kept));
      const recorded = withoutChannels(prepared.recorded, rows);
      return fitModel({ ...withoutChannels(prepared, rows), independent, recorded }, options);
    }
    const message = `No model fits ${listed(prepared.channels)}: their past values are exact combinations of each other. Try a lower \`order\`, or data that were not low-pass filtered.`;
    throw new SailsError("RANK_DEFICIENT", message, error.details, { cause: error });
  }
}

/** Up to this many channels, the header is not judged: cleaning is quick, and may drop many of them. */
const MANY_CHANNELS = 256;

/** Throws if the header alone shows that there are too few samples or too little memory for the model. */
export function checkSize(size: RecordingSize, options: ConnectivityOptions): void {
  const { channels, samples = Infinity } = size;
  if (channels <= MANY_CHANNELS) return;
  const maxOrder = Math.max(0, Math.floor(samples / channels) - 1);
  if (maxOrder < (options.order ?? 1)) {
    const error = new SailsError("TOO_FEW_SAMPLES", "", { maxOrder, channels });
    throw withRemedies(
      error,
      `The ${counted(samples, "sample")} are`,
      "Use fewer `channels`, or more data.",
    );
  }
  frequenciesFor(size, options);
}
