import type { NamedSource } from "../bytes/source";
import { decodeText } from "../bytes/strings";
import { LIMITS } from "../limits";
import type { EdfHeader } from "./header";

/** The annotations of an EDF+ file. Times are seconds from the header's start time. */
export interface Annotations {
  /** When each record starts; NaN where it does not say. */
  readonly recordStarts: Float64Array;
  readonly entries: readonly { label: string; onset: number; duration: number }[];
  /** How many lists could not be understood. */
  readonly damaged: number;
}

/** Reads the time-stamped annotation lists (section 2.2 of the EDF+ specification). */
export function readAnnotations(file: NamedSource, header: EdfHeader): Annotations {
  const { width, dataOffset, records, recordBytes } = header;
  const signals = header.signals.filter(({ isAnnotation }) => isAnnotation);
  const recordStarts = new Float64Array(signals.length > 0 ? records : 0).fill(NaN);
  const entries: Annotations["entries"][number][] = [];
  let damaged = 0;
  for (let record = 0; record < recordStarts.length; record++) {
    for (const signal of signals) {
      const offset = dataOffset + record * recordBytes + signal.before * width;
      const bytes = file.read(offset, Math.min(signal.samples * width, LIMITS.text));
      for (let at = 0, end: number; at < bytes.length; at = end + 1) {
        for (end = at; end < bytes.length && bytes[end] !== 0;) end++;
        if (end === at) continue;
        const [stamp, ...labels] = decodeText(bytes.subarray(at, end)).split("\x14");
        const [onset, duration = 0] = stamp.split("\x15").map(Number);
        if (!/^[+-]/.test(stamp) || !Number.isFinite(onset + duration) || labels.length === 0) {
          damaged++;
          continue;
        }
        if (at === 0 && signal === signals[0]) recordStarts[record] = onset;
        for (const label of labels) if (label !== "") entries.push({ label, onset, duration });
      }
    }
  }
  return { recordStarts, entries, damaged };
}
