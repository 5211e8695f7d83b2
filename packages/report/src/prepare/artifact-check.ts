import { channelStatistics, type CleanedRecording, samplesIn } from "@sails/signal";
import { formatPercent, listed } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import type { Prepared } from "./prepare";

/** The channels that have more of their variance inside their artifacts than outside. */
function dominatedChannels(
  { trials, segments, artifacts }: CleanedRecording,
  channels: readonly string[],
): string[] {
  if (artifacts.length === 0) return [];
  const { mean, standardDeviation } = channelStatistics(trials, { allowMissing: true });
  return channels.filter((name, row) => {
    const own = artifacts.filter((artifact) => artifact.channels.includes(name));
    let inside = 0;
    segments.forEach(({ trial, start }, index) => {
      const { data } = trials[index].pick(row);
      for (const artifact of own) {
        if (artifact.trial !== trial || artifact.end <= start) continue;
        for (const value of data.subarray(
          Math.max(0, artifact.start - start),
          artifact.end - start,
        )) {
          inside += ((value - mean[row]) / standardDeviation[row]) ** 2 || 0;
        }
      }
    });
    return inside > samplesIn(segments) / 2;
  });
}

/** Whether artifacts are among the analyzed samples. */
export function artifactCheck({ recordings, channels, options }: Prepared): TrustCheck {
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
  const ruined = [
    ...new Set(recordings.flatMap((recording) => dominatedChannels(recording, channels))),
  ];
  if (ruined.length > 0) {
    const explanation = `Artifacts hold most of the variance of ${listed(ruined, 5)}, so the results describe them more than the signal. Leave them out with \`rejectArtifacts\`.`;
    return { name, status: "bad", value: `${kept.length} kept`, explanation };
  }
  const share = Math.min(
    1,
    samplesIn(kept) / samplesIn(recordings.flatMap(({ segments }) => segments)),
  );
  const explanation = `They cover ${formatPercent(share)} of the samples, and a few large values can dominate a fit. Compare with \`rejectArtifacts\`.`;
  return { name, status: "caution", value: `${kept.length} kept`, explanation };
}
