// Stochastic EM beside full EM on one simulated study. Prints its measurements as JSON.
import { fitHmm, type FitHmmOptions } from "@sails/hmm";
import { gaussianObservations, markovProcess, simulateStates } from "@sails/sim";

/** What this process prints. */
export interface StochasticTrial {
  readonly seed: number;
  readonly fullSeconds: number;
  readonly stochasticSeconds: number;
  /** How far stochastic EM's held-out likelihood is below full EM's, as a share of that one's gain over one state. */
  readonly shortfall: number;
}

const [STATES, CHANNELS, SAMPLES, RECORDINGS, HELD_OUT] = [6, 20, 5000, 100, 10];

const seed = Number(process.argv[2]);
const chain = markovProcess({ transitions: "uniform", states: STATES, stayProbability: 0.95 });
const observations = gaussianObservations({
  states: STATES,
  channels: CHANNELS,
  means: "zero",
  covariances: "random",
  seed,
});
const study = Array.from(
  { length: RECORDINGS + HELD_OUT },
  (_, i) => simulateStates(chain, observations, { samples: SAMPLES, seed: 1000 * seed + i }).signal,
);

function timed(options: FitHmmOptions): { seconds: number; score: number } {
  const start = performance.now();
  const heldOut = study.slice(RECORDINGS);
  const fit = fitHmm(study.slice(0, RECORDINGS), { ...options, heldOut, zeroMean: true, seed });
  return { seconds: (performance.now() - start) / 1000, score: fit.heldOutLogLikelihood ?? NaN };
}

// The settings of `sails-ts states`. The two take turns, so that a busy moment slows both.
const usual = { states: STATES, restarts: 5, trialIterations: 15, maxIterations: 300 };
const rounds = [0, 1, 2].map(() => [timed({ ...usual, batchSamples: 20_000 }), timed(usual)]);
const [stochastic, full] = [0, 1].map(
  (which) => rounds.map((round) => round[which]).sort((a, b) => a.seconds - b.seconds)[1],
);
const single = timed({ states: 1, restarts: 1 });
const trial: StochasticTrial = {
  seed,
  fullSeconds: full.seconds,
  stochasticSeconds: stochastic.seconds,
  shortfall: (full.score - stochastic.score) / (full.score - single.score),
};
process.stdout.write(JSON.stringify(trial));
