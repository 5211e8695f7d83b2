import { type Note, note } from "@sails/tensor";
import { readGrid } from "../arrays/grid";
import { packedArray } from "../arrays/stored";
import type { OpenFile } from "../bytes/input";
import { widthOf } from "../bytes/numbers";
import { fileError, type NamedSource } from "../bytes/source";
import { type Layout, type Mark, placeMarks, type Stretch, withGains } from "../recording/layout";
import { splitNote } from "../recording/runs";
import { findTriggers } from "../recording/triggers";
import { holdsEpochs, openEpochs } from "./epochs";
import { readInfo } from "./info";
import { openParts } from "./parts";
import {
  type Block,
  findBlocks,
  namesIn,
  numberIn,
  numbersOf,
  numberType,
  type Tag,
  tagOf,
} from "./tags";

const BLOCK = { raw: 102, continuous: 112, shielded: 119, annotations: 3810 };
const TAG = {
  comment: 206,
  firstSample: 208,
  buffer: 300,
  skip: 301,
  skipSamples: 303,
  onsets: 3568,
  ends: 3569,
};

/** Samples of all channels, one sample after another. `start` counts from the acquisition's start. */
interface DataBuffer extends Stretch {
  readonly tag: Tag;
}

/** Buffers without a skip between them. */
interface Run {
  readonly start: number;
  samples: number;
  readonly buffers: DataBuffer[];
}

function listBuffers(file: NamedSource, root: Block, channels: number, from: number): DataBuffer[] {
  const raw = findBlocks(root, BLOCK.raw, BLOCK.continuous, BLOCK.shielded).at(0);
  if (!raw) {
    const remedy = "Open the raw file or the epochs, or save the array with NumPy.";
    throw fileError(
      file,
      `is a FIF file without raw data or epochs. ${remedy}`,
      "UNSUPPORTED_FORMAT",
    );
  }
  const buffers: DataBuffer[] = [];
  let [start, skipped] = [Math.max(from, numberIn(raw, TAG.firstSample) ?? 0), 0];
  for (const tag of raw.tags) {
    if (tag.kind === TAG.skip) skipped += numbersOf(tag)[0];
    if (tag.kind === TAG.skipSamples) start += numbersOf(tag)[0];
    if (tag.kind !== TAG.buffer) continue;
    const samples = tag.size / (channels * widthOf(numberType(tag)));
    start += skipped * samples;
    if (!Number.isInteger(samples) || !Number.isInteger(start)) {
      throw fileError(
        file,
        `is damaged: a buffer does not hold whole samples of ${channels} channels.`,
      );
    }
    buffers.push({ tag, start, samples });
    [start, skipped] = [start + samples, 0];
  }
  return buffers;
}

function joinBuffers(buffers: readonly DataBuffer[]): Run[] {
  const runs: Run[] = [];
  for (const buffer of buffers) {
    const last = runs.at(-1);
    if (last && last.start + last.samples === buffer.start) {
      last.samples += buffer.samples;
      last.buffers.push(buffer);
    } else runs.push({ start: buffer.start, samples: buffer.samples, buffers: [buffer] });
  }
  return runs;
}

/** MNE's annotations, whose times count from the acquisition's start. */
function readAnnotations(root: Block, sampleRate: number, origin: number): Omit<Mark, "trial">[] {
  const block = findBlocks(root, BLOCK.annotations).at(0);
  const [onsets, ends] = [TAG.onsets, TAG.ends].map((kind) => numbersOf(tagOf(block, kind)));
  return namesIn(block, TAG.comment).map((label, i) => ({
    label,
    at: onsets[i] * sampleRate - origin,
    length: (ends[i] - onsets[i]) * sampleRate || 0,
  }));
}

/** Raw data or epochs in the format of Neuromag and MNE. */
export async function openFif(file: OpenFile, notes: Note[]): Promise<Layout> {
  const parts = await openParts(file, notes);
  const [{ root }] = parts;
  const { sampleRate, channels } = readInfo(file, root, notes);
  if (holdsEpochs(root)) return openEpochs(parts, { sampleRate, channels }, notes);
  let buffers: DataBuffer[] = [];
  for (const part of parts) {
    const last = buffers.at(-1);
    buffers = buffers.concat(
      listBuffers(
        part.file,
        part.root,
        channels.length,
        last ? last.start + last.samples : -Infinity,
      ),
    );
  }
  const runs = joinBuffers(buffers);
  const origin = runs.at(0)?.start ?? 0;
  const trials = runs.map(({ start, samples }) => ({ start: start - origin, samples }));
  if (runs.length > 1) notes.push(splitNote(runs.length, "The acquisition was paused", "it"));
  if (findBlocks(root, BLOCK.shielded).length > 0) {
    notes.push(
      note(
        "ACTIVE_SHIELDING",
        "The data were recorded with active shielding, and are distorted until MaxFilter is run.",
      ),
    );
  }
  const read = withGains((chosen, windows) => {
    for (const window of windows) {
      const run = runs[window.trial];
      for (const { tag, start, samples } of run.buffers) {
        const first = window.first - (start - run.start);
        if (first >= samples || first + window.count <= 0) continue;
        const array = packedArray(tag.file, {
          type: numberType(tag),
          shape: [samples, channels.length],
          offset: tag.offset,
          bigEndian: true,
        });
        readGrid({ array, axes: ["samples", "channels"] }, chosen, [
          { ...window, trial: 0, first },
        ]);
      }
    }
  }, channels);
  // Neuromag's combined trigger channel repeats its single lines.
  const stimuli = channels.flatMap(({ kind }, i) => (kind === "status" ? [i] : []));
  const combined = stimuli.filter((i) => /^STI ?(?:101|014)$/.test(channels[i].name)).slice(0, 1);
  const triggers = (combined.length > 0 ? combined : stimuli).flatMap((i) =>
    findTriggers({ channels, trials, read }, i, notes),
  );
  const marks = [...placeMarks(readAnnotations(root, sampleRate, origin), trials), ...triggers];
  return { format: "fif", sampleRate, channels, trials, marks, notes, read };
}
