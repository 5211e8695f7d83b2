import {
  type CleanedRecording,
  filterRecording,
  findPassBand,
  type PassBand,
  pickChannels,
  type RecordingLike,
  resample,
  reviseRecording,
  welch,
} from "@sails/signal";
import { announce, formatNumber, note, optionError, type Tensor } from "@sails/tensor";
import { treatHum } from "../prepare/hum";
import { type Prepared, prepareRecordings } from "../prepare/prepare";
import { type Centered, centerTrials } from "./centering";
import type { ConnectivityOptions } from "./types";

/** Recordings ready for a model of their links. `trials` and `sampleRate` are the model's. */
export interface LinkData extends Centered {
  /** The same recordings at their own rate, with their offsets and evoked responses. */
  readonly recorded: Prepared;
  /** The spectral lines of the mains hum in Hz, whether they were removed or kept. */
  readonly hum: readonly { readonly frequency: number; readonly width: number }[];
  /** The pass band of any filter that was applied before this analysis, as estimated from the spectrum. */
  readonly passBand: PassBand;
}

export const USUAL_MAX_ORDER = 20;
/** Faster recordings are downsampled to about this rate, at which 20 lags span 80 ms. */
export const USUAL_RATE = 250;
/** Seconds that a model should span, to hold conduction delays and half a cycle of alpha. */
export const NEEDED_SPAN = 0.05;
/** Resampling leaves the spectrum unchanged up to this share of the new Nyquist frequency. */
export const RESAMPLED_RANGE = 0.8;
/** A high-pass edge at this share of the rate, or lower, only removes drift. */
const DRIFT = 0.01;
const SHORTEST_SPECTRUM = 32;

/** The rate at which the model is fitted: as asked for, or a whole fraction of a high rate. */
function modelRate(
  sampleRate: number | undefined,
  options: ConnectivityOptions,
  longest = Infinity,
): number {
  const top =
    options.maxFrequency ?? (options.band?.[1] === Infinity ? 0 : (options.band?.[1] ?? 0));
  if (options.resample !== undefined) {
    const refuse = (message: string): never => {
      throw optionError("resample", "VALUE", message);
    };
    const rate = options.resample;
    if (options.keepSampleRate) refuse("Give `resample` or `keepSampleRate`, but not both.");
    if (sampleRate === undefined)
      refuse("`resample` is in Hz, but the recording has no sample rate. Give `sampleRate`.");
    if (rate > (sampleRate ?? 0))
      refuse(
        `\`resample\` must be at most the recording's ${formatNumber(sampleRate ?? 0, 6)} Hz, since a higher rate adds nothing; got ${rate}.`,
      );
    if (2 * top > rate)
      refuse(
        `\`resample\` must be at least ${2 * top} Hz to hold the frequencies up to ${top} Hz; got ${rate}.`,
      );
    return rate;
  }
  const rate = sampleRate ?? 1;
  // An order that the caller chose counts samples at the recording's own rate.
  if (options.keepSampleRate || options.order !== undefined) return rate;
  if ((options.maxOrder ?? USUAL_MAX_ORDER) / rate >= NEEDED_SPAN) return rate;
  // The lower rate must still hold the frequencies asked for, and leave trials and windows long.
  const highest = Math.max(top, options.band?.[0] ?? 0, 4 * (options.frequencyStep ?? 0));
  const samples = Math.min(longest, (options.window ?? Infinity) * rate);
  const factor = Math.min(
    Math.round(rate / USUAL_RATE),
    Math.floor((RESAMPLED_RANGE * rate) / (2 * highest)),
    Math.floor(samples / (2 * USUAL_MAX_ORDER)),
  );
  return factor > 1 ? rate / factor : rate;
}

/** Welch's estimate, from segments of 2 s where those are long enough and most trials hold them. */
export function welchOf(
  { trials, sampleRate }: Pick<Prepared, "trials" | "sampleRate">,
  maxFrequency?: number,
): ReturnType<typeof welch> {
  const lengths = trials.map(({ shape }) => shape[1]).sort((a, b) => b - a);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let covered = 0;
  const typical = lengths.find((length) => (covered += length) >= total / 2) ?? total;
  const samples = Math.round(
    Math.min(typical, Math.max(128, 2 * sampleRate), Math.max(32, total / 4)),
  );
  return welch(trials, { sampleRate, window: samples / sampleRate, maxFrequency });
}

