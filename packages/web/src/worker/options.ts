// The page's fields, by the declared options that they come from.
import { READ_OPTIONS } from "@sails/io";
import { analyses, type AnyAnalysis, labelsOf, RECORDING_OPTIONS } from "@sails/report";
import { option } from "@sails/tensor";

/** Channels are chosen from a list of their own, and marks are made on the traces. */
export const READING = Object.fromEntries(
  Object.entries(READ_OPTIONS).filter(([name]) => !["channels", "exclude", "marks"].includes(name)),
);

export const SHARED = {
  ...RECORDING_OPTIONS,
  csv: option.switch("Also write CSV tables", "Add tidy tables to the downloads"),
};

export const OFFERED = analyses.filter(({ arrays }) => !arrays);

export const analysisNamed = (wanted: string): AnyAnalysis =>
  OFFERED.find(({ name }) => name === wanted) ?? OFFERED[0];

/** What messages call each option while this analysis is chosen. */
export function labelsFor(analysis: string): (option: string) => string | undefined {
  return labelsOf({
    ...READING,
    channels: READ_OPTIONS.channels,
    ...SHARED,
    ...analysisNamed(analysis).options,
  });
}
