import { findPeaks } from "@sails/signal";
import { median } from "@sails/stats";
import { counted, formatNumber, formatPercent, listed } from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import { unitsOf } from "../results/words";
import { slowestRhythm } from "./frequencies";
import { byDirection, undirectedPairs } from "./links";
import { columnOf, PROMINENCE } from "./peaks";
import type { LinkData } from "./prepare";
import { looksLikeFmri } from "./source-checks";
import type { ConnectivityArrays, ConnectivityEdge, ConnectivitySummary } from "./types";

type Facts = Pick<ConnectivitySummary, "order" | "edges" | "modes" | "peaks" | "windows">;

/** Each channel's highest clear peak, the most prominent first. */
export function mainPeaks(
  { channels, peaks }: Pick<ConnectivitySummary, "channels" | "peaks">,
  { frequencies, powerSpectrum }: Pick<ConnectivityArrays, "frequencies" | "powerSpectrum">,
): { channel: number; frequency: number; prominence: number }[] {
  return channels
    .flatMap((name, channel) =>
      findPeaks(columnOf(powerSpectrum, channel))
        .map(({ index, height, base }) => ({
          channel,
          frequency: frequencies.data[index],
          power: height,
          prominence: height / base,
        }))
        .filter(({ frequency }) => peaks[name].some((peak) => peak.frequency === frequency))
        .filter((peak) => peak.prominence >= PROMINENCE)
        .sort((a, b) => b.power - a.power)
        .slice(0, 1),
    )
    .sort((a, b) => b.prominence - a.prominence);
}

export const linkName = ({ from, to }: ConnectivityEdge): string => `${from} → ${to}`;

function isMains(frequency: number, { sampleRateKnown }: Prepared): boolean {
  return sampleRateKnown && [50, 60].some((mains) => Math.abs(frequency - mains) <= 0.5);
}

function frequencyInWords(frequency: number, prepared: Prepared): string {
  const hum = isMains(frequency, prepared) ? " (probably mains hum)" : "";
  return `${formatNumber(frequency, frequency < 10 ? 3 : 4)} ${unitsOf(prepared).frequency}${hum}`;
}

/** Describes the least damped mode and, if that is mains hum, also the next one that is not. */
function modeFindings(prepared: Prepared, { modes }: Facts): string[] {
  const chosen = new Set([
    modes.at(0),
    modes.find(({ frequency }) => !isMains(frequency, prepared)),
  ]);
  return [...chosen].flatMap((mode, i) => {
    if (!mode) return [];
    const named = mode.channels.length > 0 && prepared.channels.length > 1;
    return (
      `The ${i > 0 ? "next" : "least damped oscillation"} is at ${frequencyInWords(mode.frequency, prepared)}. ` +
      (Number.isFinite(mode.dampingTime)
        ? `It decays in ${formatNumber(mode.dampingTime, 2)} ${unitsOf(prepared).time}`
        : "It does not decay") +
      (named ? ` and is largest in ${listed(mode.channels)}.` : ".")
    );
  });
}

function rhythmFinding(prepared: Prepared, { peaks }: Facts, arrays: ConnectivityArrays): string {
  const { channels } = prepared;
  const found = mainPeaks({ channels, peaks }, arrays).filter(
    ({ frequency }) => frequency >= slowestRhythm(prepared),
  );
  if (found.length === 0) return "No channel's spectrum has a clear peak.";
  const near = (center: number) =>
    found.filter(({ frequency }) => Math.abs(frequency - center) <= 0.1 * center);
  const group = found
    .map(({ frequency }) => near(frequency))
    .reduce((best, each) => (each.length > best.length ? each : best));
  const typical = median(
    group.map(({ frequency }) => frequency),
    { method: "nearest" },
  );
  const where = frequencyInWords(typical, prepared);
  const names = group.map(({ channel }) => channels[channel]);
  return names.length <= 3
    ? `The main spectral peak is near ${where}, in ${listed(names)}.`
    : `The main spectral peak is near ${where} in ${names.length < channels.length ? `${names.length} of` : "all"} ${channels.length} channels, most clearly in ${listed(names.slice(0, 3))}.`;
}

