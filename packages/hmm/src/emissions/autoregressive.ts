import { checkShape, SailsError } from "@sails/tensor";
import { type Emission, joiningEmission } from "./emission";
import { covarianceFactors, normalDensity, normalTail } from "./normal-density";
import {
  fitNormalStates,
  type NormalConstraints,
  normalParameters,
  orientationAdvice,
} from "./normal-fit";

export function autoregressiveEmission(
  lags: readonly number[],
  constraints: NormalConstraints,
): Emission<"coefficients" | "intercepts" | "noiseCovariances"> {
  return joiningEmission({
    name: "autoregressive",
    parameterNames: ["coefficients", "intercepts", "noiseCovariances"],
    history: Math.max(...lags),
    continuous: true,
    check({ coefficients, intercepts, noiseCovariances }) {
      checkShape(coefficients, "coefficients", ["states", lags.length, "channels", "channels"]);
      const [states, , channels] = coefficients.shape;
      checkShape(intercepts, "intercepts", [states, channels]);
      checkShape(noiseCovariances, "noiseCovariances", [states, channels, channels]);
      covarianceFactors(noiseCovariances);
      return channels;
    },
    checkSize(samples, channels) {
      const needed = channels * (lags.length + 1);
      if (samples > needed) return;
      // Each lag that is dropped frees at least one sample.
      const spare = samples + Math.max(...lags) - channels - 1;
      const maxOrder = Math.max(0, Math.min(lags.length - 1, Math.floor(spare / (channels + 1))));
      const remedy = maxOrder > 0 ? `An order up to ${maxOrder} fits.` : "Use fewer channels.";
      throw new SailsError(
        "TOO_FEW_SAMPLES",
        `${lags.length} lags of ${channels} channels need more than ${needed} samples that have ` +
          `all their lags; got ${samples}. ${remedy}${orientationAdvice(samples, channels)}`,
        { samples, channels, maxOrder },
      );
    },
    freeParameters: (channels) =>
      lags.length * channels ** 2 + normalParameters(channels, constraints),
    density: ({ coefficients, intercepts, noiseCovariances }, units) =>
      normalDensity(
        { offsets: intercepts, coefficients, covariances: noiseCovariances },
        lags,
        units,
      ),
    statistics: ({ held, trial, trials }, weights) => ({
      ...held.weightedMoments(trial, { weights, trials, lags: [0, ...lags] }),
    }),
    maximize(moments, units) {
      const { offsets, coefficients, covariances } = fitNormalStates(moments, units, constraints);
      return { coefficients, intercepts: offsets, noiseCovariances: covariances };
    },
    tail: ({ noiseCovariances }) => normalTail(noiseCovariances),
  });
}
