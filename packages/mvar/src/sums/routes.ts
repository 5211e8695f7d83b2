import { covarianceRank } from "@sails/signal";
import { type Note, note } from "@sails/tensor";
import { maxLagOf } from "../model/model";
import { withEnoughPrecision } from "./precision";
import { checkIndependent } from "./rank";
import type { Recording } from "./recording";
import type { LagSource } from "./source";
import { streamedSource } from "./streamed";
import { wholeSums } from "./whole";

/** What a computation on the moments needs of them. */
export interface Needs {
  readonly lags: readonly number[];
  /** Whether dependent channels are an error. */
  readonly fullRank: boolean;
  /** Set by a method that cannot judge whether float32 sums will do. */
  readonly precision?: "float64";
}

/** `EdgeSums` computes every lag up to the longest, which is wasteful for a sparse set of lags. */
export function suitsEdgeSums(needs: Needs): boolean {
  return maxLagOf(needs) <= 4 * needs.lags.length + 8;
}

/**
 * Runs `compute` on the fastest source that is accurate enough: lagged products on the backend,
 * then in float64, then the stable QR route. `compute` returns undefined to ask for the next.
 */
export function onBestRoute<Result>(
  whole: Recording,
  needs: Needs,
  notes: Note[],
  compute: (source: LagSource) => Result | undefined,
): Result {
  const maxLag = maxLagOf(needs);
  const recording = { ...whole, trials: whole.trials.filter(({ shape }) => shape[1] > maxLag) };
  const skipped = whole.trials.length - recording.trials.length;
  if (skipped > 0) {
    notes.push(
      note(
        "SHORT_TRIALS",
        `Left out ${skipped} of ${whole.trials.length} trials, with under ${maxLag + 1} samples.`,
        { trials: skipped },
      ),
    );
  }
  const fast = suitsEdgeSums(needs);
  const result = withEnoughPrecision(
    recording,
    notes,
    (held, canRetry) => {
      const sums = wholeSums(recording, held, fast ? maxLag : 0);
      if (needs.fullRank) {
        const covariance = sums.moments([0]);
        const blur = new Float64Array(sums.channels).fill(100 * held.epsilon);
        if (canRetry && covarianceRank(covariance, { floors: blur }).rank < sums.channels)
          return undefined;
        checkIndependent(recording, covariance);
      }
      return fast ? compute(sums) : undefined;
    },
    needs.precision,
  );
  if (result !== undefined) return result;
  if (fast) {
    notes.push(
      note(
        "STABLE_ROUTE",
        "The lagged samples are nearly dependent, as after low-pass filtering, so a slower, " +
          "numerically stable route was taken. Downsampling would suit the model better.",
      ),
    );
  }
  const stable = compute(streamedSource(recording));
  if (stable !== undefined) return stable;
  throw new Error("The stable route must give a result.");
}
