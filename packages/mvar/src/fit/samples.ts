import { SailsError, type Tensor } from "@sails/tensor";
import { maxLagOf } from "../model/model";
import { usableSamples } from "../sums/recording";
import type { Needs } from "../sums/routes";

/**
 * Throws `TOO_FEW_SAMPLES`, with the largest order that fits. Each equation needs a sample for each
 * coefficient, and one more for each channel so that the noise covariance has full rank. A
 * penalized fit needs only as many samples as channels.
 */
export function checkSamples(
  trials: readonly Tensor[],
  channels: number,
  needs: Needs,
  subject = "The signal",
): void {
  const needed = (order: number): number =>
    needs.fullRank ? channels * (order + 1) : Math.max(2, channels);
  const order = needs.lags.length;
  const samples = usableSamples(trials, maxLagOf(needs));
  if (samples >= needed(order)) return;
  let maxOrder = 0;
  while (usableSamples(trials, maxOrder + 1) >= needed(maxOrder + 1)) maxOrder++;
  const [rows, length] = trials[0].shape;
  const remedies = [
    maxOrder > 0 ? `The largest order that fits is ${maxOrder}.` : "No order fits.",
    rows > length
      ? `With ${rows} channels of ${length} samples, it may be [samples, channels]: if so, transpose it.`
      : "Use more data, or fewer channels (components), or ridge.",
  ];
  throw new SailsError(
    "TOO_FEW_SAMPLES",
    `${subject} has ${samples} samples with all their lags, but order ${order} with ${channels} ` +
      `channel${channels > 1 ? "s" : ""} needs ${needed(order)}. ${remedies.join(" ")}`,
    { maxOrder, samples, channels },
  );
}
