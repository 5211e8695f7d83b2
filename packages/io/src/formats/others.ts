import { fileError, type NamedSource } from "../bytes/source";

const PICKLE = "a Python pickle, which is never loaded because that can run code. Use numpy.save";

/** The signatures of unsupported files that users often try, each with a remedy. */
const OTHERS: readonly (readonly [signature: string, what: string])[] = [
  ["\x1f\x8b", "compressed twice, or its gzip header is damaged. Unpack it first"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save it as CSV"],
  ["\x80\x04\x95", PICKLE],
  ["\x80\x05\x95", PICKLE],
  ["\x5c\x01\x00\x00", "a NIfTI image. Take the time series of some regions from it first"],
  ["PAR1", "a Parquet table. Save it as CSV"],
  ["GDF ", "a GDF recording. Export it as EDF, BrainVision or FIF"],
  ["version https://git-lfs", "a Git LFS pointer, not the data. Fetch those with git lfs pull"],
  ["<!DOCTYPE html", "a web page, not the data. Download the raw file"],
];

/** Throws for a file that is known not to be a table, or that is not text at all. */
export function refuseOthers(file: NamedSource, start: string, text: string): void {
  const known = OTHERS.find(([signature]) => start.startsWith(signature));
  if (known) throw fileError(file, `is ${known[1]}.`, "UNSUPPORTED_FORMAT");
  const controls = text.match(/[^\P{Cc}\t\n\v\f\r\x80-\x9f]/gu)?.length ?? 0;
  if (controls < 2 || controls < text.length / 200) return;
  const formats =
    "EDF, BDF, BrainVision, EEGLAB, FIF, FieldTrip, XDF, NWB, CIFTI, NumPy, MATLAB, HDF5 or delimited text";
  throw fileError(file, `is not in a known format: ${formats}.`, "UNSUPPORTED_FORMAT");
}
