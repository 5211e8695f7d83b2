import type { RecordingLike } from "@sails/signal";
import {
  type PreparedSsm,
  scoreSsm,
  ssmCriteria,
  type SsmFit,
  type SsmForecastErrors,
  type SsmNulls,
} from "@sails/ssm";
import {
  announce,
  counted,
  isSailsError,
  type Note,
  note,
  readOptions,
  type Steps,
  type Tensor,
  tensor,
  yieldJobs,
  zeros,
} from "@sails/tensor";
import { causalFilter } from "../prepare/causal";
import { prepareRecordings } from "../prepare/prepare";
import { inPrincipalAxes } from "./basis";
import { countValues, type Modeled, samplesOf, signalsOf, standardMixing } from "./data";
import { chooseDesign, type Design } from "./design";
import { dimensionJob, type Fitted, type Problem } from "./dimension";
import { levelsDiffer, withoutLevels } from "./levels";
import { SSM_FIT_OPTIONS } from "./options";
import type { SsmFitSummary, SsmOptions } from "./types";

const ORIGIN = { base: import.meta.url, file: "sails-report-jobs.js", name: "dimensionJob" };

/** The most states that the data allow, if that is why a fit was refused. */
function mostStates(error: unknown): number | undefined {
  return isSailsError(error) ? (error.details.maxStates as number | undefined) : undefined;
}

/**
 * Fits each number of states that the data allow. The default list stops at the first model that
 * predicts the held-out data worse than the one before. If the data allow none of the defaults, the
 * largest number that they do allow is fitted.
 */
function* fitDimensions(
  { data: { train, test }, states: dimensions }: Design,
  settings: Problem["settings"],
  options: SsmOptions,
  notes: Note[],
): Steps<Fitted[]> {
  const fits: Fitted[] = [];
  const shared = { train, test, settings };
  const declined = new Error("A larger model predicts worse.");
  try {
    yield* yieldJobs({
      ...{
        job: (problem: Problem) => dimensionJob(problem, options),
        origin: ORIGIN,
        shared,
        count: dimensions.length,
      },
      input: (index) => dimensions[index],
      onWait(index) {
        announce(
          options,
          `Fitting ${counted(dimensions[index], "state")}`,
          index,
          dimensions.length,
        );
      },
      take(fitted) {
        fits.push(fitted);
        const [before, last] = [-2, -1].map((at) => fits.at(at)?.fit.heldOutLogLikelihood ?? NaN);
        if (options.states === undefined && last < before) throw declined;
      },
    });
  } catch (error) {
    if (error === declined) return fits;
    const most = mostStates(error);
    if (most === undefined || (fits.length === 0 && (most < 1 || options.states !== undefined)))
      throw error;
    notes.push(
      note(
        "STATES_LIMITED",
        `The data allow at most ${counted(most, "state")}, so ${dimensions[fits.length]} and more were not fitted.`,
        { maxStates: most },
      ),
    );
    if (fits.length === 0) return [dimensionJob(shared, options)(most)];
  }
  return fits;
}

/** The most samples ahead at which predictions are compared. */
const HORIZON = 26;

function compareWithNulls(
  { model }: SsmFit,
  data: PreparedSsm,
  notes: Note[],
): Pick<SsmFitSummary, "rSquared" | "nullLogLikelihoods" | "horizon"> {
  try {
    const longest = (data.test ?? data.train).signal.reduce(
      (most, { shape }) => Math.max(most, shape[1]),
      0,
    );
    const steps = Math.min(HORIZON, Math.ceil(longest / 2));
    const { rSquared, nullLogLikelihoods, observed, forecastErrors, nullForecastErrors } = scoreSsm(
      model,
      { ...data, steps },
    );
    const totals = ({ errors }: SsmForecastErrors): number[] =>
      Array.from({ length: steps }, (_, step) => errors.pick(step).data.reduce((a, b) => a + b));
    const base = nullForecastErrors ? totals(nullForecastErrors.mean) : [];
    const shares = Object.entries({ model: forecastErrors, ...nullForecastErrors }).map(
      ([name, sums]) => [name, sums && totals(sums).map((error, step) => 1 - error / base[step])],
    );
    const each = Object.entries(nullLogLikelihoods).map(([name, sum]) => [name, sum / observed]);
    return {
      rSquared,
      nullLogLikelihoods: Object.fromEntries(each) as SsmNulls,
      horizon: Object.fromEntries(shares) as SsmFitSummary["horizon"],
    };
  } catch (error) {
    if (!isSailsError(error, "TOO_FEW_SAMPLES")) throw error;
    notes.push(
      note("NOT_COMPARED", `The model was not compared with simpler ones. ${error.message}`),
    );
    return {};
  }
}

