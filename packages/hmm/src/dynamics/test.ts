import { missingStretches, removeStretches } from "@sails/signal";
import {
  announce,
  block,
  checkChoice,
  checkNumber,
  checkOptions,
  copyMatrix,
  fSurvival,
  type ProgressOptions,
  runSteps,
  SailsError,
  type Steps,
  type Tensor,
  yieldJobs,
} from "@sails/tensor";
import { checkReiterable, type RecordingSource, trialsOf } from "../data/source";
import type { FitHmmOptions } from "../fit/options";
import type { Preparation } from "../preparation/preparation";
import { fitSurrogate } from "./surrogate";

/** Options of {@link testDynamics}. Those of the states are as in `fitHmm`. */
export interface DynamicsOptions
  extends Pick<FitHmmOptions, "order" | "diagonal" | "zeroMean">, ProgressOptions {
  /** Default `"gaussian"`. */
  readonly emission?: "gaussian" | "autoregressive";
  /** The number of states, from 2. */
  readonly states: number;
  /** Embeds and reduces the data and each surrogate alike. The recordings must already be filtered and scaled. */
  readonly preparation?: Preparation | undefined;
  /** The most surrogates. Default 19, the fewest that can reach 0.05 by rank. */
  readonly surrogates?: number;
  /** The iterations of each fit. Default 15. */
  readonly maxIterations?: number;
  /** The most samples to use, in stretches spread over the recordings. Default 12,000. */
  readonly maxSamples?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** The result of {@link testDynamics}. */
export interface Dynamics {
  /** The chance that stationary data with the same spectra gain as much. Above 0.05, there is no evidence of states. */
  readonly pValue: number;
  /** The log-likelihood of the states less that of one state, in nats per sample. */
  readonly gain: number;
  /** The same in each surrogate that was fitted. */
  readonly surrogateGains: readonly number[];
  /** The samples used. */
  readonly samples: number;
}

const ORIGIN = { base: import.meta.url, file: "sails-hmm-jobs.js", name: "fitSurrogate" };
/** Only this many principal components are tested. More add noise to the gain, not evidence. */
const COMPONENTS = 16;
/** A long study is sampled in about this many stretches. */
const STRETCHES = 6;
/** The test stops early if, after this many surrogates, `predictedTail` is at most this p-value. */
const CLEAR = { surrogates: 7, pValue: 0.001 };

/** The unbroken stretches of the recordings, or a spread of them with about `most` samples. */
function excerpts(recordings: RecordingSource, most: number, shortest: number): Tensor[] {
  const length = Math.max(shortest, Math.ceil(most / STRETCHES));
  const piecesOf = (trial: Tensor): readonly Tensor[] =>
    removeStretches(trial, missingStretches(trial)).trials.filter(
      ({ shape }) => shape[1] >= shortest,
    );
  let total = 0;
  for (const trial of trialsOf(recordings))
    for (const { shape } of piecesOf(trial)) total += shape[1];
  const kept: Tensor[] = [];
  let credit = 0;
  for (const trial of trialsOf(recordings)) {
    for (const piece of piecesOf(trial)) {
      const [channels, samples] = piece.shape;
      const parts = total > most ? Math.ceil(samples / length) : 1;
      for (let part = 0; part < parts; part++) {
        const [start, end] = [part, part + 1].map((edge) => Math.round((edge * samples) / parts));
        credit += (end - start) * Math.min(1, most / total);
        if (2 * credit < end - start) continue;
        credit -= end - start;
        kept.push(copyMatrix(block(piece, 0, start, channels, end - start)));
      }
    }
  }
  return kept;
}

/** The upper tail of `gain` under a t prediction interval on the surrogates' log gains. */
function predictedTail(gain: number, others: readonly number[]): number {
  const [logs, { length }] = [others.map(Math.log), others];
  const mean = logs.reduce((sum, value) => sum + value) / length;
  const variance = logs.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (length - 1);
  const square = (Math.log(gain) - mean) ** 2 / (variance * (1 + 1 / length));
  return Number.isFinite(square) ? fSurvival(square, 1, length - 1) / 2 : 1;
}

/**
 * Tests whether there are states at all. A hidden Markov model finds some in any noise, so its gain over
 * one state is compared with the gain in stationary Gaussian surrogates that have each stretch's
 * cross-spectrum, prepared and fitted alike. A small p-value shows that the data are not stationary
 * and Gaussian; artifacts and drifts do that too.
 *
 * It stops as soon as 0.05 is out of reach, with the p-value of Besag and Clifford (1991). It also stops
 * after 7 surrogates if the gain is far beyond theirs, with the p-value of a t prediction interval.
 */
export function testDynamics(recordings: RecordingSource, options: DynamicsOptions): Dynamics {
  return runSteps(testDynamicsSteps(recordings, options));
}

/** {@link testDynamics} as steps, whose jobs are the surrogates. */
export function* testDynamicsSteps(
  recordings: RecordingSource,
  options: DynamicsOptions,
): Steps<Dynamics> {
  checkOptions(options, "testDynamics", [
    "states",
    "emission",
    "order",
    "diagonal",
    "zeroMean",
    "preparation",
    "surrogates",
    "maxIterations",
    "maxSamples",
    "seed",
    "onProgress",
    "abortSignal",
  ]);
  checkReiterable(recordings);
  const { preparation, order, diagonal, zeroMean, maxIterations = 15, seed = 0 } = options;
  const emission = checkChoice(options.emission ?? "gaussian", "emission", [
    "gaussian",
    "autoregressive",
  ]);
  const states = checkNumber(options.states, "states", { integer: true, min: 2 });
  const most = checkNumber(options.surrogates ?? 19, "surrogates", { integer: true, min: 1 });
  const maxSamples = checkNumber(options.maxSamples ?? 12_000, "maxSamples", { min: 100 });
  const trials = excerpts(
    recordings,
    maxSamples,
    (preparation?.embeddings ?? 1) + (order ?? 0) + 3,
  );
  if (trials.length === 0)
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "No unbroken stretch is long enough to make a surrogate of.",
    );
  // Without PCA the channels are not ordered by variance, so all of them are kept.
  const isReduced =
    preparation && (preparation.embeddings > 1 || preparation.components < preparation.channels);
  const shared = {
    trials,
    preparation,
    components: isReduced ? COMPONENTS : Infinity,
    fit: { states, emission, order, diagonal, zeroMean, maxIterations },
    seed,
  };
  const gains: number[] = [];
  const result = (pValue: number): Dynamics => ({
    pValue,
    gain: gains[0],
    surrogateGains: gains.slice(1),
    samples: trials.reduce((sum, { shape }) => sum + shape[1], 0),
  });
  const reaching = (): number => gains.filter((gain) => gain >= gains[0]).length - 1;
  let early: number | undefined;
  const settled = new Error("The answer is clear.");
  try {
    yield* yieldJobs({
      ...{ job: fitSurrogate, origin: ORIGIN, shared, count: most + 1 },
      usualCount: Math.min(most, CLEAR.surrogates) + 1,
      input: (draw) => draw,
      take(gain, draw) {
        gains.push(gain);
        announce(options, "Testing whether states exist", draw, most);
        const tail =
          draw === CLEAR.surrogates && reaching() === 0
            ? predictedTail(gains[0], gains.slice(1))
            : 1;
        if (tail <= CLEAR.pValue) early = tail;
        else if (reaching() >= Math.max(1, Math.floor((most + 1) / 20))) early = reaching() / draw;
        if (early !== undefined) throw settled;
      },
    });
  } catch (error) {
    if (error !== settled) throw error;
  }
  return result(early ?? (reaching() + 1) / (most + 1));
}
