// Recordings differ in their channels, and sometimes in their frequencies. Each is laid out on the
// axes of the group, with NaN for what it lacks.
import { checkMemory } from "@sails/tensor";
import type { GroupMember, Measure, MeasureKind } from "./types";

export type Label = string | number;

/** One measure's place in a row of all measures. */
export interface Slot {
  readonly name: string;
  readonly kind: MeasureKind;
  readonly axes: Measure["axes"];
  readonly start: number;
  readonly size: number;
}

/** The value that occurs most; of equals, the first. */
export function commonest<Value>(values: readonly Value[]): Value {
  const counts = tally(values);
  return [...counts.keys()].reduce((a, b) => ((counts.get(b) ?? 0) > (counts.get(a) ?? 0) ? b : a));
}

export function tally<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Keys for matching labels between recordings. Case is ignored, unless two labels differ only in case. */
export function keysOf(labels: readonly Label[]): Label[] {
  const folded = labels.map((label) => (typeof label === "string" ? label.toLowerCase() : label));
  const counts = tally(folded);
  return folded.map((key, i) => (counts.get(key) === 1 ? key : labels[i]));
}

function sharedLabels(axis: string, lists: readonly (readonly Label[])[]): Label[] {
  const spelling = new Map<Label, Label>();
  // The longest list first, so that a channel that one recording lacks keeps its place.
  for (const labels of [...lists].sort((a, b) => b.length - a.length)) {
    keysOf(labels).forEach((key, i) => spelling.has(key) || spelling.set(key, labels[i]));
  }
  if (axis !== "frequency" && axis !== "time") return [...spelling.values()];
  const counts = tally(lists.flat() as number[]);
  return [...counts]
    .flatMap(([at, count]) => (2 * count > lists.length ? at : []))
    .sort((a, b) => a - b);
}

/** Gives each measure a slot in one flat row of values, in the order of `kinds`. */
export function layOut(
  members: readonly GroupMember[],
  kinds: readonly [string, MeasureKind][],
): Slot[] {
  let end = 0;
  const slots = kinds.flatMap(([name, kind]) => {
    const all = members.flatMap(({ measures }) => (name in measures ? [measures[name].axes] : []));
    if (all.length === 0) return [];
    const axes = Object.fromEntries(
      Object.keys(all[0]).map((axis) => [
        axis,
        sharedLabels(
          axis,
          all.map((one) => one[axis] ?? []),
        ),
      ]),
    );
    const size = Object.values(axes).reduce((product, { length }) => product * length, 1);
    return size > 0 ? { name, kind, axes, size, start: (end += size) - size } : [];
  });
  checkMemory(2 * end * members.length, "The measures of all recordings", "Name fewer `measures`.");
  return slots;
}

/** The index in the slot of each of a recording's values; negative if the group's axes lack its label. */
function positions(own: Measure["axes"], { axes }: Slot): number[] {
  let places = [0];
  for (const [axis, labels] of Object.entries(axes)) {
    const index = new Map(keysOf(labels).map((key, i) => [key, i]));
    const steps = keysOf(own[axis] ?? []).map((key) => index.get(key) ?? -Infinity);
    places = places.flatMap((place) => steps.map((step) => place * labels.length + step));
  }
  return places;
}

/** A member's values in the slots, with power in decibels. */
export function rowOf({ measures }: GroupMember, slots: readonly Slot[]): Float64Array {
  const row = new Float64Array(slots.reduce((sum, { size }) => sum + size, 0)).fill(NaN);
  for (const slot of slots.filter(({ name }) => name in measures)) {
    const { axes, values } = measures[slot.name];
    positions(axes, slot).forEach((place, at) => {
      const value = slot.kind.unit === "power" ? 10 * Math.log10(values[at]) : values[at];
      if (place >= 0 && Number.isFinite(value)) row[slot.start + place] = value;
    });
  }
  return row;
}

/** The label on each axis of the value at a row-major `index`. */
export function labelsAt(axes: Measure["axes"], index: number): Record<string, Label> {
  let stride = Object.values(axes).reduce((product, { length }) => product * length, 1);
  return Object.fromEntries(
    Object.entries(axes).map(([axis, labels]) => [
      axis,
      labels[Math.floor(index / (stride /= labels.length)) % labels.length],
    ]),
  );
}
