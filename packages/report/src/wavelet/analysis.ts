import { encodeTidyCsv } from "@sails/io";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis } from "../results/define";
import { encodeRows } from "../results/rows";
import { analyze } from "./analyze";
import { WAVELET_OPTIONS } from "./options";
import {
  clusterSection,
  continuousSection,
  eventPowerSection,
  lockingSection,
  meanPowerSection,
} from "./sections";
import { study } from "./study";
import type { WaveletAnalysisOptions, WaveletResult } from "./types";

const SECTIONS = [
  continuousSection,
  eventPowerSection,
  clusterSection,
  lockingSection,
  meanPowerSection,
];

/** The maps themselves are too long for CSV, and stay in the archive. */
function tables({ summary, arrays }: WaveletResult): Record<string, string> {
  const { conditions, channels, frequencies, meanPower, meanChange } = arrays;
  const peaks = summary.conditions.flatMap(({ name, peaks }) =>
    peaks.map((peak) => ({ condition: name, ...peak })),
  );
  const fields = ["condition", "channel", "frequency", "power", "prominence"] as const;
  const clusters = [
    ...summary.conditions.map(({ name, clusters = [] }) => ({
      condition: name,
      reference: "baseline",
      clusters,
    })),
    ...(summary.comparisons ?? []),
  ].flatMap(({ condition, reference, clusters: found }) =>
    found.map(
      ({
        sign,
        pValue,
        mass,
        decibels,
        peak,
        channels: names,
        frequencies: [lowFrequency, highFrequency],
        times: [start, end],
      }) => ({
        ...{
          condition,
          reference,
          sign,
          pValue,
          mass,
          decibels,
          lowFrequency,
          highFrequency,
          start,
          end,
        },
        ...{
          peakChannel: peak.channel,
          peakFrequency: peak.frequency,
          peakTime: peak.time,
          channels: names.join(" "),
        },
      }),
    ),
  );
  return {
    ...(clusters.length > 0 && { "clusters.csv": encodeRows(clusters) }),
    "mean-power.csv": encodeTidyCsv(
      { condition: conditions, channel: channels, frequency: frequencies.data },
      { power: meanPower, ...(meanChange && { change: meanChange }) },
    ),
    "peaks.csv": encodeRows(peaks, fields),
  };
}

/**
 * The Morlet wavelet power of each channel along the recordings. With `epochs`, or for a file of
 * epochs, it is the mean for each kind of event instead, with its change from a baseline and the
 * inter-trial coherence (Tallon-Baudry et al. 1997).
 */
export const waveletAnalysis = defineAnalysis<WaveletAnalysisOptions, WaveletResult>({
  name: "wavelet",
  title: "Wavelets",
  description: "Power over time and frequency, along a recording or around its events",
  options: WAVELET_OPTIONS,
  examples: [
    "rest.edf --channels O1,Oz,O2 --out results",
    "task.edf --epochs T1,T2 --epoch-window -1.5,4 --baseline -1,-0.2 --out task",
  ],
  study,
  analyze,
  tables,
  render: (result) =>
    renderPage({
      title: "Wavelet analysis",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: SECTIONS.map((make) => make(result)),
    }),
});
