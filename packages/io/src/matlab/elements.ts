import { packedArray, sizeOf, type StoredArray } from "../arrays/stored";
import { type NumberType, type Numbers, widthOf } from "../bytes/numbers";
import { fileError, type NamedSource, viewOf } from "../bytes/source";

/** The bytes of a MATLAB 5 file, or of one variable after expansion. */
export interface Stream extends NamedSource {
  readonly bigEndian: boolean;
}

/** A tagged piece of a MATLAB 5 file. */
export interface Element {
  readonly type: number;
  /** Where its contents begin. */
  readonly offset: number;
  readonly size: number;
  /** Where the next element begins. */
  readonly next: number;
}

export const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];

const NUMBER_TYPES: Readonly<Record<number, NumberType | undefined>> = {
  1: "i1",
  2: "u1",
  3: "i2",
  4: "u2",
  5: "i4",
  6: "u4",
  7: "f4",
  9: "f8",
  12: "i8",
  13: "u8",
  16: "u1",
  17: "u2",
  18: "u4",
};

export function damaged(file: NamedSource, what: string): never {
  throw fileError(file, `is damaged: ${what}. Copy or save it again.`);
}

export function elementAt(stream: Stream, at: number): Element {
  const view = viewOf(stream.read(at, 8));
  const [type, size] = [0, 4].map((i) => view.getUint32(i, !stream.bigEndian));
  // In the small element format, up to 4 bytes of data follow a 4-byte tag, whose upper half is
  // their size.
  if (type > 0xffff) {
    if (type >>> 16 > 4) damaged(stream, "a tag cannot be read");
    return { type: type & 0xffff, offset: at + 4, size: type >>> 16, next: at + 8 };
  }
  const padded = type === COMPRESSED ? size : 8 * Math.ceil(size / 8);
  return { type, offset: at + 8, size, next: at + 8 + padded };
}

/** Gives the elements inside another, one at each call. */
export function elementsIn(stream: Stream, { offset, size }: Element): () => Element {
  let at = offset;
  return () => {
    const element = at + 8 <= offset + size ? elementAt(stream, at) : undefined;
    if (!element || element.offset + element.size > offset + size) {
      damaged(stream, "a variable is shorter than its parts");
    }
    at = element.next;
    return element;
  };
}

/** An element's numbers, which may be stored in a smaller type than their class. */
export function arrayIn(stream: Stream, element: Element, shape?: readonly number[]): StoredArray {
  const type =
    NUMBER_TYPES[element.type] ?? damaged(stream, `${element.type} is no type of number`);
  const count = Math.floor(element.size / widthOf(type));
  if (shape && sizeOf(shape) !== count) {
    damaged(stream, `an array of ${shape.join(" x ")} holds ${count} values`);
  }
  const { bigEndian } = stream;
  return packedArray(stream, {
    type,
    shape: shape ?? [count],
    offset: element.offset,
    bigEndian,
    columnMajor: true,
  });
}

export function numbersIn(stream: Stream, element: Element, most = Infinity): Numbers {
  const array = arrayIn(stream, element);
  if (array.shape[0] > most) damaged(stream, "a variable's header is too long");
  return array.run(0, array.shape[0]);
}
