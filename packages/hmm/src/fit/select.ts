import { checkNumber, checkOptions, optionError, runSteps, type Steps } from "@sails/tensor";
import type { RecordingSource } from "../data/source";
import type { Hmm } from "../model/types";
import { fitHmmSteps, type FittedHmm, type HmmFit } from "./fit";
import { FIT_OPTIONS, type FitHmmOptions } from "./options";

const SINGLE_FIT = ["init", "resume", "onCheckpoint"] as const;

/** Options of {@link selectStates}: those of `fitHmm`, with several numbers of states. */
export interface SelectStatesOptions extends Omit<
  FitHmmOptions,
  "states" | (typeof SINGLE_FIT)[number]
> {
  /** The numbers of states to compare. */
  readonly states: readonly number[];
}

/** The result of {@link selectStates}. Its lists follow the order of the `states` option. */
export interface StateSelection<Model = Hmm> {
  /** The best number of states. */
  readonly states: number;
  /** What chose it: the held-out log-likelihood if there were `heldOut` recordings, else BIC. */
  readonly criterion: "held-out" | "bic";
  /** The BIC of each fit. Lower is better. */
  readonly bic: Float64Array;
  /** The held-out log-likelihood of each fit, in nats. Higher is better. */
  readonly heldOutLogLikelihood?: Float64Array;
  /** The fit with the best number of states. */
  readonly best: HmmFit<Model>;
  /** Every fit. */
  readonly fits: readonly HmmFit<Model>[];
}

/**
 * Fits each number of states and compares the fits. Both criteria assume that samples are
 * independent given their state; filtered or embedded data are not, and tend to favor more states.
 */
export function selectStates<const Options extends SelectStatesOptions>(
  recordings: RecordingSource,
  options: Options,
): StateSelection<FittedHmm<Options>>;
export function selectStates(
  recordings: RecordingSource,
  options: SelectStatesOptions,
): StateSelection {
  return runSteps(selectStatesSteps(recordings, options));
}

/** {@link selectStates} as steps, whose jobs are the starts. */
export function* selectStatesSteps(
  recordings: RecordingSource,
  options: SelectStatesOptions,
): Steps<StateSelection> {
  checkOptions(
    options as Omit<FitHmmOptions, "states"> & { states: unknown },
    "selectStates",
    FIT_OPTIONS,
  );
  const { states: counts, onProgress } = options;
  if (!Array.isArray(options.states) || counts.length === 0) {
    throw optionError("states", "VALUE", "states must be a list of numbers, such as [4, 6, 8].");
  }
  for (const count of counts) checkNumber(count, "Each of states", { min: 1, integer: true });
  const option = SINGLE_FIT.find((name) => name in options);
  if (option) throw optionError(option, "UNSUPPORTED", `${option} belongs to one fit: use fitHmm.`);
  const fits: HmmFit[] = [];
  for (const states of counts) {
    const fit = yield* fitHmmSteps(recordings, {
      ...options,
      states,
      onProgress: (at) => onProgress?.({ ...at, stage: `${at.stage} (${states} states)` }),
    });
    fits.push(fit);
  }
  const bic = Float64Array.from(fits, (fit) => fit.bic);
  const heldOut =
    options.heldOut && Float64Array.from(fits, (fit) => fit.heldOutLogLikelihood ?? NaN);
  const merits = heldOut ?? bic.map((value) => -value);
  const best = merits.indexOf(Math.max(...merits));
  return {
    states: counts[best],
    criterion: heldOut ? "held-out" : "bic",
    bic,
    ...(heldOut && { heldOutLogLikelihood: heldOut }),
    best: fits[best],
    fits,
  };
}
