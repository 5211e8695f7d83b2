import type { PerTrial, SignalLike } from "@sails/signal";
import {
  checkMemory,
  checkOptions,
  type ComplexTensor,
  complexTensor,
  filterBank,
  type Filtered,
  type FilterOutput,
  reshape,
  type Tensor,
} from "@sails/tensor";
import {
  centersOf,
  checkTransform,
  rowsOf,
  TRANSFORM_OPTIONS,
  type TransformOptions,
} from "./transform";

/** Options of {@link morlet}. */
export interface MorletOptions<
  Output extends FilterOutput = FilterOutput,
> extends TransformOptions {
  /** `"power"` (default) is `|y|²`, `"amplitude"` `|y|`, `"phase"` `arg y` in radians, `"complex"` `y`. */
  readonly output?: Output;
  /**
   * The edges of time bins, as rising sample numbers. The result is then the mean power or amplitude
   * in each bin. Unlike `decimation`, this skips no short burst.
   */
  readonly bins?: ArrayLike<number>;
}

/**
 * The Morlet wavelet transform `y(f, t) = Σ_τ w_f(τ)·x(t − τ)`, with the wavelets of
 * {@link morletBasis} and zeros beyond each trial's ends (Tallon-Baudry et al. 1997).
 *
 * The result is `[..., frequencies, ⌈samples / decimation⌉]` with the signal's leading axes, and a
 * list for a list. By default `a·cos(2πft + φ)` gives the power `a²`, and the phase `2πft + φ`.
 */
export function morlet<Input extends SignalLike, Output extends FilterOutput = "power">(
  signal: Input,
  options: MorletOptions<Output>,
): PerTrial<Input, Filtered<Output>> {
  checkOptions<MorletOptions>(options, "morlet", [...TRANSFORM_OPTIONS, "output", "bins"]);
  const {
    signal: checked,
    filters,
    decimation,
    removeMean,
  } = checkTransform(signal, options, false);
  const { trials, channels, layout } = checked;
  const output: FilterOutput = options.output ?? "power";
  const { bins } = options;
  const kept = bins ? trials.length * bins.length : checked.samples / decimation;
  checkMemory(
    (output === "complex" ? 2 : 1) * channels * filters.length * kept,
    `A transform of ${channels} channels and ${checked.samples} samples at ${filters.length} frequencies`,
    "Raise decimation, ask for fewer frequencies or channels, or average trials with morletAverage.",
  );
  const transform = (
    group: readonly Tensor[],
    leading: readonly number[],
  ): Tensor | ComplexTensor => {
    const center = centersOf(group, removeMean);
    const flat = filterBank(rowsOf(group), { filters, output, center, decimation, bins });
    const shape = [...leading, ...flat.shape.slice(1)];
    return "data" in flat
      ? reshape(flat, shape)
      : complexTensor({ shape, re: flat.re, im: flat.im });
  };
  const result =
    layout === "list"
      ? trials.map((trial) => transform([trial], [channels]))
      : transform(
          trials,
          { vector: [], single: [channels], stacked: [trials.length, channels] }[layout],
        );
  return result as PerTrial<Input, Filtered<Output>>;
}
