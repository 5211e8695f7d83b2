import { type Note, note, optionError } from "@sails/tensor";
import { listNames } from "../bytes/strings";
import type { ChannelHeader } from "./layout";
import type { ChannelKind } from "./types";

const MEASUREMENTS: readonly ChannelKind[] = ["eeg", "meg", "eog", "ecg", "emg", "signal"];

const KINDS_BY_NAME: readonly (readonly [RegExp, ChannelKind])[] = [
  [/^(status|trig(ger)?s?[ _]?\d*|sti[ _]?\d+|stim)$/i, "status"],
  [/^(markers?|events?)[ _]?(channel|\d*)$/i, "marker"],
  [/^(accel|gyro|acc[ _.-]?[xyz\d]$|[xyz][ _.-]?(acc|dir$))/i, "accelerometer"],
  [/^[hv]?eog/i, "eog"],
  [/^e[ck]g/i, "ecg"],
  [/^emg/i, "emg"],
  [/^eeg/i, "eeg"],
  [/^meg/i, "meg"],
];

export function isMeasurement(kind: ChannelKind): boolean {
  return MEASUREMENTS.includes(kind);
}

/** The kind that a channel's name, or a format's name for its type, suggests. */
export function kindOf(name: string, otherwise: ChannelKind = "signal"): ChannelKind {
  const plain = unpadded(name);
  return KINDS_BY_NAME.find(([pattern]) => pattern.test(plain))?.[1] ?? otherwise;
}

function unpadded(name: string): string {
  let end = name.length;
  while (end > 0 && /[\s.\0]/.test(name[end - 1])) end--;
  return name.slice(0, end).trim().replaceAll("\u00a0", " ").normalize();
}

/** Tidies names and units, and numbers repeated names from 0, as MNE does. */
export function tidyChannels(channels: readonly ChannelHeader[], notes: Note[]): ChannelHeader[] {
  const names = channels.map(({ name }, i) => unpadded(name) || `ch${i + 1}`);
  const [taken, repeats] = [new Set<string>(), new Map<string, number>()];
  for (const name of names) {
    if (taken.has(name)) repeats.set(name, 0);
    taken.add(name);
  }
  const renamed: string[] = [];
  const result = channels.map((channel, i) => {
    let name = names[i];
    let number = repeats.get(name);
    if (number !== undefined) {
      while (taken.has(name)) name = `${names[i]}-${number++}`;
      repeats.set(names[i], number);
      taken.add(name);
      if (isMeasurement(channel.kind)) renamed.push(name);
    }
    return { ...channel, name, unit: channel.unit.replace(/^(?:u|\u03bc)(?=[VST]$)/, "µ") };
  });
  if (renamed.length > 0)
    notes.push(
      note("CHANNELS_RENAMED", `Repeated names were numbered: ${listNames(renamed)}.`, {
        channels: renamed,
      }),
    );
  return result;
}

const keyOf = (name: string): string => unpadded(name).toLowerCase();

/** Finds the positions that a name, a kind or a position stands for. */
export function channelFinder(
  names: readonly string[],
  kinds: readonly string[] = [],
): (wanted: string | number) => number[] {
  const exact = new Map(names.map((name, i) => [name, i]));
  const where = (values: readonly string[], key: string): number[] =>
    values.flatMap((value, i) => (value === key ? [i] : []));
  const keys = names.map(keyOf);
  return (wanted) => {
    if (typeof wanted === "number") {
      if (Number.isInteger(wanted) && wanted >= 0 && wanted < names.length) return [wanted];
      const message = `Channel positions run from 0 to ${names.length - 1}; got ${wanted}.`;
      throw optionError("channels", "DATA", message);
    }
    const position = exact.get(wanted);
    if (position !== undefined) return [position];
    const key = keyOf(wanted);
    const alike = where(keys, key);
    if (alike.length === 1) return alike;
    const ofKind = where(kinds, key);
    if (alike.length === 0 && ofKind.length > 0) return ofKind;
    const near = names.filter((_, i) => key !== "" && keys[i].includes(key));
    const advice =
      near.length > 0
        ? `Did you mean ${listNames(near)}?`
        : `The channels are: ${listNames(names, 80)}.`;
    const message = `No channel is named "${wanted}". ${advice}`;
    throw optionError("channels", "DATA", message, { channel: wanted });
  };
}

/**
 * The position among `names` of each of `wanted`, matched in any letter case and without padding
 * (spaces, and trailing dots). A name that is not there is an error that lists those that are.
 */
export function findChannels(names: readonly string[], wanted: readonly string[]): number[] {
  return wanted.flatMap(channelFinder(names));
}
