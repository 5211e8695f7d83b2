import type { Note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { decodeField, excerpt } from "../bytes/strings";
import { countRecords } from "./size";

/** One signal of an EDF or BDF file. */
export interface EdfSignal {
  readonly label: string;
  readonly unit: string;
  readonly isAnnotation: boolean;
  /** A value is `gain * digital + shift`. */
  readonly gain: number;
  readonly shift: number;
  /** Whether the header gives it a usable range. If not, its values stay digital. */
  readonly calibrated: boolean;
  /** Samples in each record. */
  readonly samples: number;
  /** Samples of earlier signals in each record. */
  readonly before: number;
}

export interface EdfHeader {
  /** Bytes in a sample: 2 in EDF, 3 in BDF. */
  readonly width: 2 | 3;
  readonly discontinuous: boolean;
  readonly dataOffset: number;
  readonly records: number;
  readonly recordBytes: number;
  /** Seconds in a record. */
  readonly duration: number;
  readonly signals: readonly EdfSignal[];
}

function toNumber(file: NamedSource, text: string, what: string, least?: number): number {
  // Some exporters write their locale's decimal comma.
  const value = text === "" ? NaN : Number(text.replace(",", "."));
  if (least === undefined ? Number.isFinite(value) : Number.isInteger(value) && value >= least) {
    return value;
  }
  throw fileError(file, `has a damaged header: ${what} is ${excerpt(text)}.`);
}

function readSignals(file: NamedSource, count: number): EdfSignal[] {
  const bytes = file.read(256, 256 * count);
  let before = 0;
  return Array.from({ length: count }, (_, i) => {
    const text = (offset: number, width = 8): string =>
      decodeField(bytes.subarray(offset * count + i * width, offset * count + (i + 1) * width));
    const label = text(0, 16);
    const isAnnotation = /^[EB]DF Annotations$/.test(label);
    const [low, high, digitalLow, digitalHigh] = [104, 112, 120, 128].map((offset) =>
      isAnnotation ? 0 : toNumber(file, text(offset), `the range of ${label}`),
    );
    const ratio = (high - low) / (digitalHigh - digitalLow);
    const calibrated = Number.isFinite(ratio) && ratio !== 0;
    const [gain, shift] = calibrated ? [ratio, low - ratio * digitalLow] : [1, 0];
    const samples = toNumber(file, text(216), `the number of samples of ${label}`, 1);
    const unit = calibrated ? text(96) : "";
    before += samples;
    return {
      label,
      unit,
      isAnnotation,
      gain,
      shift,
      calibrated,
      samples,
      before: before - samples,
    };
  });
}

/** The header of EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) or BioSemi's BDF. */
export function readEdfHeader(file: NamedSource, notes: Note[]): EdfHeader {
  const bytes = file.read(0, 256);
  const text = (offset: number, width = 8): string =>
    decodeField(bytes.subarray(offset, offset + width));
  const count = toNumber(file, text(252, 4), "the number of signals", 1);
  const dataOffset = toNumber(file, text(184), "its own length", 0);
  if (dataOffset !== 256 * (count + 1)) {
    const problem = `has a damaged header: ${dataOffset} bytes do not fit ${count} signals.`;
    throw fileError(file, problem);
  }
  const signals = readSignals(file, count);
  const duration = toNumber(file, text(244), "the duration of a record");
  if (!(duration >= 1e-9 && duration <= 1e9) && !signals.every((signal) => signal.isAnnotation)) {
    throw fileError(file, `has a damaged header: its data records last ${duration} s.`);
  }
  const width = bytes[0] === 255 ? 3 : 2;
  const recordBytes = width * signals.reduce((sum, { samples }) => sum + samples, 0);
  const stated = toNumber(file, text(236), "the number of data records", -1);
  const records = countRecords(file, { stated, dataOffset, recordBytes }, notes);
  const discontinuous = /^[EB]DF\+D/.test(text(192));
  return { width, discontinuous, dataOffset, records, recordBytes, duration, signals };
}
