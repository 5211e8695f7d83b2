import { checkMemory, checkShape, SailsError } from "@sails/tensor";
import { type Emission, joiningEmission } from "./emission";
import { covarianceFactors, normalDensity, normalTail } from "./normal-density";
import {
  fitNormalStates,
  type NormalConstraints,
  normalParameters,
  orientationAdvice,
} from "./normal-fit";

export function gaussianEmission(
  constraints: NormalConstraints,
): Emission<"means" | "covariances"> {
  return joiningEmission({
    name: "gaussian",
    parameterNames: ["means", "covariances"],
    continuous: true,
    check({ means, covariances }) {
      checkShape(covariances, "covariances", ["states", "channels", "channels"]);
      checkShape(means, "means", covariances.shape.slice(0, 2));
      covarianceFactors(covariances);
      return means.shape[1];
    },
    checkSize(samples, channels) {
      const advice = orientationAdvice(samples, channels);
      if (!constraints.diagonal && samples <= channels) {
        throw new SailsError(
          "TOO_FEW_SAMPLES",
          `A covariance of ${channels} channels needs more than ${channels} samples; got ` +
            `${samples}.${advice} Reduce the channels to components, or use diagonal: true.`,
          { samples, channels },
        );
      }
      checkMemory(100 * channels ** 2, `A fit to ${channels} channels`, `Use fewer.${advice}`);
    },
    freeParameters: (channels) => normalParameters(channels, constraints),
    density: ({ means, covariances }, units) =>
      normalDensity({ offsets: means, covariances }, [], units),
    statistics: ({ held, trial, trials }, weights) => ({
      ...held.weightedMoments(trial, { weights, trials }),
    }),
    maximize(moments, units) {
      const { offsets, covariances } = fitNormalStates(moments, units, constraints);
      return { means: offsets, covariances };
    },
    tail: ({ covariances }) => normalTail(covariances),
  });
}
