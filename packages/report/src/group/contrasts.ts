import { permutationTest } from "@sails/stats";
import type { ProgressOptions } from "@sails/tensor";
import { labelsAt, type Slot } from "./align";
import { type Cell, type Samples, samplesOf } from "./design";
import type { GroupContrast, GroupDifference } from "./types";

export interface TestSettings {
  readonly alpha: number;
  readonly permutations: number;
  readonly seed: number;
}

export interface Compared {
  readonly contrast: GroupContrast;
  readonly samples: Samples;
  /** Over the tested slots. Its adjusted p-values allow for the number of contrasts too. */
  readonly test: Record<"differences" | "t" | "pValues" | "adjustedPValues", Float64Array>;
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
  };
}

/**
 * Compares every two conditions. One maximum runs over all of `slots`, which must be the first in
 * a row, and Bonferroni's factor covers the contrasts, so `alpha` holds for the whole report.
 */
export function compareConditions(
  cells: readonly Cell[],
  slots: readonly Slot[],
  settings: TestSettings & ProgressOptions,
): Compared[] {
  const couples = cells.flatMap((one, i) => cells.slice(i + 1).map((other) => [one, other]));
  const values = slots.reduce((sum, { size }) => sum + size, 0);
  return couples.map(([reference, condition]) => {
    const { leftOut, ...samples } = samplesOf(reference, condition, values);
    const rows = samples.paired
      ? samples.condition.map((row, i) => row.map((value, at) => value - samples.reference[i][at]))
      : [...samples.condition, ...samples.reference];
    const groups = samples.paired
      ? undefined
      : rows.map((_, i) => Number(i < samples.condition.length));
    const own = permutationTest(rows, { ...settings, groups });
    const adjust = (pValue: number): number => Math.min(1, couples.length * pValue);
    const test = {
      differences: own.effect.data,
      t: own.t.data,
      pValues: own.pValues.data,
      adjustedPValues: own.adjustedPValues.data.map(adjust),
    };
    const significant = slots.map((slot) =>
      indicesOf(slot)
        .filter((at) => test.adjustedPValues[at] <= settings.alpha)
        .sort((a, b) => Math.abs(test.t[b]) - Math.abs(test.t[a])),
    );
    const smallestPValue = adjust(1 / own.permutations);
    const contrast: GroupContrast = {
      ...{ reference: reference.name, condition: condition.name, paired: samples.paired },
      subjects: [samples.reference.length, samples.condition.length],
      ...{ leftOut, permutations: own.permutations, exact: own.exact, smallestPValue },
      testable: smallestPValue <= settings.alpha,
      tested: test.t.filter((t) => !Number.isNaN(t)).length,
      significant: significant.reduce((sum, { length }) => sum + length, 0),
      differences: slots.flatMap((slot, i) =>
        significant[i].slice(0, MOST_LISTED).map((at) => differenceAt(slot, test, at)),
      ),
    };
    return { contrast, samples, test };
  });
}
