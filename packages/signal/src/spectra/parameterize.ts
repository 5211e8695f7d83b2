import {
  asTensor,
  checkNumber,
  checkOptions,
  checkShape,
  optionError,
  SailsError,
} from "@sails/tensor";
import { deviationOf, dot, meanOf } from "../channels";
import { checkFlag } from "../checks";
import type { SpectrumLike } from "./band-power";
import { type Curve, fitCurve } from "./curve-fit";

/** Options of {@link parameterizeSpectrum}. The defaults are those of fooof. */
export interface ParameterizeOptions {
  /** The frequencies to fit, in Hz. Default: all above 0. */
  readonly band?: readonly [number, number];
  /** Whether the aperiodic part may bend, as it does over a wide range. Default false. */
  readonly knee?: boolean;
  /** The least and the greatest bandwidth of a peak, in Hz. Default 0.5 and 12. */
  readonly peakWidths?: readonly [number, number];
  /** The least height of a peak, in `log10` of power. Default 0. */
  readonly minPeakHeight?: number;
  /** The same in standard deviations of what is left of the spectrum. Default 2. */
  readonly peakThreshold?: number;
  /** Default: no limit. */
  readonly maxPeaks?: number;
}

/** A peak above the aperiodic part. The fit finds some in noise too. */
export interface FittedPeak {
  /** Its center, in Hz. */
  readonly frequency: number;
  /** The height of the summed peaks at its center, in `log10` of power. */
  readonly height: number;
  /** Two standard deviations of its Gaussian, in Hz. */
  readonly bandwidth: number;
}

/** `log10 P = offset − log10(knee + f^exponent) + peaks`. */
export interface SpectrumFit {
  /** In `log10` of power. */
  readonly offset: number;
  /** How steeply power falls. */
  readonly exponent: number;
  /** 0 without a knee. The bend lies at `knee^(1 / exponent)` Hz. */
  readonly knee: number;
  /** By rising frequency. */
  readonly peaks: readonly FittedPeak[];
  /** The squared correlation of the model with the spectrum, both as logarithms. */
  readonly rSquared: number;
  /** Their mean absolute difference. */
  readonly error: number;
  /** Those that were fitted, in Hz. */
  readonly frequencies: Float64Array;
  /** The aperiodic part there, as power. */
  readonly aperiodic: Float64Array;
  /** The whole model there, as power. */
  readonly model: Float64Array;
}

type Aperiodic = [offset: number, exponent: number, knee: number];
type Gaussian = [center: number, height: number, deviation: number];

const aperiodicAt = ([offset, exponent, knee]: Aperiodic, logs: Float64Array): Float64Array =>
  logs.map(
    (log) => offset - (knee === 0 ? exponent * log : Math.log10(knee + 10 ** (exponent * log))),
  );

/** @param logs - `log10` of the frequencies. */
function fitAperiodic(logs: Float64Array, values: Float64Array, withKnee: boolean): Aperiodic {
  const [x, y] = [meanOf(logs), meanOf(values)];
  const exponent =
    -meanOf(logs.map((log, i) => (log - x) * (values[i] - y))) /
    meanOf(logs.map((log) => (log - x) ** 2));
  const line: Aperiodic = [y + exponent * x, exponent, 0];
  if (!withKnee) return line;
  const curve: Curve = ([offset, power, knee], into, slopes) => {
    logs.forEach((log, i) => {
      const term = 10 ** (power * log);
      into[i] = offset - Math.log10(knee + term);
      slopes[i] = 1;
      slopes[logs.length + i] = (-log * term) / (knee + term);
      slopes[2 * logs.length + i] = -Math.LOG10E / (knee + term);
    });
  };
  return Array.from(
    fitCurve(curve, values, line, [-Infinity, -Infinity, 0], [Infinity, Infinity, Infinity]),
  ) as Aperiodic;
}

function gaussiansAt(frequencies: Float64Array): Curve {
  const { length } = frequencies;
  return (parameters, into, slopes) => {
    into.fill(0);
    for (let k = 0; k < parameters.length; k += 3) {
      const [center, height, deviation] = parameters.subarray(k, k + 3);
      for (let i = 0, at = k * length; i < length; i++, at++) {
        const z = (frequencies[i] - center) / deviation;
        const shape = z * z < 72 ? Math.exp(-0.5 * z * z) : 0;
        into[i] += height * shape;
        slopes[at] = (height * shape * z) / deviation;
        slopes[at + length] = shape;
        slopes[at + 2 * length] = slopes[at] * z;
      }
    }
  };
}

