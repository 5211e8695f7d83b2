// What all recordings of a group model share: the channels, the scaling and the components. One
// recording is in memory at a time.
import { type HmmRecord, preparationFromRecord, preparationToRecord } from "@sails/hmm";
import {
  channelStatistics,
  type ChannelStatistics,
  pickChannels,
  type RecordingLike,
  type SignAlignment,
} from "@sails/signal";
import { counted, listed, type Note, note, noted, SailsError, type Tensor } from "@sails/tensor";
import { prepareRecordings } from "../../prepare/prepare";
import { reduce } from "../../states/data";
import { recognizeCounts } from "../../states/fit";
import { frontOf, prepareForStates } from "../../states/front";
import { learn, type Material } from "../../states/learn";
import type { StatesModel } from "../../states/model-file";
import { adjusted, scalesOf } from "../../states/people";
import { settle } from "../../states/settle";
import type { StatesOptions } from "../../states/types";
import { commonest, keysOf, tally } from "../align";
import { inOtherUnits } from "../checks";

/** The facts about one filtered recording. Plain data. */
export interface StatesSurvey {
  /** The recording's name. */
  readonly name: string;
  /** The names of its usable channels. */
  readonly channels: readonly string[];
  /** The unit of each, or "". */
  readonly units: readonly string[];
  /** The channels that are combinations of the others. */
  readonly dependent: readonly string[];
  /** In Hz, if it is known. */
  readonly sampleRate?: number | undefined;
  /** The subject that it belongs to. */
  readonly subject?: string | undefined;
  /** For each trial, the short gaps that are treated as missing samples. */
  readonly gaps?: readonly (readonly (readonly [start: number, end: number])[])[];
  /** Notes about this recording for the group's report. */
  readonly noteDetails?: readonly Note[];
  /** The usable samples, at the model's rate. */
  readonly samples: number;
  /** Each channel's mean. */
  readonly mean: Float64Array;
  /** Each channel's standard deviation. */
  readonly standardDeviation: Float64Array;
}

/** The preparation that all recordings of a group share. Plain data. */
export interface SharedPreparation {
  /** The names of the recordings that the model is fitted to. */
  readonly recordings: readonly string[];
  /** The names of the channels that it takes. */
  readonly channels: readonly string[];
  /** The unit of each, or "". */
  readonly units: readonly string[];
  /** In Hz, if it is known. */
  readonly sampleRate?: number | undefined;
  /** The embedding, scaling and principal components. Absent for counts. */
  readonly preparation?: HmmRecord | undefined;
  /** The steps before that preparation, such as hum removal and downsampling. */
  readonly steps?: StatesModel["steps"];
  /** With aligned signs: their template, and those of each recording. */
  readonly alignment?: Pick<SignAlignment, "template" | "signs"> | undefined;
  /** The means and scales that standardize each of `recordings`; false where it is left as it is. */
  readonly scales?: readonly (ChannelStatistics | false)[];
  /** Whether the states get diagonal covariances. */
  readonly diagonal?: boolean;
  /** The samples of all the recordings. */
  readonly samples?: number;
  /** What was decided on the caller's behalf. */
  readonly notes: readonly string[];
  /** The same, with codes. */
  readonly noteDetails?: readonly Note[];
}

/** A channel is kept if this share of the recordings has it, and the recordings without it are left out. */
const CHANNEL_SHARE = 0.95;
/** A recording with under this share of the usual channels has another montage, and is left out first. */
const MONTAGE_SHARE = 0.75;

export function survey(
  recording: RecordingLike,
  options: StatesOptions,
): { survey: StatesSurvey; trials: readonly Tensor[] } {
  const { band, counts, minSamples, steps } = settle(options, recording.sampleRate);
  const prepared = prepareForStates(recording, { ...options, band }, steps, {
    counts,
    minSamples,
    keepDependentChannels: true,
  });
  const { channels, units } = prepared;
  const { trials, gaps } = frontOf(prepared.recordings[0], steps);
  // One recording cannot decide the emission of a whole study, so counts are only noted.
  const [, noteDetails] = recognizeCounts([recording], options, false);
  const { rejectArtifacts, artifactThreshold } = options;
  const independent = prepareRecordings(
    recording,
    { rejectArtifacts, artifactThreshold },
    { counts, minSamples, bridgeGaps: steps.bridge },
  ).channels;
  const dependent = channels.filter((name) => !independent.includes(name));
  const [{ name }, { sampleRate, subject }] = [prepared.recordings[0], recording];
  return {
    survey: {
      name,
      channels,
      units,
      dependent,
      sampleRate,
      subject,
      gaps,
      noteDetails,
      ...channelStatistics(trials),
    },
    trials,
  };
}

/** The row of each of `names` in a recording, or -1. */
function rowsOf({ channels }: StatesSurvey, names: readonly string[]): number[] {
  const keys = keysOf(channels);
  return keysOf(names).map((key) => keys.indexOf(key));
}

