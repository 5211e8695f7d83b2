import { chiSquaredSurvival } from "@sails/tensor";

/** Standard errors allowed. Some thousands of comparisons are made, and 1 in 150,000 exceeds this. */
const LIMIT = 4.5;

export const range = (length) => Array.from({ length }, (_, i) => i);
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Asserts that the mean of `valueAt(0 … count − 1)` is `expected`. The standard error comes from the
 * means of 100 batches, which allows for serial correlation.
 */
export function expectMean(count, valueAt, expected) {
  const size = Math.floor(count / 100);
  const means = range(100).map((batch) => {
    let total = 0;
    for (let i = batch * size; i < (batch + 1) * size; i++) total += valueAt(i);
    return total / size;
  });
  const mean = sum(means) / 100;
  const error = Math.sqrt(sum(means.map((value) => (value - mean) ** 2)) / 99 / 100);
  expect(Math.abs(mean - expected)).toBeLessThanOrEqual(LIMIT * error);
}

/** Asserts the mean and covariance of the vectors `valueAt(channel, i)`. */
export function expectMoments(count, valueAt, mean, covariance) {
  mean.forEach((center, a) => {
    expectMean(count, (i) => valueAt(a, i), center);
    for (let b = 0; b <= a; b++) {
      expectMean(
        count,
        (i) => (valueAt(a, i) - center) * (valueAt(b, i) - mean[b]),
        covariance[a][b],
      );
    }
  });
}

/** Asserts `E[x(t)·x(t − lag)ᵀ]` of a zero-mean signal. */
export function expectAutocovariance({ shape: [channels, samples], data }, lag, expected) {
  for (let a = 0; a < channels; a++) {
    for (let b = 0; b < channels; b++) {
      const product = (t) => data[a * samples + t + lag] * data[b * samples + t];
      expectMean(samples - lag, product, expected[a][b]);
    }
  }
}

/** Pearson's test of independent whole numbers against `probability(value)`, rare values pooled. */
export function expectDistribution(values, probability) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const cells = range(Math.max(...counts.keys()) + 1).map((value) => ({
    seen: counts.get(value) ?? 0,
    due: values.length * probability(value),
  }));
  expect(cells.filter(({ seen, due }) => seen > 0 && due === 0)).toEqual([]);
  const common = cells.filter(({ due }) => due >= 10);
  const [seen, due] = ["seen", "due"].map((key) => values.length - sum(common.map((c) => c[key])));
  if (due > 1e-6) common.push({ seen, due });
  const statistic = sum(common.map((cell) => (cell.seen - cell.due) ** 2 / cell.due));
  expect(chiSquaredSurvival(statistic, Math.max(1, common.length - 1))).toBeGreaterThan(1e-5);
}

/** The finished runs of a path. */
export function runsOf(path) {
  const runs = [];
  for (let t = 1, start = 0; t < path.length; t++) {
    if (path[t] === path[start]) continue;
    runs.push({ state: path[start], length: t - start, next: path[t] });
    start = t;
  }
  return runs;
}

// Plain matrix arithmetic, so that the theory shares no code with the simulators.
export const transpose = (a) => a[0].map((_, j) => a.map((row) => row[j]));
export function times(a, b) {
  return a.map((row) => {
    const result = b[0].map(() => 0);
    for (let k = 0; k < row.length; k++) {
      for (let j = 0; row[k] !== 0 && j < result.length; j++) result[j] += row[k] * b[k][j];
    }
    return result;
  });
}
export const plus = (a, b) => a.map((row, i) => row.map((value, j) => value + b[i][j]));
export const scale = (a, factor) => a.map((row) => row.map((value) => value * factor));
export const diagonal = (values) => values.map((v, i) => values.map((_, j) => (i === j ? v : 0)));

/** An MVAR model's autocovariance at each of `delays`, from its impulse response. */
export function autocovariances(model, delays, terms = 700) {
  const [coefficients, noise] = [model.coefficients.toArray(), model.noiseCovariance.toArray()];
  const responses = [diagonal(noise.map(() => 1))];
  for (let t = 1; t < terms; t++) {
    const parts = model.lags.flatMap((lag, k) =>
      lag <= t ? [times(coefficients[k], responses[t - lag])] : [],
    );
    responses.push(parts.reduce(plus, scale(noise, 0)));
  }
  const halves = responses.map((response) => times(noise, transpose(response)));
  return delays.map((delay) =>
    responses
      .slice(delay)
      .map((response, t) => times(response, halves[t]))
      .reduce(plus),
  );
}
