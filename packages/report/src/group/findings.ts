import { countPermutations } from "@sails/stats";
import { counted, formatNumber, listed } from "@sails/tensor";
import { formatPValue, unitsOf } from "../results/words";
import { labelsAt, type Slot } from "./align";
import { unitOf } from "./catalog";
import {
  type Compared,
  correctionOf,
  differenceAt,
  indicesOf,
  type TestSettings,
} from "./contrasts";
import { average, type Cell, NO_CONDITION } from "./design";
import type { GroupContrast, GroupDifference, MeasureKind } from "./types";

export interface Wording extends TestSettings {
  readonly sampleRateKnown: boolean;
  readonly contrasts: number;
}

/** "Oz, 10.5 Hz", "Cz → C3" or "state 2". */
export function placeOf(
  at: GroupDifference["at"],
  facts: Pick<Wording, "sampleRateKnown"> & Pick<MeasureKind, "undirected">,
): string {
  const { event, state, band, channel, frequency, from, to, lag, after, time } = at as Partial<
    typeof at
  >;
  return [
    event,
    after !== undefined && `after ${after}`,
    state !== undefined && `state ${state}`,
    channel,
    from !== undefined &&
      `${from} ${state === undefined && !facts.undirected ? "→" : "–"} ${String(to)}`,
    band,
    lag !== undefined && `lag ${lag}`,
    frequency !== undefined && `${formatNumber(Number(frequency), 4)} ${unitsOf(facts).frequency}`,
    time !== undefined && `${formatNumber(Number(time))} ${unitsOf(facts).time}`,
  ]
    .filter((part) => part !== undefined && part !== false)
    .join(", ");
}

export const contrastName = ({ kind, term, condition, reference }: GroupContrast): string =>
  term ?? (kind ? `${condition} − baseline` : `${condition} − ${reference}`);

function subjectsOf({ kind, paired, subjects, reference, condition }: GroupContrast): string {
  if (kind) return counted(subjects[1], "subject");
  return paired
    ? `${counted(subjects[0], "subject")} with both ${reference} and ${condition}`
    : `${counted(subjects[0], "subject")} in ${reference} and ${subjects[1]} in ${condition}`;
}

/** Why nothing can be significant, and what it would take. */
export function whyUntestable(contrast: GroupContrast, { alpha, contrasts }: Wording): string {
  const { paired, exact, smallestPValue, permutations } = contrast;
  const needed = Math.ceil(contrasts / alpha);
  const floor = `no test can reach significance at ${alpha}: the smallest possible p-value is ${formatPValue(smallestPValue)}`;
  if (!exact)
    return `With ${counted(permutations, "permutation")}, ${floor}. Set \`permutations\` to at least ${needed}.`;
  if (contrast.kind ?? contrast.covariates)
    return `There are too few recordings. With ${subjectsOf(contrast)}, ${floor}.`;
  let size = 2;
  while (countPermutations(size, paired ? undefined : size) < needed) size++;
  const remedy = paired
    ? `${size} subjects with both conditions`
    : `${size} subjects in each condition`;
  return `There are too few recordings. With ${subjectsOf(contrast)}, ${floor}. It takes ${remedy}. The differences shown describe these recordings only.`;
}

/** Each subject's difference at one value; empty for a two-sample test or a term of the design. */
function changesAt({ contrast, rows }: Compared, at: number): number[] {
  return contrast.paired || contrast.kind === "mean"
    ? rows.map((row) => row[at]).filter((change) => !Number.isNaN(change))
    : [];
}

