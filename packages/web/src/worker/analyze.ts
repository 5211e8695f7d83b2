import { readRecording } from "@sails/io";
import {
  type Analysis,
  connectivityAnalysis,
  encodeResult,
  ssmAnalysis,
  statesAnalysis,
  type Summary,
  waveletAnalysis,
} from "@sails/report";
import type { Progress } from "@sails/tensor";
import { type Field, inLabels } from "../field";
import type { Tasks } from "../messages";
import { type AnalysisName, fieldsOf } from "../settings";
import { readEach } from "./read";

const ANALYSES: Record<AnalysisName, Analysis> = {
  connectivity: connectivityAnalysis,
  wavelet: waveletAnalysis,
  states: statesAnalysis,
  ssm: ssmAnalysis,
};

/** The summary, with advice that names the form's fields. */
function relabel(summary: Summary, fields: readonly Field[]): Summary {
  const reword = (line: string): string => inLabels(line, fields);
  return {
    ...summary,
    findings: summary.findings.map(reword),
    warnings: summary.warnings.map(reword),
    notes: summary.notes.map(reword),
    checks: summary.checks.map((check) => ({ ...check, explanation: reword(check.explanation) })),
  };
}

/** Runs an analysis, and gives the files that the command would write. */
export async function analyze(
  input: Tasks["analyze"]["input"],
  onProgress: (progress: Progress) => void,
): Promise<File[]> {
  const analysis = ANALYSES[input.analysis];
  const { csv, model, ...options } = input.options;
  if (model) options.model = new Uint8Array(await (model as File).arrayBuffer());
  onProgress({ stage: "Reading", completed: 0, total: 1 });
  const result = analysis.analyze(await readEach(input, readRecording), { ...options, onProgress });

  onProgress({ stage: "Drawing the report", completed: 0, total: 1 });
  const summary = {
    ...relabel(result.summary, fieldsOf(input.analysis)),
    options: { ...input.reading, ...result.summary.options },
  };
  const files = encodeResult(analysis, { ...result, summary }, { csv: csv === true });
  return Object.entries(files).map(
    ([name, content]) =>
      new File([content as BlobPart], name, { type: name.endsWith(".html") ? "text/html" : "" }),
  );
}
