import { optionError, SailsError } from "@sails/tensor";
import { findBeside, listAround, openPath } from "../platform";
import { gunzip, isGzip } from "./gzip";
import { asBytes, type ByteSource, fileError, named, type NamedSource } from "./source";

/** A file: its path (in Node), its bytes, a `Blob` or `File`, or random access to it. */
export type FileInput = string | URL | ArrayBufferView | ArrayBuffer | Blob | ByteSource;

/** The file being read, with access to the files that it refers to. */
export interface OpenFile extends NamedSource {
  /** The first of these files that exists, matched by its base name in any letter case. */
  companion(...names: string[]): Promise<NamedSource | undefined>;
  /** The files given with it, or those in its folder and in the BIDS folders above that. The nearest folder is first. */
  around(): { readonly name: string; open(): Promise<NamedSource> }[][];
  /** The path or name of each file opened so far. */
  opened(): string[];
  /** Calls `release` when the reading ends, however it does. */
  onClose(release: () => void): void;
}

/** Only Web Workers have this API, which reads a part of a `Blob` synchronously. */
declare const FileReaderSync:
  (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

async function openBlob(blob: Blob, name: string): Promise<ByteSource | Uint8Array> {
  if (typeof FileReaderSync === "function") {
    const reader = new FileReaderSync();
    const read = (offset: number, length: number): Uint8Array =>
      new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + length)));
    return { size: blob.size, read };
  }
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    const problem = "cannot be loaded: it has changed, or is too large to read outside a worker.";
    throw fileError({ name }, problem, "FILE_ACCESS");
  }
}

export function isPath(input: unknown): input is string | URL {
  return typeof input === "string" || Object.prototype.toString.call(input) === "[object URL]";
}

async function open(input: unknown, name: string, releases: (() => void)[]): Promise<NamedSource> {
  if (isPath(input)) {
    const source = openPath(input);
    releases.push(source.close);
    return named(source, name);
  }
  const bytes = asBytes(input);
  if (bytes) return named(bytes, name);
  const { size, read, arrayBuffer } = Object(input) as Record<string, unknown>;
  if (typeof size === "number") {
    if (typeof read === "function") return named(input as ByteSource, name);
    if (typeof arrayBuffer === "function") return named(await openBlob(input as Blob, name), name);
  }
  throw optionError("input", "VALUE", "Expected a file: a path, a Uint8Array or a File.");
}

/** A path's last part. Files name one another with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The file's own name with another extension, which is how renamed companions are found. */
export function withExtension(file: NamedSource, extension: string): string {
  return baseName(file.name).replace(/\.[^.]*(?:\.gz)?$/i, "") + extension;
}

export function missingCompanion(file: NamedSource, name: string): SailsError {
  const remedy = "Keep the files in one folder, or, when reading bytes, pass it as a companion.";
  const lack = fileError(file, `needs the file ${name}, which was not found.`).message;
  return new SailsError("FILE_ACCESS", `${lack} ${remedy}`, { file: file.name, companion: name });
}

/** Opens a file for the time that `use` takes. */
export async function withFile<Result>(
  input: FileInput,
  options: { readonly name?: string; readonly companions?: Readonly<Record<string, FileInput>> },
  use: (file: OpenFile) => Promise<Result>,
): Promise<Result> {
  const releases: (() => void)[] = [];
  const ownName = isPath(input) ? String(input) : (Object(input) as Partial<File>).name;
  const given = Object.entries(options.companions ?? {});
  const opened = new Set<string>();
  async function openOther(found: FileInput, name: string): Promise<NamedSource> {
    const other = await open(found, isPath(found) ? String(found) : name, releases);
    opened.add(other.name);
    // Raw samples could begin with gzip's signature by chance, so a companion must also end in .gz.
    return /\.gz$/i.test(other.name) && isGzip(other) ? gunzip(other) : other;
  }
  async function companion(...names: string[]): Promise<NamedSource | undefined> {
    // Only base names count, so that a header cannot point outside its own folder.
    for (const name of ["", ".gz"].flatMap((end) => names.map((each) => baseName(each) + end))) {
      const match = given.find(([key]) => baseName(key).toLowerCase() === name.toLowerCase());
      const found = match?.[1] ?? (isPath(input) ? findBeside(input, name) : undefined);
      if (found !== undefined) return openOther(found, match ? baseName(match[0]) : name);
    }
    return undefined;
  }
  const around: OpenFile["around"] = () =>
    [
      given,
      ...(isPath(input) ? listAround(input) : []).map((paths) =>
        paths.map((path) => [path, path] as const),
      ),
    ].map((folder) =>
      folder.map(([key, found]) => ({
        name: baseName(key),
        open: () => openOther(found, baseName(key)),
      })),
    );
  try {
    const packed = await open(input, options.name ?? ownName ?? "The file", releases);
    opened.add(isPath(input) ? String(input) : packed.name);
    const source = isGzip(packed) ? await gunzip(packed) : packed;
    if (source.size === 0) throw fileError(source, "is empty (0 bytes). Copy or export it again.");
    return await use({
      ...source,
      companion,
      around,
      opened: () => [...opened],
      onClose: (release) => releases.push(release),
    });
  } finally {
    for (const release of releases.reverse()) release();
  }
}
