import * as Plot from "@observablehq/plot";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  complexTensor,
  type ComplexTensorLike,
  optionError,
  type TensorLike,
} from "@sails/tensor";
import { axisOf, frameOf, numericScale } from "../figure/axes";
import {
  drawFigure,
  type Drawing,
  FIGURE_OPTIONS,
  type FigureOptions,
  sizeOf,
} from "../figure/figure";
import { labelsOf, vector } from "../figure/inputs";
import { FAINT, INK, MUTED, seriesColor } from "../figure/theme";
import { extent, formatTick, padded, ticks } from "../figure/ticks";

/** What {@link plotPoles} reads of a modal decomposition. */
export interface ModesLike {
  /** Real poles, and the upper pole of each conjugate pair. */
  readonly modes: readonly {
    readonly pole: { readonly re: number; readonly im: number };
    readonly residueNorm?: number;
  }[];
  /** In Hz. */
  readonly sampleRate?: number;
}

/** Options of {@link plotPoles}. */
export interface PolesOptions extends FigureOptions {
  /** `"unit-circle"` (default), or `"eigenspectrum"`: damping time against frequency. */
  readonly view?: "unit-circle" | "eigenspectrum";
  /** In Hz. Default: the decomposition's; without one, frequencies are in cycles per sample. */
  readonly sampleRate?: number;
  /** A weight for each pole or mode, shown as the area of its dot. Default: a mode's `residueNorm`. */
  readonly sizes?: TensorLike;
  /** For a list of models: what the legend calls each. Default "Model 1", "Model 2", ... */
  readonly names?: readonly string[];
}

interface Pole {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
  readonly stable: boolean;
  /** Its model's color, where there are several. */
  readonly color?: string;
}

type Layout = Pick<Drawing, "width" | "height" | "frame" | "plot">;

const [STABLE, UNSTABLE] = [seriesColor(0), seriesColor(5)];

function polesOf(input: ComplexTensorLike | ModesLike, sizes: TensorLike | undefined): Pole[] {
  const modes = "modes" in Object(input) ? (input as ModesLike).modes : undefined;
  const { re, im } = complexTensor(
    modes
      ? { re: modes.map(({ pole }) => pole.re), im: modes.map(({ pole }) => pole.im) }
      : (input as ComplexTensorLike),
  );
  const norms = modes?.map(({ residueNorm }) => residueNorm ?? 0);
  const weights = vector(sizes ?? norms ?? re.map(() => 0), "sizes", re.length).map((size) =>
    size > 0 && size < Infinity ? size : 0,
  );
  const largest = weights.reduce((most, size) => Math.max(most, size), 0);
  const reach = re.length > 100 ? 5 : 7;
  return Array.from(re).flatMap((real, i) => {
    const radius = largest > 0 ? 1.5 + reach * Math.sqrt(weights[i] / largest) : reach / 2;
    const pole = { re: real, im: im[i], radius, stable: Math.hypot(real, im[i]) < 1 };
    return modes && im[i] !== 0 ? [pole, { ...pole, im: -im[i] }] : [pole];
  });
}

function dots(poles: Pole[], x: (pole: Pole) => number, y: (pole: Pole) => number): Plot.Markish {
  const fill = ({ stable, color }: Pole): string => color ?? (stable ? STABLE : UNSTABLE);
  return Plot.dot(poles, {
    x,
    y,
    r: "radius",
    fill,
    fillOpacity: 0.55,
    stroke: ({ stable, color }: Pole) => (color && !stable ? INK : "white"),
    strokeWidth: ({ stable, color }: Pole) => (color && !stable ? 1.5 : 0.4),
  });
}

function unitCircle(poles: Pole[], sampleRate: number | undefined, options: PolesOptions): Layout {
  const { width } = sizeOf(options, 400, 80);
  const size = sizeOf(options, width, width - 32);
  const reach =
    1.3 * poles.reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im) || 0), 1);
  const x = axisOf("x", { xLabel: "Real part" }, () => [-reach, reach]);
  const y = axisOf("y", { yLabel: "Imaginary part" }, () => [-reach, reach]);
  const room = frameOf(size, { x, y });
  const side = Math.min(room.width, room.height);
  const around = (turn: number, radius: number): [number, number] => [
    radius * Math.cos(2 * Math.PI * turn),
    radius * Math.sin(2 * Math.PI * turn),
  ];
  const circle = (radius: number): [number, number][] =>
    Array.from({ length: 121 }, (_, i) => around(i / 120, radius));
  const marked = sampleRate === undefined ? [] : ticks([0, sampleRate / 2], "linear", 4);
  const turns = marked.map((frequency) => frequency / (sampleRate ?? 1));
  const marks = [
    Plot.frame({ stroke: FAINT }),
    ...turns.map((turn) =>
      Plot.line([[0, 0], around(turn, 1.03)], { stroke: FAINT, strokeWidth: 1 }),
    ),
    Plot.line(circle(0.5), { stroke: FAINT, strokeWidth: 1 }),
    Plot.line(circle(1), { stroke: MUTED, strokeWidth: 1 }),
    Plot.text(
      turns.map((turn) => around(turn, 1.16)),
      { text: marked.map((at) => `${formatTick(at)} Hz`), fill: MUTED, fontSize: 10 },
    ),
    dots(
      poles,
      ({ re }) => re,
      ({ im }) => im,
    ),
  ];
  const plot = { x: numericScale(x, side, 70), y: numericScale(y, side, 70), marks };
  return { ...size, frame: { ...room, width: side, height: side }, plot };
}

