import type { MvarFit } from "@sails/mvar";
import { note, type Noted, noted } from "@sails/tensor";

/** The notes of a test on a fit's coefficients. */
export function testNotes(fit: MvarFit): Noted {
  const warning = "The p-values assume a stable process, so they cannot be trusted for this fit.";
  return noted([...fit.noteDetails, !fit.stable && note("P_VALUES_INVALID", warning)]);
}
