import { coefficientStatistics, type MvarFit } from "@sails/mvar";
import type { SignalLike } from "@sails/signal";
import {
  adjustPValues,
  checkSignificance,
  type Significance,
  type SignificanceOptions,
} from "@sails/stats";
import {
  checkChoice,
  checkOptions,
  chiSquaredQuantile,
  chiSquaredSurvival,
  type ComplexTensor,
  type Noted,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { pdc } from "../measures/pdc";
import { type FrequencyOptions, readFrequencies } from "../spectrum/models";
import { lagPhases } from "../spectrum/phases";
import { fourierSpectrum } from "../spectrum/spectrum";
import { LESS_MEMORY, termsOf } from "../spectrum/terms";
import { chiSquaredMixture, type NullDistribution } from "./mixture";
import { testNotes } from "./notes";

/** Options of {@link pdcTest}. Give `order` or `lags`. */
export interface PdcTestOptions extends SignificanceOptions, FrequencyOptions {
  /** Uses the lags 1 to `order`. */
  readonly order?: number;
  /** The lags, in samples. */
  readonly lags?: readonly number[];
  /**
   * Without a link, `|Ā_ij|²` tends to a weighted sum of two χ² variables. `"mixture"` (default)
   * uses that sum, and rejects at the rate `alpha`. `"bound"` replaces it by one χ², as the
   * published threshold does, and rejects less often above order 1.
   */
  readonly distribution?: "mixture" | "bound";
}

/** The result of {@link pdcTest}. Arrays are `[frequency, to, from]`. */
export interface PdcTest extends Significance, Noted {
  /** The partial directed coherence of `model`. */
  readonly pdc: Tensor;
  /** The PDC above which one comparison alone is significant at `alpha`; diagonal NaN. */
  readonly thresholds: Tensor;
  /** The least-squares fit that was tested. */
  readonly model: MvarFit;
}

/** The variances of `Σ_k a_k·phase_k` along its two principal axes, for `a ~ N(0, covariance)`. */
function principalVariances(covariance: Tensor, { re, im }: ComplexTensor): [number, number] {
  let real = 0;
  let imaginary = 0;
  let shared = 0;
  for (let k = 0, at = 0; k < re.length; k++) {
    for (let l = 0; l < re.length; l++, at++) {
      real += covariance.data[at] * re[k] * re[l];
      imaginary += covariance.data[at] * im[k] * im[l];
      shared += covariance.data[at] * re[k] * im[l];
    }
  }
  const radius = Math.hypot((real - imaginary) / 2, shared);
  return [(real + imaginary) / 2 + radius, Math.max((real + imaginary) / 2 - radius, 0)];
}

function scaledChiSquared(scale: number): NullDistribution {
  return {
    survival: (x) => chiSquaredSurvival(x / scale, 1),
    critical: (alpha) => scale * chiSquaredQuantile(1 - alpha, 1),
  };
}

/**
 * Tests PDC at each frequency against its asymptotic distribution without the link (Schelter et
 * al. 2006). The published threshold is `√(C_ij(f)·χ²₁(1 − α) / (N Σ_m |Ā_mj|²))`, where `C_ij / N`
 * is the variance of `Ā_ij(f)`; see `distribution`. The same links are significant for
 * `generalizedPdc`. Corrections count every frequency of every pair as one comparison.
 */
export function pdcTest(signal: SignalLike, options: PdcTestOptions): PdcTest {
  checkOptions(options, "pdcTest", [
    "order",
    "lags",
    "sampleRate",
    "frequencies",
    "alpha",
    "correction",
    "distribution",
  ]);
  const { order, lags, sampleRate, distribution = "mixture" } = options;
  checkChoice(distribution, "distribution", ["mixture", "bound"]);
  const level = checkSignificance(options);
  const frequencies = readFrequencies(options);
  const { model, samples, df, lagPrecision } = coefficientStatistics(signal, { order, lags });
  const spectrum = fourierSpectrum(model, { sampleRate, frequencies });
  const [terms] = termsOf(spectrum, "pdcTest");
  const { re, im, shape } = terms.polynomial("pdcTest");
  const { channels, scale } = terms.balanced;
  const phases = lagPhases(model.lags, frequencies, sampleRate);
  const [pValues, thresholds] = [zeros(shape, LESS_MEMORY), zeros(shape, LESS_MEMORY)];

  for (let f = 0; f < frequencies.length; f++) {
    for (let from = 0; from < channels; from++) {
      // In balanced units the null distribution is the same for every target.
      const [a, b] = principalVariances(lagPrecision.pick(from), phases.pick(f)).map(
        (variance) => variance * scale[from] ** 2,
      );
      const nullLaw =
        distribution === "bound"
          ? scaledChiSquared((a + b) / samples)
          : chiSquaredMixture(a / df, b / df);
      const critical = nullLaw.critical(level.alpha);
      const first = f * channels * channels + from;
      let outflow = 0;
      for (let to = 0, at = first; to < channels; to++, at += channels) {
        const square = re[at] * re[at] + im[at] * im[at];
        outflow += square * scale[to] ** 2;
        pValues.data[at] = nullLaw.survival(square);
      }
      for (let to = 0, at = first; to < channels; to++, at += channels) {
        thresholds.data[at] = to === from ? NaN : scale[to] * Math.sqrt(critical / outflow);
      }
    }
  }
  const result = adjustPValues(pValues, { ...level, skipDiagonal: true });
  return { ...result, pdc: pdc(spectrum), thresholds, model, ...testNotes(model) };
}
