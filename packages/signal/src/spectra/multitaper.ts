import { checkOptions } from "@sails/tensor";
import type { SignalLike } from "../signal";
import { dpss, type DpssOptions } from "./dpss";
import {
  ESTIMATE_OPTIONS,
  estimateSpectrum,
  type SpectralEstimateFor,
  type SpectralEstimateOptions,
} from "./estimate";

/** Options of {@link multitaper}. */
export interface MultitaperOptions extends SpectralEstimateOptions, DpssOptions {}

/**
 * The spectrum by Thomson's multitaper method (Thomson 1982): the plain mean, over the Slepian
 * tapers `v` and the segments of all trials, of `2·|Σ_t v(t)·x(t)·exp(−2πi·f·t/fs)|² / fs`, each
 * segment less its own mean. It smooths over `±timeBandwidth / window` Hz.
 */
export function multitaper<const Options extends MultitaperOptions>(
  signal: SignalLike,
  options: Options,
): SpectralEstimateFor<Options> {
  checkOptions<MultitaperOptions>(options, "multitaper", [
    ...ESTIMATE_OPTIONS,
    "timeBandwidth",
    "tapers",
  ]);
  const { timeBandwidth, tapers } = options;
  return estimateSpectrum(
    signal,
    options,
    0,
    (length) => dpss(length, { timeBandwidth, tapers }).tapers,
  );
}
