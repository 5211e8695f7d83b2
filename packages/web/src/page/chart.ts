// uPlot in the page's colors, at the width of its container.
import uPlot from "uplot";

/** Okabe and Ito's colors, which stay apart for most kinds of color blindness, and on both backgrounds. */
const COLORS = [
  "#3b8fd0",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#b5a800",
  "#8b949e",
];
export const colorOf = (index: number): string => COLORS[index % COLORS.length];

export const themed = (name: string): string =>
  getComputedStyle(document.body).getPropertyValue(`--${name}`);

export const short = (value: number | null | undefined): string =>
  value === null || value === undefined || Number.isNaN(value)
    ? "–"
    : String(Number(value.toPrecision(4)));

/** uPlot takes null for a missing value. */
export const withGaps = (values: ArrayLike<number>): (number | null)[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

export function axis(label: string | undefined, more: uPlot.Axis = {}): uPlot.Axis {
  const line = { stroke: () => themed("line"), width: 1 };
  const font = "12px system-ui, sans-serif";
  return {
    label,
    stroke: () => themed("muted"),
    grid: line,
    ticks: line,
    font,
    labelFont: font,
    labelSize: 18,
    size: 30,
    ...more,
  };
}

const charts = new WeakMap<Element, uPlot>();
const resizer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const own = charts.get(target);
    if (own && target.clientWidth > 0 && target.clientWidth !== own.width)
      own.setSize({ width: target.clientWidth, height: own.height });
  }
});

/** Draws in `parent`, in place of any earlier chart there. */
export function chart(
  parent: HTMLElement,
  options: Omit<uPlot.Options, "width">,
  data: uPlot.AlignedData,
): uPlot {
  charts.get(parent)?.destroy();
  const made = new uPlot(
    {
      ...options,
      width: parent.clientWidth || 300,
      scales: { ...options.scales, x: { time: false, ...options.scales?.x } },
    },
    data,
    parent,
  );
  charts.set(parent, made);
  resizer.observe(parent);
  return made;
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  for (const { parentElement } of document.querySelectorAll(".uplot"))
    if (parentElement) charts.get(parentElement)?.redraw();
});
