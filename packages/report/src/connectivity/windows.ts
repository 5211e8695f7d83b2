import { fourierSpectrum, generalizedPdc, powerSpectrum } from "@sails/metrics";
import { fitSlidingWindows, type MvarFit } from "@sails/mvar";
import {
  announce,
  block,
  checkMemory,
  copyMatrix,
  counted,
  isSailsError,
  type Note,
  note,
  noted,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { type Fitted, supportedOrder, withRemedies } from "./fit";
import { bandMeans, frequencyGrid, roundStep } from "./frequencies";
import type {
  ConnectivityArrays,
  ConnectivityOptions,
  ConnectivitySummary,
  FrequencyBand,
} from "./types";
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
const REMEDY = "Use a larger `step`, or fewer `channels`.";

/** Fits a model in each window, pooled over the trials that cover it. */
export function slideWindows(
  { prepared, model }: Fitted,
  [window, step]: readonly [number, number],
  { maxFrequency, bands }: { maxFrequency: number; bands: readonly FrequencyBand[] },
  options: ConnectivityOptions,
): Windows {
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
  const fitRun = (first: number, length: number): void => {
    const span = window + (length - 1) * step;
    const trials = covering[first].map(({ signal, start }) =>
      copyMatrix(block(signal, 0, starts[first] - start, channels, span)),
    );
    let models: readonly MvarFit[];
    try {
      ({ models } = fitSlidingWindows(trials, { window, step, order, method: options.method }));
    } catch (error) {
      if (!isSailsError(error, "RANK_DEFICIENT")) {
        throw withRemedies(
          error,
          "A window has",
          "Use a longer `window`, a lower `order` or fewer `channels`.",
        );
      }
      // Refit one window at a time, so that only the windows with a flat channel are lost.
      if (length === 1) dependent++;
      else for (let i = 0; i < length; i++) fitRun(first + i, 1);
      return;
    }
    const spectrum = fourierSpectrum(models, { sampleRate, frequencies, unstable: "allow" });
    const [power, links] = [powerSpectrum(spectrum), generalizedPdc(spectrum)];
    unstable += models.filter(({ stable }) => !stable).length;
    models.forEach(({ stable }, i) => {
      if (!stable) return;
      windowPower.pick(first + i).data.set(power.pick(i).data);
      windowGeneralizedPdc?.pick(first + i).data.set(links.pick(i).data);
      windowBandGeneralizedPdc
        .pick(first + i)
        .data.set(bandMeans(links.pick(i), frequencies, bands).data);
    });
  };
  const limit = Math.ceil(BATCH_VALUES / frequencies.length / channels ** 2);
  for (const batch of batchesOf(covering, limit)) {
    announce(options, "Fitting the windows", batch.first, count);
    fitRun(batch.first, batch.count);
  }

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
