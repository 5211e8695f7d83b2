import { checkNumber, checkOptions, optionError, reshape, type Tensor, zeros } from "@sails/tensor";
import { checkSampleRate } from "../checks";
import { factors, LOBES, polyphase, type ResampleOptions } from "../filters/resample";
import { defineLive, type Live, unknownValues, withHistory } from "./live";

/**
 * The filter of `resample` for a stream, whose output is therefore that function's, `delay` seconds later.
 * It is NaN while the filter reaches a missing value. Before the first sample, a channel is taken to be at that level.
 */
export function createCausalResampler(
  options: Pick<ResampleOptions, "sampleRate" | "newSampleRate">,
): Live<Tensor> {
  checkOptions(options, "createCausalResampler", ["sampleRate", "newSampleRate"]);
  const sampleRate = checkSampleRate(options.sampleRate);
  const ratio = factors(
    checkNumber(options.newSampleRate, "newSampleRate", { above: 0 }) / sampleRate,
  );
  if (!ratio)
    throw optionError(
      "newSampleRate",
      "VALUE",
      "For a stream, `newSampleRate` and `sampleRate` must be in a ratio of whole numbers up to 200,000. Round them.",
    );
  const { up, down } = ratio;
  const { width, rows } =
    up === down ? { width: 1, rows: Float64Array.of(1) } : polyphase(up, down);
  return defineLive({
    kind: `resampler ${up}/${down}`,
    delay: up === down ? 0 : (LOBES * Math.max(up, down)) / up / sampleRate,
    // `next` is the place of the next output after the chunk's first sample, in steps of 1 / up.
    begin: (channels) => [
      new Float64Array(channels * (width - 1)),
      unknownValues(channels),
      new Float64Array(1),
    ],
    step({ shape, data }, [history, levels, next]) {
      const [channels, count] = shape;
      // The DC gain differs slightly between the filter's phases, so the offset bypasses the
      // filter.
      const centered = data.map((value, at) => {
        const c = Math.floor(at / count);
        if (!Number.isFinite(levels[c])) levels[c] = value;
        return value - levels[c];
      });
      const joined = withHistory(reshape(centered, shape), history).data;
      const length = Math.max(0, Math.ceil((count * up - next[0]) / down));
      const result = zeros([channels, length]);
      for (let c = 0; c < channels; c++) {
        for (let m = 0, position = next[0]; m < length; m++, position += down) {
          const [first, phase] = [
            c * (width - 1 + count) + Math.floor(position / up),
            (position % up) * width,
          ];
          let sum = levels[c];
          for (let k = 0; k < width; k++) sum += rows[phase + k] * joined[first + k];
          result.data[c * length + m] = sum;
        }
      }
      next[0] += length * down - count * up;
      return result;
    },
  });
}
