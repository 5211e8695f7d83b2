import {
  checkFinite,
  checkNumber,
  checkOptions,
  checkShape,
  type ComplexTensor,
  complexTensor,
  type ComplexTensorLike,
  SailsError,
  tensor,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { polesOf } from "./companion";
import { mvarModel, type MvarModel, range } from "./model";

/**
 * The roots in Leja order: each as far as can be from those before it. Multiplying neighbors first
 * would build huge coefficients that cancel later.
 */
function spreadOut({ re, im }: ComplexTensor): number[] {
  const rest = range(re.length);
  const distances = re.map((value, i) => Math.log(Math.hypot(value, im[i])));
  return range(re.length).map(() => {
    const next = rest.reduce((best, i) => (distances[i] > distances[best] ? i : best));
    rest.splice(rest.indexOf(next), 1);
    for (const i of rest) distances[i] += Math.log(Math.hypot(re[i] - re[next], im[i] - im[next]));
    return next;
  });
}

/** Options of {@link modelFromRoots}. */
export interface RootsOptions {
  /** The variance of the noise. Default 1. */
  readonly noiseVariance?: number;
}

/**
 * The one-channel model with the given poles: `1 − Σ_k A_k·z^−k = Π_m (1 − λ_m·z^−1)`. A resonance
 * at `f` Hz is the pair `r·exp(±2πi·f / sampleRate)`, sharper as `r` nears 1.
 *
 * @param roots - `{ re, im }`, with each complex root's conjugate; or a list of real roots.
 */
export function modelFromRoots(
  roots: ComplexTensorLike | ArrayLike<number>,
  options: RootsOptions = {},
): MvarModel {
  checkOptions(options, "modelFromRoots", ["noiseVariance"]);
  const variance = checkNumber(options.noiseVariance ?? 1, "noiseVariance", { above: 0 });
  const given = roots as Partial<ComplexTensorLike> | undefined;
  const real = given?.re === undefined ? tensor(roots as ArrayLike<number>) : undefined;
  const checked = complexTensor(
    real ? { re: real, im: zeros(real.shape) } : (roots as ComplexTensorLike),
  );
  checkShape(checked, "roots", ["roots"]);
  checkFinite(checked.abs(), "roots");
  const order = checked.re.length;
  const [re, im] = [new Float64Array(order + 1), new Float64Array(order + 1)];
  re[0] = 1;
  for (const m of spreadOut(checked)) {
    for (let k = order; k > 0; k--) {
      re[k] -= checked.re[m] * re[k - 1] - checked.im[m] * im[k - 1];
      im[k] -= checked.re[m] * im[k - 1] + checked.im[m] * re[k - 1];
    }
  }
  if (Math.hypot(...im) > 1e-9 * Math.hypot(...re)) {
    throw new SailsError(
      "INVALID_MODEL",
      "A real signal's complex roots come in conjugate pairs: give a − bi with each a + bi.",
    );
  }
  const coefficients = tensor(
    re.subarray(1).map((value) => -value),
    [order, 1, 1],
  );
  return mvarModel({ coefficients, noiseCovariance: [[variance]] });
}

/** The autoregression of `1/f^α` noise, `[1, order]`. */
export function pinkNoiseWeights(exponent: number, order: number): Tensor {
  const weights = zeros([1, order], "Use a lower order.");
  for (let k = 1, term = 1; k <= order; k++) {
    term *= (k - 1 - exponent / 2) / k;
    weights.data[k - 1] = -term;
  }
  return weights;
}

/** Options of {@link pinkNoiseRoots}. */
export interface PinkNoiseRootsOptions {
  /** `α`, from −2 to 2: 1 is pink (default), 0 white, 2 a random walk. */
  readonly exponent?: number;
  /** The number of roots; more carry the slope to lower frequencies. Default 24. */
  readonly order?: number;
}

/**
 * The poles of a process whose power falls as `1/f^α`: the roots of the polynomial `a_0 = 1`,
 * `a_k = (k − 1 − α/2)·a_(k−1) / k` (Kasdin 1995, equation 116), by falling magnitude. Below
 * `α = 0` the terms fade slowly, and the spectrum ripples about its slope.
 */
export function pinkNoiseRoots(options: PinkNoiseRootsOptions = {}): ComplexTensor {
  checkOptions(options, "pinkNoiseRoots", ["exponent", "order"]);
  const exponent = checkNumber(options.exponent ?? 1, "exponent", { min: -2, max: 2 });
  const order = checkNumber(options.order ?? 24, "order", { min: 1, integer: true });
  return polesOf(pinkNoiseWeights(exponent, order));
}
