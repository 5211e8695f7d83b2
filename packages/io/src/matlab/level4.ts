import { packedArray, type StoredArray } from "../arrays/stored";
import type { Entry, GroupEntry } from "../arrays/tree";
import { type NumberType, widthOf } from "../bytes/numbers";
import { checkExtent, fileError, type NamedSource, viewOf } from "../bytes/source";
import { decodeField } from "../bytes/strings";
import { checkCount } from "../limits";
import { charactersEntry, unreadable } from "./values";

const TYPES: readonly NumberType[] = ["f8", "f4", "i4", "i2", "u2", "u1"];

interface Header {
  readonly type: NumberType;
  /** 0 for numbers, 1 for text, 2 for a sparse matrix. */
  readonly form: number;
  readonly shape: readonly number[];
  readonly parts: number;
  readonly nameLength: number;
  readonly bigEndian: boolean;
}

/** Five integers, of which the first has the decimal digits: byte order, 0, type, form. */
function readHeader(file: NamedSource, at: number): Header | undefined {
  if (at + 20 > file.size) return undefined;
  const view = viewOf(file.read(at, 20));
  const bigEndian = view.getUint32(0, true) > 999;
  const [code, rows, columns, complex, nameLength] = [0, 4, 8, 12, 16].map((i) =>
    view.getUint32(i, !bigEndian),
  );
  const digits = code - (bigEndian ? 1000 : 0);
  const [type, form] = [TYPES.at(Math.floor(digits / 10)), digits % 10];
  if (digits < 0 || !type || form > 2 || complex > 1 || nameLength < 2 || nameLength > 256)
    return undefined;
  return { type, form, shape: [rows, columns], parts: complex + 1, nameLength, bigEndian };
}

/** The format has no signature, so its first header must make sense. */
export function isLevel4(file: NamedSource): boolean {
  const header = readHeader(file, 0);
  if (!header || 20 + header.nameLength > file.size) return false;
  return /^[a-z]\w*$/i.test(decodeField(file.read(20, header.nameLength)));
}

/** The variables of a MATLAB 4 file (MathWorks, "MAT-File Format", Level 4). */
export function openLevel4(file: NamedSource): GroupEntry {
  const fields = new Map<string, () => Entry>();
  for (let at = 0; at < file.size;) {
    const header = readHeader(file, at);
    if (!header)
      throw fileError(file, `is truncated or damaged: no variable begins at byte ${at}.`);
    const { shape, form, parts, nameLength } = header;
    const [offset, bytes] = [at + 20 + nameLength, shape[0] * shape[1] * widthOf(header.type)];
    checkExtent(file, offset, parts * bytes);
    const part = (i: number): StoredArray =>
      packedArray(file, { ...header, offset: offset + i * bytes, columnMajor: true });
    fields.set(decodeField(file.read(at + 20, nameLength)), () => {
      if (form === 2) return unreadable("a sparse matrix of MATLAB 4");
      if (form === 1) return charactersEntry(file, part(0));
      return { type: "numbers", real: part(0), imaginary: parts > 1 ? part(1) : undefined };
    });
    checkCount(file, fields.size, "variables");
    at = offset + parts * bytes;
  }
  return { type: "group", fields };
}
