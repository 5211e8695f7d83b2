// The steps that choose channels. They take all the recordings that are analyzed together, which
// must end with the same channels.
import { formatNumber, listed, type Note, note, SailsError, type Tensor } from "@sails/tensor";
import { pickChannels } from "../channels";
import { gapFreeParts } from "../segments/detection";
import { covariance } from "../statistics/covariance";
import { covarianceRank, roundingFloors } from "../statistics/rank";
import { type CleanedRecording, reviseRecording } from "./recording";

/** A recording with these rows alone, in this order. */
export function keepChannels(
  recording: CleanedRecording,
  rows: readonly number[],
  ...notes: (Note | false)[]
): CleanedRecording {
  const [channels, units, kinds] = [recording.channels, recording.units, recording.kinds].map(
    (all) => rows.map((row) => all[row]),
  );
  const trials = recording.trials.map((trial) => pickChannels(trial, rows));
  return reviseRecording(recording, { channels, units, kinds, trials }, ...notes);
}

/** The row of a channel by its exact name, or else by its name in any letter case; −1 if absent. */
export function findChannel(channels: readonly string[], wanted: string): number {
  const lower = wanted.trim().toLowerCase();
  return channels.includes(wanted)
    ? channels.indexOf(wanted)
    : channels.findIndex((name) => name.toLowerCase() === lower);
}

/** Drops rows from every recording, with the note "Dropped …, which is `reason`". */
export function dropChannels(
  recordings: readonly CleanedRecording[],
  rows: readonly number[],
  code: string,
  reason: string,
): CleanedRecording[] {
  if (rows.length === 0) return [...recordings];
  const channels = rows.map((row) => recordings[0].channels[row]);
  const kept = [...recordings[0].channels.keys()].filter((row) => !rows.includes(row));
  if (kept.length === 0) {
    const message = `Nothing is left to analyze: every channel (${listed(channels)}) is ${reason}.`;
    throw new SailsError("INVALID_DATA", message);
  }
  const text = `Dropped ${listed(channels, 20)}, which ${rows.length > 1 ? "are" : "is"} ${reason}.`;
  return recordings.map((recording) =>
    keepChannels(recording, kept, note(code, text, { channels })),
  );
}

/** Gives all recordings the channels that they share, in the order and the spelling of the first. */
export function matchChannels(recordings: readonly CleanedRecording[]): CleanedRecording[] {
  const shared = recordings[0].channels.filter((name) =>
    recordings.every(({ channels }) => findChannel(channels, name) >= 0),
  );
  if (shared.length === 0) {
    const examples = recordings
      .slice(0, 3)
      .map(({ name, channels }) => `${name} has ${listed(channels, 4)}`);
    throw new SailsError(
      "INVALID_DATA",
      `The recordings have no channel name in common: ${examples.join("; ")}.`,
    );
  }
  const rows = recordings.map(({ channels }) => shared.map((name) => findChannel(channels, name)));
  shared.forEach((name, at) => {
    const units = new Set(
      recordings.map((recording, i) => recording.units[rows[i][at]]).filter(Boolean),
    );
    if (units.size < 2) return;
    const message = `The recordings measure ${name} in different units (${listed([...units])}). Convert them to one.`;
    throw new SailsError("INVALID_DATA", message);
  });
  const channels = [
    ...new Set(
      recordings.flatMap((each, i) => each.channels.filter((_, row) => !rows[i].includes(row))),
    ),
  ];
  const text = `Left out the channels that some recordings lack: ${listed(channels, 20)}.`;
  const lacked = channels.length > 0 && note("UNSHARED_CHANNELS", text, { channels });
  return recordings.map((recording, i) => ({
    ...keepChannels(recording, rows[i], lacked),
    channels: shared,
  }));
}

/** The rows for which `test` holds in some recording. */
function rowsWhere(
  recordings: readonly CleanedRecording[],
  test: (recording: CleanedRecording, row: number, index: number) => boolean,
): number[] {
  return [...recordings[0].channels.keys()].filter((row) =>
    recordings.some((recording, i) => test(recording, row, i)),
  );
}

function finiteValues(data: Float64Array): number {
  let count = 0;
  for (let i = 0; i < data.length; i++) if (data[i] - data[i] === 0) count++;
  return count;
}

function presentSamples({ trials }: CleanedRecording, row: number): number {
  return trials.reduce((count, trial) => count + finiteValues(trial.pick(row).data), 0);
}

