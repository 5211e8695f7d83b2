import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as zlib from "node:zlib";
import { isSailsError, SailsError } from "@sails/tensor";
import { type ByteSource, fileError, named, type NamedSource } from "./bytes/source";

/** Several times faster than the same in JavaScript. */
export const nativeCrc32: ((bytes: Uint8Array, crc: number) => number) | undefined = zlib.crc32;

/** A raw deflate stream, expanded by zlib; undefined if it is damaged or exceeds `size` bytes. */
export const nativeInflate:
  ((bytes: Uint8Array, size: number) => Uint8Array | undefined) | undefined = (bytes, size) => {
  try {
    // One chunk with room to spare is returned without a copy.
    return zlib.inflateRawSync(bytes, { maxOutputLength: size + 1, chunkSize: size + 64 });
  } catch {
    return undefined;
  }
};

const IS_FOLDER = "is a folder. Name the recording's file inside it.";
const PROBLEMS: Readonly<Record<string, string | undefined>> = {
  ENOENT: "does not exist. Check the name and the folder.",
  ENOTDIR: "does not exist. Check the name and the folder.",
  EACCES: "cannot be read: permission is denied.",
  EISDIR: IS_FOLDER,
};

/** Reads shorter than this come from a buffer, since parsers ask for a few bytes at a time. */
const BUFFER_BYTES = 2 ** 14;

const allocate = (length: number): Uint8Array =>
  new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);

const toPath = (path: string | URL): string =>
  typeof path === "string" ? path : fileURLToPath(path.href);

function accessing<Result>(path: string | URL, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (isSailsError(error)) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    const problem = PROBLEMS[code] ?? `cannot be read: ${message}.`;
    throw fileError({ name: String(path) }, problem, "FILE_ACCESS");
  }
}

function openDescriptor(descriptor: number, name: string): Omit<NamedSource, "name"> {
  const status = fstatSync(descriptor);
  if (status.isDirectory()) throw fileError({ name }, IS_FOLDER, "FILE_ACCESS");
  // A pipe has no size, and can be read only once.
  if (status.isFIFO() || status.isSocket()) return named(readFileSync(descriptor), name);
  const { size } = status;
  function readAt(offset: number, length: number, room = allocate(length)): Uint8Array {
    const bytes = room.subarray(0, length);
    for (let done = 0; done < length;) {
      const count = readSync(
        descriptor,
        bytes,
        done,
        Math.min(length - done, 2 ** 30),
        offset + done,
      );
      if (count === 0) throw fileError({ name }, "shrank while it was being read.", "FILE_ACCESS");
      done += count;
    }
    return bytes;
  }
  let [start, buffer]: [number, Uint8Array] = [0, new Uint8Array(0)];
  function read(offset: number, length: number): Uint8Array {
    if (length >= BUFFER_BYTES) return accessing(name, () => readAt(offset, length));
    if (offset < start || offset + length > start + buffer.length) {
      buffer = accessing(name, () => readAt(offset, Math.min(BUFFER_BYTES, size - offset)));
      start = offset;
    }
    return buffer.subarray(offset - start, offset - start + length);
  }
  let scratch = allocate(0);
  function borrow(offset: number, length: number): Uint8Array {
    if (length < BUFFER_BYTES) return read(offset, length);
    if (length > scratch.length) scratch = allocate(length);
    return accessing(name, () => readAt(offset, length, scratch));
  }
  return { size, read, borrow };
}

export function openPath(path: string | URL): ByteSource & { close: () => void } {
  if (typeof path === "string" && path.includes("\n")) {
    const message =
      "A string is taken as a path. To read text, pass new TextEncoder().encode(text).";
    throw new SailsError("FILE_ACCESS", message);
  }
  return accessing(path, () => {
    const descriptor = openSync(toPath(path), "r");
    const close = (): void => {
      closeSync(descriptor);
    };
    try {
      return { ...openDescriptor(descriptor, String(path)), close };
    } catch (error) {
      close();
      throw error;
    }
  });
}

/** The path of the file called `name`, in any letter case, in the folder of `path`. */
export function findBeside(path: string | URL, name: string): string | undefined {
  const folder = dirname(toPath(path));
  const names = accessing(folder, () => readdirSync(folder));
  const found = names.includes(name)
    ? name
    : names.find((other) => other.toLowerCase() === name.toLowerCase());
  return found && join(folder, found);
}

/** The folders that BIDS puts between a data set's root and a recording. */
const BIDS_FOLDER = /^(?:(?:sub|ses)-\w+|i?eeg|meg|emg|nirs|func)$/;

/** The paths in the folder of `path`, and in each above it up to the root of a BIDS data set. */
export function listAround(path: string | URL): string[][] {
  const folders = [dirname(resolve(toPath(path)))];
  while (folders.length < 4 && BIDS_FOLDER.test(basename(folders[0])))
    folders.unshift(dirname(folders[0]));
  return folders
    .reverse()
    .map((folder) =>
      accessing(folder, () => readdirSync(folder)).map((name) => join(folder, name)),
    );
}

/** An absolute, normalized path, for comparing paths and file URLs. */
export function canonical(path: string): string {
  return resolve(path.startsWith("file:") ? fileURLToPath(path) : path);
}
