// The picked channel or link along one axis, with its interval.
import { axis, chart, colorOf, short, themed, withGaps } from "../chart";
import { element } from "../dom";
import { saveButtons } from "../saving";
import type { Axis } from "./arrays";

export interface Curve {
  readonly name: string;
  readonly values: Float64Array;
  readonly lower?: Float64Array | undefined;
  readonly upper?: Float64Array | undefined;
}

/** @param at - The place on the axis that the maps show. A click on the curve calls `moveTo` with another. */
export function drawCurves(
  parent: HTMLElement,
  title: string,
  along: Axis,
  curves: readonly Curve[],
  at: number,
  moveTo: (index: number) => void,
): void {
  const isNamed = typeof along.labels[0] === "string";
  const x = along.labels.map((label, i) => (isNamed ? i : Number(label)));
  const known = curves.flatMap(({ values }) => Array.from(values).filter(Number.isFinite));
  const isLog = /power/i.test(title) && known.every((value) => value > 0);
  const edges = curves.flatMap(({ lower, upper }, i) =>
    lower && upper ? [{ i, rows: [upper, lower] }] : [],
  );
  // The first has the color in which the maps show what is picked.
  const colors = [colorOf(1), colorOf(0)];
  const area = element("div");
  const saving = saveButtons(`${title} by ${along.title}`, {
    name: () => `${title} ${curves[0].name} by ${along.name}`,
    drawing: () => ({
      kind: "lines",
      series: curves,
      options: { x, xLabel: along.title, yLabel: title, yScale: isLog ? "log" : "linear" },
    }),
    columns: () => ({
      [along.name]: along.labels,
      ...Object.fromEntries(
        curves.flatMap(
          ({ name, values, lower, upper }) =>
            [
              [name, values],
              ...(lower && upper
                ? [
                    [`${name} lower`, lower],
                    [`${name} upper`, upper],
                  ]
                : []),
            ] as [string, Float64Array][],
        ),
      ),
    }),
  });
  const caption =
    edges.length > 0
      ? "Shaded: the 95% interval of each value alone."
      : "The results hold no interval for this measure.";
  parent.append(
    element(
      "figure",
      {},
      area,
      element("figcaption", { className: "row" }, element("span", {}, caption), saving),
    ),
  );
  const labelOf = (value: number | null): string =>
    isNamed ? String(along.labels[value ?? -1] ?? "") : short(value);
  const plot = chart(
    area,
    {
      height: 240,
      cursor: { y: false, drag: { x: false } },
      // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- uPlot's enum for a log scale exists only in its types.
      scales: { y: isLog ? { distr: 3 } : {} },
      axes: [
        axis(
          along.title,
          isNamed ? { incrs: [1, 2, 5, 10, 50], values: (_, ticks) => ticks.map(labelOf) } : {},
        ),
        axis(title, {
          size: 62,
          values: (_, ticks) =>
            ticks.map((tick: number | null) => (tick === null ? "" : short(tick))),
        }),
      ],
      series: [
        { label: along.title, value: (_, value) => labelOf(value) },
        ...curves.map(({ name }, i) => ({
          label: name,
          stroke: colors[i],
          width: 2,
          value: (_: unknown, value: number) => short(value),
        })),
        ...edges.flatMap(({ i }) =>
          ["to", "from"].map((end) => ({
            label: `${curves[i].name}, interval ${end}`,
            class: "edge",
            width: 0,
            stroke: "transparent",
            points: { show: false },
          })),
        ),
      ],
      bands: edges.map(({ i }, n) => ({
        series: [curves.length + 2 * n + 1, curves.length + 2 * n + 2],
        fill: `${colors[i]}40`,
      })),
      hooks: {
        draw: [
          (drawn) => {
            drawn.ctx.fillStyle = themed("edge");
            drawn.ctx.fillRect(
              drawn.valToPos(x[at], "x", true),
              drawn.bbox.top,
              2,
              drawn.bbox.height,
            );
          },
        ],
      },
    },
    [
      x,
      ...[...curves.map(({ values }) => values), ...edges.flatMap(({ rows }) => rows)].map(
        withGaps,
      ),
    ],
  );
  plot.over.addEventListener("click", () => {
    moveTo(plot.cursor.idx ?? at);
  });
}
