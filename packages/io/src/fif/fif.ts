import { type Note, note } from "@sails/tensor";
import { readGrid } from "../arrays/grid";
import { packedArray } from "../arrays/stored";
import { missingCompanion, type OpenFile, withExtension } from "../bytes/input";
import { widthOf } from "../bytes/numbers";
import { fileError, type NamedSource, viewOf } from "../bytes/source";
import { LIMITS } from "../limits";
import { type Layout, type Mark, placeMarks, type Stretch, withGains } from "../recording/layout";
import { findTriggers } from "../recording/triggers";
import { readInfo } from "./info";
import {
  type Block,
  findBlocks,
  namesIn,
  numberIn,
  numbersOf,
  numberType,
  readBlocks,
  type Tag,
  tagOf,
  textIn,
} from "./tags";

const BLOCK = { raw: 102, continuous: 112, reference: 118, shielded: 119, annotations: 3810 };
const TAG = {
  role: 115,
  fileNumber: 117,
  fileName: 118,
  comment: 206,
  firstSample: 208,
  buffer: 300,
  skip: 301,
  skipSamples: 303,
  onsets: 3568,
  ends: 3569,
};
const NEXT_FILE = 2;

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

/** A FIF file begins with its identifier: tag 100, of type 31 and 20 bytes. */
export function isFif(file: NamedSource): boolean {
  const view = file.size >= 12 ? viewOf(file.read(0, 12)) : undefined;
  return [100, 31, 20].every((value, i) => view?.getInt32(4 * i) === value);
}

function listBuffers(file: NamedSource, root: Block, channels: number, from: number): DataBuffer[] {
  const raw = findBlocks(root, BLOCK.raw, BLOCK.continuous, BLOCK.shielded).at(0);
  if (!raw) {
    const remedy = "Open the raw file, or save epochs.get_data() with NumPy.";
    throw fileError(file, `is a FIF file without raw data. ${remedy}`, "UNSUPPORTED_FORMAT");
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

/** Recordings over 2 GB are split, and each part names the next. */
async function openNextPart(
  file: OpenFile,
  root: Block,
  number: number,
): Promise<NamedSource | undefined> {
  const next = findBlocks(root, BLOCK.reference).find(
    (block) => numberIn(block, TAG.role) === NEXT_FILE,
  );
  if (!next) return undefined;
  const usual = withExtension(file, `-${numberIn(next, TAG.fileNumber) ?? number}.fif`);
  const name = textIn(next, TAG.fileName) ?? usual;
  const found = await file.companion(name, usual);
  if (!found) throw missingCompanion(file, name);
  if (isFif(found) && number <= LIMITS.parts) return found;
  throw fileError(found, "is not the next part of this FIF recording.");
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

/** Raw data in the format of Neuromag and MNE. */
export async function openFif(file: OpenFile, notes: Note[]): Promise<Layout> {
  const root = readBlocks(file);
  const { sampleRate, channels } = readInfo(file, root, notes);
  let buffers = listBuffers(file, root, channels.length, -Infinity);
  const names = new Set([file.name]);
  for (let part = await openNextPart(file, root, 1); part;) {
    const [tree, last] = [readBlocks(part), buffers.at(-1)];
    const same = JSON.stringify(readInfo(part, tree)) === JSON.stringify({ sampleRate, channels });
    if (!same || names.has(part.name))
      throw fileError(part, "is not the next part of this FIF recording.");
    names.add(part.name);
    buffers = buffers.concat(
      listBuffers(part, tree, channels.length, last ? last.start + last.samples : 0),
    );
    part = await openNextPart(file, tree, names.size);
  }
  const runs = joinBuffers(buffers);
  const origin = runs.at(0)?.start ?? 0;
  const trials = runs.map(({ start, samples }) => ({ start: start - origin, samples }));
  if (names.size > 1)
    notes.push(
      note("FILES_JOINED", `The recording is split over ${names.size} files, which were joined.`, {
        files: names.size,
      }),
    );
  if (runs.length > 1)
    notes.push(
      note(
        "SPLIT_AT_PAUSES",
        `The acquisition was paused, so it was read as ${runs.length} separate trials.`,
        { trials: runs.length },
      ),
    );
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
    findTriggers({ channels, trials, read }, i, Math.round),
  );
  const marks = [...placeMarks(readAnnotations(root, sampleRate, origin), trials), ...triggers];
  return { format: "fif", sampleRate, channels, trials, marks, notes, read };
}
