import { checkNumber, checkOptions, optionError, zeros } from "@sails/tensor";
import { mapTrials } from "../channels";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link rereference}. Give `reference` or `pairs`. Channels are counted from 0. */
export interface RereferenceOptions {
  /** The channels whose mean is subtracted, or `"average"` for all of `channels`. */
  readonly reference?: "average" | readonly number[];
  /** The channels that it is subtracted from; the others are copied. Default all. */
  readonly channels?: readonly number[];
  /** A bipolar montage: the result has one channel for each pair, the first less the second. */
  readonly pairs?: readonly (readonly [number, number])[];
}

/**
 * Measures voltages against another reference. The result has the signal's layout. An average
 * reference makes the channels sum to 0, and a single reference channel becomes flat, so drop one
 * channel before fitting a model.
 */
export function rereference<Input extends SignalLike>(
  signal: Input,
  options: RereferenceOptions,
): PerTrial<Input> {
  checkOptions(options, "rereference", ["reference", "channels", "pairs"]);
  const checked = asSignal(signal, { allow: "missing" });
  const { reference, pairs } = options;
  if ((reference === undefined) === (pairs === undefined) || (pairs && options.channels)) {
    throw optionError(
      "pairs",
      "CONFLICT",
      "Give either reference, with or without channels, or pairs.",
    );
  }
  const indices = (given: unknown, name: string, count?: number): number[] => {
    if (!Array.isArray(given) || given.length === 0 || given.length !== (count ?? given.length)) {
      const message = `${name} must list ${count ?? "some"} channels by their index, from 0.`;
      throw optionError(name, "VALUE", message);
    }
    return given.map((c) =>
      checkNumber(c, name, { integer: true, min: 0, below: checked.channels }),
    );
  };
  const all = Array.from({ length: checked.channels }, (_, c) => c);
  const changed = indices(options.channels ?? all, "channels");
  // Each row of the result is one channel less the mean of a group.
  const group = reference === "average" ? changed : pairs ? [] : indices(reference, "reference");
  const rows = pairs
    ? (pairs.length > 0 ? pairs : [[]])
        .map((pair) => indices(pair, "pairs", 2))
        .map(([c, other]) => ({ c, less: [other] }))
    : all.map((c) => ({ c, less: changed.includes(c) ? group : [] }));
  return mapTrials<Input>(checked, (trial) => {
    const samples = trial.shape[1];
    const result = zeros([rows.length, samples]);
    const mean = new Float64Array(samples);
    rows.forEach(({ c, less }, row) => {
      if (less !== rows[row - 1]?.less) {
        mean.fill(0);
        for (const other of less) {
          const { data } = trial.pick(other);
          for (let t = 0; t < samples; t++) mean[t] += data[t] / less.length;
        }
      }
      const { data } = trial.pick(c);
      for (let t = 0; t < samples; t++) result.data[row * samples + t] = data[t] - mean[t];
    });
    return result;
  });
}
