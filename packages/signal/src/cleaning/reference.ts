import { counted, listed, note, optionError } from "@sails/tensor";
import { rereference, type RereferenceOptions } from "../filters/rereference";
import { dropChannels, findChannel, flatRows } from "./channels";
import { type CleanedRecording, reviseRecording } from "./recording";

/** Channels of these kinds do not share the reference of the EEG, and are not re-referenced. */
const OTHER_KINDS = ["meg", "eog", "ecg", "emg", "peripheral", "status", "annotation"];

function refuse(message: string): never {
  throw optionError("reference", "VALUE", message);
}

/** The two channels of "A-B". Names may hold hyphens themselves, so every hyphen is tried. */
function pairOf(names: readonly string[], text: string): [number, number] | undefined {
  return [...text.matchAll(/-/g)]
    .map(({ index }): [number, number] => [
      findChannel(names, text.slice(0, index)),
      findChannel(names, text.slice(index + 1)),
    ])
    .find(([first, second]) => first >= 0 && second >= 0 && first !== second);
}

/** What `reference` asks for, in rows of the recording. */
function montageOf(
  { channels: names, kinds }: CleanedRecording,
  items: readonly string[],
): RereferenceOptions {
  const channels = kinds.flatMap((kind, row) => (OTHER_KINDS.includes(kind) ? [] : row));
  const rows = items.map((item) => findChannel(names, item));
  const isAverage = items.length === 1 && items[0].toLowerCase() === "average" && rows[0] < 0;
  if (isAverage || !rows.includes(-1)) {
    if (channels.length < (isAverage ? 2 : 1))
      refuse(
        "`reference` applies to EEG and other electrode voltages, and too few such channels are in use.",
      );
    return { reference: isAverage ? "average" : [...new Set(rows)], channels };
  }
  const pairs = items.map((item) => pairOf(names, item));
  const unknown = items.filter((_, i) => rows[i] < 0 && !pairs[i]);
  if (unknown.length > 0) {
    refuse(
      `\`reference\` names ${listed(unknown)}, which is no channel in use and no pair of them, such as ${names[0]}-${names.at(-1) ?? ""}. ` +
        `The channels in use are ${listed(names, 12)}; flat and empty ones are left out.`,
    );
  }
  if (pairs.includes(undefined))
    refuse("`reference` takes channels or bipolar pairs, but not both.");
  if (new Set(pairs.map(String)).size < pairs.length) refuse("`reference` names a pair twice.");
  return { pairs: pairs as [number, number][] };
}

/** Re-references every recording to the average, to named channels, or as bipolar pairs. */
export function referenceRecordings(
  recordings: readonly CleanedRecording[],
  reference: string | readonly string[],
): CleanedRecording[] {
  const items = [reference].flat();
  if (items.length === 0 || items.some((item) => typeof item !== "string"))
    refuse(
      '`reference` must be "average", or list channels or pairs, such as ["M1", "M2"] or ["F3-C3"].',
    );
  const montage = montageOf(recordings[0], items);
  const [before] = recordings;
  const { pairs, channels: changed = [] } = montage;
  const group = montage.reference === "average" ? undefined : montage.reference;
  for (const rows of pairs ?? [[...changed, ...(group ?? [])]]) {
    const units = [...new Set(rows.map((row) => before.units[row]).filter(Boolean))];
    if (units.length > 1)
      refuse(
        `\`reference\` would mix channels in ${listed(units)}. Choose \`channels\` in one unit.`,
      );
  }
  const target = group
    ? `${group.length > 1 ? "the mean of " : ""}${listed(group.map((row) => before.channels[row]))}`
    : `the average of ${changed.length} channels`;
  const text = pairs
    ? `Re-referenced as ${counted(pairs.length, "bipolar channel")}.`
    : `Re-referenced to ${target}.`;
  const bipolar = pairs && {
    channels: pairs.map(([a, b]) => `${before.channels[a]}-${before.channels[b]}`),
    units: pairs.map(([a]) => before.units[a]),
    kinds: pairs.map(([a]) => before.kinds[a]),
  };
  const referenced = recordings.map((recording) => {
    const trials = recording.trials.map((trial) => rereference(trial, montage));
    return reviseRecording(
      recording,
      { trials, ...bipolar },
      note("REFERENCED", text, { reference: items }),
    );
  });
  const rest = dropChannels(referenced, group ?? [], "REFERENCE_DROPPED", "the reference");
  return dropChannels(rest, flatRows(rest), "FLAT_CHANNELS", "flat against the new reference");
}
