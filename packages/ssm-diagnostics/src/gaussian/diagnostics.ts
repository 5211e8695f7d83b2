import { checkOptions, runJobs, SailsError } from "@sails/tensor";
import { type CoverageOptions, readCoverage } from "../inputs";
import { blankDiagnostics, compareGaussians, type GaussianDiagnostics } from "./compare";
import { partOf, planParts } from "./parts";
import { type GaussianLike, type GaussianMoments, readSeries } from "./series";

const ORIGIN = {
  base: import.meta.url,
  file: "sails-ssm-diagnostics-jobs.js",
  name: "compareGaussians",
};

/**
 * The diagnostics of a Gaussian state and likelihood, without a grid. On axes where the likelihood
 * has unit variance, the state has variances `λ_k`, and the means differ by `δ_k`:
 *
 * - `kl = Σ (λ_k − 1 − ln λ_k + δ_k²) / 2`;
 * - `pValues` is the χ² survival of `Σ δ_k² / (1 + λ_k)`;
 * - `overlap` is exact in one dimension, good to 0.001 in two, and to about 0.03 in more.
 *
 * A singular likelihood, as from fewer channels than states, is compared in the subspace that it
 * constrains.
 */
export function gaussianDiagnostics(
  state: GaussianMoments,
  likelihood: GaussianLike,
  options: CoverageOptions = {},
): GaussianDiagnostics {
  checkOptions(options, "gaussianDiagnostics", ["coverage"]);
  const coverage = readCoverage(options);
  const [prior, data] = [readSeries(state, "state"), readSeries(likelihood, "likelihood")];
  const { dimensions, samples } = prior;
  if (!prior.moments || data.dimensions !== dimensions || data.samples !== samples) {
    throw new SailsError(
      "INVALID_SHAPE",
      `state must be { means, covariances }, with the [dimensions, samples] of the likelihood, ` +
        `[${data.dimensions}, ${data.samples}]; it has [${dimensions}, ${samples}].`,
    );
  }
  const [parts, result] = [planParts(prior, data), blankDiagnostics(samples)];
  runJobs({
    job: compareGaussians,
    origin: ORIGIN,
    shared: coverage,
    count: parts.length,
    input: (i) => partOf(prior, data, parts[i]),
    take(own, i) {
      for (const name of ["kl", "overlap", "pValues", "ranks"] as const)
        result[name].set(own[name], parts[i][0].start);
    },
  });
  return result;
}
