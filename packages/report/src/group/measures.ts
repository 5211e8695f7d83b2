import { optionError } from "@sails/tensor";
import type { RecordingSummary } from "../prepare/data-summary";
import type { AnalysisResult } from "../results/analysis";
import { pickFields } from "../results/values";
import { studyOf } from "./catalog";
import type { RecordingMeasures } from "./types";

/**
 * Extracts the measures that a group compares from one recording's result. They are small, so that
 * a whole study's fit in memory together. Results of `states` must come from one shared model.
 */
export function recordingMeasures(result: AnalysisResult<RecordingSummary>): RecordingMeasures {
  const { summary } = result;
  const { analysis, recordings, sampleRate, sampleRateKnown, checks } = summary;
  const study = studyOf(analysis);
  if (recordings.length !== 1) {
    const message = `A member of a group is one recording; this result has ${recordings.length}. Analyze each on its own.`;
    throw optionError("result", "VALUE", message);
  }
  return {
    ...pickFields(summary, ["analysis", "channels", "units", "warnings", "notes", "noteDetails"]),
    samples: recordings[0].samples,
    cautions: checks.filter(({ status }) => status === "caution").map(({ name }) => name),
    sampleRate: sampleRateKnown ? sampleRate : undefined,
    ...study.measure(result),
  };
}
