import { counted, formatNumber, formatPercent, listed } from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import type { TrustCheck } from "../results/summary";
import { formatPValue, unitsOf } from "../results/words";
import { highestClean } from "./bank";
import type {
  Bank,
  WaveletArrays,
  WaveletCluster,
  WaveletCondition,
  WaveletSummary,
} from "./types";

/** More conditions than this are left to the tables. */
export const MOST_CONDITIONS = 6;
/** With fewer epochs, the mean power of noise varies by over 1 dB. */
const ENOUGH_EPOCHS = 20;

function peakSentence({ peaks }: WaveletCondition, prepared: Prepared): string {
  const unit = unitsOf(prepared).frequency;
  const best = peaks.at(0);
  if (!best) return "no rhythm stands out from its neighboring frequencies in the mean power.";
  const { channel, frequency, prominence } = best;
  const others = peaks.slice(1).filter((peak) => Math.abs(peak.frequency / frequency - 1) <= 0.11);
  const mains =
    prepared.sampleRateKnown && [50, 60].some((line) => Math.abs(frequency - line) < 1.5);
  return (
    `the clearest peak of the mean power is at ${formatNumber(frequency)} ${unit} in ${channel}, ` +
    `${formatNumber(prominence, 2)} dB above the troughs beside it.` +
    (others.length > 0
      ? ` It also shows in ${listed(
          others.map((peak) => peak.channel),
          5,
        )}.`
      : "") +
    (mains ? " That is the frequency of mains power." : "")
  );
}

/** The clusters that get a sentence in each test. The table has all. */
const MOST_CLUSTERS = 3;

function clusterSentences(
  clusters: readonly WaveletCluster[],
  opening: (sign: number) => string,
  prepared: Prepared,
): string[] {
  const { frequency: hertz, time } = unitsOf(prepared);
  const range = (ends: readonly number[], digits = 3): string =>
    [...new Set(ends.map((end) => formatNumber(end, digits)))].join(" to ");
  return clusters
    .slice(0, MOST_CLUSTERS)
    .map(
      ({ sign, pValue, peak, channels, frequencies, times }) =>
        `${opening(sign)} (cluster test, corrected p = ${formatPValue(pValue)}). The cluster is strongest at ${formatNumber(peak.frequency)} ${hertz} in ${peak.channel}, ` +
        `and covers about ${range(frequencies)} ${hertz} and ${range(times, 2)} ${time} in ${counted(channels.length, "channel")}.`,
    );
}

/** @param tests - The settings of the tests, if there are epochs. */
export function findingsOf(
  {
    conditions,
    reference,
    comparisons = [],
  }: Pick<WaveletSummary, "conditions" | "reference" | "comparisons">,
  tests: { alpha: number; permutations: number } | false,
  prepared: Prepared,
): string[] {
  const units = unitsOf(prepared);
  const why =
    tests && tests.permutations === 0
      ? "`permutations` is 0"
      : "the epochs are too few or too short";
  const own = conditions.slice(0, MOST_CONDITIONS).flatMap((condition) => {
    const { name, trials, clusters = [], testable, phaseLocking } = condition;
    const where = prepared.options.epochs ? `After event "${name}"` : `In ${name}`;
    const nothing = testable
      ? "no change in power from the baseline is significant"
      : `changes from the baseline were not tested: ${why}`;
    return [
      ...clusterSentences(
        clusters,
        (sign) => `${where}, power is ${sign > 0 ? "higher" : "lower"} than in the baseline`,
        prepared,
      ),
      reference === "baseline" && clusters.length === 0 && `${where}, ${nothing}.`,
      phaseLocking &&
        `${where}, the epochs' phases agree best at ${formatNumber(phaseLocking.frequency)} ${units.frequency} in ${phaseLocking.channel}, at ${formatNumber(phaseLocking.time, 2)} ${units.time} ` +
          `(inter-trial coherence ${formatNumber(phaseLocking.interTrialCoherence, 2)}, corrected p ${formatPValue(phaseLocking.pValue)}).`,
      `${where}${tests ? ` (${counted(trials, "epoch")})` : ""}, ${peakSentence(condition, prepared)}`,
    ].filter((sentence) => typeof sentence === "string");
  });
  const what = reference === "baseline" ? "power relative to the baseline" : "power";
  const between = comparisons.flatMap(({ condition, reference: other, testable, clusters }) =>
    clusters.length > 0
      ? clusterSentences(
          clusters,
          (sign) =>
            `For "${condition}", ${what} is ${sign > 0 ? "higher" : "lower"} than for "${other}"`,
          prepared,
        )
      : `"${condition}" and "${other}" ${testable ? `do not differ significantly in ${what}` : `were not compared: ${why}`}.`,
  );
  const found = [...conditions, ...comparisons].some(({ clusters = [] }) => clusters.length > 0);
  const caveat =
    "A significant cluster shows that there is an effect. It does not show where or when the effect begins and ends, nor that each point inside it differs.";
  return [...own, ...between, ...(found ? [caveat] : [])];
}

