import { plotLines, plotTimeFrequency, seriesColor } from "@sails/plot";
import { reshape, type Tensor } from "@sails/tensor";
import { figure } from "../../page/blocks";
import type { Content } from "../../page/html";
import { mapValues } from "../../results/values";
import { unitsOf } from "../../results/words";
import { placeOf } from "../findings";
import type { GroupSummary } from "../types";
import { panelsOf, type View } from "../views";
import { contrastsOf, HALF, titled } from "./parts";

/** The panels drawn for each test. The arrays have all. */
const MOST_PANELS = 4;

const largest = ({ data }: Tensor): number =>
  data.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);

/** A measure over time, in the channels, links or states where its effect is clearest. */
export function courses(whole: View, summary: GroupSummary): Content {
  const isMap = "frequency" in whole.axes;
  const panels = panelsOf(whole, isMap ? 2 : 1);
  const times = whole.axes.time.map(Number);
  const shared = { width: HALF, height: 240, xLabel: `Time (${unitsOf(summary).time})` };
  const svgs = contrastsOf(whole, summary).flatMap(({ name, differences, significant }, test) => {
    const shape = [
      panels.length,
      ...Object.values(panels[0].view.axes).map(({ length }) => length),
    ];
    const [t, effects, marks] = [whole.read("t", test), differences, significant].map((values) =>
      reshape(values, shape),
    );
    const clearest = panels
      .map((_, i) => ({ i, size: largest(t.pick(i)) }))
      .filter(({ size }) => size > 0)
      .sort((a, b) => b.size - a.size);
    return clearest.slice(0, MOST_PANELS).map(({ i }) => {
      const [title, values] = [titled(placeOf(panels[i].at, summary), name), effects.pick(i)];
      if (isMap) {
        const outline = mapValues(marks.pick(i), (value) => Number(!Number.isNaN(value)));
        const [frequencies, reach] = [whole.axes.frequency.map(Number), largest(values) || 1];
        return plotTimeFrequency(values, {
          ...shared,
          title,
          times,
          frequencies,
          outline,
          colorScheme: "diverging",
          colorLabel: whole.unit,
          colorDomain: [-reach, reach],
        });
      }
      const [lower, upper] = (["lower", "upper"] as const).map((field) =>
        panels[i].view.read(field, test),
      );
      const color = seriesColor(0);
      return plotLines(
        [
          { values, lower, upper, color },
          { values: marks.pick(i), style: "dots", color },
        ],
        { ...shared, title, x: times, yRules: [0] },
      );
    });
  });
  const marks = isMap
    ? "Lines enclose what is significant; gray lies in the cone of influence."
    : "The band is each time's 95% interval, and dots mark what is significant.";
  return svgs.length > 0 && figure(svgs, `The effect where it is clearest. ${marks}`);
}
