// The tables of an NWB file. Each is a group with a data set for each column.
import { checkMemory } from "@sails/tensor";
import { sizeOf, toTensor } from "../arrays/stored";
import { type Entry, field, textsOf } from "../arrays/tree";
import type { NamedSource } from "../bytes/source";
import { checkCount } from "../limits";

/** A column, or any list, of numbers; empty if there is none. */
export function numbersIn(file: NamedSource, entry: Entry | undefined): Float64Array {
  if (entry?.type !== "numbers") return new Float64Array(0);
  checkMemory(sizeOf(entry.real.shape), `A table of ${file.name}`, "Save a part of it.");
  return toTensor(entry.real).data;
}

/** A column of text or numbers, as text. */
export function textsIn(file: NamedSource, entry: Entry | undefined): string[] {
  if (entry?.type !== "numbers") return entry?.type === "list" ? textsOf(entry) : [];
  checkCount(file, sizeOf(entry.real.shape), "rows in a table");
  return Array.from(numbersIn(file, entry), String);
}

/** Columns that name a trial's condition, in order of preference. */
const CONDITIONS = ["condition", "trial_type", "stimulus_name", "stimulus", "label", "type"];

/** The trials and the other intervals as events. Invalid times get a label that marks them as bad. */
export function readIntervals(
  file: NamedSource,
  root: Entry,
): { label: string; time: number; duration: number }[] {
  const intervals = field(root, "intervals");
  return [...(intervals?.type === "group" ? intervals.fields : [])].flatMap(([name, get]) => {
    const table = get();
    const [starts, stops] = ["start_time", "stop_time"].map((column) =>
      numbersIn(file, field(table, column)),
    );
    checkCount(file, starts.length, "events");
    const labels = CONDITIONS.map((column) => textsIn(file, field(table, column))).find(
      ({ length }) => length === starts.length,
    );
    return Array.from(starts, (time, i) => ({
      label:
        name === "invalid_times"
          ? "BAD_invalid_times"
          : name === "trials"
            ? (labels?.[i] ?? "trial")
            : [name, labels?.[i]].filter(Boolean).join("/"),
      time,
      duration: stops[i] - time,
    }));
  });
}
