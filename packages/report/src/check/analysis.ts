import { encodeCsv } from "@sails/io";
import {
  baselineThresholds,
  checkFit,
  type FitCheck,
  flagMisfit,
  type Interval,
} from "@sails/ssm-diagnostics";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  SailsError,
  type Tensor,
  tensor,
} from "@sails/tensor";
import type { Analysis } from "../frame/analysis";
import { announce } from "../frame/progress";
import { summarize } from "../frame/summary";
import { describeCheck } from "./findings";
import { countEmpty, flatPValues, inputWarnings, orient } from "./inputs";
import { marginals } from "./marginals";
import { renderCheck } from "./render";
import { flaggedPeriods, flaggedShare, longest } from "./section";
import type { CheckArrays, CheckOptions, CheckResult, DecoderOutput } from "./types";

const SERIES = [
  "kl",
  "overlap",
  "pValues",
  "extremeKl",
  "lowOverlap",
  "extremePValues",
  "combined",
] as const;
const SUMMARIZED_PERIODS = 100;
/** With fewer samples, the 1% and 99% quantiles are only the extremes. */
const SHORT_BASELINE = 100;

/** The samples of the baseline period. */
function baselineSamples(
  { baseline = [0, 0], sampleRate = 1 }: CheckOptions,
  samples: number,
): Interval {
  const [start, end] = baseline.map((time) => Math.round(time * sampleRate));
  if (start >= 0 && start < end && end <= samples) return [start, end];
  throw new SailsError(
    "INVALID_OPTION",
    `baseline must be a start and a later end, from 0 to ${samples / sampleRate}; got ${baseline.join(", ")}.`,
    { option: "baseline" },
  );
}

/** Flags again by the baseline's thresholds, except where one was given. */
function againstBaseline(check: FitCheck, interval: Interval, options: CheckOptions): FitCheck {
  const found = baselineThresholds(check, { intervals: [interval] });
  const { klThreshold = found.klThreshold, overlapThreshold = found.overlapThreshold } = options;
  return { ...check, ...flagMisfit(check, { ...options, klThreshold, overlapThreshold }) };
}

/** The longest flagged period with its surroundings, if that is much less than everything. */
function closeUp({ intervals, kl }: FitCheck): Interval | undefined {
  if (intervals.length === 0) return undefined;
  const [[start, end]] = longest(intervals, 1);
  const margin = Math.max(30, end - start);
  const span = [Math.max(0, start - margin), Math.min(kl.length, end + margin)] as const;
  return 2 * (span[1] - span[0]) < kl.length ? span : undefined;
}

function analyze(input: DecoderOutput, options: CheckOptions = {}): CheckResult {
  checkOptions(input, "checkAnalysis", ["state", "likelihood", "pValues", "names"]);
  checkOptions(options, "checkAnalysis", [
    "sampleRate",
    "log",
    "baseline",
    "coverage",
    "klZScore",
    "klThreshold",
    "overlapThreshold",
    "alpha",
    "minSamples",
    "minVotes",
    "onProgress",
    "abortSignal",
  ]);
  const sampleRate = checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const log = checkChoice(options.log ?? false, "log", [true, false]);
  announce(options, "Comparing predictions with likelihoods");
  const { state, likelihood, notes } = orient(input);
  const [samples, ...bins] = state.shape;
  const { names = ["state", "likelihood"] } = input;
  const pValues = input.pValues && flatPValues(input.pValues);
  let check = checkFit(
    { state, [log ? "logLikelihood" : "likelihood"]: likelihood, pValues },
    options,
  );
  const empty = countEmpty(state, likelihood, log, check.kl);
  if (check.kl.filter((value) => !Number.isNaN(value)).length === empty) {
    throw new SailsError(
      "INVALID_DATA",
      "There is nothing to compare: at every sample the state or the likelihood is all 0 or NaN, " +
        "or the p-value is NaN. If the likelihood has underflowed, save its logarithm and pass `log`.",
    );
  }
  if (options.baseline) {
    const [start, end] = baselineSamples(options, samples);
    check = againstBaseline(check, [start, end], options);
    if (end - start < SHORT_BASELINE) {
      notes.push(`The baseline has only ${end - start} samples, so its thresholds are rough.`);
    }
  }

  announce(options, "Summarizing");
  const view = (name: string, span: Interval): Record<string, Tensor> => {
    const { maps, centers } = marginals(state, likelihood, log, span);
    return { [name]: maps, [`${name}Times`]: tensor(centers.map((t) => t / sampleRate)) };
  };
  const span = closeUp(check);
  const arrays = { ...view("overview", [0, samples]), ...(span && view("detail", span)) };
  const axes: Record<string, string[]> = {};
  for (const [name, { shape }] of Object.entries(arrays)) {
    axes[name] = shape.length === 1 ? ["column"] : ["distribution", "bin", "column"];
  }
  for (const name of SERIES) {
    const values = check[name];
    if (values) [arrays[name], axes[name]] = [tensor(values), ["sample"]];
  }
  const { coverage = 0.95, minSamples = 5, minVotes = 2 } = options;
  const words = describeCheck(check, empty, options);
  const summary = {
    ...summarize("check", {
      inputs: names,
      notes,
      ...words,
      warnings: [...inputWarnings(likelihood, check.kl, options), ...words.warnings],
      options: { ...options, log, coverage, minSamples, minVotes },
    }),
    samples,
    bins,
    sampleRate,
    sampleRateKnown: options.sampleRate !== undefined,
    thresholds: check.thresholds,
    flaggedShare: flaggedShare(check),
    periods: flaggedPeriods(check, { sampleRate }, SUMMARIZED_PERIODS),
  };
  return { summary, arrays: arrays as unknown as CheckArrays, axes };
}

function tables({ summary, arrays }: CheckResult): Record<string, string> {
  const columns: Record<string, Float64Array> = {
    time: arrays.kl.data.map((_, t) => t / summary.sampleRate),
  };
  for (const name of SERIES) if (arrays[name]) columns[name] = arrays[name].data;
  return { "diagnostics.csv": encodeCsv(columns) };
}

/**
 * Finds when a decoder's one-step predictions disagree with the likelihood of its observations, by
 * `checkFit` of `@sails/ssm-diagnostics`, and draws both around the flagged periods.
 */
export const checkAnalysis: Analysis<CheckOptions, CheckResult, DecoderOutput> = {
  name: "check",
  analyze,
  render: renderCheck,
  tables,
};