function eigenspectrum(
  poles: Pole[],
  sampleRate: number | undefined,
  options: PolesOptions,
): Layout {
  const rate = sampleRate ?? 1;
  const size = sizeOf(options, 520, 368);
  const upper = poles.filter(({ re, im }) => im > 0 || (im === 0 && re !== 0));
  const damping = ({ re, im }: Pole): number => -1 / (rate * Math.log(Math.hypot(re, im)));
  const labels =
    sampleRate === undefined
      ? { xLabel: "Frequency (cycles per sample)", yLabel: "Damping time (samples)" }
      : { xLabel: "Frequency (Hz)", yLabel: "Damping time (s)" };
  const x = axisOf("x", labels, () => [-0.012 * rate, 0.512 * rate]);
  const [low, high] = extent([upper.map(damping)], "log");
  const ceiling = upper.every(({ stable }) => stable) ? high : 3 * high;
  const y = axisOf("y", { ...labels, yScale: "log" }, () =>
    padded([low / 1.1, ceiling * 1.1], "log"),
  );
  const frame = frameOf(size, { x, y });
  const frequency = ({ re, im }: Pole): number =>
    (rate * Math.abs(Math.atan2(im, re))) / (2 * Math.PI);
  const marks = [
    Plot.frame({ stroke: FAINT }),
    dots(upper, frequency, (pole) => (pole.stable ? damping(pole) : ceiling)),
  ];
  const plot = {
    x: numericScale(x, frame.width, 70),
    y: { ...numericScale(y, frame.height, 45), grid: true },
    marks,
  };
  return { ...size, frame, plot };
}

/**
 * Poles, roots or a modal decomposition, as SVG. A pole `λ` oscillates at `|arg λ|·fs / 2π` and
 * decays in `−1 / (fs·ln|λ|)`. Poles on or outside the unit circle never decay: they are vermilion,
 * and lie along the top of the eigenspectrum. In a list, each model has its own color, and unstable
 * poles have a dark ring.
 */
export function plotPoles(
  poles: ComplexTensorLike | ModesLike | readonly (ComplexTensorLike | ModesLike)[],
  options: PolesOptions = {},
): string {
  checkOptions(options, "plotPoles", [...FIGURE_OPTIONS, "view", "sampleRate", "sizes", "names"]);
  const view = checkChoice(options.view ?? "unit-circle", "view", ["unit-circle", "eigenspectrum"]);
  const isList = Array.isArray(poles) && typeof poles[0] === "object";
  const models = (isList ? poles : [poles]) as (ComplexTensorLike | ModesLike)[];
  if (isList && options.sizes)
    throw optionError("sizes", "CONFLICT", "`sizes` is for one model, and not for a list.");
  const names = options.names
    ? labelsOf(options.names, "names", models.length)
    : models.map((_, i) => `Model ${i + 1}`);
  const drawn = models.flatMap((model, i) =>
    polesOf(model, options.sizes).map((pole) =>
      isList ? { ...pole, color: seriesColor(i) } : pole,
    ),
  );
  const rates = new Set(models.flatMap((model) => (model as Partial<ModesLike>).sampleRate ?? []));
  if (rates.size > 1)
    throw optionError(
      "sampleRate",
      "CONFLICT",
      "The models have different sample rates, so their poles cannot share the axes.",
    );
  const sampleRate = options.sampleRate ?? [...rates].at(0);
  if (sampleRate !== undefined) checkNumber(sampleRate, "sampleRate", { above: 0 });
  const layout = (view === "unit-circle" ? unitCircle : eigenspectrum)(drawn, sampleRate, options);
  const name = drawn.every(({ stable }) => stable) ? undefined : "Unstable: never decays";
  return drawFigure({
    ...layout,
    title: options.title,
    legend: isList
      ? names.map((each, i) => ({ name: each, color: seriesColor(i), style: "dots" }))
      : [{ name, color: UNSTABLE, style: "dots" }],
    plot: { ...layout.plot, r: { type: "identity" }, color: { type: "identity" } },
  });
}
