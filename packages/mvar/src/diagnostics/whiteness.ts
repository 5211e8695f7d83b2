import {
  checkNumber,
  chiSquaredSurvival,
  matmul,
  optionError,
  reshape,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { maxLagOf, type MvarModel } from "../model/model";
import { longestTrial, type Recording, usableSamples } from "../sums/recording";
import { sumOfSquares } from "../vectors";
import { addLaggedProducts, residualBatches } from "./residual-sums";

/** The portmanteau test that the residuals are uncorrelated over time. */
export interface Whiteness {
  /** `N·Σ_h tr(C_hᵀ·C_0⁻¹·C_h·C_0⁻¹)` over the residual autocovariances `C_1 … C_lags`. */
  readonly statistic: number;
  /** `channels²·lags` less the number of coefficients. */
  readonly df: number;
  /** Small where the model has missed structure. NaN where the trials are too short to test. */
  readonly pValue: number;
  /** The number of lags tested. */
  readonly lags: number;
}

/** The lags to test: those asked for, or by default ten past the model's and at least 20. */
export function whitenessLagsFor(
  model: MvarModel,
  order: number,
  recording: Recording,
  given?: number,
): number {
  const maxLag = maxLagOf(model);
  const available = longestTrial(recording.trials) - maxLag - 1;
  if (given === undefined) {
    // The χ² approximation needs many more samples than lags.
    const affordable = Math.max(order + 1, Math.floor(available / 4));
    return Math.min(Math.max(20, maxLag + 10, order + 10), affordable, available);
  }
  checkNumber(given, "whitenessLags", { min: 1, integer: true });
  if (given > order && given <= available) return given;
  throw optionError(
    "whitenessLags",
    "DATA",
    `whitenessLags must be above the model's order (${order}) and at most ${available}, ` +
      `the longest lag that the residuals hold; got ${given}.`,
  );
}

/** Residuals made uncorrelated with unit variance, as `whitening·(e − mean)`. */
export interface WhiteResiduals {
  readonly filter: Tensor;
  readonly whitening: Tensor;
  readonly mean: Float64Array;
}

/** The unadjusted portmanteau test (Lütkepohl 2005, section 4.4.3). */
export function testWhiteness(
  model: MvarModel,
  recording: Recording,
  { filter, whitening, mean }: WhiteResiduals,
  lags: number,
  parameters: number,
): Whiteness {
  const rank = whitening.shape[0];
  const df = rank ** 2 * lags - parameters;
  if (df <= 0) return { statistic: NaN, df: 0, pValue: NaN, lags };
  const products = zeros([lags + 1, rank, rank], "Test fewer whitenessLags.");
  const center = matmul(whitening, reshape(mean, [mean.length, 1])).data;
  for (const runs of residualBatches(model, recording, matmul(whitening, filter), lags)) {
    addLaggedProducts(runs, center, products);
  }
  const maxLag = maxLagOf(model);
  const samples = usableSamples(recording.trials, maxLag);
  let statistic = 0;
  for (let lag = 1; lag <= lags; lag++) {
    // Each trial loses `lag` pairs. Rescaling to the pairs of a single trial keeps the test's
    // level.
    const pairs = usableSamples(recording.trials, maxLag + lag);
    statistic += (sumOfSquares(products.pick(lag).data) * (samples - lag)) / (samples * pairs);
  }
  return { statistic, df, pValue: chiSquaredSurvival(statistic, df), lags };
}
