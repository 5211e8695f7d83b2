import { counted, formatNumber, formatPValue, listed, unitsOf } from "../frame/words";
import { labelsAt, type Slot } from "./align";
import { unitOf } from "./catalog";
import { type Compared, differenceAt, indicesOf, type TestSettings } from "./contrasts";
import { average, type Cell } from "./design";
import { distinctRelabelings } from "./relabelings";
import type { GroupContrast, GroupDifference } from "./types";

export interface Wording extends TestSettings {
  readonly sampleRateKnown: boolean;
  readonly contrasts: number;
}

/** "Oz, 10.5 Hz", "Cz → C3" or "state 2". */
export function placeOf(
  at: GroupDifference["at"],
  facts: Pick<Wording, "sampleRateKnown">,
): string {
  const { event, state, band, channel, frequency, from, to } = at as Partial<typeof at>;
  return [
    event,
    state !== undefined && `state ${state}`,
    channel,
    from !== undefined && `${from} ${state === undefined ? "→" : "–"} ${String(to)}`,
    band,
    frequency !== undefined && `${formatNumber(Number(frequency), 4)} ${unitsOf(facts).frequency}`,
  ]
    .filter((part) => part !== undefined && part !== false)
    .join(", ");
}

export const contrastName = ({ condition, reference }: GroupContrast): string =>
  `${condition} − ${reference}`;

function subjectsOf({ paired, subjects, reference, condition }: GroupContrast): string {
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
  let size = 2;
  while (distinctRelabelings({ paired, first: size, total: paired ? size : 2 * size }) < needed)
    size++;
  const remedy = paired
    ? `${size} subjects with both conditions`
    : `${size} subjects in each condition`;
  return `There are too few recordings. With ${subjectsOf(contrast)}, ${floor}. It takes ${remedy}. The differences shown describe these recordings only.`;
}

function describeDifference(
  slot: Slot,
  { contrast, samples, test }: Compared,
  at: number,
  wording: Wording,
): string {
  const { difference, at: labels } = differenceAt(slot, test, at);
  const amount =
    `${formatNumber(Math.abs(difference))} ${unitOf(slot.kind, wording.sampleRateKnown)}`.trim();
  const place = placeOf(labels, wording);
  const changes = samples.paired
    ? samples.condition.map((row, i) => row[at] - samples.reference[i][at])
    : [];
  const agreeing = changes.filter((change) => change * difference > 0).length;
  const agreement = changes.length > 1 ? `, as in ${agreeing} of ${changes.length} subjects` : "";
  return `${place && `at ${place}, `}${amount} ${difference > 0 ? "higher" : "lower"} in ${contrast.condition} than in ${contrast.reference}${agreement}`;
}

/** The position of the largest magnitude among `indices`, if any is known and not 0. */
export function largestOf(indices: readonly number[], values: Float64Array): number | undefined {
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
  const kind = `${contrast.paired ? "paired" : "two-sample"} permutation test`;
  const verdict = contrast.testable
    ? `Of ${counted(contrast.tested, "value")}, ${contrast.significant === 0 ? "none differs" : counted(contrast.significant, "differs", "differ")} significantly between ${contrast.reference} and ${contrast.condition} (${kind} of ${subjectsOf(contrast)}; family-wise error rate ${wording.alpha}).`
    : `${contrast.condition} and ${contrast.reference} are compared by description only: no difference can be significant.`;
  const details = slots.flatMap((slot) => {
    const found = indicesOf(slot).filter((at) => test.adjustedPValues[at] <= wording.alpha);
    const at = largestOf(contrast.testable ? found : indicesOf(slot), test.differences);
    if (at === undefined) return [];
    const text = describeDifference(slot, compared, at, wording);
    if (!contrast.testable)
      return `${slot.kind.title} differs ${slot.size > 1 ? "most " : "by "}${text}.`;
    const lead = found.length > 1 ? `at ${counted(found.length, "value")}; most ` : "";
    return `${slot.kind.title} differs ${lead}${text} (corrected p = ${formatPValue(test.adjustedPValues[at])}).`;
  });
  return [verdict, ...details];
}

/** The position of a curve's highest local maximum, measured from the lowest point before it. */
function peakOf(curve: Float64Array): number | undefined {
  let [best, most, lowest]: [number | undefined, number, number] = [undefined, 1, Infinity];
  curve.forEach((value, at) => {
    if (value < lowest) lowest = value;
    if (value > curve[at + 1] && value - lowest > most) [best, most] = [at, value - lowest];
  });
  return best;
}

/** What the recordings of one condition have in common. */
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
    const peak = slot.name === "meanSpectrum" && !("event" in slot.axes) ? peakOf(own) : undefined;
    return peak === undefined ? [] : `${where}, power over all channels peaks at ${place(peak)}.`;
  });
}
