import { fourierSpectrum, generalizedPdc, powerSpectrum } from "@sails/metrics";
import { fitSlidingWindows } from "@sails/mvar";
import {
  block,
  checkNumber,
  copyMatrix,
  SailsError,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { announce } from "../frame/progress";
import { counted, formatNumber, unitsOf } from "../frame/words";
import { rawIndex } from "../prepare/alignment";
import type { Prepared } from "../prepare/prepare";
import { type Fitted, supportedOrder } from "./fit";
import { bandMeans, frequencyGrid, roundStep } from "./frequencies";
import type {
  ConnectivityArrays,
  ConnectivityOptions,
  ConnectivitySummary,
  FrequencyBand,
} from "./types";

export interface Windows {
  readonly summary: NonNullable<ConnectivitySummary["windows"]>;
  readonly arrays: Pick<
    ConnectivityArrays,
    `window${"Times" | "Frequencies" | "Power" | "BandGeneralizedPdc" | "GeneralizedPdc"}`
  >;
  readonly notes: string[];
  readonly samplesPerParameter: number;
}

/** A trial, and where it starts on the axis that the windows slide along. */
interface Placed {
  readonly signal: Tensor;
  readonly start: number;
}

/** Beyond this, only band means of the links are kept. */
const FULL_DETAIL_CHANNELS = 16;
/** Values in the spectra of the windows that are fitted at once. */
const BATCH_VALUES = 2 ** 21;
const REMEDY = "Use a larger `step`, or fewer `channels`.";

/** Epochs and equally long trials are repetitions, and lie side by side. Others lie end to end. */
function placeTrials({ recordings, options }: Prepared): Placed[] {
  const repeated =
    recordings.every(({ rawLengths }) => rawLengths.length > 1) &&
    new Set(recordings.flatMap(({ rawLengths }) => rawLengths)).size === 1;
  let offset = 0;
  return recordings.flatMap((recording) => {
    const before = offset;
    offset += rawIndex(recording, recording.rawLengths.length, 0);
    return recording.segments.map(({ trial, start }, index) => ({
      signal: recording.trials[index],
      start: options.epochs ? 0 : repeated ? start : before + rawIndex(recording, trial, start),
    }));
  });
}

/** Runs of at most `limit` consecutive windows that the same trials cover. */
function batchesOf(
  covering: readonly Placed[][],
  limit: number,
): { first: number; count: number }[] {
  const batches: { first: number; count: number }[] = [];
  covering.forEach((trials, index) => {
    const last = batches.at(-1);
    const same =
      index > 0 &&
      trials.length === covering[index - 1].length &&
      trials.every((trial, i) => trial === covering[index - 1][i]);
    if (last && same && last.count < limit) last.count++;
    else batches.push({ first: index, count: 1 });
  });
  return batches.filter(({ first }) => covering[first].length > 0);
}

/** `window` and `step` in samples. */
export function windowSamples(
  prepared: Prepared,
  options: ConnectivityOptions,
): [number, number] | undefined {
  const { sampleRate, trials } = prepared;
  if (options.window === undefined) {
    if (options.step === undefined) return undefined;
    throw new SailsError(
      "INVALID_OPTION",
      "`step` needs `window`, the length of the sliding windows.",
      { option: "step" },
    );
  }
  const window = Math.round(checkNumber(options.window, "window", { above: 0 }) * sampleRate);
  const longest = trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  if (window < 4 || window > longest) {
    const range = `${formatNumber(4 / sampleRate)} to ${formatNumber(longest / sampleRate, 5)} ${unitsOf(prepared).time}`;
    throw new SailsError(
      "INVALID_OPTION",
      `\`window\` must be from ${range}, the longest unbroken stretch; got ${options.window}.`,
      { option: "window" },
    );
  }
  const step = checkNumber(options.step ?? options.window / 4, "step", { above: 0 });
  return [window, Math.max(1, Math.round(step * sampleRate))];
}

/** Fits a model in each window, pooled over the trials that cover it. */
export function slideWindows(
  { prepared, model }: Fitted,
  [window, step]: readonly [number, number],
  { maxFrequency, bands }: { maxFrequency: number; bands: readonly FrequencyBand[] },
  options: ConnectivityOptions,
): Windows {
  const { sampleRate } = prepared;
  const { channels } = model;
  const placed = placeTrials(prepared);
  const fitting = placed.filter(({ signal }) => signal.shape[1] >= window);
  const origin = fitting.reduce((least, { start }) => Math.min(least, start), Infinity);
  const end = fitting.reduce(
    (most, { start, signal }) => Math.max(most, start + signal.shape[1]),
    0,
  );
  const count = Math.floor((end - origin - window) / step) + 1;
  const frequencies = frequencyGrid(maxFrequency, roundStep(maxFrequency, 100));
  const unknown = (...shape: number[]): Tensor => {
    const values = zeros([count, ...shape], REMEDY);
    values.data.fill(NaN);
    return values;
  };
  const windowPower = unknown(frequencies.length, channels);
  const windowBandGeneralizedPdc = unknown(bands.length, channels, channels);
  const windowGeneralizedPdc =
    channels <= FULL_DETAIL_CHANNELS ? unknown(frequencies.length, channels, channels) : undefined;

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
  let unstable = 0;
  for (const batch of batchesOf(
    covering,
    Math.ceil(BATCH_VALUES / frequencies.length / channels ** 2),
  )) {
    announce(options, "Fitting the windows", batch.first, count);
    const span = window + (batch.count - 1) * step;
    const trials = covering[batch.first].map(({ signal, start }) =>
      copyMatrix(block(signal, 0, starts[batch.first] - start, channels, span)),
    );
    const { models } = fitSlidingWindows(trials, { window, step, order, method: options.method });
    const spectrum = fourierSpectrum(models, { sampleRate, frequencies, unstable: "allow" });
    const [power, links] = [powerSpectrum(spectrum), generalizedPdc(spectrum)];
    unstable += models.filter(({ stable }) => !stable).length;
    models.forEach(({ stable }, i) => {
      if (!stable) return;
      windowPower.pick(batch.first + i).data.set(power.pick(i).data);
      windowGeneralizedPdc?.pick(batch.first + i).data.set(links.pick(i).data);
      windowBandGeneralizedPdc
        .pick(batch.first + i)
        .data.set(bandMeans(links.pick(i), frequencies, bands).data);
    });
  }

  const first = prepared.options.epochWindow?.[0] ?? 0;
  const windowTimes = tensor(
    starts.map((start) => first + (start + (window - 1) / 2) / sampleRate),
  );
  const notes = [
    order < model.order && `The windows have order ${order}, the most that their samples support.`,
    fewest > 1 &&
      `Each window pools the same stretch of ${counted(fewest, "trial")}${covering.some(({ length }) => length > fewest) ? " or more" : ""}.`,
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
    notes: notes.filter((note) => note !== false),
    samplesPerParameter: (fewest * (window - order)) / (channels * order),
  };
}
