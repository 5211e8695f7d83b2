import { SailsError } from "@sails/tensor";
import { regularFactor } from "../algebra/covariance";
import { range, select } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import { type Units, windowProducts } from "./windows";

/** The share of a channel's variance that rounding to float32 leaves unexplained, with a margin. */
const ROUNDING = 1e-11;

/** Throws unless the signal has enough samples, and every channel varies. */
export function checkVarying(data: Dataset, { scales }: Units): void {
  if (data.samples <= data.channels) {
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      `The signal has ${data.channels} channels but only ${data.samples} samples. If it is ` +
        `[samples, channels], transpose it; otherwise reduce the channels with prepareSsm.`,
    );
  }
  const channels = range(data.channels).filter((channel) => !(scales[channel] > 0));
  if (channels.length === 0) return;
  throw new SailsError(
    "RANK_DEFICIENT",
    `These channels are flat or wholly missing: ${channels.join(", ")} (counted from 0). Drop ` +
      `them, or fit principal components from prepareSsm.`,
    { rank: data.channels - channels.length, channels },
  );
}

/** Throws if some channels are combinations of the others, where the likelihood has no maximum. */
export function checkIndependent(data: Dataset, units: Units): void {
  const { products, count, constant } = windowProducts(data, units, 1, "skip");
  if (count <= data.channels) return;
  const independent = (channels: number[]): boolean => {
    const rows = [constant, ...channels];
    return regularFactor(select(products, rows, rows), ROUNDING) !== undefined;
  };
  if (independent(range(data.channels))) return;
  const kept: number[] = [];
  for (const channel of range(data.channels)) {
    if (independent([...kept, channel])) kept.push(channel);
  }
  const channels = range(data.channels).filter((channel) => !kept.includes(channel));
  throw new SailsError(
    "RANK_DEFICIENT",
    `The ${data.channels} channels have rank ${kept.length}, as after an average reference or ` +
      `removing ICA components. These are combinations of the others: ${channels.join(", ")} ` +
      `(counted from 0). Drop them, or fit ${kept.length} or fewer components from prepareSsm.`,
    { rank: kept.length, channels },
  );
}
