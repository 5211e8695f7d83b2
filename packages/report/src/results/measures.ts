import type { Tensor } from "@sails/tensor";
import type { Measure, MeasureKind } from "../group/types";
import type { RecordingSummary } from "../prepare/data-summary";

export const measure = (axes: Measure["axes"], values: ArrayLike<number>): Measure => ({
  axes,
  values: Float64Array.from(values),
});

/** `[..., channel, channel]` with NaN wherever `keep` refuses the pair. */
export function pairs(
  { shape, data }: Tensor,
  keep: (row: number, column: number) => boolean,
): Float64Array {
  const size = shape[shape.length - 1];
  return data.map((value, at) => (keep(Math.floor(at / size) % size, at % size) ? value : NaN));
}

/** The geometric mean over the last axis, the channels, which may differ in scale. */
export function overChannels({ axes, values }: Measure): Measure {
  const { channel, ...rest } = axes;
  const means = new Float64Array(values.length / channel.length);
  values.forEach((value, at) => (means[Math.floor(at / channel.length)] += Math.log(value)));
  return { axes: rest, values: means.map((sum) => Math.exp(sum / channel.length)) };
}

/** The frequencies above 0 that the filter passed, and the index of the first. */
export function passed(
  { options }: RecordingSummary,
  { data }: Tensor,
): { frequency: number[]; first: number } {
  const low = (options.band as readonly number[] | undefined)?.[0] ?? 0;
  const frequency = Array.from(data).filter((at) => at > 0 && at >= low);
  return { frequency, first: data.length - frequency.length };
}

export const SPECTRA: Readonly<Record<"meanSpectrum" | "spectrum", MeasureKind>> = {
  meanSpectrum: { title: "Power over all channels", unit: "power", tested: true },
  spectrum: { title: "Power by channel", unit: "power", tested: true, bulky: true },
};

/** Rounds times to microseconds, so that they match as labels between recordings. `+ 0` turns −0 into 0. */
export const timeLabels = (times: Iterable<number>): number[] =>
  Array.from(times, (time) => Number(time.toFixed(6)) + 0);

/** `[..., time, items]` as `[..., items, time]`, since a measure that runs over time has it last. */
export function timeLast(values: Float64Array, times: number, items: number): Float64Array {
  return values.map(
    (_, at) =>
      values[at - (at % (times * items)) + (at % times) * items + (Math.floor(at / times) % items)],
  );
}
