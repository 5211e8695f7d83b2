import {
  asTensor,
  checkMemory,
  complexTensor,
  type ComplexTensorLike,
  SailsError,
  type TensorLike,
} from "@sails/tensor";
import { sizeOf } from "../arrays/stored";
import { NPY_MAGIC } from "./npy";
import { storeZip } from "./store";

/**
 * What can be saved as a NumPy array. Typed arrays keep their type, bare or as the `data` of
 * `{ shape, data }`; other numbers become float64, booleans bool, complex tensors complex128 and
 * strings unicode. A lone number, boolean or string has no axes.
 */
export type NpyValue =
  | TensorLike
  | ComplexTensorLike
  | number
  | boolean
  | string
  | readonly string[]
  | readonly boolean[]
  | { readonly shape: readonly number[]; readonly data: readonly boolean[] | readonly string[] };

interface Packed {
  readonly descr: string;
  readonly shape: readonly number[];
  readonly data: ArrayBufferView;
}

const DESCRIPTIONS: Readonly<Record<string, string | undefined>> = {
  Int8Array: "|i1",
  Uint8Array: "|u1",
  Int16Array: "<i2",
  Uint16Array: "<u2",
  Int32Array: "<i4",
  Uint32Array: "<u4",
  Float32Array: "<f4",
};

function packStrings(strings: readonly string[], shape: readonly number[]): Packed {
  const codes = strings.map((text) => Array.from(text, (letter) => letter.codePointAt(0) ?? 0));
  const width = codes.reduce((most, { length }) => Math.max(most, length), 1);
  const data = new Uint32Array(codes.length * width);
  codes.forEach((text, i) => {
    data.set(text, i * width);
  });
  return { descr: `<U${width}`, shape, data };
}

function packComplex(value: ComplexTensorLike): Packed {
  const { shape, re, im } = complexTensor(value);
  const data = new Float64Array(2 * re.length);
  for (let i = 0; i < re.length; i++) {
    data[2 * i] = re[i];
    data[2 * i + 1] = im[i];
  }
  return { descr: "<c16", shape, data };
}

function allOfType<Item>(data: unknown, type: string): data is Item[] {
  return Array.isArray(data) && data.length > 0 && data.every((item) => typeof item === type);
}

function pack(value: unknown, name: string): Packed {
  if (["number", "boolean", "string"].includes(typeof value)) {
    return pack({ shape: [], data: [value] }, name);
  }
  const object = Object(value) as { shape?: number[]; data?: unknown; length?: number };
  if ("re" in object) return packComplex(value as ComplexTensorLike);
  const { data = value, shape = [object.length ?? 0] } = object;
  if (allOfType<string>(data, "string") && data.length === sizeOf(shape)) {
    return packStrings(data, shape);
  }
  const array = asTensor(value as TensorLike, name);
  if (allOfType<boolean>(data, "boolean")) {
    return { descr: "|b1", shape: array.shape, data: new Uint8Array(array.data) };
  }
  const descr = DESCRIPTIONS[Object.prototype.toString.call(data).slice(8, -1)];
  return descr
    ? { descr, shape: array.shape, data: data as ArrayBufferView }
    : { descr: "<f8", shape: array.shape, data: array.data };
}

function checkSize(bytes: number): void {
  const remedy = "Save fewer or smaller arrays in each file.";
  checkMemory(bytes / 8, "Saving these arrays", remedy);
  if (bytes < 2 ** 32 - 2 ** 24) return;
  throw new SailsError("TOO_LARGE", `A file can hold 4 GB; this needs ${bytes} bytes. ${remedy}`);
}

/** The header and the data of a .npy file. */
function serialize({ descr, shape, data }: Packed): [Uint8Array, Uint8Array] {
  const axes = shape.length === 1 ? `${shape[0]},` : shape.join(", ");
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${axes}), }`;
  const length = 64 * Math.ceil((fields.length + 11) / 64) - 10;
  const start = NPY_MAGIC + String.fromCharCode(1, 0, length & 255, length >> 8);
  const header = `${start}${fields.padEnd(length - 1)}\n`;
  return [
    Uint8Array.from(header, (letter) => letter.charCodeAt(0)),
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  ];
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** One array as the bytes of a .npy file, which `numpy.load` opens without pickles. */
export function encodeNpy(value: NpyValue): Uint8Array {
  const packed = pack(value, "value");
  checkSize(packed.data.byteLength);
  return joined(serialize(packed));
}

/**
 * Named arrays as the bytes of an uncompressed .npz file, which `numpy.load` opens without pickles.
 * Undefined values are left out. The same arrays always give the same bytes.
 */
export function encodeNpz(arrays: Readonly<Record<string, NpyValue | undefined>>): Uint8Array {
  return joined(encodeNpzPieces(arrays));
}

/**
 * The bytes of {@link encodeNpz} in pieces, to be written one after the other. The large ones share
 * the arrays' memory, so saving needs no second copy of them.
 */
export function encodeNpzPieces(
  arrays: Readonly<Record<string, NpyValue | undefined>>,
): Uint8Array[] {
  const packed = Object.entries(arrays)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, pack(value, name)] as const);
  checkSize(packed.reduce((sum, [, { data }]) => sum + data.byteLength, 0));
  if (packed.length > 0xffff) {
    const message = `A .npz file can hold 65535 arrays; got ${packed.length}. Stack some of them.`;
    throw new SailsError("TOO_LARGE", message);
  }
  return storeZip(
    packed.map(([name, array]) => ({ name: `${name}.npy`, pieces: serialize(array) })),
  );
}
