import { counted, formatNumber, formatPercent, listed, type Tensor } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import { unitsOf } from "../results/words";
import { dynamicsCheck, hasStates, NO_STATES, NOT_SHARED, onlyIdentify } from "./evidence";
import type { StatesFitSummary, StatesSummary } from "./types";

type Facts = Pick<
  StatesSummary,
  "states" | "recordingStates" | "fit" | "dynamics" | "sampleRateKnown" | "channels"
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

/** The recordings in which a state is rarest and commonest, if they differ much. */
function contrastOf(state: number, { recordingStates }: Facts): { size: number; words?: string } {
  const ranked = recordingStates
    .map(({ name, fractionalOccupancy }) => ({ name, share: fractionalOccupancy[state] }))
    .sort((a, b) => a.share - b.share);
  const [least, most] = [ranked[0], ranked[ranked.length - 1]];
  if (most.share <= Math.max(2 * least.share, least.share + 0.1)) return { size: 0 };
  const rare = least.share > 0 ? `only ${formatPercent(least.share)}` : "none";
  const words = `${formatPercent(most.share)} of ${most.name}, and ${rare} of ${least.name}`;
  return { size: most.share - least.share, words };
}

/** The Dice overlap from which two states count as the same. */
const RECURS = 0.7;
/** A mean this many standard deviations from the overall one is worth a sentence. */
const NOTABLE_MEAN = 0.3;

function meansSentence(means: Float64Array, { channels }: Facts): string[] {
  const extremes = [1, -1].flatMap((sign) => {
    const c = means.reduce((best, mean, i) => (sign * mean > sign * means[best] ? i : best), 0);
    if (!(sign * means[c] >= NOTABLE_MEAN)) return [];
    const size = formatNumber(sign * means[c], 2);
    return [`${sign > 0 ? "raises" : "lowers"} ${channels[c]} most (by ${size} SD)`];
  });
  return extremes.length > 0 ? [`It ${extremes.join(" and ")}.`] : [];
}

function describeState(state: number, facts: Facts, means?: Tensor): string {
  const { occupancy, meanLifetime, relativePower, peakFrequency, strongestChannels } =
    facts.states[state];
  if (occupancy === 0) return `State ${state} is never the likeliest.`;
  const { words = `${formatPercent(occupancy)} of the time` } = contrastOf(state, facts);
  const where = facts.channels.length > 1 ? `, most at ${listed(strongestChannels)}` : "";
  const ratio = formatNumber(relativePower, 2);
  const character = Number.isNaN(peakFrequency)
    ? `has ${ratio === "1" ? "about" : `${ratio} times`} the mean power${relativePower > 1 ? where : ""}`
    : `peaks at ${formatNumber(peakFrequency)} ${unitsOf(facts).frequency}${where}`;
  return [
    `State ${state} takes ${words}.`,
    `It lasts ${formatDuration(meanLifetime, facts)} on average, and ${character}.`,
    ...(means ? meansSentence(means.pick(state).data, facts) : []),
  ].join(" ");
}

/** @param means - The `channelMeans`, if the states have means of their own. */
export function findingsOf(facts: Facts, means?: Tensor): string[] {
  const { states, fit } = facts;
  if (onlyIdentify(facts.recordingStates.map(({ fractionalOccupancy }) => fractionalOccupancy)))
    return [NOT_SHARED];
  if (!hasStates(facts.dynamics)) return [NO_STATES];
  const compared = fit?.compared.map((one) => String(one.states)) ?? [];
  const choice =
    compared.length > 1 ? [`Of ${listed(compared)} states, BIC prefers ${states.length}.`] : [];
  const notable = states
    .map(({ occupancy }, state) => ({ state, occupancy, ...contrastOf(state, facts) }))
    .sort((a, b) => b.size - a.size || b.occupancy - a.occupancy)
    .slice(0, 8);
  return [...choice, ...notable.map(({ state }) => describeState(state, facts, means))];
}

/** The share of the time in states that are not confined to one recording. */
function sharedTime({ states, recordingStates }: Facts): number {
  return states.reduce((sum, _, state) => {
    const shares = recordingStates.map(({ fractionalOccupancy }) => fractionalOccupancy[state]);
    const total = shares.reduce((a, b) => a + b);
    return sum + (Math.max(...shares) > 0.9 * total ? 0 : total / shares.length);
  }, 0);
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
  const shared = recordingStates.length > 1 && states.length > 1 ? sharedTime(facts) : 1;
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
    shared < 1 / 3 && {
      name: "Shared states",
      // Two recordings may well be two conditions with nothing in common.
      status: shared < 0.1 && recordingStates.length > 2 ? "bad" : "caution",
      value: `${formatPercent(shared)} of the time`,
      explanation:
        "Most of the time goes to states that occur in one recording alone, so they tell recordings apart more than moments. Unless the conditions explain that, set `scaling` to person. If the recordings also differ in their correlations, as people do in fMRI, add `diagonal` or more recordings.",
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
  const recurring = fit?.reproducibility?.filter((overlap) => overlap >= RECURS).length;
  if (recurring !== undefined)
    checks.push({
      name: "Split halves",
      status: recurring === states.length ? "good" : "caution",
      value: `${recurring} of ${states.length} states recur`,
      explanation: `Models of the two halves give each state these Dice overlaps: ${listed(fit?.reproducibility?.map((overlap) => formatNumber(overlap, 2)) ?? [], 20)}. Trust those from ${RECURS} up.`,
    });
  return [
    ...(facts.dynamics ? [dynamicsCheck(facts.dynamics)] : []),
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
