import { readRecording } from "@sails/io";
import { encodeResultPieces, readForm, rewordSummary, sizeCheck } from "@sails/report";
import { backendInfo, type Progress, setBackend } from "@sails/tensor";
import type { Tasks } from "../messages";
import { mainFiles } from "../recordings";
import { commandFor } from "./command";
import { shareJobs } from "./jobs";
import { analysisNamed, labelsFor, SHARED } from "./options";
import { readEach, readingOf } from "./read";

/** Runs an analysis, and gives the files that the command would write. */
export async function analyze(
  input: Tasks["analyze"]["input"],
  onProgress: (progress: Progress) => void,
  script: Blob,
): Promise<Tasks["analyze"]["output"]> {
  const analysis = analysisNamed(input.analysis);
  const given = await readForm({ ...analysis.options, ...SHARED }, input.options);
  const [{ csv, ...options }, reading] = [given, await readingOf(input)];
  // On a cross-origin isolated page this starts the threads. They cannot start later, while this
  // worker is busy computing.
  await setBackend("wasm");
  onProgress({ stage: "Reading", completed: 0, total: 1 });
  const recordings = await readEach(input, (file, reading) =>
    readRecording(file, {
      ...reading,
      onHeader: sizeCheck(analysis, options, mainFiles(input.files).length),
    }),
  );
  const settings = { ...options, onProgress };
  // Without those threads, whole jobs go to other workers.
  const result =
    analysis.analyzeSteps && backendInfo().threads === 1
      ? await shareJobs(analysis.analyzeSteps(recordings, settings), script)
      : analysis.analyze(recordings, settings);

  onProgress({ stage: "Drawing the report", completed: 0, total: 1 });
  const summary = {
    ...rewordSummary(result.summary, labelsFor(analysis.name)),
    options: {
      ...reading,
      ...(reading.marks && { marks: "marks.json" }),
      ...result.summary.options,
    },
  };
  const files = Object.entries(
    encodeResultPieces(analysis, { ...result, summary }, { csv: csv === true }),
  ).map(
    ([name, content]) =>
      new File([content].flat() as BlobPart[], name, {
        type: name.endsWith(".html") ? "text/html" : "",
      }),
  );
  const chosenFiles = input.options.filter(
    ([name, value]) => name in given && typeof value !== "string",
  );
  return {
    files: reading.marks instanceof File ? [...files, reading.marks] : files,
    command: commandFor(analysis.name, input.files, {
      ...reading,
      ...given,
      ...Object.fromEntries(chosenFiles),
    }),
  };
}
