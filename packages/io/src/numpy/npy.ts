import { decodeNumbers, isNumberType } from "../bytes/numbers";
import { checkExtent, fileError, head, type NamedSource, viewOf } from "../bytes/source";
import { ascii, decodeField, decodeText } from "../bytes/strings";
import { packedArray, sizeOf, type StoredArray } from "../arrays/stored";
import { type Entry, textEntry } from "../arrays/tree";
import { LIMITS } from "../limits";

export const NPY_MAGIC = "\x93NUMPY";

interface Header {
  /** NumPy's type string, such as `<f8`; empty for a record array. */
  readonly descr: string;
  readonly shape: readonly number[];
  readonly columnMajor: boolean;
  readonly offset: number;
}

function readHeader(file: NamedSource): Header {
  if (ascii(head(file, 6)) !== NPY_MAGIC) throw fileError(file, "is not a NumPy .npy array.");
  const start = viewOf(file.read(0, 12));
  const version = start.getUint8(6);
  if (version < 1 || version > 3) {
    throw fileError(file, `has .npy version ${version}; 1 to 3 can be read.`, "UNSUPPORTED_FORMAT");
  }
  const [at, length] =
    version === 1 ? [10, start.getUint16(8, true)] : [12, start.getUint32(8, true)];
  const text = length > LIMITS.text ? "" : decodeText(file.read(at, length));
  const descr = /['"]descr['"]\s*:\s*(?:['"]([^'"]+)['"]|\[)/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const axes = /['"]shape['"]\s*:\s*\(([\d\sL,]{0,999})\)/.exec(text);
  if (!descr || !order || !axes) throw fileError(file, "has a damaged .npy header.");
  const shape = (axes[1].match(/\d+/g) ?? []).map(Number);
  if (shape.length > LIMITS.axes || !shape.every(Number.isSafeInteger)) {
    throw fileError(file, "has a damaged .npy header: its shape is impossible.");
  }
  return { descr: descr.at(1) ?? "", shape, columnMajor: order[1] === "True", offset: at + length };
}

function decodeUtf32(bytes: Uint8Array, bigEndian: boolean): string {
  let text = "";
  for (const code of decodeNumbers(bytes, "u4", bigEndian)) {
    if (code === 0) break;
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

function readStrings(file: NamedSource, { descr, shape, offset }: Header): Entry {
  const unicode = descr[1] === "U";
  const [count, width] = [sizeOf(shape), Number(descr.slice(2)) * (unicode ? 4 : 1)];
  checkExtent(file, offset, count * width);
  if (count > LIMITS.items || width > 4 * LIMITS.text) {
    return { type: "unreadable", what: "more text than can be read" };
  }
  const item = (i: number): Entry => {
    const bytes = file.read(offset + i * width, width);
    return textEntry(unicode ? decodeUtf32(bytes, descr.startsWith(">")) : decodeField(bytes));
  };
  return shape.length === 0 ? item(0) : { type: "list", length: count, item };
}

/** The real (0) or imaginary (1) halves of interleaved pairs. */
function component(pairs: StoredArray, shape: readonly number[], which: 0 | 1): StoredArray {
  return {
    shape,
    columnMajor: pairs.columnMajor,
    run(first, count) {
      const [values, result] = [pairs.run(2 * first, 2 * count), new Float64Array(count)];
      for (let i = 0; i < count; i++) result[i] = values[2 * i + which];
      return result;
    },
  };
}

/** The array in a .npy file, by the format that `numpy.lib.format` documents. */
export function openNpy(file: NamedSource): Entry {
  const header = readHeader(file);
  const { descr, shape } = header;
  if (/^[<>|=][US]\d+$/.test(descr)) return readStrings(file, header);
  const code = descr.replace(/^[<>|=]/, "");
  const complex = code.startsWith("c");
  const type = complex ? `f${Number(code.slice(1)) / 2}` : code.replace("b1", "u1");
  if (!isNumberType(type)) {
    const kind = code.startsWith("O")
      ? "pickled Python objects, which are never loaded because that can run code"
      : `an array of ${descr ? `NumPy's type ${descr}` : "records"}`;
    return { type: "unreadable", what: `${kind}. Save plain numbers, as in x.astype(float)` };
  }
  const packing = { ...header, type, bigEndian: descr.startsWith(">") };
  const array = packedArray(file, complex ? { ...packing, shape: [...shape, 2] } : packing);
  if (type === "f16" && sizeOf(shape) > 0 && !isExtended(file, header)) {
    return { type: "unreadable", what: "an array of 128-bit floats. Save it as float64" };
  }
  if (!complex) return { type: "numbers", real: array };
  const [real, imaginary] = [component(array, shape, 0), component(array, shape, 1)];
  return { type: "numbers", real, imaginary };
}

/** x87 numbers set their leading mantissa bit, unless all is zero. ARM's long doubles differ. */
function isExtended(file: NamedSource, { descr, shape, offset }: Header): boolean {
  const bytes = file.read(offset, 16 * Math.min(sizeOf(shape), 4096));
  let mantissas = false;
  for (let at = 0; at < bytes.length; at += 16) {
    if (bytes[at + 7] >= 128) mantissas = true;
    else if (bytes.subarray(at, at + 10).some(Boolean)) return false;
  }
  return !descr.startsWith(">") && (mantissas || !bytes.some(Boolean));
}
