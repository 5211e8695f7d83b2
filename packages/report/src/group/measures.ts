import { optionError } from "@sails/tensor";
import type { RecordingSummary } from "../prepare/data-summary";
import type { AnalysisResult } from "../results/analysis";
import { studyOf } from "./catalog";
import type { RecordingMeasures } from "./types";

/**
 * What can be compared between recordings in the result of one: a small part of it, so that a
 * study's members fit in memory together. Results of `states` must come from one shared model.
 */
export function recordingMeasures(result: AnalysisResult<RecordingSummary>): RecordingMeasures {
  const {
    analysis,
    recordings,
    sampleRate,
    sampleRateKnown,
    channels,
    units,
    warnings,
    notes,
    noteDetails,
    checks,
  } = result.summary;
  const study = studyOf(analysis);
  if (recordings.length !== 1) {
    const message = `A member of a group is one recording; this result has ${recordings.length}. Analyze each on its own.`;
    throw optionError("result", "VALUE", message);
  }
  return {
    ...{ analysis, channels, units, warnings, notes, noteDetails, samples: recordings[0].samples },
    cautions: checks.filter(({ status }) => status === "caution").map(({ name }) => name),
    sampleRate: sampleRateKnown ? sampleRate : undefined,
    ...study.measure(result),
  };
}
