import { checkRank, roundingFloors } from "@sails/signal";
import { SailsError, zeros } from "@sails/tensor";
import { range } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import { type Units, windowProducts } from "./windows";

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
  const { channels } = data;
  const covariance = zeros([channels, channels]);
  covariance.data.forEach((_, at) => {
    const [i, j] = [Math.floor(at / channels), at % channels];
    covariance.data[at] =
      products.get(i, j) - products.get(i, constant) * products.get(j, constant);
  });
  checkRank(covariance, {
    floors: roundingFloors(data.trials[0], units.centers, units.scales),
    remedy: (rank) => `fit ${rank} or fewer components from prepareSsm`,
  });
}
