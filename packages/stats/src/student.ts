import { checkNumber, fSurvival } from "@sails/tensor";

/** The `x` that an F variable on these degrees of freedom exceeds with probability `tail`. */
export function fCritical(tail: number, df1: number, df2: number): number {
  let [low, high] = [0, 1];
  while (fSurvival(high, df1, df2) > tail) high *= 2;
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (fSurvival(middle, df1, df2) > tail) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * The two-sided critical value of Student's t on `df` degrees of freedom: the half-width of a
 * confidence interval, in standard errors.
 */
export function criticalT(df: number, confidence = 0.95): number {
  checkNumber(confidence, "confidence", { above: 0, below: 1 });
  return Math.sqrt(fCritical(1 - confidence, 1, checkNumber(df, "df", { above: 0 })));
}
