import { sizeOf } from "../arrays/stored";
import { type Entry, type GroupEntry, once } from "../arrays/tree";
import { adler32 } from "../bytes/checksums";
import { checkExpansion, inflate, inflateStart } from "../bytes/inflate";
import { checkExtent, named, type NamedSource, part, viewOf } from "../bytes/source";
import { ascii, decodeField, decodeText } from "../bytes/strings";
import { checkCount, LIMITS } from "../limits";
import {
  arrayIn,
  COMPRESSED,
  damaged,
  type Element,
  elementAt,
  elementsIn,
  MATRIX,
  numbersIn,
  type Stream,
  UTF8,
} from "./elements";
import { charactersEntry, emptyEntry, sparseArray, unreadable } from "./values";

const [CELL, STRUCT, OBJECT, CHARACTERS, SPARSE, LAST_NUMERIC, OPAQUE] = [1, 2, 3, 4, 5, 15, 17];

/** The header of a matrix element. `next` gives its remaining subelements in order. */
interface Matrix {
  readonly kind: number;
  readonly complex: boolean;
  readonly logical: boolean;
  readonly shape: readonly number[];
  readonly name: string;
  readonly next: () => Element;
}

function bytesIn(stream: Stream, { offset, size }: Element): Uint8Array {
  if (size > LIMITS.text) damaged(stream, "a name is too long");
  return stream.read(offset, size);
}

function readMatrix(stream: Stream, element: Element): Matrix {
  if (element.type !== MATRIX) damaged(stream, "a variable is not where it should be");
  const next = elementsIn(stream, element);
  const [flags] = numbersIn(stream, next(), 2);
  const kind = flags & 255;
  const shape = kind === OPAQUE ? [1, 1] : Array.from(numbersIn(stream, next(), LIMITS.axes));
  if (shape.length < 2 || !shape.every((length) => Number.isInteger(length) && length >= 0)) {
    damaged(stream, "an array has an impossible shape");
  }
  const name = decodeField(bytesIn(stream, next()));
  return {
    kind,
    complex: (flags & 0x800) !== 0,
    logical: (flags & 0x200) !== 0,
    shape,
    name,
    next,
  };
}

/** Finds the next `count` elements once, and parses the one that is asked for. */
function children(
  file: NamedSource,
  stream: Stream,
  { next }: Matrix,
  count: number,
): (i: number) => Entry {
  checkCount(file, count, "cells and fields");
  const tags = once(() => Float64Array.from({ length: count }, () => next().offset - 8));
  return (i) => toEntry(file, stream, elementAt(stream, tags()[i]));
}

function readStruct(file: NamedSource, stream: Stream, matrix: Matrix): Entry {
  if (matrix.kind === OBJECT) matrix.next();
  const [width] = numbersIn(stream, matrix.next(), 1);
  const bytes = bytesIn(stream, matrix.next());
  const count = width >= 1 ? Math.floor(bytes.length / width) : 0;
  const length = sizeOf(matrix.shape);
  checkCount(file, Math.max(length, count), "cells and fields");
  const names = Array.from({ length: count }, (_, i) =>
    decodeField(bytes.subarray(i * width, (i + 1) * width)),
  );
  const child = children(file, stream, matrix, length * count);
  const item = (index: number): Entry => ({
    type: "group",
    fields: new Map(names.map((name, i) => [name, once(() => child(index * count + i))])),
  });
  return length === 1 ? item(0) : { type: "list", length, item };
}

function readCharacters(stream: Stream, { shape, next }: Matrix): Entry {
  if (sizeOf(shape) === 0) return { type: "text", text: "" };
  const element = next();
  if (element.type !== UTF8) return charactersEntry(stream, arrayIn(stream, element, shape));
  const text = decodeText(bytesIn(stream, element));
  if (shape[0] === 1) return { type: "text", text };
  const run = (): Uint16Array =>
    Uint16Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
  return charactersEntry(stream, { shape, columnMajor: true, run });
}

function readSparse(
  file: NamedSource,
  stream: Stream,
  { shape, next, complex, logical }: Matrix,
): Entry {
  if (complex) return unreadable("a complex sparse matrix");
  const [rows, starts] = [numbersIn(stream, next()), numbersIn(stream, next())];
  // MATLAB tags the bytes of a logical sparse matrix as doubles.
  const values = logical ? new Uint8Array(rows.length).fill(1) : numbersIn(stream, next());
  return { type: "numbers", real: sparseArray(file, shape, { rows, starts, values }) };
}

function toEntry(file: NamedSource, stream: Stream, element: Element): Entry {
  if (element.type === MATRIX && element.size === 0) return emptyEntry();
  const matrix = readMatrix(stream, element);
  const { kind, shape, next, complex } = matrix;
  if (kind === CELL) {
    return {
      type: "list",
      length: sizeOf(shape),
      item: children(file, stream, matrix, sizeOf(shape)),
    };
  }
  if (kind === STRUCT || kind === OBJECT) return readStruct(file, stream, matrix);
  if (kind === CHARACTERS) return readCharacters(stream, matrix);
  if (kind === SPARSE) return readSparse(file, stream, matrix);
  if (kind < 1 || kind > LAST_NUMERIC)
    return unreadable("a MATLAB object, such as a table or string");
  const real = arrayIn(stream, next(), shape);
  return { type: "numbers", real, imaginary: complex ? arrayIn(stream, next(), shape) : undefined };
}

/** A variable's name and expanded size, from its first bytes. `open` expands all of it. */
function openCompressed(
  file: Stream,
  { offset, size }: Element,
): { name: string; size: number; open: () => Stream } {
  const toStream = (bytes: Uint8Array): Stream => ({
    ...named(bytes, file.name),
    bigEndian: file.bigEndian,
  });
  // zlib puts two bytes before the deflate stream, and a checksum after it.
  const deflated = part(file, offset + 2, size - 6);
  const start = toStream(inflateStart(deflated, 4096));
  const element = elementAt(start, 0);
  const open = (): Stream => {
    const bytes = inflate(deflated, 8 + element.size);
    const sum = viewOf(file.read(offset + size - 4, 4)).getUint32(0);
    return adler32(bytes) === sum ? toStream(bytes) : damaged(file, "a checksum is wrong");
  };
  return {
    name: element.size > 0 ? readMatrix(start, element).name : "",
    size: element.size,
    open,
  };
}

/** The variables of a MATLAB 5, 6 or 7 file (MathWorks, "MAT-File Format", Level 5). */
export function openLevel5(source: NamedSource): GroupEntry {
  const file: Stream = { ...source, bigEndian: ascii(source.read(126, 2)) === "MI" };
  const fields = new Map<string, () => Entry>();
  for (let at = 128, expanded = 0; at < file.size;) {
    const element = elementAt(file, at);
    checkExtent(file, element.offset, element.size);
    if (element.type === COMPRESSED) {
      const { name, size, open } = openCompressed(file, element);
      checkExpansion(file, (expanded += size));
      const parse = (stream: Stream): Entry => toEntry(file, stream, elementAt(stream, 0));
      fields.set(
        name,
        once(() => parse(open())),
      );
    } else
      fields.set(
        readMatrix(file, element).name,
        once(() => toEntry(file, file, element)),
      );
    checkCount(file, fields.size, "variables");
    at = element.next;
  }
  // The nameless variable is MATLAB's own store for objects.
  fields.delete("");
  return { type: "group", fields };
}
