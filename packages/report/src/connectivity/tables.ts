import { encodeCsv, encodeTidyCsv } from "@sails/io";
import type { ConnectivityResult } from "./types";

/** The results as tidy tables. Links by single frequency are too many for CSV, and stay in the archive. */
export function tables({ summary, arrays }: ConnectivityResult): Record<string, string> {
  const {
    channels,
    bands,
    frequencies,
    strengths,
    pValues,
    adjustedPValues,
    windowTimes,
    windowBandGeneralizedPdc,
  } = arrays;
  const pair = { to: channels, from: channels };
  const columns = <Row>(rows: readonly Row[], keys: readonly (keyof Row & string)[]) =>
    encodeCsv(
      Object.fromEntries(keys.map((key) => [key, rows.map((row) => row[key] as string | number)])),
    );
  const peaks = channels.flatMap((channel) =>
    summary.peaks[channel].map((peak) => ({ channel, ...peak })),
  );
  const edges = summary.edges.map((edge) => ({ ...edge, confirmed: String(edge.confirmed) }));
  return {
    "edges.csv": columns(edges, [
      "from",
      "to",
      "strength",
      "pValue",
      "adjustedPValue",
      "peakFrequency",
      ...(arrays.reversalStatistics ? (["confirmed"] as const) : []),
      ...(arrays.strengthLower ? (["lower", "upper"] as const) : []),
    ]),
    ...(summary.comparison && {
      "link-differences.csv": columns(summary.comparison.differences, [
        "from",
        "to",
        "difference",
        "lower",
        "upper",
        "adjustedPValue",
      ]),
    }),
    "pairs.csv": encodeTidyCsv(pair, {
      strength: strengths,
      pValue: pValues,
      adjustedPValue: adjustedPValues,
    }),
    "spectra.csv": encodeTidyCsv(
      { frequency: frequencies.data, channel: channels },
      { power: arrays.powerSpectrum },
    ),
    "peaks.csv": columns(peaks, ["channel", "frequency", "power"]),
    "modes.csv": columns(summary.modes, ["frequency", "magnitude", "dampingTime"]),
    "band-power.csv": encodeTidyCsv(
      { band: bands, channel: channels },
      { power: arrays.bandPower },
    ),
    "band-links.csv": encodeTidyCsv(
      { band: bands, ...pair },
      { generalizedPdc: arrays.bandGeneralizedPdc },
    ),
    ...(windowTimes &&
      windowBandGeneralizedPdc && {
        "window-links.csv": encodeTidyCsv(
          { time: windowTimes.data, band: bands, ...pair },
          { generalizedPdc: windowBandGeneralizedPdc },
        ),
      }),
  };
}
