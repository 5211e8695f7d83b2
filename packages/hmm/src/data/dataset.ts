import { roundingFloors } from "@sails/signal";
import {
  backendInfo,
  type HeldSignal,
  reshape,
  SailsError,
  type Tensor,
  withSignal,
} from "@sails/tensor";
import type { DataUnits, Emission, EmissionData } from "../emissions/emission";
import { checkChannels, isStreamed, type RecordingSource, trialsOf } from "./source";
import { mergeMoments, type Moments, survey, unitsOf } from "./survey";

/** One recording, ready for an emission. */
export interface Recording extends EmissionData {
  /** Non-zero at each sample that is missing or left out. */
  readonly reasons?: Uint8Array;
  /** The recordings that it is taken with. */
  readonly batch: Batch;
}

/**
 * Consecutive recordings of one `held`, whose tables lie end to end. One pass of the backend serves
 * them all, and threads share their recursions.
 */
export interface Batch {
  readonly recordings: readonly Recording[];
  /** The row at which each recording starts, and then the number of rows. */
  readonly starts: readonly number[];
}

/** A batch of one. */
export const alone = (recording: Recording): Batch => ({
  recordings: [recording],
  starts: [0, recording.signal.shape[1]],
});

type Surveyed = Pick<Recording, "signal" | "reasons">;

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
  /** The samples of the longest batch. */
  readonly longest: number;
  eachBatch(visit: (batch: Batch) => void): void;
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
  { signal, reasons }: Surveyed,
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

type Summary = Omit<Dataset, "longest" | "eachBatch" | "each">;

/** The first pass over the data. `keep` receives each recording and its omitted samples. */
function summarize(
  source: RecordingSource,
  options: DatasetOptions,
  keep: (signal: Tensor, reasons?: Uint8Array) => void,
): Summary {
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

/** Recordings are joined into a batch up to this many samples, and this many values (8 MB), which a streamed fit must hold. */
const [JOINED_SAMPLES, JOINED_VALUES] = [2 ** 18, 2 ** 20];

/**
 * The `starts` of each batch. They follow from the sizes alone, so that sums are added in one order
 * whether the recordings are streamed or not.
 */
function planBatches({ lengths, channels }: Summary): number[][] {
  // A GPU sends back the same partial sums for a batch of any size, so it gets larger ones.
  const values = backendInfo().name === "cuda" ? 8 * JOINED_VALUES : JOINED_VALUES;
  const most = Math.min(JOINED_SAMPLES, values / channels);
  const plan: number[][] = [];
  let rows = Infinity;
  for (const length of lengths) {
    rows += length;
    if (rows > most) plan.push([0, (rows = length)]);
    else plan[plan.length - 1].push(rows);
  }
  return plan;
}

/** @param first - The index in `held` of the first recording. */
function batchOf(members: Surveyed[], starts: number[], held: HeldSignal, first: number): Batch {
  const batch = { recordings: [] as Recording[], starts };
  members.forEach((member, i) =>
    batch.recordings.push({ ...member, held, trial: first + i, batch }),
  );
  return batch;
}

function datasetOf(summary: Summary, plan: number[][], eachBatch: Dataset["eachBatch"]): Dataset {
  return {
    ...summary,
    longest: plan.reduce((most, starts) => Math.max(most, starts[starts.length - 1]), 0),
    eachBatch,
    each(visit) {
      let index = 0;
      eachBatch(({ recordings }) => {
        for (const recording of recordings) visit(recording, index++);
      });
    },
  };
}

function streamedDataset(source: RecordingSource, options: DatasetOptions): Dataset {
  const summary = summarize(source, options, () => undefined);
  const { channels, lengths, units } = summary;
  const plan = planBatches(summary);
  let copies = new Float64Array();
  return datasetOf(summary, plan, (visit) => {
    let [index, done] = [0, 0];
    let members: Surveyed[] = [];
    for (const signal of trialsOf(source)) {
      if (signal.shape.join() !== [channels, lengths[index++]].join()) throw changedSource();
      const { reasons } = survey(signal, options.omitArtifacts ?? false);
      const starts = plan[done];
      const waiting = starts.length - 2;
      if (members.length < waiting) {
        // The source may overwrite this recording to yield the next.
        const size = channels * starts[waiting];
        if (copies.length < size) copies = new Float64Array(size);
        const copy = copies.subarray(
          channels * starts[members.length],
          channels * starts[members.length + 1],
        );
        copy.set(signal.data);
        members.push({ signal: reshape(copy, signal.shape), reasons });
        continue;
      }
      members.push({ signal, reasons });
      withSignal(
        members.map((member) => member.signal),
        units,
        (held) => {
          visit(batchOf(members, starts, held, 0));
        },
      );
      [members, done] = [[], done + 1];
    }
    if (index !== lengths.length) throw changedSource();
  });
}

/**
 * Calls `use` with the recordings. Those in memory are held by the backend once, for the whole
 * call; those of a streamed source are held a batch at a time, in each pass.
 */
export function withDataset<Result>(
  source: RecordingSource,
  options: DatasetOptions,
  use: (dataset: Dataset) => Result,
): Result {
  if (isStreamed(source)) return use(streamedDataset(source, options));
  const kept: Surveyed[] = [];
  const summary = summarize(source, options, (signal, reasons) => kept.push({ signal, reasons }));
  const plan = planBatches(summary);
  const trials = kept.map(({ signal }) => signal);
  return withSignal(trials, summary.units, (held) => {
    let end = 0;
    const batches = plan.map((starts) => {
      const first = end;
      end += starts.length - 1;
      return batchOf(kept.slice(first, end), starts, held, first);
    });
    return use(
      datasetOf(summary, plan, (visit) => {
        for (const batch of batches) visit(batch);
      }),
    );
  });
}
