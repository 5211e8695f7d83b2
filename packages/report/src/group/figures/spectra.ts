import { plotHeatMap, plotLines, seriesColor } from "@sails/plot";
import { copyMatrix, transposed } from "@sails/tensor";
import { unitsOf } from "../../results/words";
import { figure, PAGE_WIDTH } from "../../page/blocks";
import type { Content } from "../../page/html";
import { placeOf } from "../findings";
import type { GroupSummary } from "../types";
import { panelsOf, type View } from "../views";
import { contrastsOf, HALF, hasValues, ifFound, mapsOf, seriesOf, titled } from "./parts";

function frequencyAxis(view: View, summary: GroupSummary) {
  return {
    x: view.axes.frequency.map(Number),
    xLabel: `Frequency (${unitsOf(summary).frequency})`,
  };
}

export function curves(whole: View, summary: GroupSummary): Content {
  const panels = panelsOf(whole, 1);
  const svgs = panels.flatMap(({ at, view }) => {
    const width =
      panels.length > 2 ? PAGE_WIDTH / 3 - 4 : panels.length > 1 || view.tested ? HALF : PAGE_WIDTH;
    const shared = {
      ...frequencyAxis(view, summary),
      width,
      height: panels.length > 2 ? 200 : 280,
    };
    const place = placeOf(at, summary);
    const differences = contrastsOf(view, summary).flatMap(
      ({ name, differences, significant }, i) => {
        const color = seriesColor(summary.conditions.length + i);
        const dots = { values: significant, style: "dots", color } as const;
        return [{ values: differences, name, color }, ...(hasValues(significant) ? [dots] : [])];
      },
    );
    return [
      plotLines(seriesOf(view, summary), {
        ...shared,
        title: view.tested ? titled(place, "Mean") : place,
        yLabel: "Power (dB)",
      }),
      ...(differences.length > 0
        ? [
            plotLines(differences, {
              ...shared,
              title: titled(place, "Difference"),
              yLabel: "dB",
              yRules: [0],
            }),
          ]
        : []),
    ];
  });
  const marks = ifFound(whole, summary, "Dots mark significant differences.");
  return figure(
    svgs,
    `Power in decibels, averaged over channels and then over subjects, with its standard error.${marks}`,
  );
}

export function spectralMaps(whole: View, summary: GroupSummary): Content {
  return panelsOf(whole, 2).map(({ at, view }) => {
    const rowLabels = view.axes.channel.map(String);
    const shared = {
      ...frequencyAxis(view, summary),
      rowLabels,
      width: HALF,
      height: Math.min(380, 110 + 16 * rowLabels.length),
    };
    const svgs = mapsOf(view, summary, true)
      .flat()
      .map(({ title, values, colors }) =>
        plotHeatMap(copyMatrix(transposed(values)), {
          ...shared,
          ...colors,
          title: titled(placeOf(at, summary), title),
        }),
      );
    return figure(
      svgs,
      `Each channel's mean over subjects, in decibels.${ifFound(view, summary, "Gray is not significant.")}`,
    );
  });
}
