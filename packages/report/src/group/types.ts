import type { Dynamics } from "@sails/hmm";
import type { Note, OptionValues, ProgressOptions, Tensor } from "@sails/tensor";
import type { AnalysisResult } from "../results/analysis";
import type { Summary } from "../results/summary";
import type { StatesFitSummary } from "../states/types";
import type { GROUP_OPTIONS } from "./options";

/** Values with labeled axes. */
export interface Measure {
  /** Each axis' name and labels, the slowest first. None for a single number. */
  readonly axes: Readonly<Record<string, readonly (string | number)[]>>;
  /** Row-major. NaN is unknown. */
  readonly values: Float64Array;
}

/** How a group treats one measure. */
export interface MeasureKind {
  readonly title: string;
  /** `power` is averaged and compared in decibels; `time` and `rate` follow the sample rate. */
  readonly unit?: "power" | "decibels" | "time" | "rate";
  /** Whether its color scale is centered on 0, as it is for `decibels`. */
  readonly signed?: boolean;
  /** Tested unless the caller names the measures. */
  readonly tested?: boolean;
  /** Averaged for the report, though not tested by default. */
  readonly shown?: boolean;
  /** Whether its pairs of channels have no direction. */
  readonly undirected?: boolean;
  /** Whether it is a change, which can be tested against 0 in one condition. */
  readonly zeroIsNoEffect?: boolean;
  /** Whether it is so large that the study's table includes it only when `measures` names it. */
  readonly bulky?: boolean;
}

/** What a group needs of one recording's result. Plain data. */
export interface RecordingMeasures {
  /** The analysis that made the result. */
  readonly analysis: string;
  /** The model's order or states, if there is a model. */
  readonly size?: number | undefined;
  /** An information criterion per sample, to choose among sizes. Lower is better. */
  readonly criterion?: number | undefined;
  /** In Hz, if it is known. */
  readonly sampleRate?: number | undefined;
  /** The samples analyzed. */
  readonly samples: number;
  /** The names of the channels analyzed. */
  readonly channels: readonly string[];
  /** The unit of each, or "". */
  readonly units: readonly string[];
  /** The result's own warnings. */
  readonly warnings: readonly string[];
  /** The names of its checks that call for caution. */
  readonly cautions: readonly string[];
  /** What was done to its data. */
  readonly notes: readonly string[];
  /** The same, with codes. */
  readonly noteDetails?: readonly Note[];
  /** By name, such as `bandPower`. */
  readonly measures: Readonly<Record<string, Measure>>;
}

/** One recording of a study. */
export interface GroupMember extends RecordingMeasures {
  /** The recording's name. */
  readonly name: string;
  /** The subject that it belongs to. Default: each recording is a different subject. */
  readonly subject?: string | undefined;
  /** Its condition or group. */
  readonly condition?: string | undefined;
  /** The subject's covariates, such as `{ age: 31, site: "B" }`. Numeric text is read as numbers. */
  readonly covariates?: Readonly<Record<string, string | number | undefined>> | undefined;
}

/** What {@link groupAnalysis} takes. */
export interface Study {
  /** The recordings, all from one analysis. */
  readonly members: readonly GroupMember[];
  /** Recordings that gave no result, for the report to list. */
  readonly omitted?: readonly { readonly name: string; readonly cause: string }[];
  /** The model sizes that the members' size was chosen from, each with its criterion. */
  readonly sizes?: readonly { readonly size: number; readonly criterion: number }[] | undefined;
  /** The fit of the members' shared hidden Markov model, and the `dimensions` of its observations. */
  readonly fit?:
    | (StatesFitSummary & { readonly dimensions: number; readonly dynamics?: Dynamics | undefined })
    | undefined;
  /** Notes from earlier stages, for the report to include. */
  readonly notes?: readonly string[] | undefined;
  /** The same, with codes. */
  readonly noteDetails?: readonly Note[];
}

/** Options of {@link groupAnalysis}. */
export interface GroupOptions extends OptionValues<typeof GROUP_OPTIONS>, ProgressOptions {}

/** How one value differs between two conditions. */
export interface GroupDifference {
  /** The measure's name. */
  readonly measure: string;
  /** Its label on each axis, such as `{ to: "C3", from: "Cz" }`. */
  readonly at: Readonly<Record<string, string | number>>;
  /** The condition's mean less the reference's; for power, in decibels. */
  readonly difference: number;
  /** The paired t, or Welch's. */
  readonly t: number;
  /** Corrected for all values, measures and contrasts. */
  readonly adjustedPValue: number;
  /** The lower end of the difference's 95% interval, which is not corrected for selection. */
  readonly lower?: number;
  /** Its upper end. */
  readonly upper?: number;
  /** Hedges' g. */
  readonly effectSize?: number;
}