function describeDifference(slot: Slot, compared: Compared, at: number, wording: Wording): string {
  const {
    difference,
    at: labels,
    lower = NaN,
    upper = NaN,
    effectSize = NaN,
  } = differenceAt(slot, compared.test, at);
  const amount =
    `${formatNumber(Math.abs(difference))} ${unitOf(slot.kind, wording.sampleRateKnown)}`.trim();
  const place = placeOf(
    Object.fromEntries(Object.entries(labels).filter(([axis]) => axis !== "band")),
    { ...wording, ...slot.kind },
  );
  const changes = changesAt(compared, at);
  const agreeing = changes.filter((change) => change * difference > 0).length;
  const { condition, reference, kind, omnibus } = compared.contrast;
  const where = place && ` ${"state" in labels ? "in" : "at"} ${place}`;
  if (omnibus) return where;
  const ends = [lower, upper].map((end) => end * Math.sign(difference)).sort((a, b) => a - b);
  const details = [
    changes.length > 1 && `${agreeing} of ${changes.length} subjects agree`,
    Number.isFinite(lower + effectSize) &&
      `95% interval ${ends.map((end) => formatNumber(end)).join(" to ")}, Hedges' g = ${formatNumber(Math.abs(effectSize), 2)}`,
  ].filter(Boolean);
  const than =
    kind === "term"
      ? `for each unit of ${contrastName(compared.contrast)}`
      : `in ${condition} than in ${kind ? "the baseline" : reference}`;
  return `${where}: ${amount} ${difference > 0 ? "higher" : "lower"} ${than.replace(`in ${NO_CONDITION} than`, "than")}${details.length > 0 ? ` (${details.join("; ")})` : ""}`;
}

function clusterFindings(compared: Compared, slot: Slot, wording: Wording): string[] {
  const { clusters = [], omnibus } = compared.contrast;
  const units: Partial<Record<string, string>> = unitsOf(wording);
  return clusters
    .filter(({ measure }) => measure === slot.name)
    .slice(0, 3)
    .map(({ pValue, extent, peak }) => {
      const ranges = Object.entries(extent).flatMap(([axis, labels]) => {
        if (axis === "channel") return counted(labels.length, "channel");
        const ends = new Set(
          [labels[0], labels[labels.length - 1]].map((label) => formatNumber(Number(label))),
        );
        return units[axis] ? `${[...ends].join(" to ")} ${units[axis]}` : [];
      });
      const sign = omnibus ? "" : peak.difference > 0 ? "positive " : "negative ";
      const covers = ranges.length > 0 ? `, and covers about ${listed(ranges)}` : "";
      return `${slot.kind.title} shows a ${sign}effect of ${contrastName(compared.contrast)} (cluster test, corrected p = ${formatPValue(pValue)}). The cluster is strongest at ${placeOf(peak.at, wording) || "its one value"}${covers}.`;
    });
}

function verdictOf(contrast: GroupContrast, { alpha, correction }: Wording): string {
  const { kind, paired, reference, condition, covariates, clusters, significant, tested } =
    contrast;
  const relation =
    kind === "term"
      ? `with ${contrastName(contrast)}`
      : kind
        ? `from the baseline${condition === NO_CONDITION ? "" : ` in ${condition}`}`
        : `between ${reference} and ${condition}`;
  if (!contrast.testable)
    return `No difference ${relation} can be significant here, so what follows only describes the recordings.`;
  const test =
    kind === "term" ? "Freedman-Lane" : kind ? "one-sample" : paired ? "paired" : "two-sample";
  const method = `${test} permutation test of ${subjectsOf(contrast)}${covariates ? `, adjusted for ${listed(covariates)}` : ""}; ${correction === "fdr" ? "false discovery" : "family-wise error"} rate ${alpha}`;
  if (clusters?.length)
    return `The values differ ${relation}, with ${counted(clusters.length, "significant cluster")} (${method}). A cluster shows that there is an effect, and not where or when it begins and ends.`;
  return `Of ${counted(tested, "value")}, ${significant === 0 ? "none differs" : counted(significant, "differs", "differ")} significantly ${relation} (${method}).`;
}

/** Splits a measure into the parts that each get a finding: its bands, or a spectrum's rises and falls. */
function partsOf(
  slot: Slot,
  differences: Float64Array,
  unsigned = false,
): { opening: string; indices: number[] }[] {
  const { title } = slot.kind;
  if ("frequency" in slot.axes && !unsigned) {
    return [1, -1].map((sign) => ({
      opening: `${title} ${sign > 0 ? "rises" : "falls"}`,
      indices: indicesOf(slot).filter((at) => sign * differences[at] > 0),
    }));
  }
  if (!("band" in slot.axes)) return [{ opening: `${title} differs`, indices: indicesOf(slot) }];
  const size = slot.size / slot.axes.band.length;
  return slot.axes.band.map((band, i) => ({
    opening: `${title} (${band}) differs`,
    indices: indicesOf({ ...slot, start: slot.start + i * size, size }),
  }));
}

