import { checkChoice, checkNumber, checkOptions, optionError, type Tensor } from "@sails/tensor";
import { mapTrials } from "../channels";
import { checkFlag, checkFrequency, checkSampleRate } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";
import { filterExtended } from "./predict-ends";
import { bilinear, filterForward, filterZeroPhase, type Section } from "./sections";

/** Options of {@link butterworth}. */
export interface ButterworthOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** The band's lower edge, in Hz. Without it the band starts at 0: a low-pass filter. */
  readonly low?: number;
  /** The band's upper edge, in Hz. Without it the band has no end: a high-pass filter. */
  readonly high?: number;
  /** The order of each edge, for one direction of the two. Default 4. */
  readonly order?: number;
  /** Whether the band is kept (`"pass"`, the default) or removed (`"stop"`). */
  readonly band?: "pass" | "stop";
  /** Run forward only, so that no output depends on later samples. That delays the signal. Default false. */
  readonly causal?: boolean;
  /**
   * The input that a causal filter assumes before the first sample: zeros (`"rest"`, the default),
   * or the first value (`"level"`), so that an offset causes no transient.
   */
  readonly start?: "rest" | "level";
  /**
   * How a zero-phase filter continues the signal beyond its ends: by `"reflection"` through the end sample
   * (the default, as in SciPy), or by an autoregressive `"prediction"`. A reflection through a noisy
   * sample is a step, which rings through a high-pass filter.
   */
  readonly ends?: "reflection" | "prediction";
}

/** The samples after which a filter has settled: three periods of its lowest edge. */
export const settlingSamples = ({ sampleRate, low, high }: ButterworthOptions): number =>
  Math.ceil((3 * sampleRate) / (low ?? high ?? sampleRate));

/** For each conjugate pair of the prototype's poles `−sin θ ± i·cos θ`, its θ; least ringing first. */
function poleAngles(order: number): number[] {
  const pairs = Math.floor(order / 2);
  return Array.from({ length: pairs }, (_, i) => (Math.PI * (2 * (pairs - i) - 1)) / (2 * order));
}

function oneEdge(order: number, edge: number, keepLow: boolean): Section[] {
  const sections = poleAngles(order).map((angle) =>
    bilinear(keepLow ? [0, 0, edge ** 2] : [1, 0, 0], [1, 2 * edge * Math.sin(angle), edge ** 2]),
  );
  if (order % 2 === 1) sections.unshift(bilinear(keepLow ? [0, 0, edge] : [0, 1, 0], [0, 1, edge]));
  return sections;
}

/** Each prototype pole `p` becomes the two roots of `s² − p·width·s + low·high`. */
function twoEdges(order: number, low: number, high: number, keep: boolean): Section[] {
  const [width, product] = [high - low, low * high];
  const section = (linear: number, constant: number): Section =>
    bilinear(keep ? [0, width, 0] : [1, 0, product], [1, linear, constant]);
  const sections = poleAngles(order).flatMap((angle) => {
    const [re, im] = [(-width / 2) * Math.sin(angle), (width / 2) * Math.cos(angle)];
    const [squareRe, squareIm] = [re * re - im * im - product, 2 * re * im];
    const radius = Math.sqrt(Math.hypot(squareRe, squareIm));
    const turn = Math.atan2(squareIm, squareRe) / 2;
    // The larger root has no cancellation, and the two multiply to `product`.
    const [rootRe, rootIm] = [re - radius * Math.cos(turn), im - radius * Math.sin(turn)];
    const norm = rootRe ** 2 + rootIm ** 2;
    return [
      section(-2 * rootRe, norm),
      section((-2 * rootRe * product) / norm, product ** 2 / norm),
    ];
  });
  if (order % 2 === 1) sections.unshift(section(width, product));
  return sections;
}

export function butterworthSections(options: ButterworthOptions): {
  sections: Section[];
  poles: number;
} {
  const sampleRate = checkSampleRate(options.sampleRate);
  const order = checkNumber(options.order ?? 4, "order", { integer: true, min: 1, max: 20 });
  const keep = checkChoice(options.band ?? "pass", "band", ["pass", "stop"]) === "pass";
  const edges = (["low", "high"] as const)
    .filter((name) => options[name] !== undefined)
    .map((name) => checkFrequency(options[name], name, sampleRate));
  if (edges.length === 0 || edges[0] >= edges[1]) {
    throw optionError(
      "low",
      "MISSING",
      "butterworth needs low (a high-pass filter), high (a low-pass filter), or both with low " +
        `below high; got ${edges.join(" and ") || "neither"}.`,
    );
  }
  const warped = edges.map((edge) => Math.tan((Math.PI * edge) / sampleRate));
  const sections =
    edges.length === 2
      ? twoEdges(order, warped[0], warped[1], keep)
      : oneEdge(order, warped[0], (options.low === undefined) === keep);
  return { sections, poles: order * edges.length };
}

/**
 * A zero-phase Butterworth filter (Butterworth 1930), run forward and backward over each trial.
 *
 * A low-pass filter multiplies amplitudes by `1 / (1 + (tan(πf/fs) / tan(π·high/fs))^(2·order))`:
 * a half at the edge. The result equals SciPy's `sosfiltfilt(butter(order, ...))`, ends included,
 * and has the signal's layout. A few periods of `low` at each end hold the filter's transient.
 *
 * With `causal` the gain is the square root of that, and the result equals SciPy's `sosfilt`.
 */
export function butterworth<Input extends SignalLike>(
  signal: Input,
  options: ButterworthOptions,
): PerTrial<Input> {
  checkOptions(options, "butterworth", [
    "sampleRate",
    "low",
    "high",
    "order",
    "band",
    "causal",
    "start",
    "ends",
  ]);
  const { sections, poles } = butterworthSections(options);
  const start = checkChoice(options.start ?? "rest", "start", ["rest", "level"]);
  const ends = checkChoice(options.ends ?? "reflection", "ends", ["reflection", "prediction"]);
  const checked = asSignal(signal);
  if (checkFlag(options.causal, "causal")) {
    if (ends === "reflection") return filterForward<Input>(checked, sections, start === "level");
    throw optionError(
      "ends",
      "CONFLICT",
      "A `causal` filter does not look beyond the ends: leave out `ends`.",
    );
  }
  if (ends === "reflection") return filterZeroPhase<Input>(checked, sections, poles);
  const filter = (trial: Tensor): Tensor =>
    filterZeroPhase<Tensor>(asSignal(trial), sections, poles);
  return mapTrials<Input>(checked, (trial) =>
    filterExtended(trial, settlingSamples(options), filter),
  );
}
