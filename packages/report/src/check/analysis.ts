import { encodeCsv } from "@sails/io";
import {
  baselineThresholds,
  checkFit,
  type FitCheck,
  fitVerdict,
  flagMisfit,
  type Interval,
} from "@sails/ssm-diagnostics";
import {
  announce,
  checkOptions,
  note,
  optionError,
  readOptions,
  SailsError,
  type Tensor,
  tensor,
} from "@sails/tensor";
import { defineAnalysis } from "../results/define";
import { summarize } from "../results/summary";
import { describeCheck } from "./findings";
import { countEmpty, flatPValues, inputWarnings, orient } from "./inputs";
import { marginals } from "./marginals";
import { CHECK_OPTIONS } from "./options";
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
  "informative",
] as const;
const SUMMARIZED_PERIODS = 100;
/** With fewer samples, the 1% and 99% quantiles are only the extremes. */
const SHORT_BASELINE = 100;

function baselineSamples(
  { baseline = [0, 0], sampleRate = 1 }: CheckOptions,
  samples: number,
): Interval {
  const [start, end] = baseline.map((time) => Math.round(time * sampleRate));
  if (start >= 0 && start < end && end <= samples) return [start, end];
  throw optionError(
    "baseline",
    "DATA",
    `baseline must be a start and a later end, from 0 to ${samples / sampleRate}; got ${baseline.join(", ")}.`,
  );
}

/** Flags the samples again, with thresholds from the baseline period unless the caller gave them. */
function againstBaseline(check: FitCheck, interval: Interval, options: CheckOptions): FitCheck {
  const found = baselineThresholds(check, { intervals: [interval] });
  const { klThreshold = found.klThreshold, overlapThreshold = found.overlapThreshold } = options;
  return { ...check, ...flagMisfit(check, { ...options, klThreshold, overlapThreshold }) };
}

/** The longest flagged period with a margin, unless that would cover half of the recording or more. */
function closeUp({ intervals, kl }: FitCheck): Interval | undefined {
  if (intervals.length === 0) return undefined;
  const [[start, end]] = longest(intervals, 1);
  const margin = Math.max(30, end - start);
  const span = [Math.max(0, start - margin), Math.min(kl.length, end + margin)] as const;
  return 2 * (span[1] - span[0]) < kl.length ? span : undefined;
}

function analyze(input: DecoderOutput, options: CheckOptions = {}): CheckResult {
  checkOptions(input, "checkAnalysis", ["state", "likelihood", "pValues", "names"]);
  const {
    sampleRate = 1,
    log = false,
    coverage,
    minSamples,
    minVotes,
  } = readOptions(options, "checkAnalysis", CHECK_OPTIONS);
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
      notes.push(
        note(
          "SHORT_BASELINE",
          `The baseline has only ${end - start} samples, so its thresholds are rough.`,
          { samples: end - start },
        ),
      );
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
  const words = describeCheck(check, empty, options);
  const summary = {
    ...summarize("check", {
      inputs: names,
      notes,
      ...words,
      warnings: [...inputWarnings(likelihood, check.kl, options), ...(words.warnings ?? [])],
      options: { ...options, log, coverage, minSamples, minVotes },
    }),
    samples,
    bins,
    sampleRate,
    sampleRateKnown: options.sampleRate !== undefined,
    thresholds: check.thresholds,
    ...fitVerdict(check),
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
export const checkAnalysis = defineAnalysis<CheckOptions, CheckResult, DecoderOutput>({
  name: "check",
  title: "Decoder check",
  description: "When a decoder's predictions stop fitting its data",
  options: CHECK_OPTIONS,
  examples: [
    "state.npy likelihood.npy --out results",
    "state.npy log-likelihood.npy --log --sample-rate 500 --baseline 0,60 --out results",
    "all.mat all.mat --state-variable prior --likelihood-variable like --out results",
  ],
  arrays: {
    state: { help: "one-step predictions, [samples, ...bins]: .npy, .npz, .mat or .h5" },
    likelihood: { help: "the likelihood of each observation, in the same shape" },
    pValues: { help: "a file of predictive p-values, [samples]", optional: true },
  },
  analyze,
  render: renderCheck,
  tables,
});