/** Neighboring values that differ together. It shows that there is an effect, and not where that begins or ends. */
export interface GroupCluster {
  /** The measure's name. */
  readonly measure: string;
  /** Corrected for all values, measures and contrasts. */
  readonly pValue: number;
  /** The sum of its `|t|`. */
  readonly mass: number;
  /** For each axis, the labels that it touches. */
  readonly extent: Readonly<Record<string, readonly (string | number)[]>>;
  /** Its value with the largest `|t|`. */
  readonly peak: GroupDifference;
}

/** One test: the comparison of two conditions, or what `kind` says. */
export interface GroupContrast {
  /** Absent for two conditions; `"mean"` tests one condition against 0, and `"term"` a term of the design. */
  readonly kind?: "mean" | "term";
  /** With a term: its name, such as "age" or "age × (closed − open)". */
  readonly term?: string;
  /** True for a term of several regressors: `t` is then `√F`, and the difference has no sign. */
  readonly omnibus?: boolean;
  /** The columns that were adjusted for. */
  readonly covariates?: readonly string[];
  /** The significant clusters, by falling mass. */
  readonly clusters?: readonly GroupCluster[];
  /** The condition that is subtracted; empty for another kind of test. */
  readonly reference: string;
  /** The condition that is compared with the reference. */
  readonly condition: string;
  /** Whether the same subjects are in both. */
  readonly paired: boolean;
  /** The subjects compared, in the reference and in the condition. */
  readonly subjects: readonly [number, number];
  /** The subjects that this test leaves out, for instance because they lack a condition or a covariate. */
  readonly leftOut: readonly string[];
  /** The relabelings tried, the true one included. */
  readonly permutations: number;
  /** Whether those are all that exist. */
  readonly exact: boolean;
  /** The smallest adjusted p-value that any data could give. */
  readonly smallestPValue: number;
  /** False if that exceeds `alpha`, so that nothing can be significant. */
  readonly testable: boolean;
  /** The number of values tested. */
  readonly tested: number;
  /** The number that are significant. */
  readonly significant: number;
  /** Up to 100 of those for each measure, by falling `|t|`. */
  readonly differences: readonly GroupDifference[];
}

/** The `summary.json` of {@link groupAnalysis}. */
export interface GroupSummary extends Summary {
  /** The analysis that each recording went through. */
  readonly recordingAnalysis: string;
  /** The adjusted p-value up to which a difference is significant. */
  readonly alpha: number;
  /** If false, times are in samples and frequencies in cycles per sample. */
  readonly sampleRateKnown: boolean;
  /** The recordings in the report. */
  readonly recordings: readonly Omit<
    GroupMember,
    "analysis" | "measures" | "covariates" | "channels" | "units" | "notes" | "noteDetails"
  >[];
  /** The recordings that were left out, and why. */
  readonly omitted: NonNullable<Study["omitted"]>;
  /** In the order of the `condition` axis. Recordings without one are "all". */
  readonly conditions: readonly { readonly name: string; readonly subjects: number }[];
  /** In the order of the `contrast` axis. */
  readonly contrasts: readonly GroupContrast[];
  /** The names of the measures in the arrays. */
  readonly measures: readonly string[];
  /** The model sizes compared, if there were several. */
  readonly sizes?: Study["sizes"];
  /** The test of the shared model's states against stationary surrogates. */
  readonly dynamics?: Dynamics | undefined;
  /** The fit of a shared model. */
  readonly fit?: Study["fit"];
}

/**
 * The `results.npz` of {@link groupAnalysis}. A measure `m` has `m.means` and `m.standardErrors`
 * as `[condition, ...]`, and the labels of each axis, such as `m.channel`. If it was tested, it has
 * `m.differences`, `m.t`, `m.pValues`, `m.adjustedPValues`, the 95% interval `m.lower` and `m.upper`,
 * and `m.effectSizes` with `m.effectSizeLower` and `m.effectSizeUpper`, all as `[contrast, ...]`.
 */
export type GroupArrays = Readonly<Record<string, Tensor | readonly string[]>>;

/** The result of {@link groupAnalysis}. */
export type GroupResult = AnalysisResult<GroupSummary, GroupArrays>;
