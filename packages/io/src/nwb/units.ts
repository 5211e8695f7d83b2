import { type Note, note } from "@sails/tensor";
import { type Entry, field } from "../arrays/tree";
import { checkExpansion } from "../bytes/inflate";
import { fileError, type NamedSource } from "../bytes/source";
import { checkCount } from "../limits";
import type { Layout } from "../recording/layout";
import { marksOn } from "../recording/runs";
import type { ReadOptions } from "../recording/types";
import { numbersIn, readIntervals, textsIn } from "./tables";

/** Bins of 20 ms, as is usual for state models of spikes. */
const USUAL_RATE = 50;

/** The spikes of sorted units, counted in bins from the session's start. */
export function openUnits(
  file: NamedSource,
  root: Entry,
  units: Entry,
  options: ReadOptions,
  notes: Note[],
): Layout {
  // The spike times of all units are concatenated, and the index holds the end of each unit's.
  const [times, ends] = ["spike_times", "spike_times_index"].map((name) =>
    numbersIn(file, field(units, name)),
  );
  checkCount(file, ends.length, "channels");
  if (
    !ends.every((end, i) => end >= (ends[i - 1] ?? 0) && end <= times.length) ||
    !times.every(Number.isFinite)
  )
    throw fileError(file, "is damaged: the spike times of its units do not fit their index.");
  const sampleRate = options.sampleRate ?? USUAL_RATE;
  if (options.sampleRate === undefined)
    notes.push(
      note(
        "SPIKES_BINNED",
        `Spikes were counted in bins of ${1000 / sampleRate} ms; \`sampleRate\` sets the bins in a second.`,
        { sampleRate },
      ),
    );
  const binOf = (time: number): number => Math.floor(time * sampleRate + 1e-9);
  const start = times.reduce((least, time) => Math.min(least, binOf(time)), 0);
  const samples = times.reduce((most, time) => Math.max(most, binOf(time) + 1), start) - start;
  // A few stray times must not claim a recording of years.
  checkExpansion(file, samples);
  const ids = textsIn(file, field(units, "id"));
  const piece = { start: 0, samples, time: start / sampleRate, step: 1 / sampleRate };
  return {
    format: "nwb",
    sampleRate,
    channels: Array.from(ends, (_, i) => ({
      name: `unit ${ids.at(i) ?? i}`,
      unit: "spikes",
      kind: "signal",
    })),
    trials: [{ start, samples }],
    marks: marksOn([piece], readIntervals(file, root)),
    notes,
    read(chosen, windows) {
      for (const { first, count, into } of windows) {
        chosen.forEach((unit, row) => {
          for (const time of times.subarray(ends[unit - 1] ?? 0, ends[unit])) {
            const bin = binOf(time) - start - first;
            if (bin >= 0 && bin < count) into[row * count + bin]++;
          }
        });
      }
    },
  };
}
