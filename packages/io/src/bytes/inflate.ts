import { checkMemory } from "@sails/tensor";
import { Inflate } from "fflate";
import { LIMITS } from "../limits";
import { nativeInflate } from "../platform";
import { fileError, type NamedSource } from "./source";

/** Deflate expands at most 1,032 times, so one step yields at most 17 MB. */
const STEP = 2 ** 14;

/**
 * Throws `TOO_LARGE` if `bytes` of contents exceed the limit on expansion for a file of this size.
 */
export function checkExpansion(file: NamedSource, bytes: number): void {
  if (bytes <= Math.max(LIMITS.expandedBytes, LIMITS.expansion * file.size)) return;
  throw fileError(
    file,
    `would expand from ${file.size} to ${bytes} bytes, more than ${LIMITS.expansion} times its ` +
      "size. If the file is sound, save it again without compression.",
    "TOO_LARGE",
  );
}

/** Fills `into` from a raw deflate stream, and returns how many bytes came out before it stopped. */
function expand(stream: NamedSource, into: Uint8Array, step: number, stopAt: number): number {
  let length = 0;
  const inflater = new Inflate((chunk) => {
    if (length < into.length) into.set(chunk.subarray(0, into.length - length), length);
    length += chunk.length;
  });
  for (let at = 0; at < stream.size && length < stopAt; at += step) {
    const bytes = stream.read(at, Math.min(step, stream.size - at));
    try {
      inflater.push(bytes, at + step >= stream.size);
    } catch {
      throw fileError(stream, "is damaged: its compressed data cannot be expanded.");
    }
  }
  return length;
}

/** At most the first `length` bytes of a raw deflate stream. */
export function inflateStart(stream: NamedSource, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  return bytes.subarray(0, expand(stream, bytes, 512, length));
}

/** A raw deflate stream, expanded by fflate; undefined unless it holds exactly `size` bytes. */
export function portableInflate(stream: NamedSource, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  return expand(stream, bytes, STEP, size + 1) === size ? bytes : undefined;
}

/** A raw deflate stream that must hold `size` bytes. It is abandoned as soon as it exceeds them. */
export function inflate(stream: NamedSource, size: number): Uint8Array {
  const remedy = "Save it again without compression, so that a part can be read.";
  checkMemory(size / 8, `Expanding ${stream.name}`, remedy);
  if (size >= 2 ** 32 - 64) throw fileError(stream, `expands to over 4 GB. ${remedy}`, "TOO_LARGE");
  const bytes = nativeInflate
    ? nativeInflate(stream.read(0, stream.size), size)
    : portableInflate(stream, size);
  if (bytes?.length === size) return new Uint8Array(bytes.buffer, bytes.byteOffset, size);
  throw fileError(stream, `is damaged: its compressed data do not hold the stated ${size} bytes.`);
}
