import { linearModel } from "@sails/stats";
import {
  asTensor,
  checkOptions,
  checkShape,
  copyMatrix,
  listed,
  optionError,
  type Tensor,
  tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { deviationOf, meanOf } from "../channels";
import { checkFlag } from "../checks";
import type { EventLike } from "../cleaning/recording";
import { asSignal, type SignalLike } from "../signal";
import {
  type Segmented,
  spectrogram,
  SPECTROGRAM_OPTIONS,
  type SpectrogramOptions,
} from "./spectrogram";

/** Named regressors, each with a value for every sample, the trials end to end. */
export interface NamedRegressors {
  /**
   * 1 while a condition holds. A window's regressor is the share of its samples in the condition.
   */
  readonly conditions?: Readonly<Record<string, ArrayLike<number>>>;
  /** Continuous regressors. Their means within the windows are standardized. */
  readonly covariates?: Readonly<Record<string, ArrayLike<number>>>;
  /**
   * Nuisance regressors, such as an eye channel. Their mean absolute values within the windows are
   * scaled to a maximum of 1.
   */
  readonly confounds?: Readonly<Record<string, ArrayLike<number>>>;
  /** More conditions: one for each label, which holds for its events' durations. */
  readonly events?: readonly EventLike[];
}

/** Options of {@link glmSpectrum}. */
export interface GlmSpectrumOptions extends SpectrogramOptions {
  /** `[window, regressor]`, or named regressors, which get a constant `"mean"` first unless the conditions cover all samples. */
  readonly design: TensorLike | NamedRegressors;
  /** By name: a weight for each regressor, in order or by their names. */
  readonly contrasts?: Readonly<
    Record<string, readonly number[] | Readonly<Record<string, number>>>
  >;
  /** Model `10·log10` of each window's power. Default false. */
  readonly decibels?: boolean;
}

/** The result of {@link glmSpectrum}. */
export interface GlmSpectrum extends Segmented {
  /** The regressors' names. */
  readonly regressors: readonly string[];
  /** `[window, regressor]`. */
  readonly design: Tensor;
  /** `[regressor, frequency, channel]`. */
  readonly betas: Tensor;
  /**
   * Each beta over its standard error. Windows are not independent, so it gives no p-value: test
   * the betas over subjects.
   */
  readonly t: Tensor;
  /** The same for each contrast, `[frequency, channel]`. */
  readonly contrasts: Readonly<Record<string, { readonly effect: Tensor; readonly t: Tensor }>>;
}

function namedDesign(
  given: NamedRegressors,
  lengths: readonly number[],
  { times, trials, length }: Segmented,
  sampleRate: number,
): [string, Float64Array][] {
  checkOptions(given, "The design", ["conditions", "covariates", "confounds", "events"]);
  let samples = 0;
  const starts = lengths.map((own) => (samples += own) - own);
  const marked = new Map<string, Float64Array>();
  for (const { label, sample, trial = 0, duration = 0 } of given.events ?? []) {
    const end = Math.min(lengths[trial], sample + Math.round(duration * sampleRate));
    marked.set(
      label,
      (marked.get(label) ?? new Float64Array(samples)).fill(
        1,
        starts[trial] + Math.max(0, sample),
        starts[trial] + Math.max(0, end),
      ),
    );
  }
  const means = (
    named: NamedRegressors["conditions"] = {},
    of = (value: number): number => value,
  ): [string, Float64Array][] =>
    Object.entries(named).map(([name, values]) => {
      const course = Float64Array.from(values, of);
      if (course.length !== samples || !course.every(Number.isFinite))
        throw optionError(
          "design",
          "VALUE",
          `The regressor ${name} needs a finite value for each of the ${samples} samples.`,
        );
      const firsts = times.map(
        (time, i) => starts[trials[i]] + Math.round(time * sampleRate - length / 2),
      );
      return [name, firsts.map((first) => meanOf(course.subarray(first, first + length)))];
    });
  const conditions = means({ ...Object.fromEntries(marked), ...given.conditions });
  const covariates = means(given.covariates).map(([name, values]): [string, Float64Array] => {
    const mean = meanOf(values);
    const spread = deviationOf(values);
    return [name, values.map((value) => (value - mean) / spread || 0)];
  });
  const confounds = means(given.confounds, Math.abs).map(
    ([name, values]): [string, Float64Array] => {
      const top = values.reduce((most, value) => Math.max(most, value));
      return [name, values.map((value) => value / top || 0)];
    },
  );
  const covered = times.every(
    (_, i) => Math.abs(conditions.reduce((sum, [, shares]) => sum + shares[i], 0) - 1) < 1e-9,
  );
  return [
    ...(covered ? [] : [["mean", times.map(() => 1)] as [string, Float64Array]]),
    ...conditions,
    ...covariates,
    ...confounds,
  ];
}

/**
 * The GLM spectrum (Quinn et al. 2024): least squares of each window's power on a design, at every frequency
 * and channel. With only a constant it is Welch's estimate; conditions and confounds then say how the spectrum
 * changes. Stack the `betas` of several people for `permutationTest`.
 */
export function glmSpectrum(signal: SignalLike, options: GlmSpectrumOptions): GlmSpectrum {
  checkOptions(options, "glmSpectrum", [...SPECTROGRAM_OPTIONS, "design", "contrasts", "decibels"]);
  const { design: given, contrasts = {}, decibels, ...rest } = options;
  if ((given as unknown) === undefined)
    throw optionError("design", "MISSING", "glmSpectrum needs a `design`.");
  const { power, ...segmented } = spectrogram(signal, rest);
  const [channels, bins, windows] = power.shape;
  const lengths = asSignal(signal).trials.map(({ shape }) => shape[1]);
  const columns =
    "length" in given || "shape" in given || "to2DArray" in given
      ? undefined
      : namedDesign(given, lengths, segmented, options.sampleRate);
  const matrix = columns
    ? copyMatrix(transposed(tensor(columns.map(([, values]) => values))))
    : asTensor(given as TensorLike, "design");
  checkShape(matrix, "design", [windows, "regressors"]);
  const names =
    columns?.map(([name]) => name) ??
    Array.from({ length: matrix.shape[1] }, (_, i) => `regressor ${i}`);
  const values = zeros([windows, bins, channels]);
  const inDecibels = checkFlag(decibels, "decibels");
  power.data.forEach((value, at) => {
    const cell = Math.floor(at / windows);
    values.data[((at % windows) * bins + (cell % bins)) * channels + Math.floor(cell / bins)] =
      inDecibels ? 10 * Math.log10(value || NaN) : value;
  });
  const fit = (
    weights: NonNullable<GlmSpectrumOptions["contrasts"]>[string],
  ): { effect: Tensor; t: Tensor } => {
    const unknown = Array.isArray(weights)
      ? undefined
      : Object.keys(weights).find((name) => !names.includes(name));
    if (unknown)
      throw optionError(
        "contrasts",
        "DATA",
        `\`contrasts\` names ${unknown}, but the regressors are ${listed(names, 20)}.`,
      );
    const contrast = Array.isArray(weights)
      ? weights
      : names.map((name) => (weights as Partial<Record<string, number>>)[name] ?? 0);
    const { effect, t } = linearModel(values, { design: { matrix, names, terms: {} }, contrast });
    return { effect, t };
  };
  const own = names.map((_, k) => fit(names.map((_, i) => Number(i === k))));
  return {
    ...{ ...segmented, regressors: names, design: matrix },
    betas: tensor(own.map(({ effect }) => effect)),
    t: tensor(own.map(({ t }) => t)),
    contrasts: Object.fromEntries(
      Object.entries(contrasts).map(([name, weights]) => [name, fit(weights)]),
    ),
  };
}
