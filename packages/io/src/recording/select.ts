import { type Note, note, optionError } from "@sails/tensor";
import { listNames, tidy } from "../bytes/strings";
import { channelFinder } from "./channels";
import { isMeasurement } from "./kinds";
import type { ChannelHeader } from "./layout";
import type { ChannelKind, ReadOptions } from "./types";

function groupBy<Key>(indices: readonly number[], keyOf: (i: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const index of indices) {
    const group = groups.get(keyOf(index)) ?? [];
    groups.set(keyOf(index), group);
    group.push(index);
  }
  return groups;
}

function refuse(message: string): never {
  throw optionError("channels", "DATA", message);
}

/** The positions of the channels to read, all of one rate. Notes say what a default left out. */
export function selectChannels(
  channels: readonly ChannelHeader[],
  fileRate: number | undefined,
  options: ReadOptions,
  notes: Note[],
): number[] {
  const [names, kinds] = [channels.map(({ name }) => name), channels.map(({ kind }) => kind)];
  const find = channelFinder(names, kinds);
  const list = (indices: readonly number[]): string => listNames(indices.map((i) => names[i]));
  const excluded = new Set(options.exclude?.flatMap(find));
  const asked = options.channels?.flatMap(find);
  let chosen = (asked ?? [...names.keys()]).filter((i) => !excluded.has(i));
  if (chosen.length === 0 && excluded.size > 0) refuse("`exclude` leaves no channel to read.");

  if (asked) {
    const twice = [...groupBy(chosen, (i) => i).values()].find(({ length }) => length > 1);
    if (twice) refuse(`\`channels\` names ${names[twice[0]]} more than once.`);
    const words = chosen.filter((i) => kinds[i] === "text" || kinds[i] === "annotation");
    if (words.length > 0) refuse(`${list(words)} cannot be a channel: it holds text, not numbers.`);
  } else {
    const others = chosen.filter((i) => !isMeasurement(kinds[i]));
    const parts = [...groupBy(others, (i) => kinds[i])].map(
      ([kind, of]) => `${list(of)} (${kind})`,
    );
    if (parts.length > 0)
      notes.push(note("NOT_SIGNALS", `Left out, since they are not signals: ${parts.join("; ")}.`));
    chosen = chosen.filter((i) => isMeasurement(kinds[i]));
  }

  const named = new Set(
    options.channels
      ?.filter((wanted) => !kinds.some((kind) => kind === String(wanted).toLowerCase()))
      .flatMap(find),
  );
  const bad = new Set(chosen.filter((i) => channels[i].bad && !named.has(i)));
  if (bad.size > 0)
    notes.push(
      note("BAD_CHANNELS", `Left out, since the file marks them as bad: ${list([...bad])}.`, {
        channels: [...bad].map((i) => channels[i].name),
      }),
    );
  chosen = chosen.filter((i) => !bad.has(i));

  const byPace = [...groupBy(chosen, (i) => channels[i].pace ?? 1)];
  if (byPace.length < 2) return chosen;
  // A sleep recording has more slow channels than fast ones, but the brain's are the ones wanted.
  const count = (of: readonly number[], ...some: ChannelKind[]): number =>
    of.filter((i) => some.includes(kinds[i])).length;
  byPace.sort(
    ([paceA, a], [paceB, b]) =>
      count(b, "eeg", "meg") - count(a, "eeg", "meg") ||
      count(b, "signal") - count(a, "signal") ||
      b.length - a.length ||
      paceB - paceA,
  );
  const rates = byPace.map(([pace, of]) => `${list(of)} at ${tidy(pace * (fileRate ?? 1))} Hz`);
  if (asked) {
    refuse(
      `These channels have different sample rates, and are never resampled: ${rates.join("; ")}. ` +
        "Choose `channels` of one rate.",
    );
  }
  notes.push(
    note(
      "MIXED_RATES",
      `The channels have different sample rates, and none was resampled. Read: ${rates[0]}. ` +
        `Left out: ${rates.slice(1).join("; ")}.`,
    ),
  );
  return byPace[0][1];
}
