import { createRandom, type Random } from "@sails/tensor";

/** Append only: a purpose's position decides the numbers that a seed gives. */
const PURPOSES = [
  "innovations",
  "measurement",
  "course",
  "correlationCourse",
  "means",
  "covariances",
  "embeddings",
  "deviations",
  "jitter",
  "inputs",
  "initialInputs",
  "parameters",
] as const;

/** The option of every function that draws random numbers. */
export interface SeedOptions {
  /** The same seed gives the same result. Default 0. */
  readonly seed?: number;
}

/**
 * The stream for one purpose in one trial. One seed can then serve the parameters, the states and
 * the noise, and a fit of the result too, without their draws being related.
 */
export function streamFor(
  seed: number | undefined,
  purpose: (typeof PURPOSES)[number],
  trial = 0,
): Random {
  return createRandom(seed, (PURPOSES.indexOf(purpose) + 1) * 2 ** 32 + trial);
}
