import {
  announce,
  block,
  checkMemory,
  copyMatrix,
  counted,
  type Note,
  note,
  noted,
  type Steps,
  type Tensor,
  tensor,
  yieldJobs,
  zeros,
} from "@sails/tensor";
import { type Fitted, supportedOrder } from "./fit";
import { frequencyGrid, roundStep } from "./frequencies";
import type {
  ConnectivityArrays,
  ConnectivityOptions,
  ConnectivitySummary,
  FrequencyBand,
} from "./types";
import { windowsJob } from "./window-batch";
import { batchesOf, placeTrials } from "./window-layout";

export interface Windows {
  readonly summary: NonNullable<ConnectivitySummary["windows"]>;
  readonly arrays: Pick<
    ConnectivityArrays,
    `window${"Times" | "Frequencies" | "Power" | "BandGeneralizedPdc" | "GeneralizedPdc"}`
  >;
  readonly notes: readonly Note[];
  readonly samplesPerParameter: number;
}

/** With more channels than this, only the band means of the links are kept. */
const FULL_DETAIL_CHANNELS = 16;
/** Windows are fitted in batches whose spectra hold about this many values. */
const BATCH_VALUES = 2 ** 21;
const ORIGIN = { base: import.meta.url, file: "sails-report-jobs.js", name: "windowsJob" };
const REMEDY = "Use a larger `step`, or fewer `channels`.";

/** Fits a model in each window, pooled over the trials that cover it. */
export function* slideWindows(
  { prepared, model }: Fitted,
  [window, step]: readonly [number, number],
  { maxFrequency, bands }: { maxFrequency: number; bands: readonly FrequencyBand[] },
  options: ConnectivityOptions,
): Steps<Windows> {
  const { sampleRate } = prepared;
  const { channels } = model;
  const { placed, zero } = placeTrials(prepared);
  const fitting = placed.filter(({ signal }) => signal.shape[1] >= window);
  const origin = fitting.reduce((least, { start }) => Math.min(least, start), Infinity);
  const end = fitting.reduce(
    (most, { start, signal }) => Math.max(most, start + signal.shape[1]),
    0,
  );
  const count = Math.floor((end - origin - window) / step) + 1;
  const frequencies = frequencyGrid(maxFrequency, roundStep(maxFrequency, 100));
  const detail = channels <= FULL_DETAIL_CHANNELS ? frequencies.length : 0;
  const each = frequencies.length * channels + (bands.length + detail) * channels ** 2;
  checkMemory(count * each, `The result of ${counted(count, "window")}`, REMEDY);
  const unknown = (...shape: number[]): Tensor => {
    const values = zeros([count, ...shape], REMEDY);
    values.data.fill(NaN);
    return values;
  };
  const windowPower = unknown(frequencies.length, channels);
  const windowBandGeneralizedPdc = unknown(bands.length, channels, channels);
  const windowGeneralizedPdc =
    detail > 0 ? unknown(frequencies.length, channels, channels) : undefined;

  const starts = Array.from({ length: count }, (_, i) => origin + i * step);
  const covering = starts.map((at) =>
    fitting.filter(({ start, signal }) => start <= at && at + window <= start + signal.shape[1]),
  );
  const fewest = covering.reduce(
    (least, { length }) => Math.min(least, length || Infinity),
    Infinity,
  );
  const order =
    options.order ?? supportedOrder(Array<number>(fewest).fill(window), channels, model.order);
  let [unstable, dependent] = [0, 0];
  const batches = batchesOf(covering, Math.ceil(BATCH_VALUES / frequencies.length / channels ** 2));
  const { method } = options;
  announce(options, "Fitting the windows", 0, count);
  yield* yieldJobs({
    job: windowsJob,
    origin: ORIGIN,
    shared: {
      fit: { window, step, order, method },
      sampleRate,
      frequencies,
      bands,
      keepsLinks: detail > 0,
    },
    count: batches.length,
    input(batch) {
      const { first, count: length } = batches[batch];
      const span = window + (length - 1) * step;
      return covering[first].map(({ signal, start }) =>
        copyMatrix(block(signal, 0, starts[first] - start, channels, span)),
      );
    },
    take(outcomes, batch) {
      let at = batches[batch].first;
      for (const outcome of outcomes) {
        if (outcome === "unstable") unstable++;
        else if (outcome === "dependent") dependent++;
        else {
          windowPower.pick(at).data.set(outcome.power);
          windowBandGeneralizedPdc.pick(at).data.set(outcome.bandLinks);
          if (outcome.links) windowGeneralizedPdc?.pick(at).data.set(outcome.links);
        }
        at++;
      }
      announce(options, "Fitting the windows", at, count);
    },
  });

  const windowTimes = tensor(starts.map((start) => zero + (start + (window - 1) / 2) / sampleRate));
  const notes = [
    dependent > 0 &&
      note(
        "WINDOWS_LEFT_OUT",
        `Left out ${counted(dependent, "window")} in which a channel is flat or a copy of others.`,
        { windows: dependent },
      ),
    order < model.order &&
      note(
        "WINDOW_ORDER",
        `The windows have order ${order}, the most that their samples support.`,
        { order },
      ),
    fewest > 1 &&
      note(
        "WINDOWS_POOLED",
        `Each window pools the same stretch of ${counted(fewest, "trial")}${covering.some(({ length }) => length > fewest) ? " or more" : ""}.`,
        { trials: fewest },
      ),
  ];
  return {
    summary: { count, window: window / sampleRate, step: step / sampleRate, order, unstable },
    arrays: {
      windowTimes,
      windowFrequencies: tensor(frequencies),
      windowPower,
      windowBandGeneralizedPdc,
      windowGeneralizedPdc,
    },
    notes: noted(notes).noteDetails,
    samplesPerParameter: (fewest * (window - order)) / (channels * order),
  };
}
