import { checkMemory, counted, noted, type Noted, type Tensor, zeros } from "@sails/tensor";
import { type FileInput, type OpenFile, withFile } from "../bytes/input";
import { fileError, type NamedSource } from "../bytes/source";
import { listNames, tidy } from "../bytes/strings";
import { openLayout } from "../formats/open";
import { samplesOf } from "./bad";
import { hasEpochs, type Layout } from "./layout";
import { readMarks, withMarks } from "./marks";
import { checkReadOptions } from "./options";
import { type Plan, planReading } from "./plan";
import type { ReadOptions, Recording, RecordingDescription } from "./types";

function checkNotEmpty(file: NamedSource, { channels, chosen, spans, events }: Plan): void {
  if (chosen.length > 0 && spans.length > 0) return;
  if (channels.length > 0 && channels.every(({ kind }) => kind === "annotation")) {
    throw fileError(
      file,
      `holds only annotations (${counted(events.length, "event")}) and no signals. ` +
        "Open the recording that they belong to.",
    );
  }
  if (spans.length === 0 || channels.length === 0) throw fileError(file, "holds no samples.");
  const found = listNames(channels.map(({ name, kind }) => `${name} (${kind})`));
  const problem = `holds no signals, only ${found}. To read some of those, name them in \`channels\`.`;
  throw fileError(file, problem, "INVALID_FILE", "channels");
}

function readSignal(layout: Layout, { chosen, spans }: Plan): Tensor | Tensor[] {
  const remedy = "Choose fewer `channels`, or a shorter time with `start` and `end`.";
  checkMemory(chosen.length * samplesOf(spans), "The recording", remedy);
  const { count: length } = spans[0];
  const stacks = layout.epochs && spans.length > 1 && spans.every(({ count }) => count === length);
  const stacked = stacks ? zeros([spans.length, chosen.length, length], remedy) : undefined;
  const trials = spans.map(
    ({ count }, i) => stacked?.pick(i) ?? zeros([chosen.length, count], remedy),
  );
  const windows = spans.map((span, i) => ({ ...span, into: trials[i].data }));
  layout.read(chosen, windows);
  return stacked ?? (trials.length === 1 ? trials[0] : trials);
}

function describe(
  file: OpenFile,
  layout: Layout,
  plan: Plan,
  options: ReadOptions,
): RecordingDescription & Noted {
  const { sampleRate, events, trialStarts, badSpans } = plan;
  const chosen = new Set(plan.chosen);
  const rateAt = (pace: number): number | undefined =>
    pace === plan.pace ? sampleRate : sampleRate && tidy((sampleRate * pace) / plan.pace);
  return {
    format: layout.format,
    sampleRate: plan.spans.length > 0 ? sampleRate : undefined,
    channels: plan.channels.map(({ name, unit, kind, bad, pace = 1 }, i) => ({
      name,
      unit,
      kind,
      sampleRate: kind === "annotation" ? undefined : rateAt(pace),
      selected: chosen.has(i),
      ...(bad && { bad }),
    })),
    trialLengths: plan.spans.map(({ count }) => count),
    trialStarts,
    events,
    badSpans,
    channelsChosen: options.channels !== undefined,
    files: file.opened(),
    ...noted([...layout.notes, ...plan.notes]),
  };
}

async function openMarked(file: OpenFile, options: ReadOptions): Promise<[Layout, ReadOptions]> {
  const layout = await openLayout(file, options);
  return options.marks === undefined
    ? [layout, options]
    : withMarks(layout, file.name, options, await readMarks(options.marks));
}

function readLayout(file: OpenFile, layout: Layout, options: ReadOptions): Recording & Noted {
  const plan = planReading(layout, options);
  checkNotEmpty(file, plan);
  const description = describe(file, layout, plan, options);
  options.onHeader?.(description);
  const { sampleRate, events, trialStarts, format, badSpans, channelsChosen, files } = description;
  const channels = plan.chosen.map((i) => plan.channels[i]);
  return {
    signal: readSignal(layout, plan),
    sampleRate,
    channels: channels.map(({ name }) => name),
    units: channels.map(({ unit }) => unit),
    kinds: channels.map(({ kind }) => kind),
    ...{ events, trialStarts, format, badSpans, channelsChosen, files },
    ...(plan.uncut && { uncut: plan.uncut }),
    ...noted([...layout.notes, ...plan.notes]),
  };
}

/**
 * Reads a recording from a path (in Node), bytes or a `File`. The format is recognized from the
 * contents: EDF, BDF, BrainVision, EEGLAB, FIF, FieldTrip, XDF, NWB, CIFTI, NumPy, MATLAB, HDF5 or
 * delimited text, each also inside gzip. Times and channels that the file marks as bad are left out.
 *
 * Values keep the file's units, and are never resampled or trimmed. Whatever was assumed or left
 * out is in `notes`. A file that can be read in several ways throws `AMBIGUOUS_INPUT`, naming the
 * option that decides. Only the chosen channels and times are held in memory.
 */
export async function readRecording(
  input: FileInput,
  options: ReadOptions = {},
): Promise<Recording & Noted> {
  checkReadOptions(options, "readRecording");
  return withFile(input, options, async (file) =>
    readLayout(file, ...(await openMarked(file, options))),
  );
}

/**
 * What {@link readRecording} would give with the same options, and the channels that it would
 * leave out, without holding the samples. It also opens an EDF+ file of annotations alone.
 */
export async function describeRecording(
  input: FileInput,
  options: ReadOptions = {},
): Promise<RecordingDescription & Noted> {
  checkReadOptions(options, "describeRecording");
  return withFile(input, options, async (file) => {
    const [layout, settled] = await openMarked(file, options);
    return describe(file, layout, planReading(layout, settled), settled);
  });
}

/** A recording whose header has been read, and whose samples are read on demand. */
export interface OpenRecording {
  /** As {@link describeRecording} gives it. */
  readonly description: RecordingDescription & Noted;
  /** Whether its trials are epochs, each on its own clock. */
  readonly epochs: boolean;
  /** Reads some times and channels. Those that are not given are as when it was opened. */
  read(part?: Pick<ReadOptions, "start" | "end" | "channels">): Recording & Noted;
  /** Lets go of its files. */
  close(): void;
}

/** Opens a recording once for many readings, as a viewer or a replay needs. Call `close` when done. */
export function openRecording(input: FileInput, options: ReadOptions = {}): Promise<OpenRecording> {
  return new Promise((resolve, reject) => {
    checkReadOptions(options, "openRecording");
    withFile(input, options, async (file) => {
      const [layout, settled] = await openMarked(file, options);
      const description = describe(file, layout, planReading(layout, settled), settled);
      let isOpen = true;
      await new Promise<void>((release) => {
        resolve({
          description,
          epochs: hasEpochs(layout),
          read(part = {}) {
            if (!isOpen) throw fileError(file, "has been closed.", "FILE_ACCESS");
            checkReadOptions(part, "read");
            return readLayout(file, layout, { ...settled, ...part });
          },
          close() {
            isOpen = false;
            release();
          },
        });
      });
    }).catch(reject);
  });
}
