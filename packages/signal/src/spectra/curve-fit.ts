/**
 * A model function. It writes its values at all points, and its Jacobian as `[parameters, points]`.
 */
export type Curve = (parameters: Float64Array, values: Float64Array, slopes: Float64Array) => void;

const MOST_STEPS = 200;
/** The relative fall in the squared error below which a fit has converged. */
const CONVERGED = 1e-9;

/** Solves a small positive definite system in place, by elimination. */
function solveInPlace(matrix: Float64Array, right: Float64Array): void {
  const { length: size } = right;
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      const factor = matrix[i * size + k] / matrix[k * size + k];
      for (let j = k; j < size; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
      right[i] -= factor * right[k];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let j = k + 1; j < size; j++) right[k] -= matrix[k * size + j] * right[j];
    right[k] /= matrix[k * size + k];
  }
}

function product(
  a: Float64Array,
  from: number,
  b: Float64Array,
  other: number,
  count: number,
): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[from + i] * b[other + i];
  return sum;
}

/**
 * Least squares within bounds, by the method of Levenberg and Marquardt. A parameter at a bound is
 * held there while the gradient points outward.
 */
export function fitCurve(
  curve: Curve,
  target: Float64Array,
  start: readonly number[],
  lower: readonly number[],
  upper: readonly number[],
): Float64Array {
  const [size, points] = [start.length, target.length];
  const [errors, slopes, normal, gradient] = [points, size * points, size * size, size].map(
    (length) => new Float64Array(length),
  );
  const evaluate = (parameters: Float64Array): number => {
    curve(parameters, errors, slopes);
    for (let i = 0; i < points; i++) errors[i] = target[i] - errors[i];
    return product(errors, 0, errors, 0, points);
  };
  let best = Float64Array.from(start);
  let [cost, damping, moved] = [evaluate(best), 1e-2, true];
  for (let step = 0; step < MOST_STEPS && damping < 1e10; step++) {
    for (let i = 0; moved && i < size; i++) {
      gradient[i] = product(slopes, i * points, errors, 0, points);
      for (let j = 0; j <= i; j++)
        normal[i * size + j] = normal[j * size + i] = product(
          slopes,
          i * points,
          slopes,
          j * points,
          points,
        );
    }
    const [system, next] = [normal.slice(), gradient.slice()];
    for (let i = 0; i < size; i++) {
      system[i * (size + 1)] *= 1 + damping;
      if (system[i * (size + 1)] > 0 && (gradient[i] < 0 ? best[i] > lower[i] : best[i] < upper[i]))
        continue;
      for (let j = 0; j < size; j++) system[i * size + j] = system[j * size + i] = Number(i === j);
      next[i] = 0;
    }
    solveInPlace(system, next);
    for (let i = 0; i < size; i++)
      next[i] = Math.max(lower[i], Math.min(upper[i], best[i] + next[i]));
    const tried = evaluate(next);
    moved = tried <= cost;
    damping *= moved ? 0.25 : 6;
    if (!moved) continue;
    const done = cost - tried <= CONVERGED * cost;
    [best, cost] = [next, tried];
    if (done) break;
  }
  return best;
}