/** Estimates the pass band of an earlier filter from up to 8 channels, since it acts on all alike. */
function passBandOf({ trials, channels, sampleRate = 1 }: CleanedRecording): PassBand {
  if (trials.every(({ shape }) => shape[1] < SHORTEST_SPECTRUM))
    return { low: undefined, high: undefined };
  const rows = channels.flatMap((_, row) =>
    row % Math.ceil(channels.length / 8) === 0 ? row : [],
  );
  return findPassBand(
    welchOf({ trials: trials.map((trial) => pickChannels(trial, rows)), sampleRate }),
  );
}

/** A low-pass filter makes false links (Barnett and Seth 2011), so `band` only removes drift. */
function treatBand(recording: CleanedRecording, options: ConnectivityOptions): CleanedRecording {
  const { band, bandPass } = options;
  if (!band) return recording;
  if (bandPass) return filterRecording(recording, band, options);
  const edge = Math.min(
    band[0],
    Number((DRIFT * modelRate(recording.sampleRate, options)).toPrecision(2)),
  );
  const steady = edge > 0 ? filterRecording(recording, [edge, Infinity], options) : recording;
  const text =
    "Spectra, peaks and modes are shown for `band`. The links are tested at all frequencies, since filtering to a band makes false ones; `bandPass` filters first.";
  return reviseRecording(
    steady,
    {},
    (edge < band[0] || band[1] < Infinity) && note("BAND_NOT_FILTERED", text),
  );
}

function resampled(data: Centered, newSampleRate: number, chosen: boolean): Centered {
  const { sampleRate } = data;
  if (newSampleRate === sampleRate) return data;
  const done = new Map<Tensor, Tensor>();
  const convert = (trial: Tensor): Tensor => {
    const result =
      done.get(trial) ?? resample(trial, { sampleRate, newSampleRate, padding: "reflection" });
    done.set(trial, result);
    return result;
  };
  const [from, to] = [sampleRate, newSampleRate].map((rate) => formatNumber(rate, 6));
  const why = chosen
    ? ", so that the model's lags span slow rhythms and long delays. For faster ones give `resample`, or `keepSampleRate`"
    : "";
  return {
    ...data,
    recordings: data.recordings.map((each) => ({ ...each, trials: each.trials.map(convert) })),
    trials: data.trials.map(convert),
    independent: data.independent.map(convert),
    sampleRate: newSampleRate,
    notes: [
      ...data.notes,
      note("RESAMPLED", `Resampled from ${from} to ${to} Hz${why}.`, {
        from: sampleRate,
        to: newSampleRate,
      }),
    ],
  };
}

/** The shared preparation, and the steps without which real recordings give false links. */
export function prepareForLinks(
  input: RecordingLike | readonly RecordingLike[],
  options: ConnectivityOptions,
  minSamples: number,
): LinkData {
  const { reference, band, bandPass } = options;
  if (bandPass && !band) {
    const message = "`bandPass` needs `band`, the frequencies to pass.";
    throw optionError("bandPass", "MISSING", message);
  }
  const hum: LinkData["hum"][number][] = [];
  const edges: PassBand[] = [];
  const recorded = prepareRecordings(input, options, {
    minSamples,
    reference,
    filter(recording) {
      announce(options, "Looking for mains hum");
      edges.push(passBandOf(recording));
      const [quiet, lines] = treatHum(recording, options);
      hum.push(...lines);
      return treatBand(quiet, options);
    },
  });
  const longest = recorded.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const rate = modelRate(
    recorded.sampleRateKnown ? recorded.sampleRate : undefined,
    options,
    longest,
  );
  const widest = (
    side: keyof PassBand,
    pick: (...values: number[]) => number,
  ): number | undefined => {
    const found = edges.flatMap((edge) => edge[side] ?? []);
    return found.length > 0 && found.length === edges.length ? pick(...found) : undefined;
  };
  return {
    ...resampled(centerTrials(recorded, options), rate, options.resample === undefined),
    recorded,
    hum: hum.filter(({ frequency }) => frequency <= rate / 2),
    passBand: { low: widest("low", Math.min), high: widest("high", Math.max) },
  };
}