function stackTraces(traces: readonly Float64Array[], values: number): Tensor {
  const stacked = zeros([traces.length, Math.max(1, ...traces.map(({ length }) => length))]);
  stacked.data.fill(NaN);
  traces.forEach((trace, i) => {
    stacked.pick(i).data.set(trace.map((sum) => sum / values));
  });
  return stacked;
}

/** Fits each dimension, and keeps the one that best predicts the held-out data. */
export function* fitModel(recordings: readonly RecordingLike[], given: SsmOptions): Steps<Modeled> {
  const {
    horizon,
    weighting,
    regularization,
    maxIterations,
    tolerance,
    diagonal = false,
  } = readOptions(given, "ssmAnalysis", SSM_FIT_OPTIONS);
  const settings = { horizon, weighting, regularization, maxIterations, tolerance, diagonal };
  const mended = prepareRecordings(recordings, given, {
    keepGaps: true,
    ...causalFilter(given.band, given.causal),
  });
  const centered = levelsDiffer(mended);
  const prepared = centered ? withoutLevels(mended) : mended;
  const design = chooseDesign(prepared, given);
  const { data, split, labels } = design;
  const notes = [...design.notes];
  const fits = yield* fitDimensions(design, { ...settings, plainEm: given.plainEm }, given, notes);
  const [values, heldOutValues] = [data.train, data.test].map((side) =>
    countValues(side?.signal ?? []),
  );
  const samples = samplesOf(signalsOf(split.train));
  const compared = fits.map(({ states, fit }) => ({
    states,
    logLikelihood: fit.logLikelihood / values,
    heldOutLogLikelihood: fit.heldOutLogLikelihood && fit.heldOutLogLikelihood / heldOutValues,
    ...ssmCriteria(fit, { samples, diagonal: diagonal ? ["R"] : [] }),
    iterations: fit.iterations,
    converged: fit.converged,
  }));
  const scores = compared.map(({ heldOutLogLikelihood = 0 }) => heldOutLogLikelihood);
  const chosen = scores.indexOf(Math.max(...scores));
  const { fit, singularValues } = fits[chosen];
  // The checks already report instability.
  notes.push(...fit.noteDetails.filter(({ code }) => code !== "UNSTABLE" && code !== "STABILIZED"));

  announce(given, "Comparing with simpler models");
  const { preparation } = data;
  const [low, high] = (given.band ?? []).map((edge) =>
    edge > 0 && edge < Infinity ? edge : undefined,
  );
  if (high !== undefined) {
    notes.push(
      note(
        "LOW_PASS",
        "A low-pass filter makes samples easy to predict, and some poles then describe the filter. Compare with a fit without an upper edge of `band`.",
        { high },
      ),
    );
  }
  const {
    channels,
    units,
    sampleRate,
    sampleRateKnown,
    options: { epochWindow },
  } = prepared;
  return {
    prepared,
    saved: {
      model: inPrincipalAxes(fit.model, data.train, standardMixing(preparation, prepared.trials)),
      ...{ preparation, channels, units, low, high, centered, epochs: labels, epochWindow },
      ...(given.causal && { causal: true }),
      sampleRate: sampleRateKnown ? sampleRate : undefined,
    },
    scored: data.test ? split.test : split.train,
    fit: {
      ...compared[chosen],
      compared,
      ...compareWithNulls(fit, data, notes),
      samples,
      heldOutSamples: samplesOf(signalsOf(split.test)),
    },
    arrays: {
      singularValues: tensor(singularValues),
      traces: stackTraces(
        fits.map((each) => each.fit.trace),
        values,
      ),
      heldOutTraces:
        data.test &&
        stackTraces(
          fits.map((each) => each.fit.heldOutTrace ?? new Float64Array()),
          heldOutValues,
        ),
    },
    options: {
      states: fits.map(({ states }) => states),
      ...design.options,
      ...settings,
      causal: given.causal,
      plainEm: given.plainEm,
      maxComponents: given.maxComponents,
    },
    notes,
  };
}
