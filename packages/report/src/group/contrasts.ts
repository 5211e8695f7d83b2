import { type Cluster, linearModel, permutationTest } from "@sails/stats";
import { type ProgressOptions, zeros } from "@sails/tensor";
import { channelNeighbors } from "../results/neighbors";
import { labelsAt, type Slot } from "./align";
import type { Question } from "./hypotheses";
import type { GroupCluster, GroupContrast, GroupDifference, GroupOptions } from "./types";

export interface TestSettings {
  readonly alpha: number;
  readonly permutations: number;
  readonly seed: number;
  readonly correction?: GroupOptions["correction"];
}

const ESTIMATES = ["lower", "upper", "effectSizes", "effectSizeLower", "effectSizeUpper"] as const;
export const TEST_FIELDS = [
  "differences",
  "t",
  "pValues",
  "adjustedPValues",
  ...ESTIMATES,
] as const;
export type TestField = (typeof TEST_FIELDS)[number];

export interface Compared {
  readonly contrast: GroupContrast;
  /** The values that were tested, one row for each subject. */
  readonly rows: readonly Float64Array[];
  /** Each statistic for every tested value. Adjusted p-values are also corrected for the number of tests. */
  readonly test: Record<TestField, Float64Array>;
}

const MOST_LISTED = 100;

/** The positions of a slot's values in a row. */
export function indicesOf({ start, size }: Slot): number[] {
  return Array.from({ length: size }, (_, i) => start + i);
}

export function differenceAt(slot: Slot, test: Compared["test"], at: number): GroupDifference {
  return {
    measure: slot.name,
    at: labelsAt(slot.axes, at - slot.start),
    difference: test.differences[at],
    t: test.t[at],
    adjustedPValue: test.adjustedPValues[at],
    lower: test.lower[at],
    upper: test.upper[at],
    effectSize: test.effectSizes[at],
  };
}

/** Slots that one permutation test covers. */
interface Part {
  readonly slots: readonly Slot[];
  readonly correction: NonNullable<TestSettings["correction"]>;
}

export function correctionOf(
  { axes }: Slot,
  { correction }: Pick<TestSettings, "correction">,
): Part["correction"] {
  return correction ?? ("time" in axes ? "cluster" : "maximum");
}

/** Each cluster-corrected measure gets its own test, as clusters cannot span measures. The rest share one. */
function partsOf(slots: readonly Slot[], settings: TestSettings): Part[] {
  const isMap = (slot: Slot): boolean => ["cluster", "tfce"].includes(correctionOf(slot, settings));
  const [maps, others] = [slots.filter(isMap), slots.filter((slot) => !isMap(slot))];
  const groups = [...(others.length > 0 ? [others] : []), ...maps.map((slot) => [slot])];
  return groups.map((group) => ({ slots: group, correction: correctionOf(group[0], settings) }));
}

function clusterOf(
  slot: Slot,
  test: Compared["test"],
  { indices, mass, peak }: Cluster,
): GroupCluster {
  const places = Array.from(indices, (at) => labelsAt(slot.axes, at));
  const extent = Object.entries(slot.axes).map(([axis, labels]) => {
    const touched = new Set(places.map((place) => place[axis]));
    return [axis, labels.filter((label) => touched.has(label))] as const;
  });
  const at = slot.start + peak;
  return {
    measure: slot.name,
    pValue: test.adjustedPValues[at],
    mass,
    extent: Object.fromEntries(extent),
    peak: differenceAt(slot, test, at),
  };
}

function answer(
  { rows, hypothesis, about }: Question,
  parts: readonly Part[],
  tests: number,
  settings: TestSettings & ProgressOptions,
): Compared {
  const { alpha, ...shared } = settings;
  const slots = parts.flatMap((part) => part.slots).sort((a, b) => a.start - b.start);
  const size = slots.reduce((sum, slot) => sum + slot.size, 0);
  const test = Object.fromEntries(
    TEST_FIELDS.map((field) => [field, new Float64Array(size).fill(NaN)]),
  ) as Compared["test"];
  const clusters: GroupCluster[] = [];
  let [permutations, exact] = [1, true];
  for (const { slots: own, correction } of parts) {
    const places = own.flatMap(indicesOf);
    const axes = ["cluster", "tfce"].includes(correction) ? Object.entries(own[0].axes) : undefined;
    const values = zeros([
      rows.length,
      ...(axes?.map(([, { length }]) => length) ?? [places.length]),
    ]);
    rows.forEach((row, i) => {
      places.forEach((at, column) => (values.data[i * places.length + column] = row[at]));
    });
    const adjacency = axes?.map(([axis, labels]) =>
      axis === "channel"
        ? channelNeighbors(labels.map(String))
        : ["frequency", "time", "lag"].includes(axis),
    );
    const found = permutationTest(values, { ...shared, ...hypothesis, correction, adjacency });
    const arrays = { ...linearModel(values, hypothesis), ...found, differences: found.effect };
    for (const field of TEST_FIELDS)
      places.forEach((at, column) => (test[field][at] = arrays[field].data[column]));
    for (const at of places)
      test.adjustedPValues[at] = Math.min(1, tests * test.adjustedPValues[at]);
    ({ permutations, exact } = found);
    clusters.push(
      ...found.clusters
        .filter(({ pValue }) => tests * pValue <= alpha)
        .map((each) => clusterOf(own[0], test, each)),
    );
  }
  const significant = slots.map((slot) =>
    indicesOf(slot)
      .filter((at) => test.adjustedPValues[at] <= alpha)
      .sort((a, b) => Math.abs(test.t[b]) - Math.abs(test.t[a])),
  );
  const smallestPValue = Math.min(1, tests / permutations);
  const contrast: GroupContrast = {
    ...{ ...about, permutations, exact, smallestPValue },
    testable: smallestPValue <= alpha,
    tested: test.t.filter((t) => !Number.isNaN(t)).length,
    significant: significant.reduce((sum, { length }) => sum + length, 0),
    differences: slots.flatMap((slot, i) =>
      significant[i].slice(0, MOST_LISTED).map((at) => differenceAt(slot, test, at)),
    ),
    ...(parts.some(({ correction }) => correction === "cluster") && { clusters }),
  };
  return { contrast, rows, test };
}

/**
 * Tests each question on the values in `slots`, which must come first in a row. P-values are
 * multiplied by the number of separate permutation tests (Bonferroni), so that `alpha` holds for
 * the whole report. That number is returned as `tests`.
 */
export function answerAll(
  questions: readonly Question[],
  slots: readonly Slot[],
  settings: TestSettings & ProgressOptions,
): { compared: Compared[]; tests: number } {
  const parts = partsOf(slots, settings);
  const tests = questions.length * Math.max(1, parts.length);
  return { compared: questions.map((question) => answer(question, parts, tests, settings)), tests };
}
