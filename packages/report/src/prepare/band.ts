import { butterworth } from "@sails/signal";
import { checkNumber, SailsError } from "@sails/tensor";
import { formatNumber } from "../frame/words";
import type { Draft } from "./recording";

/** The shortest piece that the filter's padding fits in. */
export const FILTER_SAMPLES = 32;

/** The edges of `band` that filter anything. */
export function edgesOf(
  band: readonly [number, number],
  sampleRate: number | undefined,
): { low?: number; high?: number } {
  if (sampleRate === undefined) {
    throw new SailsError(
      "INVALID_OPTION",
      "`band` is in Hz, but the recording has no sample rate. Give `sampleRate`.",
      { option: "band" },
    );
  }
  const low = checkNumber(band[0], "The low edge of `band`", { min: 0 });
  const high =
    band[1] === Infinity
      ? undefined
      : checkNumber(band[1], "The high edge of `band`", { above: low });
  if ((high ?? low) >= sampleRate / 2 || (high ?? low) === 0) {
    throw new SailsError(
      "INVALID_OPTION",
      `\`band\` must lie between 0 and the Nyquist frequency, ${formatNumber(sampleRate / 2, 6)} Hz; got ${low} to ${band[1]} Hz.`,
      { option: "band" },
    );
  }
  return { low: low > 0 ? low : undefined, high };
}

/** Filters each piece on its own, so that nothing leaks across a gap. */
export function filterBand(draft: Draft, band: readonly [number, number]): void {
  const { sampleRate = 1 } = draft;
  const { low, high } = edgesOf(band, draft.sampleRate);
  draft.pieces = draft.pieces.map((piece) => ({
    ...piece,
    signal: butterworth(piece.signal, { sampleRate, low, high }),
  }));
  const range =
    low === undefined
      ? `below ${band[1]}`
      : high === undefined
        ? `above ${low}`
        : `to ${low}–${high}`;
  draft.notes.push(`Filtered ${range} Hz (zero-phase Butterworth of order 4).`);
}
