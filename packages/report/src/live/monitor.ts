// What `sails-ts live` and the page show of a stream: a few plain numbers at each step.
import {
  createChannelGuard,
  createLiveSpectrum,
  createWindowBuffer,
  defineLive,
  type Live,
  pickChannels,
} from "@sails/signal";
import {
  checkNumber,
  type Noted,
  noted,
  option,
  optionError,
  type OptionValues,
  readOptions,
  type Tensor,
} from "@sails/tensor";
import { checkRate, modelRows } from "../saved/match";
import {
  createLiveModel,
  type LiveModelStep,
  openSavedModel,
  railedSamples,
  type SavedModel,
} from "./model";

/** The options of {@link createMonitor} that a command or a form offers. */
export const LIVE_OPTIONS = {
  model: option.file<SavedModel>("Saved model", "Apply the model.npz of a states or ssm analysis"),
  step: option.number("Step (s)", "The time from one result to the next", {
    unit: "seconds",
    default: 0.1,
    above: 0,
  }),
  bandPower: option.yesOrNo("Band power", "Report each channel's power in frequency bands", {
    usual: "without a `model`",
  }),
  band: option.range("Band (Hz)", "One band in place of the usual ones, such as 8,13", {
    unit: "low,high",
    usual: "delta to gamma",
  }),
  window: option.number(
    "Window (s)",
    "The length of the sliding window over which band power is estimated",
    {
      unit: "seconds",
      default: 1,
      above: 0,
    },
  ),
  relative: option.switch(
    "Relative power",
    "Report each band's power as a share of the total power",
  ),
  calibration: option.number(
    "Calibration (s)",
    "For a model that standardizes each recording separately: how much of the stream's start is used to estimate the channels' means and scales",
    { unit: "seconds", default: 30, above: 0 },
  ),
  signs: option.numbers(
    "Signs",
    "For a model fitted with aligned signs: the sign, 1 or -1, to multiply each of its channels by",
  ),
};

/** Options of {@link createMonitor}. */
export interface MonitorOptions extends OptionValues<typeof LIVE_OPTIONS> {
  /** The names of the stream's channels. A model takes its own from among them. Default: the model's. */
  readonly channels?: readonly string[] | undefined;
  /** The unit of each, to check against the model's. */
  readonly units?: readonly string[] | undefined;
  /** The stream's samples per second. Default: the model's. */
  readonly sampleRate?: number | undefined;
}

/** The latest results at one time. A value that is not known is NaN. */
export interface MonitorStep {
  /** The seconds of the stream so far. */
  readonly time: number;
  /** For each band, by its name, each channel's power. Absent until the first window is full. */
  readonly bandPower?: Readonly<Record<string, number[]>>;
  /** For a model of states: the probability of each. */
  readonly probabilities?: number[];
  /** The likeliest of them, counted from 0. */
  readonly state?: number;
  /** For a state-space model: the mean of each state. */
  readonly means?: number[];
  /** The running mean square of its standardized innovations, which is near 1 while the model fits. */
  readonly meanSquare?: number;
  /** The channels that had missing values since the step before, if any. */
  readonly missing?: string[];
  /** Those that were stuck at one value, if any. */
  readonly railed?: string[];
}

/** The result of {@link createMonitor}. Its `delay` is the longer of the model's and the band power's. */
export interface Monitor extends Live<MonitorStep[]>, Noted {
  /** The names of the channels that a chunk holds. */
  readonly channels: readonly string[];
  /** Samples per second. */
  readonly sampleRate: number;
}

const BANDS = {
  delta: [1, 4],
  theta: [4, 8],
  alpha: [8, 13],
  beta: [13, 30],
  gamma: [30, 45],
} as const;

function bandsFor(
  band: readonly [number, number] | undefined,
  sampleRate: number,
): [string, readonly [number, number]][] {
  const bands: ReturnType<typeof bandsFor> = band
    ? [[`${band[0]}-${band[1]}`, band]]
    : Object.entries(BANDS).filter(([, [low]]) => low < sampleRate / 2);
  if (bands.length > 0) return bands;
  throw optionError(
    "band",
    "MISSING",
    `At ${sampleRate} Hz there are none of the usual bands. Give \`band\` and a longer \`window\`.`,
  );
}

