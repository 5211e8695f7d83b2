// An EDF file has no checksum, so its size is the only sign that bytes were inserted or lost.
import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { BLOCK_BYTES } from "../limits";

const [LINE_FEED, RETURN] = [10, 13];
const AS_TEXT =
  "It was probably copied as text, by FTP or by Git. Copy the original again, as binary.";

/** The line feeds from `offset` on, and how many of them follow a carriage return. */
function countLineEnds(file: NamedSource, offset: number): { feeds: number; pairs: number } {
  let [feeds, pairs, before] = [0, 0, 0];
  for (let at = offset; at < file.size; at += BLOCK_BYTES) {
    const bytes = file.borrow(at, Math.min(BLOCK_BYTES, file.size - at));
    for (let i = bytes.indexOf(LINE_FEED); i >= 0; i = bytes.indexOf(LINE_FEED, i + 1)) {
      feeds++;
      if ((i > 0 ? bytes[i - 1] : before) === RETURN) pairs++;
    }
    before = bytes[bytes.length - 1];
  }
  return { feeds, pairs };
}

/** Throws where a size that does not fit is explained by converted line ends. */
function checkLineEnds(file: NamedSource, dataOffset: number, excess: number): void {
  const { feeds, pairs } = countLineEnds(file, dataOffset);
  // By chance, one line feed in 256 follows a carriage return.
  if (pairs === feeds && (feeds >= 8 || (feeds > 0 && excess === feeds))) {
    throw fileError(
      file,
      `does not have the size that its header states, and each of its ${feeds} line feeds has become CRLF. ${AS_TEXT}`,
    );
  }
  // The reverse conversion takes about one byte in 65,536, and leaves no pair.
  if (pairs === 0 && feeds > 0 && excess < 0 && -excess <= file.size / 8192) {
    throw fileError(
      file,
      `is ${counted(-excess, "byte")} shorter than its header states, as if each CRLF had become a line feed. ${AS_TEXT}`,
    );
  }
}

/** Whether the bytes from `offset` on only fill a block: zeros, spaces, line ends or Control-Z. */
function isFiller(file: NamedSource, offset: number): boolean {
  const bytes = file.read(offset, Math.min(BLOCK_BYTES, file.size - offset));
  return bytes.every((byte) => [0, 32, 26, LINE_FEED, RETURN].includes(byte));
}

/** The data records to read. A recording that was cut short is read as far as it goes. */
export function countRecords(
  file: NamedSource,
  {
    stated,
    dataOffset,
    recordBytes,
  }: Readonly<Record<"stated" | "dataOffset" | "recordBytes", number>>,
  notes: Note[],
): number {
  const present = (file.size - dataOffset) / recordBytes;
  const whole = Math.floor(present);
  const expected = dataOffset + (stated > 0 ? stated : whole) * recordBytes;
  if (file.size !== expected) checkLineEnds(file, dataOffset, file.size - expected);
  const rest = whole < present ? ", and an incomplete last one was left out" : "";
  if (stated <= 0) {
    notes.push(
      note(
        "RECORDS_COUNTED",
        `The header does not count the data records; ${whole} were found${rest}.`,
        { records: whole },
      ),
    );
    return whole;
  }
  if (stated > whole) {
    const promised = `header promises ${counted(stated, "data record")}`;
    // With so few records present, a wrong count is more likely than a truncated file.
    if (whole <= stated / 1000)
      throw fileError(
        file,
        `is truncated or damaged: its ${promised}, but it holds ${whole}. Copy or export it again.`,
      );
    notes.push(
      note("CUT_SHORT", `The file is truncated: its ${promised}, but ${whole} were found${rest}.`, {
        records: whole,
        stated,
      }),
    );
    return whole;
  }
  if (file.size === expected) return stated;
  if (whole < present && !isFiller(file, expected)) {
    throw fileError(
      file,
      `has ${file.size} bytes, but its header states ${expected}, and the rest is no whole number of data records. ` +
        "It was probably changed by a text editor or a transfer as text, or its header is wrong. Copy or export it again.",
    );
  }
  notes.push(
    whole > stated
      ? note(
          "EXTRA_RECORDS",
          `The file has room for ${whole} data records; the ${stated} it states were read.`,
          { records: stated, room: whole },
        )
      : note(
          "TRAILING_BYTES",
          `Ignored ${counted(file.size - expected, "byte")} of filler after the last data record.`,
          { bytes: file.size - expected },
        ),
  );
  return stated;
}
