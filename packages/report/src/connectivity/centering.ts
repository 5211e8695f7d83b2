import {
  channelStatistics,
  type CleanedRecording,
  removeOffsets,
  subtractEvoked,
} from "@sails/signal";
import { counted, note, noted, type Tensor, tensor } from "@sails/tensor";
import { hasOneClock } from "../prepare/alignment";
import type { Prepared } from "../prepare/prepare";
import type { ConnectivityOptions } from "./types";

/** Recordings with the evoked responses and each trial's offset removed. */
export interface Centered extends Prepared {
  /** Independent trials for fits and tests. Subtracting a condition's mean from `n` epochs leaves `n − 1`. */
  readonly independent: readonly Tensor[];
  /** The condition of each trial in `independent`, or "". */
  readonly labels: readonly string[];
  /** What was done with the evoked response; undefined if the trials are not epochs. */
  readonly evoked: "subtracted" | "partly kept" | "kept" | undefined;
  /** Whether each trial's own offset was removed. */
  readonly ownOffsets: boolean;
}

/** This many trials of one length are taken for epochs even if nothing marks an event in them. */
const FEWEST_EPOCHS = 5;

function minus(trial: Tensor, value: (channel: number, sample: number) => number): Tensor {
  const copy = tensor(trial);
  for (let channel = 0; channel < trial.shape[0]; channel++) {
    const { data } = copy.pick(channel);
    for (let t = 0; t < data.length; t++) data[t] -= value(channel, t);
  }
  return copy;
}

/** Each trial's condition if the trials are epochs, whether cut here or held by the file. */
function conditionsOf(
  recording: CleanedRecording,
  { options, sampleRate }: Prepared,
): string[] | undefined {
  const { segments, rawLengths, trialStarts, events } = recording;
  if (options.epochs) return segments.map(({ event = "" }) => event);
  const eventAtZero = (trial: number): string | undefined =>
    events.find(
      (event) =>
        event.trial === trial && Math.abs(event.sample + trialStarts[trial] * sampleRate) <= 1,
    )?.label;
  if (new Set(rawLengths).size > 1 || hasOneClock(recording, sampleRate)) return undefined;
  if (rawLengths.length < FEWEST_EPOCHS && trialStarts[0] >= 0) return undefined;
  const labels = rawLengths.map((_, trial) => eventAtZero(trial) ?? "");
  // If most labels occur only once, they identify trials and not conditions.
  const named = 2 * new Set(labels).size <= labels.length;
  return segments.map(({ trial }) => (named ? labels[trial] : ""));
}

/** Subtracts each condition's mean epoch. A fragment of an epoch loses the matching part of that mean. */
function induced(
  { trials: given, segments, rawLengths }: CleanedRecording,
  conditions: readonly string[],
  cut: boolean,
) {
  const trials = [...given];
  const [independent, labels]: [Tensor[], string[]] = [[], []];
  const label = (condition: string): void => {
    while (labels.length < independent.length) labels.push(condition);
  };
  let kept = 0;
  for (const condition of new Set(conditions)) {
    const members = conditions.flatMap((label, i) => (label === condition ? i : []));
    const whole = members.filter((i) => cut || given[i].shape[1] === rawLengths[0]);
    if (whole.length < 2) {
      kept += members.length;
      for (const i of members) independent.push(given[i]);
      label(condition);
      continue;
    }
    const result = subtractEvoked(whole.map((i) => given[i]));
    whole.forEach((i, at) => (trials[i] = result.trials[at]));
    independent.push(...result.independent);
    const [{ data, shape }] = result.evoked;
    for (const i of members.filter((member) => !whole.includes(member))) {
      trials[i] = minus(given[i], (channel, t) => data[channel * shape[1] + segments[i].start + t]);
      independent.push(trials[i]);
    }
    label(condition);
  }
  return { trials, independent, labels, kept };
}

/**
 * Removes what would pass for links between the channels: each condition's evoked response, in each
 * recording, and each trial's own offset. With `keepOffsets`, each recording's mean is removed.
 */
export function centerTrials(
  prepared: Prepared,
  { keepEvoked, keepOffsets }: ConnectivityOptions,
): Centered {
  const several = prepared.recordings.length > 1;
  const ownOffsets = !keepOffsets && prepared.trials.length > 1;
  let [epochs, kept] = [0, 0];
  const parts = prepared.recordings.map((recording) => {
    const conditions = conditionsOf(recording, prepared);
    epochs += conditions?.length ?? 0;
    const found =
      conditions &&
      !keepEvoked &&
      induced(recording, conditions, prepared.options.epochs !== undefined);
    kept += found ? found.kept : (conditions?.length ?? 0);
    const { trials } = found || recording;
    const mean = several && !ownOffsets && channelStatistics(trials).mean;
    const center = (list: readonly Tensor[]): readonly Tensor[] =>
      ownOffsets
        ? removeOffsets(list)
        : mean
          ? list.map((trial) => minus(trial, (c) => mean[c]))
          : list;
    const centered = center(trials);
    return {
      recording: { ...recording, trials: centered },
      independent: found ? center(found.independent) : centered,
      labels: found ? found.labels : (conditions ?? centered.map(() => "")),
    };
  });
  const notes = [
    several &&
      note(
        "RECORDINGS_POOLED",
        `The ${parts.length} recordings are trials of one model, each with its own mean removed.`,
        { recordings: parts.length },
      ),
    epochs > kept &&
      note(
        "EVOKED_SUBTRACTED",
        `Subtracted each condition's evoked response from ${counted(epochs - kept, "epoch")}; \`keepEvoked\` keeps it.`,
        { epochs: epochs - kept },
      ),
    ownOffsets &&
      prepared.trials.length > parts.length &&
      note("OFFSETS_REMOVED", "Removed each trial's own offset; `keepOffsets` keeps them."),
  ];
  return {
    ...prepared,
    recordings: parts.map(({ recording }) => recording),
    trials: parts.flatMap(({ recording }) => recording.trials),
    independent: parts.flatMap(({ independent }) => independent),
    labels: parts.flatMap(({ labels }) => labels),
    evoked:
      epochs === 0 ? undefined : kept === 0 ? "subtracted" : kept < epochs ? "partly kept" : "kept",
    ownOffsets,
    notes: [...prepared.notes, ...noted(notes).noteDetails],
  };
}