function sumOf(gaussians: readonly Gaussian[], frequencies: Float64Array): Float64Array {
  const values = frequencies.map(() => 0);
  gaussiansAt(frequencies)(
    Float64Array.from(gaussians.flat()),
    values,
    new Float64Array(3 * gaussians.length * values.length),
  );
  return values;
}

/**
 * Initial guesses: subtracts the highest remaining peak repeatedly, then drops the guesses at an
 * edge of the band or inside a higher peak.
 */
function guessPeaks(
  frequencies: Float64Array,
  flat: Float64Array,
  [narrowest, widest]: readonly number[],
  options: ParameterizeOptions,
): Gaussian[] {
  const { minPeakHeight = 0, peakThreshold = 2, maxPeaks = flat.length } = options;
  const guesses: Gaussian[] = [];
  for (let rest = flat; guesses.length < maxPeaks;) {
    const top = rest.reduce((best, value, i) => (value > rest[best] ? i : best), 0);
    const height = rest[top];
    // The floor keeps the rounding errors of an exact power law from being peaks.
    if (height <= Math.max(1e-9, minPeakHeight, peakThreshold * deviationOf(rest))) break;
    const sides = [
      rest.findLastIndex((value, i) => i > 0 && i < top && value <= height / 2),
      rest.findIndex((value, i) => i > top && value <= height / 2),
    ];
    // The width comes from the nearer half-maximum point, since the other side may run into another
    // peak.
    const reach = Math.min(
      ...sides.map((i) => (i < 0 ? Infinity : Math.abs(frequencies[i] - frequencies[top]))),
    );
    const guess: Gaussian = [
      frequencies[top],
      height,
      Math.max(narrowest, Math.min(widest, reach / Math.sqrt(2 * Math.LN2))),
    ];
    guesses.push(guess);
    const own = sumOf([guess], frequencies);
    rest = rest.map((value, i) => value - own[i]);
  }
  const inside = guesses
    .filter(
      ([center, , deviation]) =>
        center - frequencies[0] > deviation && frequencies[flat.length - 1] - center > deviation,
    )
    .sort((a, b) => a[0] - b[0]);
  const hides = (own: Gaussian, other?: Gaussian): boolean =>
    other !== undefined &&
    other[1] > own[1] &&
    Math.abs(other[0] - own[0]) < 0.75 * (own[2] + other[2]);
  return inside.filter((own, i) => !hides(own, inside[i - 1]) && !hides(own, inside[i + 1]));
}

