// Epochs as MNE saves them: one matrix, and a table of the events that they were cut around.
import type { Note } from "@sails/tensor";
import { type Grid, readGrid } from "../arrays/grid";
import { packedArray, sizeOf } from "../arrays/stored";
import { widthOf } from "../bytes/numbers";
import { fileError, viewOf } from "../bytes/source";
import { checkCount } from "../limits";
import { type Layout, withGains } from "../recording/layout";
import type { Info } from "./info";
import type { FifPart } from "./parts";
import {
  type Block,
  findBlocks,
  numberIn,
  numbersOf,
  numberType,
  type Tag,
  tagOf,
  textIn,
} from "./tags";

const BLOCK = { epochs: 373, events: 361 };
const TAG = { description: 206, firstSample: 208, data: 302, events: 3561 };
/** The upper half of a tag's type says that it holds a dense matrix. */
const DENSE = 0x4000;

export function holdsEpochs(root: Block): boolean {
  return findBlocks(root, BLOCK.epochs).length > 0;
}

/** A matrix is its values, then its dimensions from the fastest to the slowest, then their number. */
function readMatrix({ file }: FifPart, tag: Tag | undefined, channels: number): Grid {
  if (tag && tag.type >>> 16 === DENSE && tag.size >= 16) {
    const view = viewOf(file.read(tag.offset + tag.size - 16, 16));
    const [samples, rows, epochs, axes] = [0, 4, 8, 12].map((at) => view.getInt32(at));
    const [type, shape] = [
      numberType({ ...tag, type: tag.type & 0xffff }),
      [epochs, rows, samples],
    ];
    if (
      axes === 3 &&
      rows === channels &&
      samples > 0 &&
      sizeOf(shape) * widthOf(type) === tag.size - 16
    ) {
      const array = packedArray(file, { type, shape, offset: tag.offset, bigEndian: true });
      return { array, axes: ["trials", "channels", "samples"] };
    }
  }
  throw fileError(
    file,
    `is damaged: its epochs are missing, or are not those of its ${channels} channels.`,
  );
}

/** Each epoch's event, by the name that `event_id` gave its code. */
function readLabels(block: Block): string[] {
  const events = findBlocks(block, BLOCK.events).at(0);
  const names = new Map(
    (textIn(events, TAG.description) ?? "").split(";").map((pair) => {
      const at = pair.lastIndexOf(":");
      return [Number(pair.slice(at + 1)), pair.slice(0, at)];
    }),
  );
  // A row is the sample, the code before and the code after.
  const codes = Array.from(numbersOf(tagOf(events, TAG.events))).filter((_, i) => i % 3 === 2);
  return codes.map((code) => names.get(code) ?? String(code));
}

export function openEpochs(
  parts: readonly FifPart[],
  { sampleRate, channels }: Info,
  notes: Note[],
): Layout {
  const epochs = parts.flatMap((part) => {
    const block = findBlocks(part.root, BLOCK.epochs).at(0) ?? part.root;
    const grid = readMatrix(part, tagOf(block, TAG.data), channels.length);
    const [count, , samples] = grid.array.shape;
    checkCount(part.file, count, "trials");
    const [labels, first] = [readLabels(block), numberIn(block, TAG.firstSample) ?? 0];
    const start = Number.isFinite(first) ? first : 0;
    return Array.from({ length: count }, (_, index) => ({
      grid,
      index,
      start,
      samples,
      label: labels.at(index),
    }));
  });
  const marks = epochs.flatMap(({ label, start, samples }, trial) =>
    label === undefined
      ? []
      : { label, trial, at: Math.max(0, Math.min(-start, samples - 1)), length: 0 },
  );
  const read: Layout["read"] = (chosen, windows) => {
    for (const grid of new Set(epochs.map((epoch) => epoch.grid))) {
      const own = windows.filter(({ trial }) => epochs[trial].grid === grid);
      readGrid(
        grid,
        chosen,
        own.map((window) => ({ ...window, trial: epochs[window.trial].index })),
      );
    }
  };
  const gains = channels.map(({ calibration }) => ({ gain: calibration }));
  const trials = epochs.map(({ start, samples }) => ({ start, samples }));
  return {
    format: "fif",
    sampleRate,
    channels,
    trials,
    epochs: true,
    marks,
    notes,
    read: withGains(read, gains),
  };
}
