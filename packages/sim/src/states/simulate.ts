import { checkOptions, optionError, SailsError, type Tensor, tensor } from "@sails/tensor";
import { addToDiagonals } from "../covariance";
import type { AutoregressiveObservations } from "../observations/autoregressive";
import type { GaussianObservations } from "../observations/gaussian";
import { drawSignal, type Observations, readObservations } from "../observations/observations";
import type { PoissonObservations } from "../observations/poisson";
import { checkCount, refuseOptions } from "../parameters";
import type { Course } from "../processes/course";
import type { MarkovProcess } from "../processes/markov";
import {
  type CourseOptions,
  drawCourse,
  modesOf,
  readProcess,
  type StateProcess,
} from "../processes/process";
import { streamFor } from "../streams";
import { checkRoom } from "../trials";

/** Options of {@link simulateStates}. */
export interface StateSimulationOptions extends CourseOptions {
  /** What multi-dynamic correlations follow. Default: a second, independent run of the process. */
  readonly correlationProcess?: StateProcess;
}

/** The parameters of a hidden Markov model with these observations; `undefined` if there is none. */
export type TrueHmm<Process, Observed> = Process extends MarkovProcess
  ? Observed extends GaussianObservations
    ? Chain & Pick<Observed, "means" | "covariances">
    : Observed extends PoissonObservations
      ? Chain & Pick<Observed, "rates">
      : Observed extends AutoregressiveObservations
        ? Chain & Pick<Observed, "coefficients" | "noiseCovariances" | "intercepts" | "lags">
        : undefined
  : undefined;

export type Chain = Pick<MarkovProcess, "initial" | "transitions">;

/** A recording of hidden states, with the course that it followed. */
export interface StateSimulation<
  Process extends StateProcess = StateProcess,
  Observed extends Observations = Observations,
> extends Course {
  /** `[channels, samples]`. */
  readonly signal: Tensor;
  /** The course of the correlations, for multi-dynamic observations. */
  readonly correlationCourse?: Course;
  /** The process that was drawn from. */
  readonly process: Process;
  /** The observation model that was drawn from. */
  readonly observations: Observed;
  /**
   * The true HMM of the signal, for a Markov process with any but multi-dynamic observations. Its
   * covariances include the observation error. @sails/hmm takes it as it is.
   */
  readonly model: TrueHmm<Process, Observed>;
}

function trueHmm(process: StateProcess, observations: Observations): StateSimulation["model"] {
  if (process.kind !== "markov" || observations.kind === "multiDynamic") return undefined;
  const chain = { initial: process.initial, transitions: process.transitions };
  if (observations.kind === "poisson") return { ...chain, rates: observations.rates };
  if (observations.kind === "autoregressive") {
    const { coefficients, noiseCovariances, intercepts, lags } = observations;
    return { ...chain, coefficients, noiseCovariances, intercepts, lags };
  }
  const { means, covariances, observationError } = observations;
  return {
    ...chain,
    means,
    covariances: addToDiagonals(tensor(covariances), observationError ** 2),
  };
}

/** Throws unless the observations are the multi-dynamic ones that `option` is for. */
export function checkMultiDynamic(observations: Observations, option: string): void {
  if (observations.kind === "multiDynamic") return;
  const message = `${option} is for multiDynamicObservations; these are ${observations.kind}.`;
  throw optionError(option, "UNSUPPORTED", message);
}

/** Draws one session. The process and the observations must have been checked. */
export function drawSession(
  process: StateProcess,
  observations: Observations,
  { samples, seed, correlationProcess }: StateSimulationOptions,
  session: number,
): StateSimulation {
  const follow = (followed: StateProcess, purpose: "course" | "correlationCourse"): Course => {
    if (modesOf(followed) === observations.states) {
      return drawCourse(followed, samples, streamFor(seed, purpose, session));
    }
    throw new SailsError(
      "INVALID_MODEL",
      `The process has ${modesOf(followed)} states or modes, but the observations describe ` +
        `${observations.states}. Give both the same number.`,
    );
  };
  if (correlationProcess) checkMultiDynamic(observations, "correlationProcess");
  const second = correlationProcess
    ? readProcess(correlationProcess, "correlationProcess")
    : process;
  const course = follow(process, "course");
  const correlationCourse =
    observations.kind === "multiDynamic" ? follow(second, "correlationCourse") : undefined;
  const random = streamFor(seed, "innovations", session);
  return {
    signal: drawSignal(observations, random, course, correlationCourse),
    ...course,
    ...(correlationCourse && { correlationCourse }),
    process,
    observations,
    model: trueHmm(process, observations),
  };
}

/**
 * Draws a course from a state process, then a signal along it from an observation model. Any
 * process goes with any observations, except that autoregressive ones cannot mix modes. The course
 * depends only on the process and the seed.
 */
export function simulateStates<Process extends StateProcess, Observed extends Observations>(
  process: Process,
  observations: Observed,
  options: StateSimulationOptions,
): StateSimulation<Process, Observed> {
  checkOptions(options, "simulateStates", ["samples", "seed", "correlationProcess"]);
  refuseOptions(options, ["trials", "sessions"], "For several recordings, use simulateSessions.");
  const checked = readObservations(observations);
  checkRoom([checkCount(options.samples, "samples")], checked.channels + 1);
  return drawSession(readProcess(process), checked, options, 0) as StateSimulation<
    Process,
    Observed
  >;
}
