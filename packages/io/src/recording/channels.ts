import { type Note, note, optionError } from "@sails/tensor";
import { listNames, unpadded } from "../bytes/strings";
import { isMeasurement } from "./kinds";
import type { ChannelHeader } from "./layout";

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

/** The form in which channel names are compared. */
export const keyOf = (name = ""): string => unpadded(name).toLowerCase();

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
