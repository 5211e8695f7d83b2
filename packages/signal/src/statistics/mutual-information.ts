import { checkNumber, checkOptions, optionError, SailsError } from "@sails/tensor";
import { checkSameLengths } from "../checks";
import { asSignal, type Signal, type SignalLike } from "../signal";

/** Options of {@link mutualInformation}. */
export interface MutualInformationOptions {
  /** Equal bins on each axis. Default 21. */
  readonly bins?: number;
  /**
   * The `[lowest, highest]` values binned; samples outside are left out. By default each channel of
   * each signal spans its own range, so that units do not matter.
   */
  readonly range?: readonly [number, number];
  /** The logarithm's base: 2 (default) gives bits, `Math.E` nats. */
  readonly base?: number;
}

type Range = readonly [number, number];

function rangeOf(rows: readonly Float64Array[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const row of rows) {
    for (let t = 0; t < row.length; t++) {
      if (row[t] < low) low = row[t];
      if (row[t] > high) high = row[t];
    }
  }
  return [low, high];
}

/** The bin of each sample of one channel, or -1. The last bin includes its upper edge. */
function binChannel(signal: Signal, channel: number, bins: number, range?: Range): Int16Array {
  const rows = signal.trials.map((trial) => trial.pick(channel).data);
  const [low, high] = range ?? rangeOf(rows);
  const span = high - low || 1;
  const result = new Int16Array(signal.samples);
  let at = 0;
  for (const row of rows) {
    for (let t = 0; t < row.length; t++) {
      const inside = row[t] >= low && row[t] <= high;
      result[at++] = inside ? Math.min(Math.floor(((row[t] - low) * bins) / span), bins - 1) : -1;
    }
  }
  return result;
}

/** In nats; NaN if no pair was binned. */
function information(first: Int16Array, second: Int16Array, bins: number): number {
  const [joint, rows, columns] = [bins * bins, bins, bins].map((size) => new Float64Array(size));
  let total = 0;
  for (let t = 0; t < first.length; t++) {
    if (first[t] < 0 || second[t] < 0) continue;
    joint[first[t] * bins + second[t]]++;
    rows[first[t]]++;
    columns[second[t]]++;
    total++;
  }
  let sum = 0;
  joint.forEach((count, at) => {
    const independent = rows[Math.floor(at / bins)] * columns[at % bins];
    if (count > 0) sum += count * Math.log((count * total) / independent);
  });
  return sum / total;
}

/**
 * The mutual information `Σ p(a, b)·log(p(a, b) / (p(a)·p(b)))` between each channel of `a` and the
 * same channel of `b`, from a histogram over all trials (Fraser and Swinney 1986). One value for
 * each channel. Independent signals of `N` samples give about `(bins − 1)² / 2N` nats, not 0.
 */
export function mutualInformation(
  a: SignalLike,
  b: SignalLike,
  options: MutualInformationOptions = {},
): Float64Array {
  checkOptions(options, "mutualInformation", ["bins", "range", "base"]);
  const bins = checkNumber(options.bins ?? 21, "bins", { integer: true, min: 2, max: 4096 });
  const unit = Math.log(checkNumber(options.base ?? 2, "base", { above: 1 }));
  const { range } = options;
  if (range !== undefined)
    checkNumber(range[1], "range[1]", { above: checkNumber(range[0], "range[0]") });
  const [first, second] = [asSignal(a, { name: "a" }), asSignal(b, { name: "b" })];
  checkSameLengths(first, second);
  if (first.channels !== second.channels) {
    const message = `The two signals must have the same channels; got ${first.channels} and ${second.channels}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  return Float64Array.from({ length: first.channels }, (_, channel) => {
    const [x, y] = [first, second].map((signal) => binChannel(signal, channel, bins, range));
    const nats = information(x, y, bins);
    if (!Number.isNaN(nats)) return nats / unit;
    const message = `No sample of channel ${channel} lies in the range ${String(range)} in both signals. Widen it, or leave it out.`;
    throw optionError("range", "DATA", message);
  });
}
