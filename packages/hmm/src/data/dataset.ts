import { roundingFloors } from "@sails/signal";
import { SailsError, type Tensor, withSignal } from "@sails/tensor";
import type { DataUnits, Emission, EmissionData } from "../emissions/emission";
import { checkChannels, isStreamed, type RecordingSource, trialsOf } from "./source";
import { mergeMoments, type Moments, survey, unitsOf } from "./survey";

/** One recording, ready for an emission. */
export interface Recording extends EmissionData {
  /** Non-zero at each sample that is missing or left out. */
  readonly reasons?: Uint8Array;
}

/** Recordings that can be passed over any number of times. */
export interface Dataset {
  readonly emission: Emission;
  readonly units: DataUnits;
  readonly channels: number;
  /** The samples of each recording. */
  readonly lengths: readonly number[];
  /** The samples that have a likelihood. */
  readonly samples: number;
  /** The number of samples left out, indexed by the reason codes of survey.ts. */
  readonly omitted: readonly number[];
  /**
   * A fingerprint for checkpoints: for each channel, `Σ_i x_i(middle sample) / (i + 1)` over the
   * recordings `i`. It distinguishes data with equal means, such as standardized data.
   */
  readonly probe: readonly number[];
  each(visit: (recording: Recording, index: number) => void): void;
}

export interface DatasetOptions {
  readonly emission: Emission;
  /** The model's channels, if there is one yet. */
  readonly channels?: number;
  readonly omitArtifacts?: boolean;
  /** Units to use instead of the data's own means and standard deviations. */
  readonly units?: DataUnits;
}

/** Visits each run without a likelihood: omitted samples, and those lacking a whole `history`. */
export function eachGap(
  { signal, reasons }: Pick<Recording, "signal" | "reasons">,
  history: number,
  visit: (start: number, end: number) => void,
): void {
  const samples = signal.shape[1];
  let start = 0;
  let end = Math.min(history, samples);
  for (let t = 0; reasons && t < samples; t++) {
    if (reasons[t] === 0) continue;
    if (t > end) {
      if (end > start) visit(start, end);
      start = t;
    }
    end = Math.min(t + history + 1, samples);
  }
  if (end > start) visit(start, end);
}

/** The first pass over the data. `keep` receives each recording and its omitted samples. */
function summarize(
  source: RecordingSource,
  options: DatasetOptions,
  keep: (signal: Tensor, reasons?: Uint8Array) => void,
): Omit<Dataset, "each"> {
  const { emission, omitArtifacts = false } = options;
  const lengths: number[] = [];
  const omitted = [0, 0, 0, 0];
  let { channels } = options;
  let moments: Moments[] = [];
  let probe: number[] = [];
  let floors: Float64Array | undefined;
  let samples = 0;
  for (const signal of trialsOf(source)) {
    channels ??= signal.shape[0];
    checkChannels(signal, channels, options.channels ? "The model" : "The first recording");
    const { moments: own, reasons } = survey(signal, omitArtifacts);
    emission.checkValues?.(signal);
    moments = own.map((next, c) => mergeMoments(moments.at(c), next));
    const { center, scale } = unitsOf(own);
    floors ??= roundingFloors(
      signal,
      center,
      scale.map((factor) => 1 / factor),
    );
    reasons?.forEach((reason) => omitted[reason]++);
    const count = lengths.push(signal.shape[1]);
    const middle = Math.floor(signal.shape[1] / 2);
    probe = own.map((_, c) => (probe.at(c) ?? 0) + (signal.get(c, middle) || 0) / count);
    samples += signal.shape[1];
    eachGap({ signal, reasons }, emission.history ?? 0, (start, end) => (samples -= end - start));
    keep(signal, reasons);
  }
  if (channels === undefined || lengths.length === 0) {
    throw new SailsError("TOO_FEW_SAMPLES", "The source yielded no recordings.");
  }
  const units = { ...(options.units ?? unitsOf(moments)), floors };
  return { emission, units, channels, lengths, samples, omitted, probe };
}

function changedSource(): SailsError {
  const message = "The source must yield the same recordings, in the same order, on every pass.";
  return new SailsError("INVALID_DATA", message);
}

/**
 * Calls `use` with the recordings. Those in memory are held by the backend once, for the whole
 * call; those of a streamed source are held one at a time, in each pass.
 */
export function withDataset<Result>(
  source: RecordingSource,
  options: DatasetOptions,
  use: (dataset: Dataset) => Result,
): Result {
  if (!isStreamed(source)) {
    const kept: Pick<Recording, "signal" | "reasons">[] = [];
    const summary = summarize(source, options, (signal, reasons) => kept.push({ signal, reasons }));
    const trials = kept.map(({ signal }) => signal);
    return withSignal(trials, summary.units, (held) =>
      use({
        ...summary,
        each(visit) {
          kept.forEach((recording, trial) => {
            visit({ ...recording, held, trial }, trial);
          });
        },
      }),
    );
  }
  const summary = summarize(source, options, () => undefined);
  return use({
    ...summary,
    each(visit) {
      let index = 0;
      for (const signal of trialsOf(source)) {
        if (signal.shape.join() !== [summary.channels, summary.lengths[index]].join()) {
          throw changedSource();
        }
        const { reasons } = survey(signal, options.omitArtifacts ?? false);
        withSignal([signal], summary.units, (held) => {
          visit({ signal, reasons, held, trial: 0 }, index++);
        });
      }
      if (index !== summary.lengths.length) throw changedSource();
    },
  });
}
