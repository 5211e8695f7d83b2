import { decodeNpz, encodeNpz, encodeNpzPieces } from "@sails/io";
import { checkOptions, optionError, SailsError } from "@sails/tensor";
import type { Analysis, AnalysisResult, ResultArray } from "./analysis";
import { FORMAT_VERSION, type Summary } from "./summary";

/** Options of {@link encodeResult}. */
export interface EncodeResultOptions {
  /** Whether to draw `report.html`. Default true. */
  readonly html?: boolean;
  /** Whether to add the tidy CSV tables. Default false. */
  readonly csv?: boolean;
}

const AXES = "_axes";

function entriesOf({ summary, arrays, axes }: AnalysisResult): Parameters<typeof encodeNpz>[0] {
  const entries: Record<string, ResultArray | string | number> = {
    formatVersion: FORMAT_VERSION,
    analysis: summary.analysis,
  };
  for (const [name, array] of Object.entries(arrays) as [string, ResultArray | undefined][]) {
    if (array === undefined) continue;
    const names = (axes as Partial<Record<string, readonly string[]>>)[name];
    const rank = "shape" in array ? array.shape.length : 1;
    if (names?.length !== rank) throw new Error(`The ${rank} axes of "${name}" need a name each.`);
    entries[name] = array;
    entries[name + AXES] = names;
  }
  return entries;
}

function filesOf<Result extends AnalysisResult, Archive>(
  analysis: Parameters<typeof encodeResult<Result>>[0],
  result: Result,
  { html = true, csv = false }: EncodeResultOptions,
  encode: (entries: ReturnType<typeof entriesOf>) => Archive,
): Record<string, string | Uint8Array | Archive> {
  const files = {
    ...(html && { "report.html": analysis.render(result) }),
    "results.npz": encode(entriesOf(result)),
    ...analysis.attachments?.(result),
    ...(csv && analysis.tables(result)),
  };
  const summary = { ...result.summary, files: [...Object.keys(files), "summary.json"] };
  return { ...files, "summary.json": `${JSON.stringify(summary, undefined, 2)}\n` };
}

/**
 * The files of a result, by name: `report.html`, `results.npz`, any others, and last
 * `summary.json`, whose `files` lists them all. In the archive, `x_axes` names the axes of `x`.
 */
export function encodeResult<Result extends AnalysisResult>(
  analysis: Pick<Analysis<never, Result>, "render" | "tables" | "attachments">,
  result: Result,
  options: EncodeResultOptions = {},
): Record<string, string | Uint8Array> {
  checkOptions(options, "encodeResult", ["html", "csv"]);
  return filesOf(analysis, result, options, encodeNpz);
}

/**
 * {@link encodeResult} with `results.npz` as a list of pieces that share the result's memory. Writing
 * them one after the other takes half the memory.
 */
export function encodeResultPieces<Result extends AnalysisResult>(
  analysis: Pick<Analysis<never, Result>, "render" | "tables" | "attachments">,
  result: Result,
  options: EncodeResultOptions = {},
): Record<string, string | Uint8Array | Uint8Array[]> {
  checkOptions(options, "encodeResultPieces", ["html", "csv"]);
  return filesOf(analysis, result, options, encodeNpzPieces);
}

function parseSummary(content: string | Uint8Array): Partial<Summary> {
  try {
    return Object(
      JSON.parse(typeof content === "string" ? content : new TextDecoder().decode(content)),
    ) as object;
  } catch (cause) {
    const message = "summary.json is not whole JSON. Run the analysis again.";
    throw new SailsError("INVALID_FILE", message, {}, { cause });
  }
}

/** The result that {@link encodeResult} saved, ready to be drawn or gathered with others. */
export function decodeResult<Result extends AnalysisResult>(
  analysis: Pick<Analysis<never, Result>, "name" | "render">,
  files: Readonly<Partial<Record<string, string | Uint8Array>>>,
): Result {
  const [json, bytes] = [files["summary.json"], files["results.npz"]];
  if (json === undefined || typeof bytes !== "object") {
    throw optionError(
      "files",
      "VALUE",
      'files must hold "summary.json" and the bytes of "results.npz".',
    );
  }
  const summary = parseSummary(json);
  const { formatVersion, analysis: name, ...entries } = decodeNpz(bytes);
  if (summary.analysis !== analysis.name || name !== analysis.name) {
    throw new SailsError("INVALID_FILE", `These files are not the results of "${analysis.name}".`);
  }
  const versions = [
    summary.formatVersion,
    (formatVersion as { data?: Float64Array } | undefined)?.data?.[0],
  ];
  if (versions.some((version) => version !== FORMAT_VERSION)) {
    throw new SailsError(
      "UNSUPPORTED_FORMAT",
      `These results have format version ${[...new Set(versions)].join(" and ")}, and this release ` +
        `reads ${FORMAT_VERSION}. Update @sails/report.`,
    );
  }
  const names = Object.keys(entries).filter((key) => key + AXES in entries);
  return {
    summary,
    arrays: Object.fromEntries(names.map((key) => [key, entries[key]])),
    axes: Object.fromEntries(names.map((key) => [key, entries[key + AXES]])),
  } as Result;
}
