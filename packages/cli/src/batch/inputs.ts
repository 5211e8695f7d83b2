// The recordings of a study: files, globs, BIDS folders, and tables with a row for each.
import fs from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { findRecordings, type ReadOptions } from "@sails/io";
import { optionError, SailsError } from "@sails/tensor";
import { dsvFormat } from "d3-dsv";
import { glob, isDynamicPattern } from "tinyglobby";
import { isBidsFolder, listBids } from "./bids";
import type { BidsOptions } from "./options";
import type { Listed } from "./plan";

type Row = Omit<Listed, "name">;

/** The headings of each field, in order of preference. */
const HEADINGS = {
  path: ["path", "file", "filename"],
  subject: ["subject", "participant", "participant_id"],
  condition: ["condition", "group"],
};

function refuse(message: string): never {
  throw optionError("files", "VALUE", message);
}

function decode(bytes: Uint8Array): string {
  // Excel's "Unicode text" is UTF-16.
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(
    bytes,
  );
}

const headingsIn = (cells: readonly string[]): string[] =>
  cells.map((cell) => cell.trim().toLowerCase());

/**
 * The delimiter of a table that lists recordings, which is recognized by a column of paths.
 * Undefined for any other file.
 */
function tableDelimiter(path: string): string | undefined {
  if (!/\.(csv|tsv|txt)$/i.test(path)) return undefined;
  const start = new Uint8Array(4096);
  let length: number;
  try {
    const file = fs.openSync(path, "r");
    try {
      length = fs.readSync(file, start);
    } finally {
      fs.closeSync(file);
    }
  } catch {
    // An unreadable file is taken for a recording, whose task will report the cause.
    return undefined;
  }
  const [line] = decode(start.subarray(0, length)).split(/\r|\n/);
  return [",", "\t", ";"].find((delimiter) => {
    const headings = headingsIn(dsvFormat(delimiter).parseRows(line).at(0) ?? []);
    if (headings.some((name) => HEADINGS.path.includes(name))) return true;
    if (headings.length !== 3 || !["subject", "condition"].every((name) => headings.includes(name)))
      return false;
    return refuse(
      `${path} seems to list recordings, but has no column named path. It has ${headings.join(", ")}.`,
    );
  });
}

function readTable(table: string, delimiter: string): Row[] {
  const [first, ...rows] = dsvFormat(delimiter).parseRows(decode(fs.readFileSync(table)));
  const headings = headingsIn(first);
  const cell = (row: string[], field: keyof typeof HEADINGS): string | undefined => {
    const heading = HEADINGS[field].find((name) => headings.includes(name));
    return (heading && row.at(headings.indexOf(heading))?.trim()) || undefined;
  };
  const used = Object.values(HEADINGS).map((names) =>
    names.find((name) => headings.includes(name)),
  );
  const covariatesIn = (row: string[]): Pick<Row, "covariates"> => {
    const cells = first.map((name, i) => [name.trim(), row.at(i)?.trim() ?? ""] as const);
    const others = cells.filter(
      ([name, text], i) => name && text && text !== "n/a" && !used.includes(headings[i]),
    );
    return others.length > 0 ? { covariates: Object.fromEntries(others) } : {};
  };
  const found = rows.flatMap((row, i): Row | [] => {
    if (row.every((text) => text.trim() === "")) return [];
    const where = `Row ${i + 2} of ${table}`;
    if (row.slice(first.length).some(Boolean)) {
      refuse(
        `${where} has ${row.length} cells under ${first.length} headings. Put quotes around a cell that holds "${delimiter}".`,
      );
    }
    const path = cell(row, "path") ?? refuse(`${where} has no path.`);
    const [beside, here] = [resolve(dirname(table), path), resolve(path)];
    return {
      path: !fs.existsSync(beside) && fs.existsSync(here) ? here : beside,
      subject: cell(row, "subject"),
      condition: cell(row, "condition"),
      ...covariatesIn(row),
    };
  });
  return found.length > 0 ? found : refuse(`${table} lists no recordings.`);
}