/** The values at the last sample of a chunk, as `[probabilities]` or `[...means, meanSquare]`. */
function latestOf({
  probabilities,
  means,
  meanSquares = [] as number[],
}: Omit<LiveModelStep, "meanSquares"> & { meanSquares?: ArrayLike<number> }): ArrayLike<number> {
  if (probabilities)
    return probabilities.data.subarray(probabilities.data.length - probabilities.shape[1]);
  const { length } = meanSquares;
  return means && length > 0
    ? [...means.data.filter((_, at) => at % length === length - 1), meanSquares[length - 1]]
    : [];
}

/** Band power, a saved model's results, or both, at regular steps of a stream. */
export function createMonitor(options: MonitorOptions): Monitor {
  const { step, window, calibration, signs, band, relative } = readOptions(
    options,
    "createMonitor",
    LIVE_OPTIONS,
    ["channels", "units", "sampleRate"],
  );
  const saved = options.model && openSavedModel(options.model);
  const {
    channels = saved?.channels,
    sampleRate = saved?.sampleRate,
    bandPower = !saved || band !== undefined,
  } = options;
  if (!channels) throw optionError("channels", "MISSING", "Name the stream's `channels`.");
  if (sampleRate === undefined)
    throw optionError("sampleRate", "MISSING", "Give the stream's `sampleRate`.");
  if (!saved && !bandPower)
    throw optionError(
      "model",
      "MISSING",
      "There is nothing to compute: give a `model`, or `bandPower`.",
    );
  checkRate(saved?.sampleRate, { name: "the stream", sampleRate });
  const length = Math.max(
    1,
    Math.round(step * checkNumber(sampleRate, "sampleRate", { above: 0 })),
  );
  const rows = saved && modelRows({ channels, units: options.units ?? [] }, saved);
  const model = saved && createLiveModel(saved, { calibration, signs });
  const isStates = saved && "transitions" in saved.model;
  const size = !saved
    ? 0
    : "transitions" in saved.model
      ? saved.model.transitions.shape[0]
      : saved.model.A.shape[0] + 1;
  const bands = bandPower ? bandsFor(band, sampleRate) : [];
  // Round the window to a whole number of steps, so that a window ends at every step.
  const seconds = (length * Math.max(1, Math.round((window * sampleRate) / length))) / sampleRate;
  const spectrum = bandPower
    ? createLiveSpectrum({
        sampleRate,
        window: seconds,
        step: length / sampleRate,
        bands: bands.map(([, edges]) => edges),
        relative,
      })
    : undefined;
  const [buffer, guard] = [
    createWindowBuffer({ window: length }),
    createChannelGuard({ minSamples: railedSamples(sampleRate) }),
  ];
  const named = (key: string, found: readonly number[]): object =>
    found.length > 0 ? { [key]: found.map((row) => channels[row]) } : {};

  function resultOf(samples: Tensor, end: number, latest: Float64Array): MonitorStep {
    const guarded = guard.update(samples);
    const power = spectrum?.update(guarded.signal).at(0)?.bandPower;
    const found = rows && model?.update(pickChannels(samples, rows));
    if (found) latest.set(latestOf(found));
    const values = Array.from(latest);
    const faults = (key: "missing" | "railed"): number[] =>
      found && !spectrum ? found[key].map((row) => rows[row]) : guarded[key];
    return {
      time: end / (sampleRate ?? 1),
      ...(power && {
        bandPower: Object.fromEntries(
          bands.map(([name], i) => [name, Array.from(power.pick(i).data)]),
        ),
      }),
      ...(found &&
        isStates && {
          probabilities: values,
          state: Number.isNaN(values[0]) ? NaN : values.indexOf(Math.max(...values)),
        }),
      ...(found && !isStates && { means: values.slice(0, -1), meanSquare: values[size - 1] }),
      ...named("missing", faults("missing")),
      ...named("railed", faults("railed")),
    };
  }

  const live = defineLive({
    kind: "monitor",
    delay: Math.max(model?.delay ?? 0, spectrum?.delay ?? 0),
    channels: channels.length,
    parts: [buffer, guard, spectrum ?? [], model ?? []].flat(),
    begin: () => [new Float64Array(size).fill(NaN)],
    step(chunk, [latest]) {
      const { windows, ends } = buffer.update(chunk);
      return windows.map((samples, i) => resultOf(samples, ends[i], latest));
    },
  });
  return { ...live, channels, sampleRate, ...noted(model?.noteDetails ?? []) };
}
