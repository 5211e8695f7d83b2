import type { TrustCheck } from "../frame/summary";
import { counted, formatNumber, formatPercent, listed, unitsOf } from "../frame/words";
import type { StatesFitSummary, StatesSummary } from "./types";

type Facts = Pick<
  StatesSummary,
  "states" | "recordingStates" | "fit" | "sampleRateKnown" | "channels"
>;

/** A length of time, in milliseconds where it is short. */
export function formatDuration(
  time: number,
  { sampleRateKnown }: Pick<Facts, "sampleRateKnown">,
): string {
  if (!Number.isFinite(time)) return "–";
  if (!sampleRateKnown) return `${formatNumber(time)} samples`;
  return time < 1 ? `${formatNumber(1000 * time)} ms` : `${formatNumber(time)} s`;
}

function describeState(state: number, facts: Facts): string {
  const { occupancy, meanLifetime, peakFrequency, strongestChannels } = facts.states[state];
  if (occupancy === 0) return `State ${state} is never the likeliest.`;
  const where = facts.channels.length > 1 ? listed(strongestChannels) : "";
  const spectrum = Number.isNaN(peakFrequency)
    ? where && ` Its relative power is highest at ${where}.`
    : ` It peaks at ${formatNumber(peakFrequency)} ${unitsOf(facts).frequency}${where && `, most at ${where}`}.`;
  return `State ${state} takes ${formatPercent(occupancy)} of the time, in visits of ${formatDuration(meanLifetime, facts)}.${spectrum}`;
}

/** The states whose occupancy differs most between recordings. */
function contrasts({ states, recordingStates }: Facts): string[] {
  return states
    .map((_, state) => {
      const ranked = recordingStates
        .map(({ name, fractionalOccupancy }) => ({ name, share: fractionalOccupancy[state] }))
        .sort((a, b) => a.share - b.share);
      return { state, least: ranked[0], most: ranked[ranked.length - 1] };
    })
    .filter(({ least, most }) => most.share > Math.max(2 * least.share, least.share + 0.1))
    .sort((a, b) => b.most.share - b.least.share - (a.most.share - a.least.share))
    .slice(0, 4)
    .map(
      ({ state, least, most }) =>
        `State ${state} takes ${formatPercent(most.share)} of ${most.name}, and only ${formatPercent(least.share)} of ${least.name}.`,
    );
}

export function findingsOf(facts: Facts): string[] {
  const { states, fit } = facts;
  const compared = fit?.compared.map((one) => String(one.states)) ?? [];
  const choice =
    compared.length > 1 ? [`Of ${listed(compared)} states, BIC prefers ${states.length}.`] : [];
  const commonest = states
    .map((_, state) => state)
    .sort((a, b) => states[b].occupancy - states[a].occupancy)
    .slice(0, 8);
  return [
    ...choice,
    ...contrasts(facts),
    ...commonest.sort((a, b) => a - b).map((state) => describeState(state, facts)),
  ];
}

export function fitChecks(
  fit: StatesFitSummary,
  occupancies: readonly number[],
  dimensions: number,
): TrustCheck[] {
  const others = fit.restartAgreement.filter((_, restart) => restart !== fit.bestRestart);
  const agreement = others.reduce((sum, share) => sum + share, 0) / others.length;
  const rarest = Math.min(...occupancies.map((share) => share || Infinity)) * fit.samples;
  const support = (rarest * dimensions * occupancies.length) / fit.parameters;
  return [
    {
      name: "Convergence",
      status: fit.converged ? "good" : "caution",
      value: counted(fit.iterations, "iteration"),
      explanation: fit.converged
        ? "The objective had stopped rising."
        : "The objective was still rising. Raise `maxIterations`.",
    },
    others.length === 0
      ? {
          name: "Restarts",
          status: "info",
          value: "one start",
          explanation: "Raise `restarts` to see whether other starts find the same states.",
        }
      : {
          name: "Restarts",
          status: agreement >= 0.8 ? "good" : "caution",
          value: `${formatPercent(agreement)} agreement`,
          explanation:
            agreement >= 0.8
              ? "After their short trial runs, the other starts label most samples as the kept one does."
              : "After their short trial runs, the other starts label many samples differently. Trust the states that recur (see Convergence), or try fewer `states` or more `trialIterations`.",
        },
    {
      name: "Data for each state",
      status: support >= 10 ? "good" : support >= 3 ? "caution" : "bad",
      value: `${formatNumber(support, 2)} values per parameter`,
      explanation: `The rarest state has ${counted(Math.round(rarest), "sample")}.${support >= 10 ? "" : " With under 10 values for each of its parameters it fits noise too: use fewer `states` or `components`, or more data."}`,
    },
  ];
}

/** @param dimensions - The values in one sample of the model's data. */
export function checksOf(facts: Facts, dimensions: number): TrustCheck[] {
  const { fit, states, recordingStates } = facts;
  const worst = recordingStates.reduce((a, b) => (b.misfitShare > a.misfitShare ? b : a));
  const stretches = recordingStates.flatMap(({ misfits }) => misfits).length;
  const unused = states.flatMap(({ occupancy }, state) => (occupancy === 0 ? [String(state)] : []));
  const stuck = recordingStates.filter(
    ({ fractionalOccupancy }) => states.length > 1 && Math.max(...fractionalOccupancy) > 0.95,
  );
  const checks: (TrustCheck | false)[] = [
    {
      name: "Fit over time",
      status: worst.misfitShare < 0.05 ? "good" : worst.misfitShare < 0.25 ? "caution" : "bad",
      value: `${counted(stretches, "stretch", "stretches")} flagged`,
      explanation:
        stretches === 0
          ? "No stretch contradicts the model."
          : `The model does not fit ${formatPercent(worst.misfitShare)} of ${worst.name}${recordingStates.length > 1 ? ", the most of any recording" : ""}. Look for artifacts there, or for a state that the model lacks.`,
    },
    unused.length > 0 && {
      name: "Empty states",
      status: "caution",
      value: listed(unused),
      explanation: "These states are never the likeliest. The data may hold fewer `states`.",
    },
    stuck.length > 0 && {
      name: "Switching",
      status: "caution",
      value: `${counted(stuck.length, "recording")} in one state`,
      explanation: `One state takes over 95% of ${listed(
        stuck.map(({ name }) => name),
        4,
      )}, so the states may describe recordings and not moments. If gains differ, set \`scaling\` to each.`,
    },
  ];
  return [
    ...(fit
      ? fitChecks(
          fit,
          states.map(({ occupancy }) => occupancy),
          dimensions,
        )
      : []),
    ...checks.filter((check) => check !== false),
  ];
}