/** A caveat for wavelets of few cycles, whose frequency resolution is coarser than the findings suggest. */
export function blurOf({ cycles }: Bank): string[] {
  const fewest = Math.min(...cycles);
  if (fewest >= 10) return [];
  return [
    `Wavelets of ${formatNumber(fewest)} cycles blur frequency by ±${formatPercent(1 / fewest)}, so a weak rhythm's peak can shift by several percent. More cycles place it more exactly.`,
  ];
}

export function checksOf(
  bank: Bank,
  arrays: WaveletArrays,
  conditions: readonly WaveletCondition[],
  prepared: Prepared,
): TrustCheck[] {
  const { frequencies, cycles, sampleRate } = bank;
  const units = unitsOf(prepared);
  const hertz = (value: number): string => `${formatNumber(value)} ${units.frequency}`;
  const middle = frequencies.length >> 1;
  const cone = arrays.coneOfInfluence.data;
  const samples = prepared.trials.reduce((sum, { shape }) => sum + shape[1], 0);
  const inCone = Math.min(
    1,
    (2 * Math.max(...cone) * sampleRate * prepared.trials.length) / samples,
  );
  const mirrored = frequencies.filter(
    (frequency, i) => frequency > highestClean(sampleRate, cycles[i]),
  );
  const fewest = Math.min(...conditions.map(({ trials }) => trials));
  const checks: (TrustCheck | false | undefined)[] = [
    {
      name: "Resolution",
      status: "info",
      value: `±${hertz(frequencies[middle] / cycles[middle])} and ±${formatNumber(cone[middle] / Math.SQRT2, 2)} ${units.time} at ${hertz(frequencies[middle])}`,
      explanation:
        "Each point blurs this much (one standard deviation). More `cycles` sharpen frequency and blur time.",
    },
    {
      name: "Edges",
      status: inCone < 0.25 ? "good" : "caution",
      value: `${formatPercent(inCone)} of the time, at worst`,
      explanation:
        "Inside this cone of influence, at both ends of each piece, the edge distorts power. Means leave it out. Longer epochs, fewer `cycles` or a higher `minFrequency` make it smaller.",
    },
    mirrored.length > 0 && {
      name: "Near Nyquist",
      status: "caution",
      value: `from ${hertz(mirrored[0])}`,
      explanation:
        "These wavelets reach past half the sample rate, so power ripples and is too high. Lower `maxFrequency`, or use more `cycles`.",
    },
    prepared.options.band && {
      name: "Filter",
      status: "info",
      value: "band applied",
      explanation:
        "Power falls toward the band's edges, so a broad peak between them may be the filter's own shape. Changes in decibels do not have that fault.",
    },
    arrays.interTrialCoherence && {
      name: "Epochs",
      status: fewest >= ENOUGH_EPOCHS ? "good" : fewest >= 5 ? "caution" : "bad",
      value: `${conditions.length > 1 ? "at least " : ""}${fewest}`,
      explanation: `With that many, noise alone moves a point's power by about ${formatNumber(10 / Math.LN10 / Math.sqrt(fewest), 2)} dB, and gives an inter-trial coherence near ${formatNumber(fewest > 1 ? Math.sqrt(Math.PI / 4 / fewest) : 1, 2)}.${fewest < ENOUGH_EPOCHS ? " Add recordings, or pool conditions, for more epochs." : ""}`,
    },
    arrays.clusterEdges && {
      name: "Tests",
      status: "info",
      value: "over epochs",
      explanation:
        "The clusters hold for these recordings, and take their epochs to be independent. To generalize to other people, test over subjects in a batch.",
    },
  ];
  return checks.filter((check) => typeof check === "object");
}
