import { type Artifact, samplesIn, type Segment } from "@sails/signal";
import { counted, formatNumber } from "@sails/tensor";
import { failedChecks, summarize, type Summary, type SummaryParts } from "../results/summary";
import { artifactCheck } from "./artifact-check";
import type { Prepared } from "./prepare";

/** What was used of one recording. */
export interface RecordingUse {
  /** Its name. */
  readonly name: string;
  /** The samples in each raw trial. */
  readonly rawLengths: readonly number[];
  /** The samples analyzed, at the summary's `sampleRate`. */
  readonly samples: number;
  /** Where each analyzed trial lies in the raw recording. */
  readonly segments: readonly Segment[];
  /** The artifacts found, whether or not they were left out. */
  readonly artifacts: readonly Artifact[];
}

/** What the summary of every analysis of recordings holds. */
export interface RecordingSummary extends Summary {
  /** The names of the channels analyzed. */
  readonly channels: readonly string[];
  /** The unit of each, or "". */
  readonly units: readonly string[];
  /** In Hz; 1 where it is unknown. */
  readonly sampleRate: number;
  /** If false, times are in samples and frequencies in cycles per sample. */
  readonly sampleRateKnown: boolean;
  /** What was used of each recording. */
  readonly recordings: readonly RecordingUse[];
}

/** The shared part of a summary; the preparation's options and notes come before those given. */
export function summarizeRecordings(
  analysis: string,
  prepared: Prepared,
  parts: Omit<SummaryParts, "inputs">,
): RecordingSummary {
  const { channels, units, sampleRate, sampleRateKnown, recordings } = prepared;
  const artifacts = prepared.screened ? [artifactCheck(prepared)] : [];
  return {
    ...summarize(analysis, {
      ...parts,
      inputs: recordings.map(({ name }) => name),
      checks: [...(parts.checks ?? []), ...artifacts],
      warnings: [...(parts.warnings ?? []), ...failedChecks(artifacts)],
      notes: [...prepared.notes, ...(parts.notes ?? [])],
      options: { ...prepared.options, ...parts.options },
    }),
    channels,
    units,
    sampleRate,
    sampleRateKnown,
    recordings: recordings.map(({ name, rawLengths, segments, artifacts }) => ({
      name,
      rawLengths,
      samples: samplesIn(segments),
      segments,
      artifacts,
    })),
  };
}

/** A page's subtitle: "64 channels · 160 Hz · 9,632 samples (60.2 s)". */
export function describeData({
  channels,
  sampleRate,
  sampleRateKnown,
  recordings,
}: RecordingSummary): string {
  const segments = recordings.flatMap((recording) => recording.segments);
  const samples = recordings.reduce((sum, recording) => sum + recording.samples, 0);
  return [
    recordings.length > 1 && counted(recordings.length, "recording"),
    counted(channels.length, "channel"),
    sampleRateKnown && `${formatNumber(sampleRate, 6)} Hz`,
    counted(samples, "sample") +
      (sampleRateKnown ? ` (${formatNumber(samples / sampleRate)} s)` : ""),
    segments.length > recordings.length &&
      counted(segments.length, segments[0].event === undefined ? "trial" : "epoch"),
  ]
    .filter(Boolean)
    .join(" · ");
}
