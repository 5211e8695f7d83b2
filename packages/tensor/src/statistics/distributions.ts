import { checkNumber } from "../checks";
import { incompleteBeta, incompleteGamma, logGamma } from "./special";

/** `P(Z ≤ z)` for a standard normal `Z`, accurate far into the lower tail. */
export function normalCdf(z: number): number {
  const tail = incompleteGamma(0.5, (z * z) / 2)[1] / 2;
  return z < 0 ? tail : 1 - tail;
}

/** `P(X > x)` for a chi-squared `X` on `df` degrees of freedom. */
export function chiSquaredSurvival(x: number, df: number): number {
  return incompleteGamma(checkNumber(df, "df", { above: 0 }) / 2, x / 2)[1];
}

/** `P(F > x)` for an F variable on `df1` and `df2` degrees of freedom. */
export function fSurvival(x: number, df1: number, df2: number): number {
  checkNumber(df1, "df1", { above: 0 });
  checkNumber(df2, "df2", { above: 0 });
  if (x <= 0) return 1;
  const total = df2 + df1 * x;
  return incompleteBeta(df2 / 2, df1 / 2, df2 / total, (df1 * x) / total);
}

/**
 * The `x` at which the gamma distribution of shape `a` has these two tails, by Newton's method on
 * the logarithm of the smaller one, inside a bracket.
 */
function gammaQuantile(a: number, lower: number, upper: number): number {
  if (lower === 0) return 0;
  if (upper === 0) return Infinity;
  const [side, target, sign] = lower < upper ? [0, lower, 1] : [1, upper, -1];
  let [low, high, x] = [0, Infinity, a];
  for (let iteration = 0; iteration < 2000; iteration++) {
    const tail = incompleteGamma(a, x)[side];
    const excess = sign * Math.log(tail / target);
    if (excess > 0) high = x;
    else low = x;
    const slope = Math.exp(a * Math.log(x) - x - logGamma(a)) / tail;
    let next = x * Math.exp(-excess / slope);
    if (Math.abs(next - x) <= 1e-14 * x) return next;
    if (!(next > low && next < high)) next = high === Infinity ? 2 * x : (low + high) / 2;
    if (next === low || next === high) break;
    x = next;
  }
  return x;
}

/** The `x` with `P(X ≤ x) = p` for a chi-squared `X` on `df` degrees of freedom. */
export function chiSquaredQuantile(p: number, df: number): number {
  checkNumber(p, "p", { min: 0, max: 1 });
  return 2 * gammaQuantile(checkNumber(df, "df", { above: 0 }) / 2, p, 1 - p);
}

/** The `z` with `P(Z ≤ z) = p` for a standard normal `Z`. */
export function normalQuantile(p: number): number {
  const outside = 2 * Math.min(checkNumber(p, "p", { min: 0, max: 1 }), 1 - p);
  return Math.sign(p - 0.5) * Math.sqrt(2 * gammaQuantile(0.5, 1 - outside, outside));
}
