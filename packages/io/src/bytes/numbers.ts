import { viewOf } from "./source";

export type Numbers =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

const NATIVE = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  f4: Float32Array,
  f8: Float64Array,
};

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** The x87 80-bit format in 16 bytes, which is NumPy's long double on x86-64. */
function extended(view: DataView, at: number): number {
  const top = view.getUint16(at + 8, true);
  const [sign, exponent] = [top & 0x8000 ? -1 : 1, top & 0x7fff];
  const mantissa = view.getUint32(at + 4, true) / 2 ** 31 + view.getUint32(at, true) / 2 ** 63;
  if (exponent === 0x7fff) return mantissa === 1 ? sign * Infinity : NaN;
  return sign * mantissa * 2 ** (exponent - 16383);
}

/** Types without a typed array of numbers, each read from little-endian bytes. */
const CONVERTED = {
  i8: (view: DataView, at: number) =>
    view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true),
  u8: (view: DataView, at: number) =>
    view.getUint32(at + 4, true) * 2 ** 32 + view.getUint32(at, true),
  f2: (view: DataView, at: number) => half(view.getUint16(at, true)),
  f16: extended,
};

/** Signed, unsigned or floating-point, and the width in bytes, as NumPy writes them. */
export type NumberType = keyof typeof NATIVE | keyof typeof CONVERTED | "i3";

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(NATIVE, type) || Object.hasOwn(CONVERTED, type);
}

export function widthOf(type: NumberType): number {
  return Number(type.slice(1));
}

function swapped(bytes: Uint8Array, width: number): Uint8Array {
  const result = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at += width) {
    for (let i = 0; i < width; i++) result[at + i] = bytes[at + width - 1 - i];
  }
  return result;
}

function decodeInt24(bytes: Uint8Array): Int32Array {
  const values = new Int32Array(bytes.length / 3);
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    values[i] = ((bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24)) >> 8;
  }
  return values;
}

/** The numbers in `bytes`, sharing their memory where the type and alignment allow. */
export function decodeNumbers(bytes: Uint8Array, type: NumberType, bigEndian = false): Numbers {
  const width = widthOf(type);
  const count = Math.floor(bytes.length / width);
  let little = bigEndian && width > 1 ? swapped(bytes, width) : bytes;
  if (type === "i3") return decodeInt24(little);
  if (type in NATIVE) {
    if (little.byteOffset % width !== 0) little = new Uint8Array(little);
    const buffer = little.buffer as ArrayBuffer;
    return new NATIVE[type as keyof typeof NATIVE](buffer, little.byteOffset, count);
  }
  const [view, convert] = [viewOf(little), CONVERTED[type as keyof typeof CONVERTED]];
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = convert(view, i * width);
  return values;
}
