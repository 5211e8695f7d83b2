// Finds and parses the sidecars of a BIDS recording, by the specification's inheritance principle.
import { tsvParseRows } from "d3-dsv";
import type { OpenFile } from "../bytes/input";
import { fileError, type NamedSource } from "../bytes/source";
import { LIMITS } from "../limits";
import { asText, linesOf } from "../text/lines";
import { parseBidsName } from "./names";

/** A sidecar table. A missing value, "n/a" in the file, is undefined. */
export interface Sidecar {
  readonly file: NamedSource;
  readonly rows: readonly Readonly<Record<string, string | undefined>>[];
}

export interface Sidecars {
  readonly channels?: Sidecar;
  readonly events?: Sidecar;
  /** The merged JSON sidecars. The one nearest to the recording takes precedence. */
  readonly metadata: Readonly<Record<string, unknown>>;
}

const TO_IGNORE = "Mend it, or set `ignoreSidecars`.";

function textIn(file: NamedSource): string {
  if (file.size > 8 * LIMITS.text)
    throw fileError(file, `is too large for a sidecar. ${TO_IGNORE}`, "TOO_LARGE");
  return [...linesOf(asText(file))].join("\n").replace(/^\ufeff/, "");
}

function readTable(file: NamedSource, needed: string): Sidecar {
  const [first = [], ...lines] = tsvParseRows(textIn(file)).filter((cells) =>
    cells.some((cell) => cell.trim() !== ""),
  );
  const names = first.map((name) => name.trim());
  if (lines.length > 0 && !names.includes(needed))
    throw fileError(file, `has no column "${needed}", or is not parted by tabs. ${TO_IGNORE}`);
  const valueOf = (cell = ""): string | undefined =>
    /^\s*(?:n\/a)?\s*$/i.test(cell) ? undefined : cell.trim();
  return {
    file,
    rows: lines.map((cells) =>
      Object.fromEntries(names.map((name, i) => [name, valueOf(cells.at(i))])),
    ),
  };
}

function readJson(file: NamedSource): object {
  const text = textIn(file);
  try {
    return Object(JSON.parse(text)) as object;
  } catch {
    throw fileError(file, `is not valid JSON. ${TO_IGNORE}`);
  }
}

/** The sidecars of a recording; undefined for a file without a BIDS name. */
export async function openSidecars(file: OpenFile): Promise<Sidecars | undefined> {
  const own = parseBidsName(file.name);
  if (!own?.entities.sub || ["channels", "events"].includes(own.suffix)) return undefined;
  const folders = file
    .around()
    .map((folder) => folder.map((each) => ({ ...each, parts: parseBidsName(each.name) })));
  // A sidecar applies if the recording has all of its entities. The nearest and most specific is first.
  const applying = (suffix: string, extension: string): (typeof folders)[number] =>
    folders.flatMap((folder) =>
      folder
        .filter(
          ({ parts }) =>
            parts?.suffix === suffix &&
            parts.extension === extension &&
            Object.entries(parts.entities).every(([key, value]) => own.entities[key] === value),
        )
        .sort((a, b) => b.name.split("_").length - a.name.split("_").length),
    );
  const table = async (suffix: string, needed: string): Promise<Sidecar | undefined> => {
    const found = await applying(suffix, ".tsv").at(0)?.open();
    return found && readTable(found, needed);
  };
  let metadata = {};
  for (const json of applying(own.suffix, ".json"))
    metadata = { ...readJson(await json.open()), ...metadata };
  return {
    channels: await table("channels", "name"),
    events: await table("events", "onset"),
    metadata,
  };
}
