import { piecesReader } from "../arrays/grid";
import { packedArray } from "../arrays/stored";
import { type NumberType, widthOf } from "../bytes/numbers";
import { fileError, type NamedSource } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import type { Layout, Stretch } from "../recording/layout";
import { numberAt } from "../text/cells";
import { asText, linesOf } from "../text/lines";
import { Row } from "../text/row";
import type { Sections } from "./sections";

/** A data file: its number of samples, and a reader for trials that are pieces of it. */
export interface Samples {
  readonly count: number;
  readonly reader: (pieces: readonly Stretch[]) => Layout["read"];
}

const TYPES = new Map<string, NumberType>([
  ["INT_16", "i2"],
  ["UINT_16", "u2"],
  ["INT_32", "i4"],
  ["IEEE_FLOAT_32", "f4"],
]);

function openBinary(
  file: NamedSource,
  header: Sections,
  channels: number,
  vectorized: boolean,
): Samples {
  const setting = (key: string): number => header.number("Binary Infos", key, 0);
  const format = header.text("Binary Infos", "BinaryFormat") ?? "INT_16";
  const type = TYPES.get(format.toUpperCase());
  if (!type || setting("SegmentHeaderSize") + setting("ChannelOffset") > 0) {
    const what = type
      ? "headers between its segments or channels"
      : `samples of the type ${excerpt(format)}`;
    throw fileError(file, `has ${what}. Export it as IEEE_FLOAT_32.`, "UNSUPPORTED_FORMAT");
  }
  const offset = setting("DataOffset");
  const count = (file.size - offset - setting("TrailerSize")) / (channels * widthOf(type));
  if (!Number.isInteger(count) || count < 0) {
    const problem = `has ${file.size} bytes, which is no whole number of samples of ${channels} channels`;
    throw fileError(file, `${problem}. It is truncated, or belongs to another header.`);
  }
  const bigEndian = header.text("Binary Infos", "UseBigEndianOrder")?.toUpperCase() === "YES";
  if (bigEndian && type === "f4") {
    const problem = "is said to hold big-endian floats, on which programs disagree.";
    throw fileError(file, `${problem} Export it little-endian.`, "UNSUPPORTED_FORMAT");
  }
  const array = packedArray(file, {
    type,
    shape: [channels, count],
    offset,
    bigEndian,
    columnMajor: !vectorized,
  });
  return {
    count,
    reader: (pieces) => piecesReader({ array, axes: ["channels", "samples"] }, pieces),
  };
}

function openAscii(
  file: NamedSource,
  header: Sections,
  channels: number,
  vectorized: boolean,
): Samples {
  const [skipLines, skip] = ["SkipLines", "SkipColumns"].map((key) =>
    Math.floor(header.number("ASCII Infos", key, 0)),
  );
  const notation = {
    decimal: header.text("ASCII Infos", "DecimalSymbol") === "," ? "," : ".",
    certain: false,
  } as const;
  function visit(use: (row: Row, index: number) => void): number {
    const row = new Row(" ");
    let [number, index] = [0, 0];
    for (const line of linesOf(asText(file))) {
      if (++number <= skipLines) continue;
      // Some recorders separate the values with commas.
      if (row.split(notation.decimal === "." ? line.replaceAll(",", " ") : line).count > 0)
        use(row, index++);
    }
    return index;
  }
  const widths = new Set<number>();
  const lines = visit((row) => widths.add(row.count - skip));
  const [width = 0] = widths;
  if (widths.size !== 1 || width < 1 || (vectorized ? lines : width) !== channels) {
    const found = `has ${lines} lines of ${[...widths].slice(0, 3).join(" or ")} values`;
    throw fileError(file, `${found}, which does not fit the ${channels} channels of its header.`);
  }
  const valueAt = (row: Row, column: number): number => {
    const value = numberAt(row, skip + column, notation);
    if (value !== undefined) return value;
    throw fileError(file, `has ${excerpt(row.cell(skip + column))} where a number belongs.`);
  };
  const reader: Samples["reader"] = (pieces) => (chosen, windows) => {
    let next = 0;
    visit((row, index) => {
      if (vectorized) {
        const to = chosen.indexOf(index);
        for (const { trial, first, count, into } of to < 0 ? [] : windows) {
          for (let i = 0; i < count; i++)
            into[to * count + i] = valueAt(row, pieces[trial].start + first + i);
        }
      } else if (next < windows.length) {
        const { trial, first, count, into } = windows[next];
        const at = index - pieces[trial].start - first;
        for (let i = 0; at >= 0 && i < chosen.length; i++)
          into[i * count + at] = valueAt(row, chosen[i]);
        if (at === count - 1) next++;
      }
    });
  };
  return { count: vectorized ? width : lines, reader };
}

export function openSamples(file: NamedSource, header: Sections, channels: number): Samples {
  const is = (key: string, value: string): boolean =>
    header.text("Common Infos", key)?.toUpperCase() === value;
  const open = is("DataFormat", "ASCII") ? openAscii : openBinary;
  const samples = open(file, header, channels, is("DataOrientation", "VECTORIZED"));
  const stated = header.number("Common Infos", "DataPoints", 0);
  if (stated === 0 || stated === samples.count) return samples;
  const problem = `holds ${samples.count} samples, but its header states ${stated}`;
  throw fileError(file, `${problem}. It is truncated, or belongs to another header.`);
}
