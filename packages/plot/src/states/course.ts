import * as Plot from "@observablehq/plot";
import {
  asTensor,
  checkNumber,
  checkOptions,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { type AxesOptions, axisOf, frameOf, numericScale, ruleMarks } from "../figure/axes";
import type { Box } from "../figure/cells";
import { drawFigure, FIGURE_OPTIONS, sizeOf } from "../figure/figure";
import { labelsOf, shaped } from "../figure/inputs";
import { element } from "../figure/markup";
import { FAINT, INK, seriesColor } from "../figure/theme";

/** Options of {@link plotStateCourse}. */
export interface StateCourseOptions extends Pick<
  AxesOptions,
  "title" | "width" | "height" | "xLabel" | "xRules"
> {
  /** Samples per second. With it the axis is in seconds, and without it in samples. */
  readonly sampleRate?: number;
  /** The time of the first sample. Default 0. */
  readonly start?: number;
  /** The number of states of a path. Default: its highest state plus 1. */
  readonly states?: number;
  /** A name for each state. Default "State 0", "State 1", ... */
  readonly names?: readonly string[];
}

/** The mean probability of each state in each of `columns` equal stretches; 0 where unknown. */
function sharesOf({ shape, data }: Tensor, states: number, columns: number): Tensor {
  const shares = zeros([columns, states]);
  const counts = new Float64Array(columns);
  const isPath = shape.length === 1;
  for (let t = 0; t < shape[0]; t++) {
    if (!(data[isPath ? t : t * states] >= 0)) continue;
    const column = Math.floor((t * columns) / shape[0]);
    counts[column]++;
    if (isPath) shares.data[column * states + data[t]]++;
    else for (let k = 0; k < states; k++) shares.data[column * states + k] += data[t * states + k];
  }
  shares.data.forEach((sum, i) => (shares.data[i] = sum / (counts[Math.floor(i / states)] || 1)));
  return shares;
}

/** Each state's layer as a staircase from the axis up, the tallest first so that it lies behind. */
function drawLayers({ shape: [columns, states], data }: Tensor, frame: Box): string {
  const heights = new Float64Array(columns);
  const layers = Array.from({ length: states }, (_, state) => {
    let [outline, level] = [`M${frame.x},${frame.y + frame.height}`, 0];
    for (let column = 0; column < columns; column++) {
      heights[column] += data[column * states + state];
      const next = Math.round(Math.min(1, heights[column]) * frame.height);
      if (next === level) continue;
      outline += `H${frame.x + (column * frame.width) / columns}v${level - next}`;
      level = next;
    }
    const d = `${outline}H${frame.x + frame.width}v${level}z`;
    return element("path", { d, fill: seriesColor(state), "shape-rendering": "crispEdges" });
  });
  return layers.reverse().join("");
}

function countStates(array: Tensor, given: number | undefined): number {
  if (array.shape.length !== 1)
    return shaped(array, "course", ["samples", given ?? "states"]).shape[1];
  let top = 0;
  for (const state of shaped(array, "course", ["samples"]).data) {
    top = Math.max(
      top,
      checkNumber(state, "Each state of a path", {
        min: -1,
        below: given ?? 2 ** 16,
        integer: true,
      }),
    );
  }
  return checkNumber(given ?? top + 1, "states", { min: 1, integer: true });
}

/**
 * A state path, `[samples]`, or state probabilities, `[samples, states]`, as stacked colors over
 * time, as SVG. A long course is averaged within each pair of pixels, so heights are occupancies.
 * Unknown samples (−1 or NaN) are blank.
 */
export function plotStateCourse(course: TensorLike, options: StateCourseOptions = {}): string {
  const own = ["xLabel", "xRules", "sampleRate", "start", "states", "names"] as const;
  checkOptions(options, "plotStateCourse", [...FIGURE_OPTIONS, ...own]);
  const array = asTensor(course, "course");
  const states = countStates(array, options.states);
  const [samples] = array.shape;
  const rate = checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const start = checkNumber(options.start ?? 0, "start");
  const { xLabel = options.sampleRate ? "Time (s)" : "Time (samples)", xRules, names } = options;
  const size = sizeOf(options, 720, 150);
  const x = axisOf("x", { xLabel, xRules }, () => [start, start + samples / rate]);
  const y = axisOf("y", { yLabel: "Probability" }, () => [0, 1]);
  const frame = frameOf(size, { x, y });
  const shares = sharesOf(array, states, Math.min(samples, Math.ceil(frame.width / 2)));
  return drawFigure({
    ...size,
    title: options.title,
    frame,
    legend: labelsOf(names, "names", states).map((name, state) => ({
      name: names ? name : `State ${name}`,
      color: seriesColor(state),
      style: "block",
    })),
    underlay: drawLayers(shares, frame),
    plot: {
      x: numericScale(x, frame.width, 80),
      y: numericScale(y, frame.height, 50),
      marks: [Plot.frame({ stroke: FAINT }), ...ruleMarks(x, y, INK)],
    },
  });
}
