import {
  checkNumber,
  checkOptions,
  optionError,
  type Random,
  SailsError,
  type Tensor,
} from "@sails/tensor";
import { gaussianObservations, type GaussianObservations } from "../observations/gaussian";
import {
  multiSessionObservations,
  type MultiSessionObservations,
} from "../observations/multi-session";
import { drawSignal, type Observations, readObservations } from "../observations/observations";
import { checkCount, checkObject } from "../parameters";
import { sumOf } from "../processes/probabilities";
import { readProcess, type StateProcess } from "../processes/process";
import { type SeedOptions, streamFor } from "../streams";
import { checkRoom, type Lengths, readLengths } from "../trials";
import { type ObservedCourse, readCourses } from "./given-course";
import { drawSession, type StateSimulation, type StateSimulationOptions } from "./simulate";

/** Options of {@link simulateSessions}. */
export interface SessionOptions extends Omit<StateSimulationOptions, "samples"> {
  /** Samples in every session, or a list with the length of each. */
  readonly samples: Lengths;
  /** The number of sessions, unless `samples` or the observations give it. */
  readonly sessions?: number;
  /**
   * Shifts the stay probabilities of a Markov process by one normal draw for each session, with this
   * standard deviation, keeping them within [0, 1]. Default 0.
   */
  readonly stayProbabilityStd?: number;
}

/** Several recordings of hidden states. */
export interface SessionSimulation<
  Process extends StateProcess = StateProcess,
  Observed extends Observations = Observations,
> {
  /** Each session's `[channels, samples]`: a signal that the analyses take as it is. */
  readonly signal: Tensor[];
  /** Each session with its own course, process and observation model. */
  readonly sessions: StateSimulation<Process, Observed>[];
}

/** The observation model of a single session. */
export type SessionObservations<Observed> = Observed extends Observations
  ? Observed
  : GaussianObservations;

/**
 * Shifts a Markov chain's stay probabilities in place by one normal draw, and keeps the ratios of
 * its other transitions.
 */
function shiftStay(process: StateProcess, std: number, random: Random): StateProcess {
  if (std === 0) return process;
  if (process.kind !== "markov") {
    const message = `stayProbabilityStd needs a Markov process; this one is ${process.kind}.`;
    throw optionError("stayProbabilityStd", "UNSUPPORTED", message);
  }
  const shift = std * random.normal();
  for (let state = 0; state < process.states; state++) {
    const row = process.transitions.pick(state).data;
    const leave = sumOf(row) - row[state];
    if (leave === 0) continue;
    const stay = Math.min(1, Math.max(0, row[state] + shift));
    row.set(row.map((p, to) => (to === state ? stay : (p * (1 - stay)) / leave)));
  }
  return process;
}

function observationsOfEach(
  observations: Observations | MultiSessionObservations,
  { samples, sessions }: SessionOptions,
): { lengths: number[]; each: Observations[] } {
  checkObject(observations, "observations", "gaussianObservations()");
  if (observations.kind !== "multiSession") {
    const lengths = readLengths(
      samples,
      Array.isArray(samples) ? sessions : checkCount(sessions, "sessions"),
      "sessions",
    );
    const shared = readObservations(observations);
    return { lengths, each: lengths.map(() => shared) };
  }
  const { means, covariances, observationError } = observations;
  const all = multiSessionObservations({ means, covariances, observationError, sessions });
  const lengths = readLengths(samples, all.sessions, "sessions");
  const each = lengths.map((_, session) =>
    gaussianObservations({
      means: all.means.pick(session),
      covariances: all.covariances.pick(session),
      observationError,
    }),
  );
  return { lengths, each };
}

/**
 * Independent runs of {@link simulateStates}, with one observation model for all sessions or, from
 * `multiSessionObservations`, one for each.
 */
export function simulateSessions<
  Process extends StateProcess,
  Observed extends Observations | MultiSessionObservations,
>(
  process: Process,
  observations: Observed,
  options: SessionOptions,
): SessionSimulation<Process, SessionObservations<Observed>> {
  checkOptions(options, "simulateSessions", [
    "samples",
    "sessions",
    "stayProbabilityStd",
    "correlationProcess",
    "seed",
  ]);
  const std = checkNumber(options.stayProbabilityStd ?? 0, "stayProbabilityStd", { min: 0 });
  const { lengths, each } = observationsOfEach(observations, options);
  checkRoom(lengths, each[0].channels + 1);
  const sessions = lengths.map((samples, session) => {
    const own = shiftStay(readProcess(process), std, streamFor(options.seed, "jitter", session));
    return drawSession(own, each[session], { ...options, samples }, session);
  }) as StateSimulation<Process, SessionObservations<Observed>>[];
  return { signal: sessions.map((session) => session.signal), sessions };
}

/**
 * Each session's `[channels, samples]` along a course of your own, with one observation model for all
 * sessions or, from `multiSessionObservations`, one for each.
 */
export function simulateSessionObservations(
  observations: Observations | MultiSessionObservations,
  courses: readonly ObservedCourse[],
  options: SeedOptions = {},
): Tensor[] {
  checkOptions(options, "simulateSessionObservations", ["seed"]);
  const given: unknown = courses;
  if (!Array.isArray(given))
    throw new SailsError(
      "INVALID_SHAPE",
      "courses must be a list, with a course for each session.",
    );
  const { each } = observationsOfEach(observations, { samples: 1, sessions: courses.length });
  return each.map((own, session) =>
    drawSignal(
      own,
      streamFor(options.seed, "innovations", session),
      ...readCourses(own, courses[session]),
    ),
  );
}
