import { maxLagOf } from "../model/model";
import { isAccurate } from "../sums/precision";
import type { Recording } from "../sums/recording";
import type { LagSource, Moments } from "../sums/source";
import { solverEstimate } from "./custom";
import { type Estimate, residualCovariance } from "./estimate";
import { lassoEstimate } from "./lasso";
import { Lattice } from "./lattice";
import { jointFactor, modifiedEstimate, ordinaryEstimate, ridgePenalty } from "./least-squares";
import type { FitPlan } from "./options";
import type { Fitted } from "./result";

/** Estimates a model from moments; undefined where they are not accurate enough. */
export type Method<Source = LagSource> = (
  source: Source,
  recording: Recording,
) => Estimate | undefined;

function regression(plan: FitPlan): Method<Moments> {
  const { lags, solver, ridge } = plan;
  if (solver) {
    // A custom solver cannot reject inaccurate sums, so it gets only those good to 11 digits or
    // more.
    return (source, recording) =>
      isAccurate(1e5, source.epsilon) ? solverEstimate(solver, source, recording, lags) : undefined;
  }
  if (plan.method === "yule-walker") {
    return (source) => modifiedEstimate(source, { lags, padded: true });
  }
  if (plan.lasso > 0) return (source, { deviations }) => lassoEstimate(source, plan, deviations);
  if (ridge + plan.regularization > 0) {
    return (source, { deviations }) =>
      modifiedEstimate(source, { lags, penalty: ridgePenalty(plan, deviations, lags.length) });
  }
  return (source) => {
    const factor = jointFactor(source, { lags });
    return factor && ordinaryEstimate(factor);
  };
}

/** The moments of the signal run backward: those of the same samples, at mirrored lags. */
function mirrored(source: Moments): Moments {
  const mirror = (lags: readonly number[]): number[] => {
    const longest = Math.max(...lags);
    return lags.map((lag) => longest - lag);
  };
  return {
    channels: source.channels,
    epsilon: source.epsilon,
    samples: (maxLag) => source.samples(maxLag),
    moments: (lags) => source.moments(mirror(lags)),
    factor: (request) => source.factor({ ...request, lags: mirror(request.lags) }),
  };
}

/** The method that a plan asks for. It may be used for many fits. */
export function methodOf(plan: FitPlan, channels: number): Method {
  if (plan.method === "vieira-morf") {
    const lattice = new Lattice(channels, plan.lags);
    return (source) => lattice.fit(source);
  }
  const regress = regression(plan);
  if (!plan.backward || plan.solver) return regress;
  return (source, recording) => {
    const forward = regress(source, recording);
    const backward = forward && regress(mirrored(source), recording);
    return backward && { ...forward, backwardWeights: backward.weights };
  };
}

/** Adds the noise covariance and the sample count; undefined where `source` is too inaccurate. */
export function complete(
  estimate: Estimate,
  source: LagSource,
  { lags }: FitPlan,
): Fitted | undefined {
  const covariance = estimate.covariance ?? residualCovariance(source, lags, estimate.weights);
  return covariance && { estimate, covariance, samples: source.samples(maxLagOf({ lags })) };
}
