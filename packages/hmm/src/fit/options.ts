import {
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  checkShape,
  optionError,
  type ProgressOptions,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { checkReiterable, type RecordingSource } from "../data/source";
import { EMISSION_OPTIONS, type EmissionOptions, type Family, familyOf } from "../model/family";
import { type OpenModel, openModel } from "../model/open";
import type { HmmRecord } from "../model/record";
import type { HmmLike } from "../model/types";

/** Options of `fitHmm`. Give `states` or `init`. */
export interface FitHmmOptions extends EmissionOptions, ProgressOptions {
  /** The number of hidden states. */
  readonly states?: number;
  /** The model to start from, in place of random starts. Its zero transitions stay zero. */
  readonly init?: HmmLike;
  /** Random starts. Each has a short trial run, and the best goes on. Default 5. */
  readonly restarts?: number;
  /**
   * The number of the first restart; default 0. A start depends only on `seed` and its number, so
   * `{ restarts: 1, firstRestart: n }` repeats restart `n` of a larger fit on its own.
   */
  readonly firstRestart?: number;
  /**
   * `"mixed"` (the default) begins every second restart from k-means clusters, for Gaussian states with
   * means. `"windows"` begins all from short random windows of the data.
   */
  readonly starts?: "mixed" | "windows";
  /**
   * The allowed transitions: `[from, to]` with 0 for each forbidden one, or `"left-to-right"` for a
   * chain that only stays or moves to the next state.
   */
  readonly pattern?: TensorLike | "left-to-right";
  /**
   * Stochastic EM, for many recordings: each start's trial iterations see one batch of recordings with
   * about this many samples (half as many in the first half), and the best then goes on with full passes. Default: full passes throughout.
   */
  readonly batchSamples?: number;
  /** The iterations of each trial run. Default 10. */
  readonly trialIterations?: number;
  /** The iterations of the best run at most, its trial included. Default 200. */
  readonly maxIterations?: number;
  /**
   * A run has converged when an iteration gains less than this, in nats per sample. Default 1e-6;
   * 0 runs exactly `maxIterations`.
   */
  readonly tolerance?: number;
  /**
   * The weight of the prior, in samples. Each state gets this many pseudo-samples of the pooled
   * data, and this many pseudo-transitions spread over its successors, so the prior follows the
   * data's scale. Default 0.01; 0 is plain maximum likelihood.
   */
  readonly regularization?: number;
  /**
   * Treat flat stretches, and rare samples 50 standard deviations beyond the rest, as missing, with
   * a note. A state would collapse onto them. Default true for Gaussian and autoregressive states,
   * unless `regularization` is 0.
   */
  readonly omitArtifacts?: boolean;
  /** Recordings that are not fitted, only scored, for `heldOutLogLikelihood`. */
  readonly heldOut?: RecordingSource;
  /** The same seed gives the same fit. Default 0. */
  readonly seed?: number;
  /** Called after each iteration with all that `resume` needs. */
  readonly onCheckpoint?: (checkpoint: HmmRecord) => void;
  /**
   * A checkpoint of this same call to resume from. The result equals that of an uninterrupted fit.
   * `maxIterations` may be raised.
   */
  readonly resume?: HmmRecord<TensorLike>;
}

export const FIT_OPTIONS = [
  ...EMISSION_OPTIONS,
  ...(["states", "init", "restarts", "firstRestart", "trialIterations", "maxIterations"] as const),
  ...(["tolerance", "regularization", "omitArtifacts", "heldOut", "seed"] as const),
  ...(["starts", "pattern", "batchSamples"] as const),
  ...(["onCheckpoint", "resume", "onProgress", "abortSignal"] as const),
];

/** The options, validated and with their defaults. */
export interface FitSettings {
  readonly family: Family;
  readonly init?: OpenModel;
  readonly states: number;
  readonly restarts: number;
  readonly firstRestart: number;
  readonly trialIterations: number;
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly regularization: number;
  readonly omitArtifacts: boolean;
  readonly seed: number;
  readonly clusterStarts: boolean;
  readonly pattern: Tensor | "left-to-right" | undefined;
  readonly batchSamples: number | undefined;
}

const whole = (value: unknown, name: string, min: number): number =>
  checkNumber(value, name, { min, integer: true });

/** The starting model, with any constraint that the options add or lift. */
function openInit(init: HmmLike, options: FitHmmOptions): OpenModel {
  const own = openModel(init);
  const clash = (option: string, problem: string): never => {
    throw optionError(option, "CONFLICT", `init ${problem}; leave out ${option}.`);
  };
  if ((options.states ?? own.states) !== own.states) clash("states", `has ${own.states} states`);
  if ((options.restarts ?? 1) !== 1) clash("restarts", "is the one start");
  if ((options.emission ?? own.settings.emission) !== own.settings.emission) {
    clash("emission", `has ${own.emission.name} states`);
  }
  const given = EMISSION_OPTIONS.filter((name) => options[name] !== undefined);
  if (given.length === 0) return own;
  const overrides = Object.fromEntries(given.map((name) => [name, options[name]]));
  return openModel({ ...init, ...overrides });
}

function patternOf({ pattern, init }: FitHmmOptions, states: number): FitSettings["pattern"] {
  if (pattern === undefined) return undefined;
  if (init)
    throw optionError("pattern", "CONFLICT", "init has its own possible steps; leave out pattern.");
  if (typeof pattern === "string") return checkChoice(pattern, "pattern", ["left-to-right"]);
  const matrix = asTensor(pattern, "pattern");
  checkShape(matrix, "pattern", [states, states]);
  for (let from = 0; from < states; from++) {
    if (!matrix.pick(from).data.some((value) => value > 0))
      throw optionError(
        "pattern",
        "VALUE",
        `pattern allows state ${from} no step, not even to stay.`,
      );
  }
  return matrix;
}

export function fitSettings(options: FitHmmOptions): FitSettings {
  checkOptions(options, "fitHmm", FIT_OPTIONS);
  if (options.heldOut !== undefined) checkReiterable(options.heldOut);
  const init = options.init === undefined ? undefined : openInit(options.init, options);
  const family = init ?? familyOf(options);
  const regularization = checkNumber(options.regularization ?? 0.01, "regularization", { min: 0 });
  const omitArtifacts =
    options.omitArtifacts ?? (regularization > 0 && !!family.emission.continuous);
  const states = init?.states ?? whole(options.states, "states (or give init)", 1);
  const hasMeans = family.settings.emission === "gaussian" && !family.settings.zeroMean;
  return {
    family,
    init,
    states,
    clusterStarts:
      checkChoice(options.starts ?? "mixed", "starts", ["mixed", "windows"]) === "mixed" &&
      hasMeans &&
      states > 1,
    pattern: patternOf(options, states),
    batchSamples:
      options.batchSamples === undefined
        ? undefined
        : whole(options.batchSamples, "batchSamples", 1),
    restarts: init ? 1 : whole(options.restarts ?? 5, "restarts", 1),
    firstRestart: whole(options.firstRestart ?? 0, "firstRestart", 0),
    trialIterations: whole(options.trialIterations ?? 10, "trialIterations", 1),
    maxIterations: whole(options.maxIterations ?? 200, "maxIterations", 0),
    tolerance: checkNumber(options.tolerance ?? 1e-6, "tolerance", { min: 0 }),
    regularization,
    omitArtifacts: checkChoice(omitArtifacts, "omitArtifacts", [true, false]),
    seed: checkNumber(options.seed ?? 0, "seed", { integer: true }),
  };
}