function fitOne(
  frequencies: Float64Array,
  values: Float64Array,
  options: ParameterizeOptions,
): SpectrumFit {
  const [logs, knee, limits] = [
    frequencies.map(Math.log10),
    options.knee ?? false,
    (options.peakWidths ?? [0.5, 12]).map((width) => width / 2),
  ];
  const rough = aperiodicAt(fitAperiodic(logs, values, knee), logs);
  // Peaks only add power, so the points below a first fit show the background.
  const below = (all: Float64Array): Float64Array => all.filter((_, i) => values[i] <= rough[i]);
  const background =
    below(logs).length > 3
      ? aperiodicAt(fitAperiodic(below(logs), below(values), knee), logs)
      : rough;
  const flat = values.map((value, i) => value - background[i]);
  const guesses = guessPeaks(frequencies, flat, limits, options);
  const lower = guesses.flatMap(([center, , deviation]) => [
    Math.max(frequencies[0], center - 3 * deviation),
    0,
    limits[0],
  ]);
  const upper = guesses.flatMap(([center, , deviation]) => [
    Math.min(frequencies[flat.length - 1], center + 3 * deviation),
    Infinity,
    limits[1],
  ]);
  const fitted =
    guesses.length > 0
      ? fitCurve(gaussiansAt(frequencies), flat, guesses.flat(), lower, upper)
      : [];
  const gaussians = guesses
    .map((_, k) => Array.from(fitted.slice(3 * k, 3 * k + 3)) as Gaussian)
    .filter(([, height]) => height > 0)
    .sort((a, b) => a[0] - b[0]);
  const peaks = sumOf(gaussians, frequencies);
  const final = fitAperiodic(
    logs,
    values.map((value, i) => value - peaks[i]),
    knee,
  );
  const aperiodic = aperiodicAt(final, logs);
  const model = aperiodic.map((value, i) => value + peaks[i]);
  const [a, b] = [values, model].map((each) => {
    const mean = meanOf(each);
    return each.map((value) => value - mean);
  });
  const nearest = (center: number): number =>
    frequencies.reduce(
      (best, at, i) => (Math.abs(at - center) < Math.abs(frequencies[best] - center) ? i : best),
      0,
    );
  return {
    ...{ offset: final[0], exponent: final[1], knee: final[2], frequencies },
    peaks: gaussians.map(([frequency, , deviation]) => ({
      frequency,
      height: peaks[nearest(frequency)],
      bandwidth: 2 * deviation,
    })),
    rSquared: dot(a, b) ** 2 / (dot(a, a) * dot(b, b)) || 0,
    error: meanOf(values.map((value, i) => Math.abs(value - model[i]))),
    aperiodic: aperiodic.map((value) => 10 ** value),
    model: model.map((value) => 10 ** value),
  };
}

/** {@link parameterizeSpectrum} of every channel of `power`, `[frequency, channel]`. */
export function parameterizeSpectra(
  { frequencies, power }: SpectrumLike,
  options: ParameterizeOptions = {},
): SpectrumFit[] {
  checkOptions(options, "parameterizeSpectrum", [
    "band",
    "knee",
    "peakWidths",
    "minPeakHeight",
    "peakThreshold",
    "maxPeaks",
  ]);
  const { band: [low, high] = [0, Infinity], peakWidths = [0.5, 12] } = options;
  checkFlag(options.knee, "knee");
  checkNumber(peakWidths[1], "The end of `peakWidths`", {
    above: checkNumber(peakWidths[0], "The start of `peakWidths`", { above: 0 }),
  });
  for (const name of ["minPeakHeight", "peakThreshold", "maxPeaks"] as const)
    checkNumber(options[name] ?? 0, name, { min: 0 });
  const [all, { shape, data }] = [
    asTensor(frequencies, "frequencies").data,
    asTensor(power, "power"),
  ];
  checkShape({ shape }, "power", shape.length === 1 ? [all.length] : [all.length, "channels"]);
  if (all.some((at, i) => i > 0 && !(at > all[i - 1])))
    throw optionError("frequencies", "VALUE", "frequencies must rise.");
  const bins = [...all.keys()].filter((i) => all[i] > 0 && all[i] >= low && all[i] <= high);
  if (bins.length < 5)
    throw optionError(
      "band",
      "DATA",
      `A fit needs 5 frequencies above 0, and \`band\` holds ${bins.length}. Widen it, or use a longer window.`,
    );
  const [channels, kept] = [shape.at(1) ?? 1, Float64Array.from(bins, (i) => all[i])];
  return Array.from({ length: channels }, (_, channel) => {
    const values = kept.map((_, i) => Math.log10(data[bins[i] * channels + channel]));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return fitOne(kept, values, options);
    throw new SailsError(
      "INVALID_DATA",
      `Channel ${channel} has no positive power at ${kept[bad]} Hz. Give power itself, not its logarithm, and leave out flat channels.`,
      { channel },
    );
  });
}

/**
 * Separates one spectrum into an aperiodic background and Gaussian peaks, by the steps of Donoghue
 * et al. (2020): fit the background to the points that lie low, take off peaks one at a time, fit
 * those together, and fit the background again without them.
 */
export function parameterizeSpectrum(
  spectrum: SpectrumLike,
  options: ParameterizeOptions = {},
): SpectrumFit {
  const fits = parameterizeSpectra(spectrum, options);
  if (fits.length === 1) return fits[0];
  throw new SailsError(
    "INVALID_SHAPE",
    `power has ${fits.length} channels. For several, use parameterizeSpectra.`,
  );
}
