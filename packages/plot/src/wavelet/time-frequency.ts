import { checkOptions, type TensorLike } from "@sails/tensor";
import { AXES_OPTIONS, type AxesOptions } from "../figure/axes";
import { COLOR_OPTIONS, type ColorOptions } from "../figure/colors";
import { shaped, vector } from "../figure/inputs";
import { plotHeatMap, ruleColor } from "../general/heat-map";

/** Options of {@link plotTimeFrequency}. */
export interface TimeFrequencyOptions extends AxesOptions, ColorOptions {
  /** The time of each column, rising, in seconds. */
  readonly times: TensorLike;
  /** The frequency of each row, rising, in Hz. */
  readonly frequencies: TensorLike;
  /** For each frequency, the seconds at each end to mark off with a dashed line. */
  readonly coneOfInfluence?: TensorLike;
  /**
   * In the shape of the values: a line is drawn around the cells that are above 0 here, such as a
   * cluster.
   */
  readonly outline?: TensorLike;
}

/**
 * One channel's `[frequencies, times]` map, such as wavelet power, as SVG. The frequency axis is
 * logarithmic if the frequencies are closer to log-spaced than to evenly spaced.
 */
export function plotTimeFrequency(values: TensorLike, options: TimeFrequencyOptions): string {
  const own = ["times", "frequencies", "coneOfInfluence", "outline"] as const;
  checkOptions(options, "plotTimeFrequency", [...AXES_OPTIONS, ...COLOR_OPTIONS, ...own]);
  const { times, frequencies, coneOfInfluence, ...style } = options;
  const map = shaped(values, "values", ["frequencies", "times"]);
  const [rows, columns] = map.shape;
  const [x, y] = [vector(times, "times", columns), vector(frequencies, "frequencies", rows)];
  const cone = coneOfInfluence && vector(coneOfInfluence, "coneOfInfluence", rows);
  const [first, last] = [x[0], x[columns - 1]];
  const edges = cone ? [cone.map((edge) => first + edge), cone.map((edge) => last - edge)] : [];
  const [low, high] = [y[0], y[rows - 1]];
  const middle = (y[(rows - 1) >> 1] + y[rows >> 1]) / 2;
  const isLog = low > 0 && middle < (Math.sqrt(low * high) + (low + high) / 2) / 2;
  return plotHeatMap(map, {
    xLabel: "Time (s)",
    yLabel: "Frequency (Hz)",
    yScale: isLog ? "log" : "linear",
    ...style,
    x,
    y,
    lines: edges.map((edge) => ({ x: edge, values: y, style: "dashed", color: ruleColor(style) })),
  });
}
