import { readRecording } from "@sails/io";
import * as report from "@sails/report";
import { type ProgressOptions, SailsError } from "@sails/tensor";
import { fingerprint } from "./fingerprint";
import { encodeArchive } from "./formats";
import { analysisNamed, batchFlagsOf } from "./options";
import { marksFiles, type Plan } from "./plan";
import type { Task } from "./tasks";

export const MEASURES = "measures.npz";
const COMPACT_BYTES = 1e6;

/** A task that is ready, and where it runs. */
export interface Job {
  readonly folder: string;
  readonly plan: Plan;
  readonly task: Task & { readonly id: string };
  /** The analysis' options, with the task's model size. */
  readonly options: ProgressOptions;
}

export type Save = (name: string, content: string | Uint8Array) => void;

export async function readInput({ plan, task, options }: Job): Promise<report.RecordingLike> {
  const listed = plan.recordings[task.recording ?? 0];
  const recording = await readRecording(listed.path, {
    ...plan.reading,
    onHeader: report.sizeCheck(analysisNamed(plan.analysis), options),
  });
  const files = [...(recording.files ?? [listed.path]), ...marksFiles(plan.reading)];
  // The file may have changed while the job was queued, and the result would then be saved under
  // the hash of the old content.
  if ((await fingerprint(files, listed)).hash === listed.hash)
    return { ...recording, name: listed.name };
  throw new SailsError(
    "INVALID_FILE",
    `${listed.path} has changed since the batch began. Run the command again.`,
  );
}

/** Saves what the single command would, and the measures that the group needs. */
export function saveResult({ plan }: Job, result: report.AnalysisResult, save: Save): void {
  const analysis = analysisNamed(plan.analysis);
  const options = { ...plan.reading, ...result.summary.options };
  const summary = report.rewordSummary(
    { ...(result.summary as report.RecordingSummary), options },
    batchFlagsOf(plan.analysis),
  );
  // A model that all recordings share is saved once.
  const shared = plan.starts !== undefined || plan.options.model !== undefined;
  const { compact, ...extras } = plan.extras;
  const whole = { ...result, summary };
  const kept = Object.entries(
    result.arrays as Record<string, { shape?: number[] } | undefined>,
  ).filter(
    ([, array]) =>
      !compact || (array?.shape ?? []).reduce((size, length) => size * length, 8) <= COMPACT_BYTES,
  );
  const files = report.encodeResult(
    {
      render: () => analysis.render(whole),
      tables: () => analysis.tables(whole),
      attachments: () => (shared ? undefined : analysis.attachments?.(whole)) ?? {},
    },
    { ...whole, arrays: Object.fromEntries(kept) },
    extras,
  );
  for (const [name, content] of Object.entries(files)) save(name, content);
  save(MEASURES, encodeArchive("measures", report.recordingMeasures(whole)));
}

export function analyze(job: Job, recording: report.RecordingLike, save: Save): void {
  // With a saved model, states are decoded as after a group's own fit, dual estimates included.
  const { model } = job.options as report.StatesOptions;
  // Permutation tests over one recording's epochs appear only in its own report, so they are
  // skipped without one.
  const untested = !job.plan.extras.html &&
    "permutations" in analysisNamed(job.plan.analysis).options && { permutations: 0 };
  const result =
    job.plan.analysis === "states" && model
      ? report.groupStates.decode(recording, model, job.options)
      : analysisNamed(job.plan.analysis).analyze(recording, { ...job.options, ...untested });
  saveResult(job, result, save);
}
