import type { Analysis } from "../results/analysis";
import { analyze, settingsOf } from "./analyze";
import { render } from "./render";
import { tables } from "./tables";
import type { GroupOptions, GroupResult, Study } from "./types";

/**
 * Averages the measures of a study's recordings over subjects, and compares every two conditions by
 * permutation: sign flips of the paired t where subjects have both, else relabelings with Welch's
 * t. With `covariates` or `effects`, the tests are those of a linear model of the subjects. The
 * maximum statistic (Nichols and Holmes 2002) holds the family-wise error rate of the whole report
 * at `alpha`. Power is averaged and compared in decibels.
 */
export const groupAnalysis: Analysis<GroupOptions, GroupResult, Study> & {
  /** Validates the options for a study of this analysis, so that a batch can fail before it starts. */
  check(analysis: string, options: GroupOptions): void;
} = { name: "group", analyze, render, tables, check: settingsOf };
