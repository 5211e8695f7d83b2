import type { FitPlan } from "../fit/options";
import { maxLagOf } from "../model/model";
import { suitsEdgeSums } from "../sums/routes";
import { RunningSums } from "./running-sums";

/** The most values that running sums may hold. Larger models spend their time solving, not summing. */
const SHARING_LIMIT = 2 ** 24;

/** Rough nanoseconds: a multiplication in a kernel, a value in a plain loop, and a small call. */
const [MULTIPLY, VISIT, CALL] = [0.1, 1.5, 5e4];

/** The nanoseconds that one job should take. The first runs alone, so they are kept short. */
const JOB = 3e6;

/** A job sums its first window from scratch, which should be at most this share of its work. */
const WARM_UP = 0.15;

interface Windows {
  readonly trials: number;
  readonly channels: number;
  readonly window: number;
  readonly step: number;
  readonly diagnosed: boolean;
}

/**
 * Whether running sums beat summing each window afresh, and how many windows make one job. Both
 * follow from the sizes alone, so that results do not depend on the machine or its threads.
 */
export function schedule(
  plan: FitPlan,
  { trials, channels, window, step, diagnosed }: Windows,
): { sharesSums: boolean; windowsPerJob: number } {
  const maxLag = maxLagOf(plan);
  const products = (maxLag + 1) * channels ** 2;
  const perSample = trials * (products * MULTIPLY + 3 * channels * VISIT);
  const running = perSample + products * VISIT;
  const afresh = window * perSample + 2 * CALL;
  const needsSamples = plan.solver ?? plan.estimator ?? plan.components;
  const sharesSums =
    !needsSamples &&
    step < window &&
    step * running < afresh &&
    suitsEdgeSums(plan) &&
    RunningSums.size(channels, maxLag, window) <= SHARING_LIMIT;
  const size = (plan.lags.length + 1) * channels;
  const solving = CALL + size ** 3 * MULTIPLY + 10 * size ** 2 * VISIT;
  // The gaps between windows are copied with them.
  const summing = sharesSums ? step * running : afresh + step * trials * channels * VISIT;
  const each = summing + solving * (diagnosed ? 20 : 1) * (plan.lasso > 0 ? 20 : 1);
  const least = sharesSums ? (window * running) / WARM_UP : 0;
  return { sharesSums, windowsPerJob: Math.ceil(Math.max(JOB, least) / each) };
}
