import type { MvarFit } from "@sails/mvar";

/** The notes of a test on a fit's coefficients. */
export function testNotes({ notes, stable }: MvarFit): string[] {
  const warning = "The p-values assume a stable process, so they cannot be trusted for this fit.";
  return stable ? [...notes] : [...notes, warning];
}