/** The channels with the most outgoing strength among `edges`. */
function mainSenders(channels: readonly string[], edges: readonly ConnectivityEdge[]): string[] {
  return channels
    .map((name) => ({
      name,
      total: edges.reduce((sum, edge) => sum + (edge.from === name ? edge.strength : 0), 0),
    }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => b.total - a.total)
    .slice(0, Math.min(3, channels.length / 3))
    .map(({ name }) => name);
}

/** Describes links without a confirmed direction as pairs of channels. Such links need not be false. */
function openFinding(edges: readonly ConnectivityEdge[]): string[] {
  const { directed, open } = byDirection(edges);
  if (open.length === 0) return [];
  const pairs = undirectedPairs(edges).map(({ from, to }) => `${from} with ${to}`);
  const where =
    pairs.length === 0
      ? open.length > 1
        ? " They run against confirmed links."
        : " It runs against a confirmed link."
      : pairs.length <= 3
        ? ` ${open.length > 1 ? "They join" : "It joins"} ${listed(pairs)}.`
        : "";
  return [
    `${counted(open.length, `${directed.length > 0 ? "further " : ""}link`)} ${open.length > 1 ? "pass" : "passes"} the Granger test without a confirmed direction.${where} ` +
      "Such a link may run both ways, or come from mixing, a shared reference or unequal noise.",
  ];
}

function linkFindings(prepared: LinkData, { edges }: Facts, alpha: number): string[] {
  const { channels } = prepared;
  const possible = channels.length * (channels.length - 1);
  if (possible === 0) return ["There is only one channel, so there are no links to test."];
  const all = counted(possible, "possible directed link");
  const rule = `at a false discovery rate of ${formatPercent(alpha)}`;
  if (edges.length === 0) return [`None of the ${all} is significant ${rule}.`];
  const { directed, checked } = byDirection(edges);
  const fmri = looksLikeFmri(prepared);
  if (fmri && !checked) {
    return [
      `${formatNumber(edges.length)} of the ${all} ${edges.length > 1 ? "are" : "is"} significant ${rule}. Directions were not checked, and in fMRI hemodynamic delays can reverse them.`,
    ];
  }
  if (directed.length === 0)
    return [`No link has a direction that time reversal confirms ${rule}.`, ...openFinding(edges)];
  const share = directed.length < possible ? `${formatNumber(directed.length)} of the` : "All";
  const count = `${share} ${all} ${directed.length > 1 ? "are" : "is"} significant${checked ? " and confirmed by time reversal," : ""} ${rule}`;
  const senders = directed.length > 6 && !fmri ? mainSenders(channels, directed) : [];
  return [
    directed.length <= 6
      ? `${count}: ${listed(directed.map(linkName))}.`
      : `${count}. The strongest are ${listed(directed.slice(0, 3).map(linkName))}.`,
    ...(fmri
      ? [
          "These are leads of one signal over another. Hemodynamic delays differ by region, so they need not be the direction of neural influence.",
        ]
      : []),
    ...(senders.length > 0
      ? [
          `By the summed strength of ${checked ? "confirmed " : ""}outgoing links, the past of ${listed(senders)} tells most about the other channels.`,
        ]
      : []),
    ...openFinding(edges),
  ];
}

/** The results in plain sentences. `alpha` is undefined where links could not be tested. */
export function findingsOf(
  prepared: LinkData,
  facts: Facts,
  arrays: ConnectivityArrays,
  fit: { alpha: number | undefined; criterion: string | undefined; rSquared: Float64Array },
): string[] {
  const units = unitsOf(prepared);
  const explained = fit.rSquared.reduce((sum, value) => sum + value, 0) / fit.rSquared.length;
  const chosen = fit.criterion ? `, chosen by ${fit.criterion.toUpperCase()},` : "";
  const { windows } = facts;
  return [
    rhythmFinding(prepared, facts, arrays),
    ...modeFindings(prepared, facts),
    ...(fit.alpha === undefined ? [] : linkFindings(prepared, facts, fit.alpha)),
    `A model of order ${facts.order}${chosen} predicts ${formatPercent(Math.max(0, explained))} of a channel's variance one sample ahead, on average.`,
    windows &&
      `${counted(windows.count, "sliding window")} of ${formatNumber(windows.window)} ${units.time} show how power and links change over time.`,
  ].filter((finding) => finding !== undefined);
}
