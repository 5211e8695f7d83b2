import { fitMvar, type MvarFit, selectOrder } from "@sails/mvar";
import { isSailsError, SailsError } from "@sails/tensor";
import { announce } from "../frame/progress";
import { listed } from "../frame/words";
import { type Prepared, withoutChannels } from "../prepare/prepare";
import type { ConnectivityOptions } from "./types";

export interface Fitted {
  /** The data that the model describes, perhaps with fewer channels than were offered. */
  readonly prepared: Prepared;
  readonly model: MvarFit;
  /** The criterion for each order tried, if it chose the order. */
  readonly scores: Float64Array | undefined;
}

const USUAL_MAX_ORDER = 20;
/** With fewer samples for each parameter, AIC falls without end. */
const SAMPLES_PER_PARAMETER = 3;
/** Poles beyond this many take minutes to find. */
const MAX_POLES = 1536;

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

function fitOnce(prepared: Prepared, options: ConnectivityOptions): Fitted {
  const { trials, channels } = prepared;
  const { method, criterion = "aic" } = options;
  let { order } = options;
  let scores: Float64Array | undefined;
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
    [order, scores] = [selection.order, selection[criterion]];
  }
  announce(options, "Fitting the model");
  return { prepared, model: fitMvar(trials, { order, method }), scores };
}

/** Chooses the order and fits. Channels that the fit itself finds dependent are dropped too. */
export function fitModel(prepared: Prepared, options: ConnectivityOptions): Fitted {
  try {
    return fitOnce(prepared, options);
  } catch (error) {
    if (!isSailsError(error, "RANK_DEFICIENT")) throw error;
    const rows = (error.details.channels ?? []) as number[];
    if (rows.length > 0 && rows.length < prepared.channels.length)
      return fitModel(withoutChannels(prepared, rows), options);
    const message = `No model fits ${listed(prepared.channels)}: their past values are exact combinations of each other. Try a lower \`order\`, or no \`band\`.`;
    throw new SailsError("RANK_DEFICIENT", message, error.details, { cause: error });
  }
}
