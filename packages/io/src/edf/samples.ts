import { decodeNumbers } from "../bytes/numbers";
import type { NamedSource } from "../bytes/source";
import { BLOCK_BYTES } from "../limits";
import type { EdfHeader, EdfSignal } from "./header";

function calibrate(
  digital: ArrayLike<number>,
  from: number,
  { gain, shift }: EdfSignal,
  into: Float64Array,
  to: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) into[to + i] = gain * digital[from + i] + shift;
}

/** Fills `into`, `[signals, count]`, with signals of one rate from their sample `first` on. */
export function readSamples(
  file: NamedSource,
  { width, dataOffset, recordBytes }: EdfHeader,
  signals: readonly EdfSignal[],
  first: number,
  into: Float64Array,
): void {
  const [{ samples }, count] = [signals[0], into.length / signals.length];
  const endRecord = Math.ceil((first + count) / samples);
  const step = Math.max(1, Math.floor(BLOCK_BYTES / recordBytes));
  // The part of a record that spans the signals, in samples.
  const low = signals.reduce((least, { before }) => Math.min(least, before), Infinity);
  const high = signals.reduce((most, { before }) => Math.max(most, before), 0) + samples;
  const sparse = recordBytes > 2 ** 14 && 4 * (high - low) * width < recordBytes;
  for (let record = Math.floor(first / samples), records; record < endRecord; record += records) {
    records = sparse ? 1 : Math.min(step, endRecord - record);
    const offset = dataOffset + record * recordBytes + low * width;
    const bytes = file.borrow(offset, (records - 1) * recordBytes + (high - low) * width);
    const digital = decodeNumbers(bytes, width === 2 ? "i2" : "i3");
    for (let row = 0; row < signals.length; row++) {
      for (let i = 0; i < records; i++) {
        const at = (record + i) * samples - first;
        const [skip, end] = [Math.max(0, -at), Math.min(samples, count - at)];
        const from = (i * recordBytes) / width + signals[row].before - low + skip;
        calibrate(digital, from, signals[row], into, row * count + at + skip, end - skip);
      }
    }
  }
}