/** Chooses the channels and recordings to fit, leaving out those with an unusual rate, unit or montage. */
function agree(all: readonly StatesSurvey[]): {
  used: StatesSurvey[];
  channels: string[];
  notes: (Note | false)[];
} {
  const rate = commonest(all.map(({ sampleRate }) => sampleRate));
  const atRate = all.filter(
    ({ sampleRate }) =>
      sampleRate === rate || Math.abs((sampleRate ?? NaN) / (rate ?? NaN) - 1) < 1e-3,
  );
  const otherUnits = inOtherUnits(atRate);
  const comparable = atRate.filter((one) => !otherUnits.includes(one));
  const seen = tally(comparable.flatMap(({ channels }) => keysOf(channels)));
  const usual = [...seen].flatMap(([key, count]) => (2 * count > comparable.length ? key : []));
  const alike = comparable.filter(
    ({ channels }) =>
      keysOf(channels).filter((key) => usual.includes(key)).length >= MONTAGE_SHARE * usual.length,
  );
  const counts = tally(alike.flatMap(({ channels }) => keysOf(channels)));
  const kept = usual.filter((key) => (counts.get(key) ?? 0) >= CHANNEL_SHARE * alike.length);
  const used = alike.filter(
    ({ channels }) => keysOf(channels).filter((key) => kept.includes(key)).length === kept.length,
  );
  if (kept.length === 0 || used.length === 0) {
    const examples = all
      .slice(0, 3)
      .map(({ name, channels }) => `${name} has ${listed(channels, 4)}`);
    throw new SailsError(
      "INVALID_DATA",
      `The recordings share too few channels for one model: ${examples.join("; ")}. Name the shared ones in \`channels\`.`,
    );
  }
  const keys = keysOf(used[0].channels);
  const shared = used[0].channels.filter((_, row) => kept.includes(keys[row]));
  // Pooled channels are linearly dependent only if they are so in every recording.
  const { dependent } = used.reduce((a, b) => (b.dependent.length < a.dependent.length ? b : a));
  const dropped = shared.filter((name) => dependent.includes(name));
  const lacked = [...new Set(alike.flatMap(({ channels }) => channels))].filter(
    (name) => !kept.includes(name.toLowerCase()) && !kept.includes(name),
  );
  const odd = all.filter((one) => !used.includes(one)).map(({ name }) => name);
  const notes = [
    lacked.length > 0 &&
      note(
        "UNSHARED_CHANNELS",
        `Left out the channels that some recordings lack, or in which they are flat: ${listed(lacked, 20)}.`,
        { channels: lacked },
      ),
    dropped.length > 0 &&
      note(
        "DEPENDENT_CHANNELS",
        `Dropped ${listed(dropped, 20)}, which ${dropped.length > 1 ? "are" : "is"} predictable from the others in every recording.`,
        { channels: dropped },
      ),
    odd.length > 0 &&
      note(
        "RECORDINGS_NOT_FITTED",
        `Fitted without ${counted(odd.length, "recording")} whose sample rate, units or channels differ from the rest: ${listed(odd)}.`,
        { recordings: odd },
      ),
  ];
  return {
    used,
    channels: shared.filter((name) => !dropped.includes(name)),
    notes,
  };
}

function picked(
  own: StatesSurvey,
  trials: readonly Tensor[],
  channels: readonly string[],
): Tensor[] {
  const rows = rowsOf(own, channels);
  return trials.map((trial) => pickChannels(trial, rows));
}

export function share(
  surveys: readonly StatesSurvey[],
  load: (name: string) => readonly Tensor[],
  options: StatesOptions,
): SharedPreparation {
  if (surveys.length === 0)
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "No recording could be read, so there is nothing to fit.",
    );
  const { used, channels, notes } = agree(surveys);
  const [{ sampleRate, units }] = used;
  const material: Material = {
    channels: channels.length,
    samples: used.reduce((sum, { samples }) => sum + samples, 0),
    sampleRate,
    statistics: used.map((one) => {
      const rows = rowsOf(one, channels);
      const pick = (values: Float64Array): Float64Array =>
        Float64Array.from(rows, (row) => values[row]);
      return {
        mean: pick(one.mean),
        standardDeviation: pick(one.standardDeviation),
        samples: one.samples,
        subject: one.subject,
      };
    }),
    trialsOf: (i) => picked(used[i], load(used[i].name), channels),
  };
  const settled = settle(options, sampleRate);
  const learned = learn(material, settled, options);
  const { preparation, scaling, alignment, diagonal } = learned;
  return {
    recordings: used.map(({ name }) => name),
    channels,
    sampleRate,
    diagonal,
    samples: material.samples,
    units: rowsOf(used[0], channels).map((row) => units[row]),
    preparation: preparation && preparationToRecord(preparation),
    steps: { ...settled.steps, byPerson: scaling === "person" },
    alignment: alignment && { template: alignment.template, signs: alignment.signs },
    scales: scalesOf(material.statistics, scaling).map((each) => each ?? false),
    ...noted([...notes, ...(used[0].noteDetails ?? []), ...learned.notes]),
  };
}

export function project(
  shared: SharedPreparation,
  own: StatesSurvey,
  trials: readonly Tensor[],
): readonly Tensor[] {
  const preparation = shared.preparation && preparationFromRecord(shared.preparation);
  const [index, channels] = [
    shared.recordings.indexOf(own.name),
    picked(own, trials, shared.channels),
  ];
  const known = index < 0 ? undefined : shared.scales?.[index];
  const [scale] =
    known === undefined
      ? scalesOf([channelStatistics(channels)], preparation?.scaling)
      : [known || undefined];
  const signs = index < 0 ? undefined : shared.alignment?.signs.pick(index).data;
  return reduce(preparation, adjusted(channels, scale, signs), own.gaps ?? trials.map(() => []));
}
