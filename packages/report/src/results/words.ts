import { formatNumber } from "@sails/tensor";

/** A pole's magnitude, with the digits that it takes to tell it from 1. */
export function formatMagnitude(magnitude: number): string {
  const gap = Math.abs(1 - magnitude);
  return magnitude.toFixed(gap < 1e-4 && gap > 1e-7 ? 7 : 4);
}

/** A p-value; one that underflowed is shown as a bound, not as 0. */
export function formatPValue(pValue: number): string {
  return Number.isFinite(pValue) && pValue < 1e-300 ? "< 1e−300" : formatNumber(pValue, 2);
}

/** The units of time and frequency: a recording without a rate is measured in samples. */
export function unitsOf({ sampleRateKnown }: { readonly sampleRateKnown: boolean }): {
  time: string;
  frequency: string;
} {
  return sampleRateKnown
    ? { time: "s", frequency: "Hz" }
    : { time: "samples", frequency: "cycles per sample" };
}
