import { covariance, missingStretches, removeStretches } from "@sails/signal";
import { SailsError, type Tensor, zeros } from "@sails/tensor";
import { formatNumber, listed } from "../frame/words";
import type { Draft } from "./recording";

/** A channel is dependent when the others explain all but this share of its variance. */
const UNEXPLAINED = 1e-11;
/** The variance of rounding to float32, relative to a value's square, with a margin. */
const FLOAT32_NOISE = 1e-13;

/** The given rows of `trial`; the trial itself where that is all of them. */
export function pickRows(trial: Tensor, rows: readonly number[]): Tensor {
  const [count, samples] = trial.shape;
  if (rows.length === count && rows.every((row, i) => row === i)) return trial;
  const picked = zeros([rows.length, samples], "Choose fewer `channels`.");
  rows.forEach((row, i) => {
    picked.data.set(trial.pick(row).data, i * samples);
  });
  return picked;
}

function keepChannels(draft: Draft, rows: readonly number[]): void {
  draft.channels = rows.map((row) => draft.channels[row]);
  draft.pieces = draft.pieces.map((piece) => ({ ...piece, signal: pickRows(piece.signal, rows) }));
}

export function droppedNote(names: readonly string[], reason: string): string {
  return `Dropped ${listed(names, 20)}, which ${names.length > 1 ? "are" : "is"} ${reason}.`;
}

/** Drops channels from every recording, and says why. */
export function dropChannels(
  drafts: readonly Draft[],
  rows: readonly number[],
  reason: string,
): string[] {
  if (rows.length === 0) return [];
  const { channels } = drafts[0];
  const names = rows.map((row) => channels[row].name);
  const kept = channels.map((_, row) => row).filter((row) => !rows.includes(row));
  if (kept.length === 0) {
    throw new SailsError(
      "INVALID_DATA",
      `Nothing is left to analyze: every channel (${listed(names)}) is ${reason}.`,
    );
  }
  for (const draft of drafts) keepChannels(draft, kept);
  return [droppedNote(names, reason)];
}

/** Gives all recordings the channels that they share, in the order of the first. */
export function matchChannels(drafts: readonly Draft[]): string[] {
  const find = ({ channels }: Draft, wanted: string): number => {
    const exact = channels.findIndex(({ name }) => name === wanted);
    return exact >= 0
      ? exact
      : channels.findIndex(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  };
  const shared = drafts[0].channels.filter(({ name }) =>
    drafts.every((draft) => find(draft, name) >= 0),
  );
  if (shared.length === 0) {
    const examples = drafts.slice(0, 3).map(
      ({ name, channels }) =>
        `${name} has ${listed(
          channels.map((each) => each.name),
          4,
        )}`,
    );
    throw new SailsError(
      "INVALID_DATA",
      `The recordings have no channel name in common: ${examples.join("; ")}.`,
    );
  }
  const others = new Set<string>();
  for (const draft of drafts) {
    const rows = shared.map(({ name }) => find(draft, name));
    draft.channels.forEach(({ name }, row) => rows.includes(row) || others.add(name));
    keepChannels(draft, rows);
  }
  shared.forEach(({ name }, row) => {
    const units = new Set(drafts.map(({ channels }) => channels[row].unit).filter(Boolean));
    if (units.size < 2) return;
    const message = `The recordings measure ${name} in different units (${listed([...units])}). Convert them to one.`;
    throw new SailsError("INVALID_DATA", message);
  });
  return others.size > 0
    ? [`Left out the channels that some recordings lack: ${listed([...others], 20)}.`]
    : [];
}

function rowsWhere(
  drafts: readonly Draft[],
  test: (draft: Draft, row: number) => boolean,
): number[] {
  return drafts[0].channels
    .map((_, row) => row)
    .filter((row) => drafts.some((draft) => test(draft, row)));
}

function presentSamples({ pieces }: Draft, row: number): number {
  let count = 0;
  for (const { signal } of pieces) {
    const { data } = signal.pick(row);
    for (let i = 0; i < data.length; i++) if (data[i] - data[i] === 0) count++;
  }
  return count;
}

/** Channels with at most `share` of the samples that the fullest channel of their recording has. */
export function sparseChannels(drafts: readonly Draft[], share: number): number[] {
  const present = drafts.map((draft) => draft.channels.map((_, row) => presentSamples(draft, row)));
  return rowsWhere(drafts, (draft, row) => {
    const counts = present[drafts.indexOf(draft)];
    return counts[row] <= share * Math.max(...counts);
  });
}

/** Channels that vary within no piece of some recording. */
export function flatChannels(drafts: readonly Draft[]): number[] {
  return rowsWhere(drafts, ({ pieces }, row) =>
    pieces.every(({ signal }) => {
      const { data } = signal.pick(row);
      const first = data.find(Number.isFinite);
      return data.every((value) => value === first || !Number.isFinite(value));
    }),
  );
}

/**
 * The fewest channels without which the rest are independent, by a pivoted Cholesky factorization
 * of their correlations. Of two copies, the first is kept.
 */
export function dependentChannels(drafts: readonly Draft[], hasGaps: boolean): number[] {
  const count = drafts[0].channels.length;
  const trials = drafts
    .flatMap(({ pieces }) => pieces)
    .flatMap(({ signal }) =>
      hasGaps ? removeStretches(signal, missingStretches(signal)).trials : [signal],
    );
  // With so few samples any channels look dependent; the analysis names that cause itself.
  if (trials.reduce((sum, { shape }) => sum + shape[1] - 1, 0) <= count) return [];
  const { data } = covariance(trials, { perTrial: true });
  const spread = Array.from({ length: count }, (_, i) => Math.sqrt(data[i * count + i]) || 1);
  const rest = data.map((value, at) => value / spread[Math.floor(at / count)] / spread[at % count]);
  const offsets = spread.map((scale, row) => (trials[0].get(row, 0) / scale) ** 2);
  const floors = offsets.map((offset) =>
    Math.min(1e-6, UNEXPLAINED + FLOAT32_NOISE * count * offset),
  );
  let open = spread.map((_, row) => row);
  for (;;) {
    const left = (row: number): number => rest[row * count + row];
    const candidates = open.filter((row) => left(row) > floors[row]);
    if (candidates.length === 0) return open;
    const pivot = candidates.reduce((best, row) => (left(row) > 1.001 * left(best) ? row : best));
    open = open.filter((row) => row !== pivot);
    for (const i of open) {
      const factor = rest[i * count + pivot] / left(pivot);
      for (const j of open) rest[i * count + j] -= factor * rest[pivot * count + j];
    }
  }
}

/** Variances are squares of the values, and must stay well inside float64's range. */
const [SMALLEST, LARGEST] = [1e-138, 1e150];

/** Throws for a channel whose values are too large or too small to be squared and summed. */
export function checkRange({ pieces, channels, name }: Draft): void {
  channels.forEach((channel, row) => {
    let size = 0;
    for (const { signal } of pieces) {
      const { data } = signal.pick(row);
      for (let t = 0; t < data.length; t++) {
        const value = Math.abs(data[t]);
        if (value > size && value < Infinity) size = value;
      }
    }
    if (size === 0 || (size >= SMALLEST && size < 10 * LARGEST)) return;
    throw new SailsError(
      "INVALID_DATA",
      `The values of ${channel.name} in ${name} reach ${formatNumber(size, 2)}, which is too ${size > 1 ? "large" : "small"}: ` +
        "their variance is beyond float64's range. Rescale them, or check that the file was read in the right format.",
    );
  });
}