/**
 * Drops the channels with at most `share` of the samples that the fullest channel has. One mostly
 * empty channel would otherwise cut all the others to pieces at its gaps.
 */
export function dropEmptyChannels(
  recordings: readonly CleanedRecording[],
  share = 0.5,
): CleanedRecording[] {
  const present = recordings.map((each) =>
    each.channels.map((_, row) => presentSamples(each, row)),
  );
  const rows = rowsWhere(
    recordings,
    (_, row, i) => present[i][row] <= share * Math.max(...present[i]),
  );
  return dropChannels(
    recordings,
    rows,
    "EMPTY_CHANNELS",
    share > 0 ? "empty or mostly missing" : "empty",
  );
}

export function flatRows(recordings: readonly CleanedRecording[]): number[] {
  return rowsWhere(recordings, ({ trials }, row) =>
    trials.every((trial) => {
      const { data } = trial.pick(row);
      const first = data.find(Number.isFinite);
      return data.every((value) => value === first || !Number.isFinite(value));
    }),
  );
}

/** Drops the channels that vary within no trial of some recording. */
export function dropFlatChannels(recordings: readonly CleanedRecording[]): CleanedRecording[] {
  return dropChannels(recordings, flatRows(recordings), "FLAT_CHANNELS", "flat");
}

/**
 * The rows not chosen as pivots in `rank` steps of a pivoted Cholesky factorization of the
 * correlation matrix. Of two identical channels, this is the second.
 */
function mostPredictable({ shape: [count], data }: Tensor, rank: number): number[] {
  const spread = Array.from({ length: count }, (_, i) => Math.sqrt(data[i * (count + 1)]) || 1);
  const rest = data.map((value, at) => value / spread[Math.floor(at / count)] / spread[at % count]);
  const left = (row: number): number => rest[row * (count + 1)];
  let open = [...spread.keys()];
  while (open.length > count - rank) {
    const pivot = open.reduce((best, row) => (left(row) > 1.001 * left(best) ? row : best));
    open = open.filter((row) => row !== pivot);
    for (const i of open) {
      const factor = rest[i * count + pivot] / left(pivot);
      for (const j of open) rest[i * count + j] -= factor * rest[pivot * count + j];
    }
  }
  return open;
}

/**
 * Drops the fewest channels without which the rest pass the test of `signalRank`: those that the
 * others predict best. `rows` names them instead, where a fit has already found them.
 */
export function dropDependentChannels(
  recordings: readonly CleanedRecording[],
  rows?: readonly number[],
): CleanedRecording[] {
  const reason =
    "predictable from the others, as after copying, an average reference or ICA cleaning";
  if (rows) return dropChannels(recordings, rows, "DEPENDENT_CHANNELS", reason);
  const count = recordings[0].channels.length;
  const trials = recordings
    .flatMap((recording) => recording.trials)
    .flatMap((trial) => gapFreeParts(trial));
  // With so few samples any channels look dependent; the analysis names that cause itself.
  if (trials.reduce((sum, { shape }) => sum + shape[1] - 1, 0) <= count) return [...recordings];
  const moments = covariance(trials, { perTrial: true });
  const levels = recordings[0].channels.map((_, row) => trials[0].get(row, 0));
  const floors = roundingFloors(
    trials[0],
    levels,
    levels.map((_, row) => Math.sqrt(moments.get(row, row))),
  );
  const { rank } = covarianceRank(moments, { floors });
  return dropDependentChannels(recordings, rank < count ? mostPredictable(moments, rank) : []);
}

/** Variances are squares of the values, and must stay well inside float64's range. */
const [SMALLEST, LARGEST] = [1e-138, 1e150];

/** Throws for a channel whose values are too large or too small to be squared and summed. */
export function checkRange({ trials, channels, name }: CleanedRecording): void {
  channels.forEach((channel, row) => {
    let size = 0;
    for (const signal of trials) {
      const { data } = signal.pick(row);
      for (let t = 0; t < data.length; t++) {
        const value = Math.abs(data[t]);
        if (value > size && value < Infinity) size = value;
      }
    }
    if (size === 0 || (size >= SMALLEST && size < 10 * LARGEST)) return;
    throw new SailsError(
      "INVALID_DATA",
      `The values of ${channel} in ${name} reach ${formatNumber(size, 2)}, which is too ${size > 1 ? "large" : "small"}: ` +
        "their variance is beyond float64's range. Rescale them, or check that the file was read in the right format.",
    );
  });
}
