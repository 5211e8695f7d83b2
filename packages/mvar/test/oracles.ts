// The textbook forms, on nested arrays and with no shortcut, as independent answers.
import { cholesky, createRandom, inverse, matmul } from "@sails/tensor";

export const upTo = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const flip = (a) => a[0].map((_, j) => a.map((row) => row[j]));
export const times = (...all) => all.reduce((a, b) => matmul(a, b).toArray());
export const minus = (a, b) => a.map((row, i) => row.map((value, j) => value - b[i][j]));
export const scaled = (a, factor) => a.map((row) => row.map((value) => value * factor));
export const eye = (size) => upTo(size).map((i) => upTo(size).map((j) => Number(i === j)));
export const columns = (a, start, end?) => a.map((row) => row.slice(start, end));
export const joined = (parts) => parts[0].map((_, c) => parts.flatMap((part) => part[c]));
export const inv = (a) => inverse(a).toArray();
export const chol = (a) => cholesky(a).toArray();

/** Coloured channels, each driven by the one before it, as `[channels][samples]`. */
export function coupledNoise(channels, samples, seed = 0) {
  const x = createRandom(seed).normals([channels, samples]).toArray();
  for (let t = 2; t < samples; t++) {
    for (let c = 0; c < channels; c++) {
      x[c][t] += 0.7 * x[c][t - 1] - 0.3 * x[c][t - 2] + (c > 0 ? 0.4 * x[c - 1][t - 1] : 0);
    }
  }
  return x;
}

/** A dense random model whose poles lie well inside the unit circle. */
export function randomModel(channels, order, seed = 0) {
  const random = createRandom(seed);
  const mixing = random.normals([channels, channels + 2]).toArray();
  return {
    coefficients: upTo(order).map(() =>
      scaled(random.normals([channels, channels]).toArray(), 0.25 / Math.sqrt(channels * order)),
    ),
    noiseCovariance: times(mixing, flip(mixing)),
  };
}

export function withoutMeans(trials) {
  const means = joined(trials).map((row) => sum(row) / row.length);
  return trials.map((trial) => trial.map((row, c) => row.map((value) => value - means[c])));
}

/** `x(t − lag)` for each lag in turn, over the samples of all trials that have `maxLag` before them. */
export function stacked(trials, lags, maxLag = Math.max(...lags)) {
  const usable = trials.filter(([row]) => row.length > maxLag);
  return joined(
    usable.map((x) => lags.flatMap((lag) => columns(x, maxLag - lag, x[0].length - lag))),
  );
}

export const sideBySide = (coefficients) => joined(coefficients);

export function byLag(weights) {
  const channels = weights.length;
  return upTo(weights[0].length / channels).map((k) =>
    columns(weights, k * channels, (k + 1) * channels),
  );
}

export function errorsOf(coefficients, centered, lags) {
  const predicted = times(sideBySide(coefficients), stacked(centered, lags));
  return minus(stacked(centered, [0], lags.at(-1)), predicted);
}

function withNoise(coefficients, centered, lags) {
  const errors = errorsOf(coefficients, centered, lags);
  return {
    coefficients,
    noiseCovariance: scaled(times(errors, flip(errors)), 1 / errors[0].length),
  };
}

export function leastSquares(trials, lags, ridge = 0) {
  const centered = withoutMeans(trials);
  const [x, y] = [stacked(centered, lags), stacked(centered, [0], lags.at(-1))];
  const gram = minus(times(x, flip(x)), scaled(eye(x.length), -ridge));
  return withNoise(byLag(times(y, flip(x), inv(gram))), centered, lags);
}

/** Least squares on trials padded with zeros has the biased autocovariances as its moments. */
export function yuleWalker(trials, lags) {
  const centered = withoutMeans(trials);
  const pad = Array(lags.at(-1)).fill(0);
  const padded = centered.map((trial) => trial.map((row) => [...pad, ...row, ...pad]));
  const [x, y] = [stacked(padded, lags), stacked(padded, [0], lags.at(-1))];
  return withNoise(byLag(times(y, flip(x), inv(times(x, flip(x))))), centered, lags);
}

/** The lattice on the errors themselves, as docs/definitions.md gives it. */
export function vieiraMorf(trials, lags) {
  const centered = withoutMeans(trials);
  const all = joined(centered);
  let [fs, bs, forward, backward] = [centered, centered, [], []];
  let pf = scaled(times(all, flip(all)), 1 / all[0].length);
  let pb = pf;
  while (forward.length < lags.length) {
    [fs, bs] = [fs.map((f) => columns(f, lags[0])), bs.map((b) => columns(b, 0, -lags[0]))];
    const [f, b] = [joined(fs), joined(bs)];
    const whitening = (e) => inv(chol(times(e, flip(e))));
    const rho = times(whitening(f), f, flip(b), flip(whitening(b)));
    const kf = times(chol(pf), rho, inv(chol(pb)));
    const kb = times(chol(pb), flip(rho), inv(chol(pf)));
    [forward, backward] = [
      [...forward.map((a, k) => minus(a, times(kf, backward.at(-1 - k)))), kf],
      [...backward.map((a, k) => minus(a, times(kb, forward.at(-1 - k)))), kb],
    ];
    [fs, bs] = [
      fs.map((e, i) => minus(e, times(kf, bs[i]))),
      bs.map((e, i) => minus(e, times(kb, fs[i]))),
    ];
    [pf, pb] = [minus(pf, times(kf, kb, pf)), minus(pb, times(kb, kf, pb))];
  }
  return { ...withNoise(forward, centered, lags), backwardCoefficients: backward };
}

export const textbook = { ols: leastSquares, "vieira-morf": vieiraMorf, "yule-walker": yuleWalker };

/** `Ā(f)⁻¹` as `{ re, im }`, `[frequency][to][from]`, through the real matrix `[a −b; b a]`. */
export function fourierTransfer(model, frequencies, sampleRate) {
  const coefficients = model.coefficients.toArray?.() ?? model.coefficients;
  const lags = model.lags ?? upTo(coefficients.length, 1);
  const channels = coefficients[0].length;
  const inverses = frequencies.map((frequency) => {
    const part = (wave, start) =>
      coefficients.reduce(
        (rest, a, k) =>
          minus(rest, scaled(a, wave((-2 * Math.PI * frequency * lags[k]) / sampleRate))),
        scaled(eye(channels), start),
      );
    const [a, b] = [part(Math.cos, 1), part(Math.sin, 0)];
    return columns(inv([...joined([a, scaled(b, -1)]), ...joined([b, a])]), 0, channels);
  });
  return {
    re: inverses.map((h) => h.slice(0, channels)),
    im: inverses.map((h) => h.slice(channels)),
  };
}