async function expand(input: string, out: string, bids: BidsOptions): Promise<Row[]> {
  if (fs.statSync(input, { throwIfNoEntry: false })?.isDirectory()) {
    if (isBidsFolder(input)) return listBids(input, bids);
    refuse(
      `${input} is a folder, and no BIDS data set. Name its recordings, as in "${input.replace(/\/$/, "")}/*.edf".`,
    );
  }
  const delimiter = tableDelimiter(input);
  if (delimiter) return readTable(input, delimiter);
  if (fs.existsSync(input) || !isDynamicPattern(input)) return [{ path: resolve(input) }];
  const matches = await glob(input, { absolute: true, expandDirectories: false });
  // A batch's own results must not become its inputs on the next run.
  const own = (path: string): boolean =>
    path.startsWith(resolve(out, "tasks") + sep) ||
    (dirname(path) === resolve(out) &&
      /[/\\]((results|model)\.npz|(table|differences|recordings)\.csv)$/.test(path));
  const paths = matches
    .map((path) => resolve(path))
    .filter((path) => !own(path))
    .sort();
  return paths.length > 0 ? paths.map((path) => ({ path })) : refuse(`No file matches ${input}.`);
}

/** Takes subject and condition from the end of a path, as `sub-{subject}/*_{condition}.edf` says. */
function labeler(pattern: string): (row: Row) => Row {
  const fields = new Set<string>();
  const source = pattern.replace(/\{([^}]*)\}|\*|[.+?^$()|[\]\\{}]/g, (found, field?: string) => {
    if (field === undefined) return found === "*" ? "[^/]*" : `\\${found}`;
    if (field !== "subject" && field !== "condition")
      refuse(`--pattern knows {subject} and {condition}; got ${found}.`);
    if (fields.has(field)) return `\\k<${field}>`;
    fields.add(field);
    return `(?<${field}>[^/]+?)`;
  });
  if (fields.size === 0)
    refuse('--pattern needs {subject} or {condition}, as in "{subject}_{condition}.edf".');
  const expression = new RegExp(`(?:^|/)${source}$`);
  return (row) => {
    const found: Partial<Record<string, string>> =
      expression.exec(row.path.split(sep).join("/"))?.groups ??
      refuse(`${row.path} does not end as --pattern "${pattern}" says.`);
    return {
      ...row,
      subject: row.subject ?? found.subject,
      condition: row.condition ?? found.condition,
    };
  };
}

/** Names each path by its shortest unique suffix of whole path segments. */
function namesOf(paths: readonly string[]): string[] {
  const names = new Array<string | undefined>(paths.length).fill(undefined);
  for (let depth = 1; names.includes(undefined); depth++) {
    const ends = paths.map((path) => path.split(sep).slice(-depth).join("/"));
    const counts = new Map<string, number>();
    for (const end of ends) counts.set(end, (counts.get(end) ?? 0) + 1);
    ends.forEach((end, i) => (names[i] ??= counts.get(end) === 1 ? end : undefined));
  }
  return names as string[];
}

export async function listRecordings(
  inputs: readonly string[],
  {
    out,
    pattern,
    reading = {},
    bids = {},
  }: { out: string; pattern?: string | undefined; reading?: ReadOptions; bids?: BidsOptions },
): Promise<{ recording: Listed; files: readonly string[] }[]> {
  const stray = Object.keys(bids).at(0);
  if (stray && !inputs.some(isBidsFolder))
    throw optionError(stray, "MISSING", `\`${stray}\` needs a BIDS folder.`);
  const label = pattern === undefined ? (row: Row): Row => row : labeler(pattern);
  const given: Row[] = [];
  for (const input of inputs) given.push(...(await expand(input, out, bids)));
  const seen = new Set<string>();
  for (const { path } of given) {
    if (seen.has(path)) refuse(`${path} is listed twice. A recording can count only once.`);
    seen.add(path);
  }
  const files = new Map(
    (await findRecordings([...seen], reading)).map((each) => [each.input, each.files]),
  );
  const rows = given.filter(({ path }) => files.has(path)).map(label);
  if (!rows.some(({ path }) => fs.existsSync(path))) {
    const others = rows.length > 1 ? ", and neither does any other recording" : "";
    throw new SailsError("FILE_ACCESS", `${rows[0].path} does not exist${others}.`);
  }
  const unnamed = rows.find(({ subject }) => subject === undefined);
  if (unnamed && rows.some(({ subject }) => subject !== undefined)) {
    refuse(
      `${unnamed.path} has no subject, and other recordings do. Name the subject of all, or of none.`,
    );
  }
  const names = namesOf(rows.map(({ path }) => path));
  return rows.map((row, i) => ({
    recording: { name: names[i], ...row },
    files: files.get(row.path) ?? [],
  }));
}
