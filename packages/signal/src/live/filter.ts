import {
  checkChoice,
  checkNumber,
  checkOptions,
  optionError,
  reshape,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { checkFrequency, checkSampleRate } from "../checks";
import { bandEdges } from "../cleaning/band";
import { type ButterworthOptions, butterworthSections } from "../filters/butterworth";
import { type NotchOptions, notchSections } from "../filters/notch";
import { steadyGain } from "../filters/sections";
import { defineLive, type Live, unknownValues, withHistory } from "./live";

/** Options of {@link createCausalFilter}. Give `band`, `notch` or both. */
export interface CausalFilterOptions
  extends
    Pick<ButterworthOptions, "sampleRate" | "order" | "start">,
    Pick<NotchOptions, "quality" | "harmonics"> {
  /** The Butterworth pass band in Hz. An edge of 0 or `Infinity` is open. */
  readonly band?: readonly [number, number];
  /** One or more frequencies to remove, in Hz, such as 50. */
  readonly notch?: number | readonly number[];
}

/** The result of {@link createCausalFilter}. Its `delay` is that at the middle of the band, and the edges lag more. */
export interface CausalFilter extends Live<Tensor> {
  /** The group delay at a frequency in Hz, in seconds. */
  delayAt(frequency: number): number;
}

/** The group delay of `p0 + p1·z⁻¹ + p2·z⁻²` in samples, `Re(Σ k·p_k·z⁻ᵏ / Σ p_k·z⁻ᵏ)`. */
function polynomialDelay(p0: number, p1: number, p2: number, angle: number): number {
  const [c1, s1, c2, s2] = [
    p1 * Math.cos(angle),
    p1 * Math.sin(angle),
    p2 * Math.cos(2 * angle),
    p2 * Math.sin(2 * angle),
  ];
  const [re, im] = [p0 + c1 + c2, s1 + s2];
  return ((c1 + 2 * c2) * re + (s1 + 2 * s2) * im) / (re * re + im * im);
}

/**
 * A band-pass and notch filter for a stream. Its band equals `butterworth` with `causal`, which is
 * SciPy's `sosfilt`. A missing value comes out as NaN, and that channel's filter restarts from the
 * level of its next sample.
 */
export function createCausalFilter(options: CausalFilterOptions): CausalFilter {
  checkOptions(options, "createCausalFilter", [
    "sampleRate",
    "band",
    "order",
    "notch",
    "quality",
    "harmonics",
    "start",
  ]);
  const { sampleRate, band, order, quality, harmonics } = options;
  const start = checkChoice(options.start ?? "rest", "start", ["rest", "level"]);
  const edges = band && bandEdges(band, sampleRate);
  const sections = [
    ...(edges ? butterworthSections({ sampleRate, order, ...edges }).sections : []),
    ...[options.notch ?? []]
      .flat()
      .flatMap((frequency) => notchSections({ sampleRate, frequency, quality, harmonics })),
  ];
  if (sections.length === 0)
    throw optionError("band", "MISSING", "createCausalFilter needs `band` or `notch`.");
  const weights = Float64Array.from(sections.flat());
  const passed = sections.reduce((gain, section) => gain * steadyGain(section), 1);
  const width = 2 * sections.length;
  const delayAt = (frequency: number): number => {
    const angle =
      (2 * Math.PI * checkNumber(frequency, "frequency", { above: 0, below: sampleRate / 2 })) /
      sampleRate;
    return (
      sections.reduce(
        (sum, [b0, b1, b2, a1, a2]) =>
          sum + polynomialDelay(b0, b1, b2, angle) - polynomialDelay(1, a1, a2, angle),
        0,
      ) / sampleRate
    );
  };
  const { high = sampleRate / 2, low = high / 25 } = edges ?? {};
  const live = defineLive<Tensor>({
    kind: `filter ${JSON.stringify({ sampleRate, band, order, notch: options.notch, quality, harmonics })}`,
    delay: delayAt(Math.sqrt(low * high)),
    begin: (channels) => [
      new Float64Array(channels).fill(start === "rest" ? 0 : NaN),
      new Float64Array(channels * width),
    ],
    step({ shape, data }, [levels, memory], { single }) {
      const [channels, count] = shape;
      const result = zeros(single ? [channels] : shape);
      for (let c = 0, at = 0; c < channels; c++) {
        for (const end = at + count; at < end; at++) {
          if (Number.isNaN(levels[c])) levels[c] = data[at];
          let x = data[at] - levels[c];
          for (let w = 0, m = c * width; w < weights.length; w += 5, m += 2) {
            const y = weights[w] * x + memory[m];
            memory[m] = weights[w + 1] * x + memory[m + 1] - weights[w + 3] * y;
            memory[m + 1] = weights[w + 2] * x - weights[w + 4] * y;
            x = y;
          }
          result.data[at] = x + passed * levels[c];
          if (Number.isFinite(x)) continue;
          result.data[at] = levels[c] = NaN;
          memory.fill(0, c * width, (c + 1) * width);
        }
      }
      return result;
    },
  });
  return { ...live, delayAt };
}

/** Options of {@link createLiveEnvelope}. */
export interface LiveEnvelopeOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** The lowest frequency in the signal, in Hz. The delay is two of its periods. */
  readonly minFrequency: number;
}

/** Each channel's amplitude, by a Hann-windowed Hilbert transformer. Filter to a band first. It is NaN until its window is full. */
export function createLiveEnvelope(options: LiveEnvelopeOptions): Live<Tensor> {
  checkOptions(options, "createLiveEnvelope", ["sampleRate", "minFrequency"]);
  const sampleRate = checkSampleRate(options.sampleRate);
  const reach = Math.ceil(
    (2 * sampleRate) / checkFrequency(options.minFrequency, "minFrequency", sampleRate),
  );
  const taps = new Float64Array(reach + 1).map(
    (_, k) => (1 + Math.cos((Math.PI * k) / (reach + 1))) / (Math.PI * k),
  );
  return defineLive({
    kind: `envelope ${reach}`,
    delay: reach / sampleRate,
    begin: (channels) => [unknownValues(2 * reach * channels)],
    step(chunk, [history]) {
      const { data } = withHistory(chunk, history);
      const amplitudes = chunk.data.map((_, at) => {
        const middle = at + reach * (2 * Math.floor(at / chunk.shape[1]) + 1);
        let shifted = 0;
        for (let k = 1; k <= reach; k += 2)
          shifted += taps[k] * (data[middle - k] - data[middle + k]);
        return Math.hypot(data[middle], shifted);
      });
      return reshape(amplitudes, chunk.shape);
    },
  });
}
