import type { Noted, ProgressOptions, TensorLike } from "@sails/tensor";
import type { SsmData, SsmInputs } from "../model/data";
import type { SsmModel, SsmParameters } from "../model/model";
import type { SsmRecord } from "../model/record";
import type { SsmSubspaceOptions } from "../start/identify";
import type { SsmConstraints } from "./constraints";
import type { SsmPriors } from "./priors";

/** Options of `fitSsm`. Give `states` or `init`. */
export interface FitSsmOptions
  extends SsmInputs, SsmConstraints, SsmSubspaceOptions, ProgressOptions {
  /** The dimension of the state. The model then has a `mean`, which is fitted with the rest. */
  readonly states?: number;
  /** The model to start from. Without a `mean` it gets none; without `B`, zeros for any inputs. */
  readonly init?: SsmParameters;
  /** How to start from `states`: `"subspace"` (default; see `identifySsm`) or `"random"`. */
  readonly start?: "subspace" | "random";
  /** The seed of a random start. Default 0. */
  readonly seed?: number;
  /** Whether the inputs also act directly on the observations, through `D`. Default: if `init` has a `D`. */
  readonly direct?: boolean;
  /**
   * How many samples the ridge and the priors of `Q` and `R` count as. Default 1e-6, which only
   * keeps a variance from collapsing; 0 is plain maximum likelihood.
   */
  readonly regularization?: number;
  /** Priors to set one by one. */
  readonly priors?: SsmPriors;
  /** The most iterations, those before a checkpoint included. Default 500. */
  readonly maxIterations?: number;
  /**
   * The fit has converged when an iteration gains less than this, in nats per observed value.
   * Default 1e-7; 0 turns the test off.
   */
  readonly tolerance?: number;
  /**
   * Accelerate EM with momentum, and assume the filter's steady state sooner while iterating. The
   * fit needs several times fewer iterations, but a resumed fit differs slightly from an
   * uninterrupted one. Default false.
   */
  readonly accelerate?: boolean;
  /** Trials to score after each iteration. The model that scores best on them is returned. */
  readonly heldOut?: SsmData;
  /**
   * Stop after this many iterations without a better held-out score. Default 10, or never when
   * `tolerance` is 0.
   */
  readonly patience?: number;
  /** Called after each iteration with all that `resume` needs. */
  readonly onCheckpoint?: (checkpoint: SsmRecord) => void;
  /**
   * A checkpoint to resume from, on the same data. It holds the start, the priors and the
   * constraints; `maxIterations` may be raised. Without `accelerate`, the result equals that of an
   * uninterrupted fit.
   */
  readonly resume?: SsmRecord<TensorLike>;
}

/** The result of `fitSsm`. */
export interface SsmFit extends Noted {
  /** The last model; with `heldOut`, the one that scored best there. */
  readonly model: SsmModel;
  /** Its log-likelihood on the fitted trials, in nats. */
  readonly logLikelihood: number;
  /** Its log-likelihood on the held-out trials. */
  readonly heldOutLogLikelihood?: number;
  /** The objective, log-likelihood plus log prior, after each iteration. It never falls. */
  readonly trace: Float64Array;
  /** The held-out log-likelihood after each iteration. */
  readonly heldOutTrace?: Float64Array;
  /** The number of iterations. */
  readonly iterations: number;
  /** The iteration after which `model` was reached; 0 is the start. */
  readonly bestIteration: number;
  /** Whether the objective, or the held-out score, stopped rising before `maxIterations`. */
  readonly converged: boolean;
  /** The largest pole magnitude. At 1 or above, the states do not settle. */
  readonly stabilityIndex: number;
  /** The state after the last iteration, for `resume`. */
  readonly checkpoint: SsmRecord;
}
