import { checkChoice, checkNumber, optionError, reshape, type Tensor } from "@sails/tensor";
import { sumOfSquares } from "../channels";
import { type Dpss, dpss, type DpssOptions } from "./dpss";

/** Each taper is `a − (1 − a)·cos(2πt / length)`. */
const LEVELS = { hann: 0.5, hamming: 0.54, boxcar: 1 };

/** The width of a multitaper estimate. */
export interface BandwidthOptions extends DpssOptions {
  /** The full width to smooth over, in Hz, in place of `timeBandwidth`: that is `bandwidth·window / 2`. */
  readonly bandwidth?: number;
}

/** A taper of unit energy, `[1, length]`. */
export function unitTaper(values: ArrayLike<number>): Tensor {
  const taper = Float64Array.from(values);
  const norm = Math.sqrt(sumOfSquares(taper));
  if (!(norm > 0 && norm < Infinity))
    throw optionError("taper", "VALUE", "`taper` must hold finite numbers, not all 0.");
  return reshape(
    taper.map((value) => value / norm),
    [1, taper.length],
  );
}

/** @param period - `length` for a periodic taper, as SciPy's spectra use, and one less for a symmetric one. */
export function cosineTaper(name: keyof typeof LEVELS, length: number, period = length): Tensor {
  const level = LEVELS[checkChoice(name, "taper", ["hann", "hamming", "boxcar"])];
  return unitTaper(
    Float64Array.from(
      { length },
      (_, t) => level - (1 - level) * Math.cos((2 * Math.PI * t) / period),
    ),
  );
}

export function slepianTapers(
  length: number,
  options: BandwidthOptions & { readonly sampleRate: number },
): Dpss {
  const { bandwidth, tapers, sampleRate } = options;
  if (bandwidth === undefined)
    return dpss(length, { timeBandwidth: options.timeBandwidth, tapers });
  if (options.timeBandwidth !== undefined)
    throw optionError(
      "bandwidth",
      "CONFLICT",
      "Give `bandwidth` or `timeBandwidth`, but not both.",
    );
  // One taper needs a band of two frequency steps.
  checkNumber(bandwidth, "bandwidth", { min: (2 * sampleRate) / length, below: sampleRate });
  return dpss(length, { timeBandwidth: (bandwidth * length) / (2 * sampleRate), tapers });
}
