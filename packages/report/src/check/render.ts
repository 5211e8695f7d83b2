import {
  arrangeFigures,
  type FitCheckLike,
  plotFitCheck,
  plotHeatMap,
  seriesColor,
} from "@sails/plot";
import { flaggedIntervals } from "@sails/ssm-diagnostics";
import { quantile } from "@sails/stats";
import { asTensor, counted, formatNumber, reshape, type Tensor } from "@sails/tensor";
import { figure, PAGE_WIDTH, section } from "../page/blocks";
import { renderPage } from "../page/page";
import { MOST_AXES } from "./marginals";
import { fitCheckSection } from "./section";
import type { CheckResult, CheckSummary } from "./types";

/** A heat map leaves this much more room on its right than curves do, for its color bar. */
const COLOR_BAR_ROOM = 66;

/** Heat maps of the state and of the likelihood for each axis, with flagged periods marked on top. */
function drawMaps(summary: CheckSummary, maps: Tensor, times: Tensor, flags: Tensor): string[] {
  const { bins, sampleRate, sampleRateKnown } = summary;
  const columns = times.data.length;
  const sampleTimes = flags.data.map((_, t) => t / sampleRate);
  let offset = 0;
  return bins.slice(0, MOST_AXES).flatMap((size, axis) => {
    const start = offset * columns;
    offset += size;
    const top = size - 0.5 - 0.015 * size;
    const bar = flags.data.map((flag) => (flag ? top : NaN));
    return ["Predicted state", "Likelihood"].map((title, which) => {
      const masses = asTensor(maps)
        .pick(which)
        .data.subarray(start, start + size * columns);
      // Cap the color scale, so that a few sharply peaked distributions do not wash out the rest.
      const ceiling = quantile(masses, 0.995);
      return plotHeatMap(reshape(masses, [size, columns]), {
        title: bins.length > 1 ? `${title}, along axis ${axis + 1}` : title,
        x: times,
        xLabel: which === 0 ? undefined : sampleRateKnown ? "Time (s)" : "Sample",
        yLabel: "Bin",
        colorLabel: "Probability",
        colorScheme: "intensity",
        colorDomain: ceiling > 0 ? [0, ceiling] : undefined,
        lines: [{ values: bar, x: sampleTimes, color: seriesColor(5), style: "dots" }],
        width: PAGE_WIDTH,
        height: which === 0 ? 170 : 186,
      });
    });
  });
}

export function renderCheck({ summary, arrays }: CheckResult): string {
  const { samples, bins, sampleRateKnown } = summary;
  const sampleRate = sampleRateKnown ? summary.sampleRate : undefined;
  const { kl, overlap, pValues, combined, overview, overviewTimes, detail, detailTimes } = arrays;
  const intervals = flaggedIntervals(combined);
  const check: FitCheckLike = { kl, overlap, pValues, intervals, thresholds: summary.thresholds };
  const closeUp = (maps: Tensor, times: Tensor): string => {
    const { data } = times;
    const half = (data[data.length - 1] - data[0]) / (2 * (data.length - 1));
    const xDomain = [data[0] - half, data[data.length - 1] + half] as const;
    const curves = plotFitCheck(check, { sampleRate, xDomain, width: PAGE_WIDTH - COLOR_BAR_ROOM });
    return arrangeFigures([...drawMaps(summary, maps, times, combined), curves]);
  };
  const averaged =
    overviewTimes.data.length < samples ? " Each column averages several samples." : "";
  return renderPage({
    title: "Goodness of fit",
    subtitle:
      `${counted(samples, "sample")}${sampleRate ? ` at ${formatNumber(sampleRate)} Hz` : ""}, ` +
      `on ${bins.join(" × ")} bins`,
    summary,
    sections: [
      fitCheckSection(check, { sampleRate }),
      section(
        "Prediction and likelihood",
        figure(
          arrangeFigures(drawMaps(summary, overview, overviewTimes, combined)),
          `Under a good model the two follow each other. Marks along the top are the flagged periods.${averaged}`,
        ),
      ),
      detail &&
        detailTimes &&
        section(
          "The longest flagged period",
          figure(
            closeUp(detail, detailTimes),
            "A prediction that trails the likelihood points to a transition model that is too " +
              "rigid. A likelihood that scatters around a steady prediction points to the " +
              "observation model.",
          ),
        ),
    ],
  });
}
