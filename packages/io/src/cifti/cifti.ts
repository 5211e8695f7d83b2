// Parcellated time series in CIFTI-2: a NIfTI-2 header, an XML extension, and one matrix.
import type { Note } from "@sails/tensor";
import type { Axis } from "../arrays/axes";
import { gridReader } from "../arrays/grid";
import { packedArray } from "../arrays/stored";
import type { NumberType } from "../bytes/numbers";
import { fileError, head, type NamedSource, viewOf } from "../bytes/source";
import { ascii, decodeText, excerpt, tidy } from "../bytes/strings";
import { xmlAttribute, type XmlElement, xmlElements } from "../bytes/xml";
import { LIMITS } from "../limits";
import { type Layout, withGains } from "../recording/layout";

const HEADER_BYTES = 540;
/** Where the NIfTI-2 header keeps each field. */
const AT = { type: 12, dimensions: 16, dataOffset: 168, slope: 176, intercept: 184 };
const CIFTI_EXTENSION = 32;
const TYPES = new Map<number, NumberType>([
  [2, "u1"],
  [4, "i2"],
  [8, "i4"],
  [16, "f4"],
  [64, "f8"],
  [256, "i1"],
  [512, "u2"],
  [768, "u4"],
  [1024, "i8"],
  [1280, "u8"],
]);

export function isNifti2(file: NamedSource): boolean {
  return ascii(head(file, 8)).slice(4) === "n+2\0";
}

/** Each extension is its length, its code and its contents. */
function readXml(file: NamedSource, little: boolean, end: number): string {
  for (let at = HEADER_BYTES + 4; at + 8 <= end;) {
    const view = viewOf(file.read(at, 8));
    const size = view.getInt32(0, little);
    if (size < 8) break;
    if (view.getInt32(4, little) === CIFTI_EXTENSION)
      return decodeText(file.read(at + 8, Math.min(size - 8, 8 * LIMITS.text)));
    at += size;
  }
  throw fileError(
    file,
    "is a NIfTI image. Take the time series of some regions from it first.",
    "UNSUPPORTED_FORMAT",
  );
}

export function openCifti(file: NamedSource, notes: Note[]): Layout {
  const view = viewOf(file.read(0, HEADER_BYTES));
  const little = view.getInt32(0, true) === HEADER_BYTES;
  const integer = (at: number): number => Number(view.getBigInt64(at, little));
  const offset = integer(AT.dataOffset);
  const maps = xmlElements(readXml(file, little, offset), "MatrixIndicesMap");
  const mapOf = (type: string): XmlElement | undefined =>
    maps.find((map) => xmlAttribute(map, "IndicesMapToDataType") === `CIFTI_INDEX_TYPE_${type}`);
  const [series, parcels] = [mapOf("SERIES"), mapOf("PARCELS")];
  if (!series || !parcels || integer(AT.dimensions) !== 6) {
    const problem = series
      ? "holds a series for every vertex and voxel. Average them in parcels first, as wb_command -cifti-parcellate does."
      : "is a CIFTI file without time series. Open a .ptseries.nii file.";
    throw fileError(file, problem, "UNSUPPORTED_FORMAT");
  }
  // The matrix takes the header's dimensions 5 and 6, and the first of them varies fastest.
  const shape = [5, 6].map((i) => integer(AT.dimensions + 8 * i));
  const axes: Axis[] =
    xmlAttribute(series, "AppliesToMatrixDimension") === "0"
      ? ["samples", "channels"]
      : ["channels", "samples"];
  const names = xmlElements(parcels.content, "Parcel").map((parcel) =>
    xmlAttribute(parcel, "Name"),
  );
  const [type, samples] = [
    TYPES.get(view.getInt16(AT.type, little)),
    shape[axes.indexOf("samples")],
  ];
  if (!type || samples < 1 || names.length < 1 || shape[axes.indexOf("channels")] !== names.length)
    throw fileError(
      file,
      `is damaged: its matrix of ${shape.join(" x ")} is not one of numbers for its ${names.length} parcels.`,
    );
  const array = packedArray(file, { type, shape, offset, bigEndian: !little, columnMajor: true });

  const unit = xmlAttribute(series, "SeriesUnit");
  if (unit !== "SECOND")
    throw fileError(
      file,
      `holds a series in ${excerpt(unit)}, not one over time.`,
      "UNSUPPORTED_FORMAT",
    );
  const step =
    Number(xmlAttribute(series, "SeriesStep")) *
    10 ** Number(xmlAttribute(series, "SeriesExponent"));
  const [slope, shift] = [AT.slope, AT.intercept].map((at) => view.getFloat64(at, little) || 0);
  return {
    format: "cifti",
    sampleRate: step >= 1e-9 && step <= 1e9 ? tidy(1 / step) : undefined,
    channels: names.map((name) => ({ name, unit: "", kind: "signal" })),
    trials: [{ start: 0, samples }],
    marks: [],
    notes,
    // A slope of 0 means that the values are not scaled.
    read: withGains(
      gridReader({ array, axes }),
      names.map(() => (slope ? { gain: slope, shift } : { gain: 1 })),
    ),
  };
}
