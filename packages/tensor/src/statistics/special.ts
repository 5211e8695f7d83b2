// Special functions, by the series and continued fractions of DLMF chapters 5 and 8.

const HALF_LOG_TAU = 0.5 * Math.log(2 * Math.PI);

/** The remainder of Stirling's formula for `ln Γ(x)`, for `x ≥ 15`. */
function stirlingRest(x: number): number {
  const r = 1 / (x * x);
  return (
    (1 / 12 -
      r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r * (1 / 1188 - (r * 691) / 360360))))) /
    x
  );
}

/** `ln Γ(x)` for `x > 0`, with an absolute error near 1e-14 where it is small; else NaN. */
export function logGamma(x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : NaN;
  if (x === 1 || x === 2) return 0;
  if (x === Infinity) return x;
  let product = 1;
  for (; x < 15; x++) product *= x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TAU + stirlingRest(x) - Math.log(product);
}

/** `ln Γ(a + b) − ln Γ(a)`, without the cancellation of a large `a`. */
function logRise(a: number, b: number): number {
  if (a < 15) return logGamma(a + b) - logGamma(a);
  return (
    (a - 0.5) * Math.log1p(b / a) +
    b * (Math.log(a + b) - 1) +
    stirlingRest(a + b) -
    stirlingRest(a)
  );
}

/** `b(0) + a(1) / (b(1) + a(2) / (b(2) + ...))` by Lentz's method. */
function continuedFraction(a: (n: number) => number, b: (n: number) => number): number {
  const nonzero = (value: number): number => (value === 0 ? 1e-300 : value);
  let value = nonzero(b(0));
  for (let n = 1, c = value, d = 0; n < 1e6; n++) {
    d = 1 / nonzero(b(n) + a(n) * d);
    c = nonzero(b(n) + a(n) / c);
    value *= c * d;
    if (!(Math.abs(c * d - 1) > 2 * Number.EPSILON)) break;
  }
  return value;
}

/** The regularized incomplete gamma functions `[P(a, x), Q(a, x)]`, each accurate in its own tail. */
export function incompleteGamma(a: number, x: number): [number, number] {
  if (x <= 0) return [0, 1];
  if (x === Infinity) return [1, 0];
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) {
    const upper =
      front /
      continuedFraction(
        (n) => n * (a - n),
        (n) => x - a + 2 * n + 1,
      );
    return [1 - upper, upper];
  }
  let sum = 1 / a;
  for (let n = 1, term = sum; term > (sum * Number.EPSILON) / 4; n++) sum += term *= x / (a + n);
  return [front * sum, 1 - front * sum];
}

/** The regularized incomplete beta function `I_x(a, b)`. `y` is `1 − x`, without its rounding. */
export function incompleteBeta(a: number, b: number, x: number, y: number): number {
  if (x <= 0) return 0;
  if (y <= 0) return 1;
  if (x > (a + 1) / (a + b + 2) && y < (b + 1) / (a + b + 2)) return 1 - incompleteBeta(b, a, y, x);
  const log = (value: number, rest: number): number =>
    value > 0.5 ? Math.log1p(-rest) : Math.log(value);
  const [small, large] = [Math.min(a, b), Math.max(a, b)];
  const front = Math.exp(a * log(x, y) + b * log(y, x) + logRise(large, small) - logGamma(small));
  const numerator = (n: number): number => {
    const m = n >> 1;
    return ((n & 1 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + n - 1) * (a + n));
  };
  return front / a / continuedFraction(numerator, () => 1);
}
