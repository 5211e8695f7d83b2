import { rereference, type RereferenceOptions } from "@sails/signal";
import { SailsError } from "@sails/tensor";
import { counted, listed } from "../frame/words";
import { dropChannels, flatChannels } from "./channels";
import type { Draft } from "./recording";

/** Channels of these kinds are not voltages on the brain's own reference. */
const OTHER_KINDS = ["meg", "eog", "ecg", "emg", "status", "annotation"];

function refuse(message: string): never {
  throw new SailsError("INVALID_OPTION", message, { option: "reference" });
}

/** The row of a channel by its exact name, or else by its name in any letter case; −1 if absent. */
function rowOf({ channels }: Draft, wanted: string): number {
  const exact = channels.findIndex(({ name }) => name === wanted);
  const lower = wanted.trim().toLowerCase();
  return exact >= 0 ? exact : channels.findIndex(({ name }) => name.toLowerCase() === lower);
}

/** The two channels of "A-B". Names may hold hyphens themselves, so every hyphen is tried. */
function pairOf(draft: Draft, text: string): [number, number] | undefined {
  return [...text.matchAll(/-/g)]
    .map(({ index }): [number, number] => [
      rowOf(draft, text.slice(0, index)),
      rowOf(draft, text.slice(index + 1)),
    ])
    .find(([first, second]) => first >= 0 && second >= 0 && first !== second);
}

/** What `reference` asks for, in rows of the recording. */
function montageOf(draft: Draft, items: readonly string[]): RereferenceOptions {
  const names = draft.channels.map(({ name }) => name);
  const channels = draft.channels.flatMap(({ kind }, row) =>
    OTHER_KINDS.includes(kind) ? [] : row,
  );
  const rows = items.map((item) => rowOf(draft, item));
  const isAverage = items.length === 1 && items[0].toLowerCase() === "average" && rows[0] < 0;
  if (isAverage || !rows.includes(-1)) {
    if (channels.length < (isAverage ? 2 : 1))
      refuse(
        "`reference` applies to EEG and other electrode voltages, and too few such channels are in use.",
      );
    return { reference: isAverage ? "average" : [...new Set(rows)], channels };
  }
  const pairs = items.map((item) => pairOf(draft, item));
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
export function applyReference(
  drafts: readonly Draft[],
  reference: string | readonly string[],
): string[] {
  const items = [reference].flat();
  if (items.length === 0 || items.some((item) => typeof item !== "string"))
    refuse(
      '`reference` must be "average", or list channels or pairs, such as ["M1", "M2"] or ["F3-C3"].',
    );
  const montage = montageOf(drafts[0], items);
  const before = drafts[0].channels;
  const { pairs, channels: changed = [] } = montage;
  const group = montage.reference === "average" ? undefined : montage.reference;
  for (const rows of pairs ?? [[...changed, ...(group ?? [])]]) {
    const units = [...new Set(rows.map((row) => before[row].unit).filter(Boolean))];
    if (units.length > 1)
      refuse(
        `\`reference\` would mix channels in ${listed(units)}. Choose \`channels\` in one unit.`,
      );
  }
  for (const draft of drafts) {
    draft.pieces = draft.pieces.map((piece) => ({
      ...piece,
      signal: rereference(piece.signal, montage),
    }));
    if (pairs)
      draft.channels = pairs.map(([a, b]) => ({
        ...before[a],
        name: `${before[a].name}-${before[b].name}`,
      }));
  }
  const target = group
    ? `${group.length > 1 ? "the mean of " : ""}${listed(group.map((row) => before[row].name))}`
    : `the average of ${changed.length} channels`;
  return [
    pairs
      ? `Re-referenced as ${counted(pairs.length, "bipolar channel")}.`
      : `Re-referenced to ${target}.`,
    ...dropChannels(drafts, group ?? [], "the reference"),
    ...dropChannels(drafts, flatChannels(drafts), "flat against the new reference"),
  ];
}