/** The position of the largest magnitude among `indices`, if any is known and not 0. */
function largestOf(indices: readonly number[], values: Float64Array): number | undefined {
  const known = indices.filter((at) => Math.abs(values[at]) > 0);
  if (known.length === 0) return undefined;
  return known.reduce((best, at) => (Math.abs(values[at]) > Math.abs(values[best]) ? at : best));
}

export function contrastFindings(
  compared: Compared,
  slots: readonly Slot[],
  wording: Wording,
): string[] {
  const { contrast, test } = compared;
  const isFound = (at: number): boolean => test.adjustedPValues[at] <= wording.alpha;
  const isClustered = (slot: Slot): boolean => correctionOf(slot, wording) === "cluster";
  const details = slots
    .filter((slot) => !isClustered(slot))
    .flatMap((slot) =>
      partsOf(slot, test.differences, contrast.omnibus)
        .flatMap(({ opening, indices }) => {
          const found = indices.filter(isFound);
          const isShared = (at: number): boolean =>
            changesAt(compared, at).every((change) => change * test.differences[at] > 0);
          const at = largestOf(
            contrast.testable ? found : indices.filter(isShared),
            test.differences,
          );
          if (at === undefined) return [];
          const text = describeDifference(slot, compared, at, wording);
          const lead =
            found.length > 1
              ? ` at ${counted(found.length, "value")}, most`
              : contrast.testable || slot.size === 1
                ? ""
                : " most";
          const evidence = contrast.testable
            ? `; corrected p = ${formatPValue(test.adjustedPValues[at])}`
            : "";
          return {
            sentence: `${opening}${lead}${text}${evidence}.`,
            size: Math.abs(test.differences[at]),
          };
        })
        .sort((a, b) => b.size - a.size)
        .slice(0, 3),
    );
  return [
    verdictOf(contrast, wording),
    ...details.map(({ sentence }) => sentence),
    ...slots.filter(isClustered).flatMap((slot) => clusterFindings(compared, slot, wording)),
  ];
}

/** The bin of the most prominent peak of a spectrum in decibels, if its prominence exceeds 2 dB. */
function peakOf(curve: Float64Array): number | undefined {
  // The first bins may rise only because of a filter's edge.
  const first = Math.floor(curve.length / 20);
  const prominences = curve.map((value, at) =>
    at <= first
      ? 0
      : value -
        Math.max(Math.min(...curve.subarray(first, at + 1)), Math.min(...curve.subarray(at))),
  );
  const most = Math.max(...prominences);
  return most > 2 ? prominences.indexOf(most) : undefined;
}

/** Findings that describe the group means of one condition. */
export function meanFindings(
  { name, rows }: Cell,
  slots: readonly Slot[],
  wording: Wording,
  alone: boolean,
): string[] {
  const { means } = average([...rows.values()]);
  const where = alone ? "On average" : `In ${name}`;
  return slots.flatMap((slot) => {
    const own = means.subarray(slot.start, slot.start + slot.size);
    const place = (at: number): string => placeOf(labelsAt(slot.axes, at), wording);
    const ranked = (): string[] =>
      Array.from(own.keys())
        .filter((at) => own[at] > 0)
        .sort((a, b) => own[b] - own[a])
        .slice(0, 3)
        .map((at) => `${place(at)} (${formatNumber(own[at], 2)})`);
    if (slot.name === "linkStrength" && ranked().length > 0)
      return `${where}, the strongest links are ${listed(ranked())}.`;
    if (slot.name === "fractionalOccupancy")
      return `${where}, the largest shares of time go to ${listed(ranked())}.`;
    if (slot.name === "stateSpectrum") {
      const bins = slot.axes.frequency.length;
      const peaks = slot.axes.state.flatMap((_, i) => {
        const bin = peakOf(own.subarray(i * bins, (i + 1) * bins));
        return bin === undefined ? [] : place(i * bins + bin).replace(", ", " at ");
      });
      return peaks.length > 0 ? `${where}, the spectra peak in ${listed(peaks, 12)}.` : [];
    }
    const peak = slot.name === "meanSpectrum" && !("event" in slot.axes) ? peakOf(own) : undefined;
    return peak === undefined ? [] : `${where}, power over all channels peaks at ${place(peak)}.`;
  });
}
