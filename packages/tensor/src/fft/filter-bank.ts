import { currentBackend, currentEngine } from "../backends/select";
import { checkChoice, checkFinite, checkNumber, checkShape } from "../checks";
import {
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
  complexZeros,
} from "../complex";
import { asTensor, type TensorLike } from "../convert";
import { optionError } from "../errors";
import { checkOptions } from "../options/keys";
import { type Tensor, zeros } from "../tensor";
import { convolveBlocks, outputsOf } from "./overlap-save";
import { type FilterOutput, OUTPUTS } from "./types";

/** Options of {@link filterBank}. */
export interface FilterBankOptions<Output extends FilterOutput = FilterOutput> {
  /** Each filter's taps `h(0), h(1), …`. The rest follow from `h(−τ) = conj h(τ)`: it has zero phase. */
  readonly filters: readonly ComplexTensorLike[];
  /** What is kept of each complex value. */
  readonly output: Output;
  /** Subtracted from each row before it is padded with zeros. Default 0. */
  readonly center?: ArrayLike<number>;
  /** The first sample to give. Default 0. */
  readonly start?: number;
  /** The sample to stop before. Default the rows' length. */
  readonly end?: number;
  /** Give every `decimation`-th sample. Default 1. */
  readonly decimation?: number;
  /**
   * Give the mean power or amplitude between each of these rising sample numbers and the next, in
   * place of `start`, `end` and `decimation`. It runs on the CPU.
   */
  readonly bins?: ArrayLike<number>;
}

/** The array that holds an output. */
export type Filtered<Output extends FilterOutput> = Output extends "complex"
  ? ComplexTensor
  : Tensor;

function checkFilter(filter: ComplexTensorLike): ComplexTensor {
  const taps = complexTensor(filter);
  checkShape(taps, "Each filter", ["taps"]);
  for (const part of [taps.real(), taps.imag()]) checkFinite(part, "Each filter");
  checkNumber(taps.im[0], "The imaginary part of a filter's first tap", { min: 0, max: 0 });
  return taps;
}

function checkBins(options: FilterBankOptions, samples: number): Float64Array | undefined {
  if (options.bins === undefined) return undefined;
  if ((options.start ?? options.end) !== undefined || (options.decimation ?? 1) !== 1) {
    const message = "`bins` says which samples to give, so leave out `decimation` and any range.";
    throw optionError("bins", "CONFLICT", message);
  }
  if (options.output !== "power" && options.output !== "amplitude")
    throw optionError("bins", "CONFLICT", '`bins` needs an `output` of "power" or "amplitude".');
  const bins = Float64Array.from(options.bins);
  const rises = (edge: number, i: number): boolean =>
    Number.isInteger(edge) && edge > (i > 0 ? bins[i - 1] : -1) && edge <= samples;
  if (bins.length > 1 && bins.every(rises)) return bins;
  const message = `\`bins\` must be two or more rising whole numbers from 0 to ${samples}.`;
  throw optionError("bins", "VALUE", message);
}

/**
 * Convolves each of some equally long, finite, real rows with each filter:
 * `y(t) = Σ_τ h(τ)·(x(t − τ) − center)`, with zeros beyond the ends. The result is
 * `[rows, filters, ⌈(end − start) / decimation⌉]`, or one value for each of `bins`.
 *
 * It works block by block, so its memory does not grow with the rows. No value depends on the other
 * rows, the other filters or the thread count, even in its last bit.
 */
export function filterBank<Output extends FilterOutput>(
  signal: readonly TensorLike[],
  options: FilterBankOptions<Output>,
): Filtered<Output> {
  checkOptions(options, "filterBank", [
    "filters",
    "output",
    "center",
    "start",
    "end",
    "decimation",
    "bins",
  ]);
  const arrays = signal.map((row) => asTensor(row, "Each row"));
  const samples = checkNumber(arrays.at(0)?.data.length, "The rows' length", { min: 1 });
  for (const row of arrays) checkShape(row, "Each row", [samples]);
  const center = asTensor(options.center ?? zeros([arrays.length]), "center");
  checkShape(center, "center", [arrays.length]);
  const filters = options.filters.map(checkFilter);
  const output = checkChoice<FilterOutput>(options.output, "output", OUTPUTS);
  const bins = checkBins(options, samples);
  const start = checkNumber(options.start ?? bins?.[0] ?? 0, "start", {
    integer: true,
    min: 0,
    below: samples,
  });
  const end = checkNumber(options.end ?? bins?.at(-1) ?? samples, "end", {
    integer: true,
    above: start,
    max: samples,
  });
  const decimation = checkNumber(options.decimation ?? 1, "decimation", { integer: true, min: 1 });

  const rows = arrays.map(({ data }) => data);
  const job = { rows, center: center.data, filters, output, start, end, decimation, bins };
  const shape = [arrays.length, filters.length, outputsOf(job)];
  const remedy = "Raise decimation, or ask for fewer frequencies or channels.";
  const result = output === "complex" ? complexZeros(shape, remedy) : zeros(shape, remedy);
  const into = "data" in result ? [result.data] : [result.re, result.im];
  const accelerated = !bins && currentBackend().accelerator?.filterBank(job, into);
  if (!accelerated) convolveBlocks(currentEngine(), job, into);
  return result as Filtered<Output>;
}
