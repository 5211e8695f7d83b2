import { median } from "@sails/stats";
import { counted, formatNumber, formatPercent, listed } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import { unitsOf } from "../results/words";
import { formatDuration } from "../states/findings";
import type { SsmFitSummary, SsmMode, SsmSummary } from "./types";

export type Facts = Pick<
  SsmSummary,
  | "states"
  | "poles"
  | "stabilityIndex"
  | "recordingFits"
  | "fit"
  | "sampleRate"
  | "sampleRateKnown"
  | "channels"
> & {
  /** The samples analyzed. */
  readonly samples: number;
  /** The channels or components that the model observes. */
  readonly observed: number;
  /** The share of each channel's variance that is predicted. */
  readonly explained: Float64Array;
};

/** Whether a mode lasts for half a cycle or more, without which it makes no peak in the spectrum. */
export const oscillates = ({ pole, frequency, dampingTime }: SsmMode): boolean =>
  pole.im > 0 && Math.abs(dampingTime) * frequency >= 0.5;

function describeMode(
  { frequency, dampingTime, strongestChannels }: SsmMode,
  facts: Facts,
): string {
  const lasts =
    dampingTime > 0 && dampingTime < Infinity
      ? `decays in ${formatDuration(dampingTime, facts)}`
      : "does not decay";
  const where = facts.channels.length > 1 ? `, and is largest at ${listed(strongestChannels)}` : "";
  return `An oscillation at ${formatNumber(frequency)} ${unitsOf(facts).frequency} ${lasts}${where}.`;
}

export function findingsOf(facts: Facts): string[] {
  const { states, poles, fit, recordingFits } = facts;
  const compared = fit?.compared.map((one) => String(one.states)) ?? [];
  const typical = median(facts.explained.filter(Number.isFinite));
  const data = !fit ? "" : fit.heldOutSamples > 0 ? " in the held-out data" : " in the fitted data";
  const rhythms = poles.filter(oscillates);
  const others = poles.filter((pole) => !oscillates(pole) && pole.magnitude < 1);
  const flagged = recordingFits.flatMap(({ misfits }) => misfits).length;
  const worst = recordingFits.reduce((a, b) => (b.misfitShare > a.misfitShare ? b : a));
  return [
    compared.length > 1
      ? `Of ${listed(compared)} latent states, ${states} predict the held-out data best.`
      : `The model has ${counted(states, "latent state")}.`,
    `From the samples before, it predicts ${typical > 0 ? formatPercent(typical) : "none"} of the variance${facts.channels.length > 1 ? " of the median channel" : ""}${data}.`,
    ...rhythms.slice(0, 5).map((mode) => describeMode(mode, facts)),
    ...(others.length > 0
      ? [
          `${counted(others.length, "mode")} ${others.length > 1 ? "fade" : "fades"} within half a cycle or without oscillating; ${others.length > 1 ? "the slowest" : "it"} takes ${formatDuration(others[0].dampingTime, facts)}.`,
        ]
      : []),
    flagged === 0
      ? "No stretch is flagged: nowhere do the predictions keep missing the data."
      : `The model stops fitting in ${counted(flagged, "stretch", "stretches")}, ${recordingFits.length > 1 ? `most in ${worst.name}: ` : ""}${formatPercent(worst.misfitShare)} of the samples.`,
  ];
}

/** A unit root is not rejected at 5% if `samples·(1 − pole)` is below this (Dickey and Fuller 1979). */
const UNIT_ROOT = 14.1;

function stabilityCheck({ stabilityIndex, samples, fit }: Facts): TrustCheck {
  const check = { name: "Stability", value: `largest pole ${stabilityIndex.toFixed(4)}` };
  const remedy = "A drift, a trend or a pure tone is the usual cause; `band` can filter it out.";
  if (stabilityIndex >= 1) {
    return {
      ...check,
      status: "bad",
      explanation: `The model is not stable: forecasts grow, and its spectrum has no meaning. ${remedy}`,
    };
  }
  if (fit && samples * (1 - stabilityIndex) < UNIT_ROOT) {
    return {
      ...check,
      status: "bad",
      explanation: `The slowest mode cannot be told from an unstable one in so few samples, so its damping time is not known. ${remedy}`,
    };
  }
  return { ...check, status: "good", explanation: "Every mode decays." };
}

function predictionCheck(
  { rSquared, heldOutSamples }: SsmFitSummary,
  { states, observed }: Facts,
): TrustCheck | undefined {
  if (!rSquared) return undefined;
  const check = {
    name: "Prediction",
    value: `R² ${formatNumber(rSquared.both, 2)} against a VAR(1)`,
  };
  if (heldOutSamples === 0) {
    return {
      ...check,
      status: "info",
      explanation: "Nothing was held out, so the score flatters the model.",
    };
  }
  if (rSquared.mean <= 0) {
    const explanation =
      "The model predicts the held-out data no better than their mean does. They may hold no linear dynamics, or differ from the fitted data.";
    return {
      ...check,
      value: `R² ${formatNumber(rSquared.mean, 2)} against the mean`,
      status: "bad",
      explanation,
    };
  }
  // A VAR(1) is a special case of the model, so on VAR(1) data the two differ only by chance.
  if (rSquared.both > -0.01) {
    return {
      ...check,
      status: "good",
      explanation:
        "On held-out data the model does as well as a regression on the last sample and the inputs, or better.",
    };
  }
  const remedy =
    states < observed
      ? `That regression has ${observed} dimensions, and the model only ${states}: try more \`states\`, or fewer \`components\`.`
      : "Try more `maxIterations`.";
  return {
    ...check,
    status: "caution",
    explanation: `A regression on the last sample predicts the held-out data better. ${remedy}`,
  };
}

function fitChecks(fit: SsmFitSummary): TrustCheck[] {
  const { states, compared, converged, iterations } = fit;
  const convergence: TrustCheck = {
    name: "Convergence",
    status: converged ? "good" : "caution",
    value: counted(iterations, "iteration"),
    explanation: converged
      ? "The objective, or the held-out score, stopped rising."
      : "EM stopped before it settled, and the poles may still move. Raise `maxIterations`.",
  };
  if (compared.length < 2) return [convergence];
  const largest = states === compared[compared.length - 1].states;
  const dimension: TrustCheck = {
    name: "Dimension",
    status: largest ? "caution" : "good",
    value: counted(states, "state"),
    explanation: largest
      ? "The largest dimension tried did best, so more `states` may do better still."
      : "More states did not predict the held-out data better.",
  };
  return [dimension, convergence];
}

function misfitCheck({ recordingFits }: Facts): TrustCheck {
  const share = Math.max(...recordingFits.map(({ misfitShare }) => misfitShare));
  const status = share > 0.25 ? "bad" : share > 0.02 ? "caution" : "good";
  return {
    name: "Fit over time",
    status,
    value: `${formatPercent(share)} flagged`,
    explanation:
      status === "good"
        ? "The predictions seldom keep missing the data."
        : "The predictions keep missing the data in the flagged stretches: artifacts, or dynamics that change over time.",
  };
}

export function checksOf(facts: Facts): TrustCheck[] {
  const { fit } = facts;
  return [
    stabilityCheck(facts),
    fit && predictionCheck(fit, facts),
    ...(fit ? fitChecks(fit) : []),
    misfitCheck(facts),
  ].filter((check) => check !== undefined);
}
