import { asSignal, type Signal, type SignalLike } from "@sails/signal";
import {
  announce,
  asTensor,
  checkChoice,
  checkMemory,
  checkOptions,
  checkShape,
  type ComplexTensor,
  complexTensor,
  complexZeros,
  type Noted,
  noted,
  optionError,
  type ProgressOptions,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { morlet } from "@sails/wavelet";
import {
  binsIn,
  checkSegments,
  checkVaries,
  SEGMENT_OPTIONS,
  type SegmentOptions,
  spectraOf,
} from "./segments";
import {
  ABSOLUTE,
  IMAGINARY,
  REAL,
  SIGN,
  SQUARE,
  sumPairs,
  UNIT_IMAGINARY,
  UNIT_REAL,
  WIDTH,
} from "./sums";

/** A measure from one pair's sums over `count` segments. `norm` is `√(ΣS_ii·ΣS_jj)`. */
type Formula = (sums: Float64Array, at: number, count: number, norm: number) => number;

/** `top / bottom`, or 0 if `bottom` is only rounding error next to `scale`, as for a zero-lag pair. */
const lagged = (top: number, bottom: number, scale: number): number =>
  bottom > 1e-13 * scale ? top / bottom : 0;
const squared = (sums: Float64Array, at: number): number => sums[at] ** 2 + sums[at + 1] ** 2;

const FORMULAS = {
  coherence: (s, at, _, norm) =>
    Math.min(1, (s[at + REAL] / norm) ** 2 + (s[at + IMAGINARY] / norm) ** 2),
  coherenceMagnitude: (s, at, _, norm) =>
    Math.min(1, Math.sqrt((s[at + REAL] / norm) ** 2 + (s[at + IMAGINARY] / norm) ** 2)),
  imaginaryCoherence: (s, at, _, norm) => s[at + IMAGINARY] / norm,
  plv: (s, at, n) => Math.sqrt(squared(s, at + UNIT_REAL)) / n,
  ciplv: (s, at, n) =>
    lagged(Math.abs(s[at + UNIT_IMAGINARY]), Math.sqrt(n * n - s[at + UNIT_REAL] ** 2), 1e6 * n),
  ppc: (s, at, n) => (squared(s, at + UNIT_REAL) - n) / (n * (n - 1)),
  pli: (s, at, n) => Math.abs(s[at + SIGN]) / n,
  dpli: (s, at, n) => (1 - s[at + SIGN] / n) / 2,
  wpli: (s, at, _, norm) => lagged(Math.abs(s[at + IMAGINARY]), s[at + ABSOLUTE], norm),
  debiasedWpli: (s, at, _, norm) =>
    lagged(
      s[at + IMAGINARY] ** 2 - s[at + SQUARE],
      s[at + ABSOLUTE] ** 2 - s[at + SQUARE],
      1e-13 * norm * norm,
    ),
} satisfies Record<string, Formula>;

/** A measure of {@link synchrony}. `coherence` is squared, as that of a model is. */
export type SynchronyMeasure = keyof typeof FORMULAS;

/** The names of all of them. */
export const SYNCHRONY_MEASURES = Object.keys(FORMULAS) as readonly SynchronyMeasure[];

/** Options of {@link synchrony}. */
export interface SynchronyOptions<Measure extends SynchronyMeasure = SynchronyMeasure>
  extends SegmentOptions, ProgressOptions {
  /** Default: all. */
  readonly measures?: readonly Measure[];
  /** The lowest frequency to return, in Hz. Default 0. */
  readonly minFrequency?: number;
  /** Use Morlet wavelets over the trials in place of segments, which gives the measures over time too. */
  readonly wavelets?: {
    readonly frequencies: TensorLike;
    readonly cycles?: number | TensorLike;
    readonly decimation?: number;
  };
}

/** Each measure is `[frequency, to, from]`, or with wavelets `[frequency, time, to, from]`. */
export type Synchrony<Measure extends SynchronyMeasure = SynchronyMeasure> = Readonly<
  Record<Measure, Tensor>
> &
  Noted & {
    /** In Hz. */
    readonly frequencies: Float64Array;
    /** With wavelets: seconds from each trial's first sample. */
    readonly times?: Float64Array;
    /** The mean of `X_to·conj(X_from)`, in the same shape. */
    readonly crossSpectrum: ComplexTensor;
    /** The trials or segments that were averaged. */
    readonly segments: number;
  };

interface Source extends Noted {
  readonly frequencies: Float64Array;
  readonly times?: Float64Array;
  readonly segments: number;
  readonly bins: readonly number[];
  readonly batches: Iterable<ComplexTensor>;
}

function bySegments(signal: Signal, options: SynchronyOptions): Source {
  const spectra = spectraOf(signal, options);
  const bins = binsIn(
    spectra.frequencies,
    [options.minFrequency ?? 0, options.maxFrequency ?? options.sampleRate / 2],
    "minFrequency",
  );
  return {
    frequencies: Float64Array.from(bins, (bin) => spectra.frequencies[bin]),
    segments: spectra.times.length,
    bins,
    batches: spectra.batches(),
    ...noted(spectra.noteDetails),
  };
}

function byWavelets(
  signal: Signal,
  options: SynchronyOptions,
  wavelets: NonNullable<SynchronyOptions["wavelets"]>,
): Source {
  const { trials, channels } = signal;
  const stray = [...SEGMENT_OPTIONS.slice(1), "minFrequency" as const].find(
    (name) => options[name] !== undefined,
  );
  if (stray) throw optionError(stray, "CONFLICT", `\`${stray}\` does not apply to \`wavelets\`.`);
  checkSegments(trials.length, "trial");
  checkVaries(signal);
  for (const trial of trials) checkShape(trial, "Each trial", trials[0].shape);
  const { decimation = 1 } = wavelets;
  const frequencies = asTensor(wavelets.frequencies, "frequencies").data;
  const times = Float64Array.from(
    { length: Math.ceil(trials[0].shape[1] / decimation) },
    (_, i) => (i * decimation) / options.sampleRate,
  );
  const cells = frequencies.length * times.length;
  function* batches(): Generator<ComplexTensor> {
    const size = Math.ceil(2 ** 21 / (channels * cells));
    for (let first = 0; first < trials.length; first += size) {
      const some = tensor(trials.slice(first, first + size));
      const { re, im } = morlet(some, {
        ...wavelets,
        sampleRate: options.sampleRate,
        removeMean: true,
        output: "complex",
      });
      yield complexTensor({ re, im, shape: [some.shape[0], 1, channels, cells] });
    }
  }
  return {
    frequencies,
    times,
    segments: trials.length,
    bins: [...new Array<number>(cells).keys()],
    batches: batches(),
    ...noted([]),
  };
}

/**
 * Phase synchrony between all channels, over trials or segments. With `S = X_to·conj(X_from)` and `I = Im S`:
 * coherence and its imaginary part (Nolte et al. 2004), PLV (Lachaux et al. 1999), ciPLV (Bruña et al. 2018),
 * PPC (Vinck et al. 2010), PLI (Stam et al. 2007), dPLI (Stam and van Straaten 2012), and wPLI with its
 * debiased square (Vinck et al. 2011). Where `from` leads, `imaginaryCoherence` is negative and `dpli` above 0.5.
 * Coherence, PLV and PPC are also raised by mixing without delay. Memory does not grow with the trials.
 */
export function synchrony<const Measure extends SynchronyMeasure = SynchronyMeasure>(
  signal: SignalLike,
  options: SynchronyOptions<Measure>,
): Synchrony<Measure> {
  checkOptions<SynchronyOptions>(options, "synchrony", [
    ...SEGMENT_OPTIONS,
    "measures",
    "minFrequency",
    "wavelets",
    "onProgress",
    "abortSignal",
  ]);
  const names = [options.measures ?? SYNCHRONY_MEASURES]
    .flat()
    .map((name) => checkChoice(name, "measures", SYNCHRONY_MEASURES));
  const checked = asSignal(signal);
  const { channels } = checked;
  const { bins, batches, ...source } = options.wavelets
    ? byWavelets(checked, options, options.wavelets)
    : bySegments(checked, options);
  const { frequencies, times, segments } = source;
  const shape = [frequencies.length, ...(times ? [times.length] : []), channels, channels];
  checkMemory(
    (names.length + 6) * bins.length * channels ** 2,
    "The measures of all pairs",
    "Ask for fewer `measures`, channels or frequencies.",
  );
  const sums = sumPairs(batches, bins, channels, (done) => {
    announce(options, "Measuring synchrony", done, segments);
  });
  const pairs = (channels * (channels + 1)) / 2;
  const sizes = Float64Array.from({ length: bins.length * channels }, (_, at) => {
    const channel = at % channels;
    return Math.sqrt(
      sums[(Math.floor(at / channels) * pairs + (channel * (channel + 3)) / 2) * WIDTH + REAL],
    );
  });
  /** Fills both triangles. The other direction's value is `level + sign·value`. */
  const fill = (into: Float64Array, formula: Formula, sign = 1, level = 0): void => {
    for (let bin = 0, at = 0; bin < bins.length; bin++) {
      for (let to = 0, first = bin * channels; to < channels; to++) {
        for (let from = 0; from <= to; from++, at += WIDTH) {
          const value = formula(sums, at, segments, sizes[first + to] * sizes[first + from]) || 0;
          into[(first + from) * channels + to] = level + sign * value;
          into[(first + to) * channels + from] = value;
        }
      }
    }
  };
  const crossSpectrum = complexZeros(shape);
  fill(crossSpectrum.re, (s, at, n) => s[at + REAL] / n);
  fill(crossSpectrum.im, (s, at, n) => s[at + IMAGINARY] / n, -1);
  const measures = names.map((name) => {
    const values = zeros(shape);
    fill(
      values.data,
      FORMULAS[name],
      name === "imaginaryCoherence" || name === "dpli" ? -1 : 1,
      Number(name === "dpli"),
    );
    return [name, values] as const;
  });
  return { ...source, crossSpectrum, ...Object.fromEntries(measures) } as Synchrony<Measure>;
}
