import { summarize, type Summary, type TrustCheck } from "../frame/summary";
import { counted, formatNumber, formatPercent } from "../frame/words";
import type { Prepared } from "./prepare";
import { type Artifact, samplesIn, type Segment } from "./recording";

/** What was used of one recording. */
export interface RecordingUse {
  /** Its name. */
  readonly name: string;
  /** The samples in each raw trial. */
  readonly rawLengths: readonly number[];
  /** The samples analyzed. */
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
  parts: Omit<Parameters<typeof summarize>[1], "inputs">,
): RecordingSummary {
  const { channels, units, sampleRate, sampleRateKnown, recordings } = prepared;
  return {
    ...summarize(analysis, {
      ...parts,
      inputs: recordings.map(({ name }) => name),
      checks: [...(parts.checks ?? []), ...(prepared.screened ? [artifactCheck(prepared)] : [])],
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
  const samples = samplesIn(segments);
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

/** Whether artifacts are among the analyzed samples. */
function artifactCheck({ recordings, options }: Prepared): TrustCheck {
  const name = "Artifacts";
  const found = recordings.flatMap(({ artifacts }) => artifacts).length;
  const kept = recordings.flatMap(({ artifacts, segments }) =>
    artifacts.filter(({ trial, start, end }) =>
      segments.some((used) => used.trial === trial && used.start < end && start < used.end),
    ),
  );
  if (kept.length === 0) {
    const limit = `${String(options.artifactThreshold)} robust standard deviations`;
    const explanation = `No analyzed sample lies beyond ${limit}. Smaller artifacts are not detected.`;
    return {
      name,
      status: "good",
      value: found > 0 ? `${found} left out` : "none found",
      explanation,
    };
  }
  const share = Math.min(
    1,
    samplesIn(kept) / samplesIn(recordings.flatMap(({ segments }) => segments)),
  );
  const explanation = `They cover ${formatPercent(share)} of the samples, and a few large values can dominate a fit. Compare with \`rejectArtifacts\`.`;
  return { name, status: "caution", value: `${kept.length} kept`, explanation };
}
