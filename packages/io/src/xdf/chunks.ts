// The chunks of an XDF file (Extensible Data Format 1.0), which is little-endian throughout.
import { counted, type Note, note } from "@sails/tensor";
import { decodeNumbers, type Numbers, type NumberType, widthOf } from "../bytes/numbers";
import { fileError, type NamedSource, viewOf } from "../bytes/source";
import { decodeText } from "../bytes/strings";
import { xmlElements, xmlText } from "../bytes/xml";
import { checkCount, LIMITS } from "../limits";

const TAG = { header: 2, samples: 3, offset: 4 };
const TYPES = new Map<string, NumberType>([
  ["int8", "i1"],
  ["int16", "i2"],
  ["int32", "i4"],
  ["int64", "i8"],
  ["float32", "f4"],
  ["double64", "f8"],
]);

/** Samples of one stream: where they lie in the file, and the position of the first in the stream. */
export interface Chunk {
  readonly offset: number;
  readonly size: number;
  readonly first: number;
  readonly count: number;
}

export interface Stream {
  readonly id: number;
  readonly name: string;
  readonly type: string;
  /** In Hz; 0 for one without a steady rate. */
  readonly nominalRate: number;
  readonly width: number;
  /** Undefined for strings. */
  readonly numberType: NumberType | undefined;
  readonly xml: string;
  readonly chunks: Chunk[];
  /** At each of `times` on the stream's clock, what must be added to reach the recorder's. */
  readonly clock: { readonly times: number[]; readonly offsets: number[] };
  samples: number;
}

const damaged = (file: NamedSource, what: string): Error =>
  fileError(file, `is damaged: ${what}. Copy or record it again.`);

/** Reads a variable-length integer, whose first byte gives its width (1, 4 or 8 bytes). */
function readLength(
  file: NamedSource,
  bytes: Uint8Array,
  at: number,
): [value: number, next: number] {
  const width = bytes[at];
  if (![1, 4, 8].includes(width) || at + width >= bytes.length)
    throw damaged(file, "a length cannot be read");
  let value = 0;
  for (let i = width; i > 0; i--) value = 256 * value + bytes[at + i];
  return [value, at + 1 + width];
}

function readHeader(file: NamedSource, id: number, xml: string): Stream {
  // The description may have elements of the same names.
  const top = xml.replace(xmlElements(xml, "desc").at(0)?.content ?? "", "");
  const [format, width, rate] = ["channel_format", "channel_count", "nominal_srate"].map((name) =>
    xmlText(top, name),
  );
  const nominalRate = Number(rate);
  if (
    !/^\d+$/.test(width) ||
    !(nominalRate >= 0 && nominalRate < 1e9) ||
    !(TYPES.has(format) || format === "string")
  )
    throw damaged(file, `the header of stream ${id} lacks its channels, rate or format`);
  checkCount(file, Number(width), "channels");
  const [name, type] = [xmlText(top, "name"), xmlText(top, "type")];
  return {
    id,
    name,
    type,
    nominalRate,
    width: Number(width),
    numberType: TYPES.get(format),
    xml,
    chunks: [],
    clock: { times: [], offsets: [] },
    samples: 0,
  };
}

/** Finds the streams and their chunks, without reading the samples. */
export function listStreams(file: NamedSource, notes: Note[]): Stream[] {
  const streams = new Map<number, Stream>();
  for (let at = 4, count = 0; at < file.size;) {
    checkCount(file, ++count / 16, "groups of 16 chunks");
    const start = file.read(at, Math.min(32, file.size - at));
    const [length, inside] =
      start.length > Math.min(start[0], 8) ? readLength(file, start, 0) : [Infinity, 0];
    const end = at + inside + length;
    if (end > file.size) {
      notes.push(
        note(
          "CUT_SHORT",
          `The file is truncated, and its last ${counted(file.size - at, "byte")} were left out.`,
          { bytes: file.size - at },
        ),
      );
      break;
    }
    if (length < 2) throw damaged(file, "a chunk is empty");
    const view = viewOf(start);
    const tag = view.getUint16(inside, true);
    if (Object.values(TAG).includes(tag)) {
      if (length < (tag === TAG.offset ? 22 : 8)) throw damaged(file, "a chunk is too short");
      const [id, body] = [view.getUint32(inside + 2, true), inside + 6];
      const stream = streams.get(id);
      if (tag === TAG.header) {
        streams.set(
          id,
          stream ??
            readHeader(
              file,
              id,
              decodeText(file.read(at + body, Math.min(length - 6, LIMITS.text))),
            ),
        );
      } else if (!stream) throw damaged(file, `stream ${id} has no header`);
      else if (tag === TAG.offset) {
        const [time, offset] = [body, body + 8].map((from) => view.getFloat64(from, true));
        if (Number.isFinite(time + offset)) {
          stream.clock.times.push(time);
          stream.clock.offsets.push(offset);
        }
      } else {
        const [samples, next] = readLength(file, start, body);
        const [offset, least] = [
          at + next,
          1 + stream.width * (stream.numberType ? widthOf(stream.numberType) : 2),
        ];
        if (samples * least > end - offset)
          throw damaged(file, `a chunk of ${stream.name} is too short for its samples`);
        stream.chunks.push({ offset, size: end - offset, first: stream.samples, count: samples });
        stream.samples += samples;
      }
    }
    at = end;
  }
  return [...streams.values()];
}

/** A chunk's time stamps, NaN where one is left out, and its values: `[samples, width]`, or each sample's text. */
export function readChunk(
  file: NamedSource,
  { width, numberType, name }: Stream,
  chunk: Chunk,
): { stamps: Float64Array; values: Numbers; texts: string[] } {
  const bytes = file.read(chunk.offset, chunk.size);
  const [view, size] = [viewOf(bytes), numberType ? width * widthOf(numberType) : 0];
  const [stamps, packed] = [new Float64Array(chunk.count), new Uint8Array(chunk.count * size)];
  const texts: string[] = [];
  for (let i = 0, at = 0; i < chunk.count; i++) {
    const stamp = bytes[at++];
    if ((stamp !== 0 && stamp !== 8) || at + stamp + size > bytes.length)
      throw damaged(file, `a sample of ${name} cannot be read`);
    stamps[i] = stamp ? view.getFloat64(at, true) : NaN;
    at += stamp;
    packed.set(bytes.subarray(at, (at += size)), i * size);
    if (numberType) continue;
    const words: string[] = [];
    for (let channel = 0; channel < width; channel++) {
      const [length, from] = readLength(file, bytes, at);
      words.push(decodeText(bytes.subarray(from, (at = from + length))));
    }
    texts.push(words.filter(Boolean).join("/"));
  }
  return { stamps, values: decodeNumbers(packed, numberType ?? "u1"), texts };
}
