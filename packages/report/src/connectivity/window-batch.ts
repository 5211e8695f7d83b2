// The job that fits and measures a batch of consecutive windows, on any thread.
import { fourierSpectrum, generalizedPdc, powerSpectrum } from "@sails/metrics";
import { fitSlidingWindows, type MvarFit, type SlidingOptions } from "@sails/mvar";
import { block, copyMatrix, isSailsError, type Tensor } from "@sails/tensor";
import { withRemedies } from "./fit";
import { bandMeans } from "./frequencies";
import type { FrequencyBand } from "./types";

interface Settings {
  readonly fit: Pick<SlidingOptions, "window" | "step" | "order" | "method">;
  readonly sampleRate: number;
  readonly frequencies: Float64Array;
  readonly bands: readonly FrequencyBand[];
  /** Whether the links are kept at each frequency, and not only as band means. */
  readonly keepsLinks: boolean;
}

/** One window's measures, or why it has none. */
type Outcome =
  | {
      readonly power: Float64Array;
      readonly bandLinks: Float64Array;
      readonly links?: Float64Array;
    }
  | "unstable"
  | "dependent";

/** Returns the function that measures each window of `trials`, which end with their last window. */
export function windowsJob(settings: Settings): (trials: Tensor[]) => Outcome[] {
  const { fit, sampleRate, frequencies, bands, keepsLinks } = settings;
  return function measure(trials): Outcome[] {
    let models: readonly MvarFit[];
    try {
      ({ models } = fitSlidingWindows(trials, fit));
    } catch (error) {
      if (!isSailsError(error, "RANK_DEFICIENT")) {
        throw withRemedies(
          error,
          "A window has",
          "Use a longer `window`, a lower `order` or fewer `channels`.",
        );
      }
      const [channels, span] = trials[0].shape;
      if (span === fit.window) return ["dependent"];
      // Refit one window at a time, so that only the windows with a flat channel are lost.
      return Array.from({ length: (span - fit.window) / fit.step + 1 }, (_, i) =>
        measure(trials.map((all) => copyMatrix(block(all, 0, i * fit.step, channels, fit.window)))),
      ).flat();
    }
    const spectrum = fourierSpectrum(models, { sampleRate, frequencies, unstable: "allow" });
    const [power, links] = [powerSpectrum(spectrum), generalizedPdc(spectrum)];
    return models.map(({ stable }, i) =>
      stable
        ? {
            power: power.pick(i).data,
            bandLinks: bandMeans(links.pick(i), frequencies, bands).data,
            links: keepsLinks ? links.pick(i).data : undefined,
          }
        : "unstable",
    );
  };
}
