import { optionError, SailsError, type SailsErrorCode } from "@sails/tensor";

/** Random access to a file's bytes, so that a reader holds only the part it is working on. */
export interface ByteSource {
  /** The file's length in bytes. */
  readonly size: number;
  /** The `length` bytes from `offset`. They are never written to, and must not change later. */
  read(offset: number, length: number): Uint8Array;
}

/** A source that checks every read, with the name by which errors call it. */
export interface NamedSource extends ByteSource {
  readonly name: string;
  /**
   * As `read`, but into a buffer that the next call may overwrite, since allocating costs more than
   * reading.
   */
  borrow(offset: number, length: number): Uint8Array;
}

/** An error about a file. `problem` continues a sentence that starts with the file's name. */
export function fileError(
  file: { readonly name: string },
  problem: string,
  code: SailsErrorCode = "INVALID_FILE",
  option?: string,
): SailsError {
  return new SailsError(code, `${file.name} ${problem}`, {
    file: file.name,
    ...(option && { option }),
  });
}

/** Throws unless the file holds `length` bytes from `offset`. Call it before allocating. */
export function checkExtent(file: NamedSource, offset: number, length: number): void {
  const end = offset + length;
  if (!(offset >= 0 && length >= 0 && Number.isInteger(offset) && Number.isInteger(length))) {
    throw fileError(file, "is damaged: it states an impossible size or position.");
  }
  if (end <= file.size) return;
  throw fileError(
    file,
    `is truncated or damaged: it should hold at least ${end} bytes, but has ${file.size}. ` +
      "Copy or export it again.",
  );
}

export function named(
  source: (ByteSource & Partial<NamedSource>) | Uint8Array,
  name: string,
): NamedSource {
  const inner: ByteSource & Partial<NamedSource> = ArrayBuffer.isView(source)
    ? { size: source.length, read: (offset, length) => source.subarray(offset, offset + length) }
    : source;
  const file: NamedSource = {
    name,
    size: inner.size,
    read(offset, length) {
      checkExtent(file, offset, length);
      return inner.read(offset, length);
    },
    borrow(offset, length) {
      checkExtent(file, offset, length);
      return inner.borrow?.(offset, length) ?? inner.read(offset, length);
    },
  };
  return file;
}

/** A stretch of a file, as a file of its own. */
export function part(file: NamedSource, offset: number, size: number): NamedSource {
  checkExtent(file, offset, size);
  return named({ size, read: (at, length) => file.read(offset + at, length) }, file.name);
}

/** The first `length` bytes, or all of a shorter file. */
export function head(file: ByteSource, length: number): Uint8Array {
  return file.read(0, Math.min(length, file.size));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/**
 * A view or an `ArrayBuffer` as bytes; undefined for anything else. It tests the type's tag, since
 * `instanceof` fails across realms.
 */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** Bytes that a synchronous decoder was given, as a file. */
export function fileOfBytes(value: unknown, name = "The file"): NamedSource {
  const bytes = asBytes(value);
  if (!bytes) throw optionError("input", "VALUE", "Expected a file's bytes, as a Uint8Array.");
  if (bytes.length === 0) throw fileError({ name }, "is empty (0 bytes).");
  return named(bytes, name);
}
