import { statSync } from "node:fs";
import { join } from "node:path";
import type * as Report from "@sails/report";
import { backendInfo, formatNumber, type ProgressOptions } from "@sails/tensor";
import type { Command } from "commander";
import { type OutputValues, useBackend } from "./flags";
import { cautionLines, flagsIn } from "./messages";
import { checkOutput, earlierFiles, writeFiles } from "./output";
import type { Terminal } from "./terminal";

/** What `compute` gives {@link runAnalysis}. */
export interface Computed<Result extends Report.AnalysisResult> {
  readonly analysis: Parameters<typeof Report.encodeResult<Result>>[0];
  readonly result: Result;
  /** Lines to print in place of the summary's findings. */
  readonly lines?: readonly string[];
}

/** On a GPU, how much of an analysis of `seconds` it did, so that the user can tell whether it pays. */
function describeDevice(seconds: number): string[] {
  const { device } = backendInfo();
  if (!device) return [];
  const [up, down] = [device.uploadedBytes, device.downloadedBytes].map((bytes) =>
    formatNumber(bytes / 1e6),
  );
  const share = Math.round(100 * Math.max(0, 1 - device.seconds / seconds));
  return [
    `The CPU took ${share}% of the analysis's time. ${up} MB went to the GPU, and ${down} MB came back.`,
  ];
}

/** Inputs of this many bytes will keep threads busy, so those start while the files are read. */
const WORTH_THREADS = 2 ** 19;

/** A file that cannot be looked at counts as empty here. Reading it names the cause. */
function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

const RESULT_FILES = ["report.html", "results.npz", "summary.json"];

/**
 * Runs a command that has `outputFlags`. It refuses an unusable folder before any work, sets the
 * backend, computes, writes the files, and tells the user.
 */
export async function runAnalysis<Result extends Report.AnalysisResult>(
  {
    command,
    terminal,
    inputs,
  }: { command: Command; terminal: Terminal; inputs: readonly string[] },
  compute: (
    report: typeof Report,
    progress: ProgressOptions,
  ) => Computed<Result> | Promise<Computed<Result>>,
): Promise<void> {
  const { out, force, csv, json, quiet, backend } = command.opts<OutputValues>();
  checkOutput(out, RESULT_FILES, { force, inputs });
  await useBackend(
    backend,
    inputs.reduce((bytes, path) => bytes + sizeOf(path), 0) >= WORTH_THREADS,
  );
  const report = await import("@sails/report");
  const onProgress = quiet ? undefined : terminal.progress;
  const started = performance.now();
  const { analysis, result, lines } = await compute(report, { onProgress });
  const deviceLines = describeDevice((performance.now() - started) / 1000);

  onProgress?.({ stage: "Writing the report", completed: 0, total: 1 });
  const summary = report.rewordSummary(result.summary, flagsIn(command));
  const files = report.encodeResultPieces(analysis, { ...result, summary }, { csv });
  await writeFiles(out, files, { force, inputs }, earlierFiles(out));

  if (!quiet) for (const note of [...summary.notes, ...deviceLines]) terminal.tell(`note: ${note}`);
  for (const warning of summary.warnings) terminal.tell(`warning: ${warning}`);
  const cautions = cautionLines(summary);
  if (json) {
    if (!quiet) cautions.filter(Boolean).forEach(terminal.tell);
    terminal.print(String(files["summary.json"]).trimEnd());
  } else {
    const report = `Report: ${join(out, "report.html")}`;
    for (const line of [...(lines ?? summary.findings), ...cautions, "", report])
      terminal.print(line);
  }
}
