import { optionError } from "@sails/tensor";
import { analyses } from "../registry";
import type { AnalysisResult } from "../results/analysis";
import type { StudyDefinition } from "../results/define";
import type { MeasureKind } from "./types";

/** How the analysis of this name takes part in a study. */
export function studyOf(analysis: string): StudyDefinition<AnalysisResult> {
  const study = analyses.find(({ name }) => name === analysis)?.study;
  if (study) return study;
  const names = analyses.flatMap(({ name, study }) => (study ? name : []));
  throw optionError(
    "analysis",
    "UNSUPPORTED",
    `A group takes results of ${names.join(", ")}; got "${analysis}".`,
  );
}

export const catalogOf = (analysis: string): StudyDefinition["measures"] =>
  studyOf(analysis).measures;

/** The measures to test: those named, which must exist, or the usual ones. */
export function testedMeasures(analysis: string, named?: readonly string[]): string[] {
  const catalog = catalogOf(analysis);
  const names = Object.keys(catalog);
  const unknown = named?.find((name) => !names.includes(name));
  if (unknown === undefined) {
    return names.filter((name) => named?.includes(name) ?? catalog[name].tested);
  }
  const message = `\`measures\` of ${analysis} are ${names.join(", ")}; got "${unknown}".`;
  throw optionError("measures", "VALUE", message);
}

/** The unit of a measure's group means and differences, or "". */
export function unitOf({ unit }: MeasureKind, sampleRateKnown: boolean): string {
  if (unit === "power" || unit === "decibels") return "dB";
  if (unit === "time") return sampleRateKnown ? "s" : "samples";
  if (unit === "rate") return sampleRateKnown ? "per s" : "per sample";
  return "";
}
