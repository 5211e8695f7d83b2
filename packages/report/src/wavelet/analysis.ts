import { encodeCsv, encodeTidyCsv } from "@sails/io";
import type { Analysis } from "../frame/analysis";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { analyze } from "./analyze";
import { continuousSection, eventPowerSection, lockingSection, meanPowerSection } from "./sections";
import type { WaveletAnalysisOptions, WaveletResult } from "./types";

const SECTIONS = [continuousSection, eventPowerSection, lockingSection, meanPowerSection];

/** The maps themselves are too long for CSV, and stay in the archive. */
function tables({ summary, arrays }: WaveletResult): Record<string, string> {
  const { conditions, channels, frequencies, meanPower, meanChange } = arrays;
  const peaks = summary.conditions.flatMap(({ name, peaks }) =>
    peaks.map((peak) => ({ condition: name, ...peak })),
  );
  const fields = ["condition", "channel", "frequency", "power", "prominence"] as const;
  return {
    "mean-power.csv": encodeTidyCsv(
      { condition: conditions, channel: channels, frequency: frequencies.data },
      { power: meanPower, ...(meanChange && { change: meanChange }) },
    ),
    "peaks.csv": encodeCsv(
      Object.fromEntries(fields.map((field) => [field, peaks.map((peak) => peak[field])])),
    ),
  };
}

/**
 * The Morlet wavelet power of each channel along the recordings. With `epochs`, or for a file of
 * epochs, it is the mean for each kind of event instead, with its change from a baseline and the
 * inter-trial coherence (Tallon-Baudry et al. 1997).
 */
export const waveletAnalysis: Analysis<WaveletAnalysisOptions, WaveletResult> = {
  name: "wavelet",
  analyze,
  tables,
  render: (result) =>
    renderPage({
      title: "Wavelet analysis",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: SECTIONS.map((make) => make(result)),
    }),
};
