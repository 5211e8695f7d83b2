import {
  asTensor,
  cholesky,
  choleskyLogDet,
  choleskySolve,
  createRandom,
  matmul,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { ssmModel, ssmPoles } from "../src";

export const rows = (array) => asTensor(array).toArray();
export const eye = (n, value = 1) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? value : 0)));
const plus = (a, b, scale = 1) =>
  tensor(
    a.data.map((x, i) => x + scale * b.data[i]),
    a.shape,
  );

/** Maps each value of a signal, given its channel and sample. */
export function mapValues(signal, change) {
  const [channels, samples] = signal.shape.slice(-2);
  const data = signal.data.map((x, i) =>
    change(x, Math.floor(i / samples) % channels, i % samples),
  );
  return tensor(data, signal.shape);
}

/** The largest distance from a pole of one model to the nearest of the other. */
export function poleDistance(a, b) {
  const farthest = (from, to) =>
    from.map((p) =>
      Math.min(...to.map((q) => Math.hypot(p.pole.re - q.pole.re, p.pole.im - q.pole.im))),
    );
  const [first, second] = [ssmPoles(a), ssmPoles(b)];
  return Math.max(...farthest(first, second), ...farthest(second, first));
}

export function expectNeverFalls(trace) {
  expect(trace.every(Number.isFinite)).toBe(true);
  const falls = trace.slice(1).map((value, i) => (trace[i] - value) / Math.abs(value));
  expect(Math.max(...falls)).toBeLessThanOrEqual(1e-12);
}

/** Conditions one dense Gaussian, of all states and observations, on the samples before `until`. */
export function denseGaussian(
  parameters,
  signal,
  { inputs, initialInputs = [1], until = Infinity } = {},
) {
  const { A, B, C, Q, R, B0, P0, mean } = ssmModel(parameters);
  const y = rows(signal);
  const [n, samples] = [A.shape[0], y[0].length];
  const column = (values) => tensor(values, [values.length, 1]);
  const prior = zeros([n * samples, 1]);
  const joint = zeros([n * samples, n * samples]);
  let [level, variance] = [matmul(B0, column(initialInputs)), P0];
  for (let s = 0; s < samples; s++) {
    prior.data.set(level.data, s * n);
    for (let t = s, cross = variance; t < samples; t++, cross = matmul(A, cross)) {
      cross.data.forEach((value, at) => {
        const [i, j] = [t * n + Math.floor(at / n), s * n + (at % n)];
        joint.data[i * n * samples + j] = joint.data[j * n * samples + i] = value;
      });
    }
    level = matmul(A, level);
    if (B) level = plus(level, matmul(B, column(rows(inputs).map((row) => row[s]))));
    variance = plus(matmul(matmul(A, variance), transposed(A)), Q);
  }
  const seen = y.flatMap((row, c) =>
    row.flatMap((x, t) => (Number.isNaN(x) || t >= until ? [] : [{ c, t, x }])),
  );
  const design = zeros([seen.length, n * samples]);
  seen.forEach(({ c, t }, i) => design.pick(i).data.set(C.pick(c).data, t * n));
  const noise = tensor(
    seen.flatMap((a) => seen.map((b) => (a.t === b.t ? R.get(a.c, b.c) : 0))),
    [seen.length, seen.length],
  );
  const cross = matmul(design, joint);
  const lower = cholesky(plus(matmul(cross, transposed(design)), noise));
  const error = plus(
    column(seen.map(({ c, x }) => x - (mean?.get(c) ?? 0))),
    matmul(design, prior),
    -1,
  );
  const solved = choleskySolve(lower, error);
  const means = plus(prior, matmul(transposed(cross), solved));
  const covariance = plus(joint, matmul(transposed(cross), choleskySolve(lower, cross)), -1);
  const distance = matmul(transposed(error), solved).data[0];
  return {
    logLikelihood: -0.5 * (seen.length * Math.log(2 * Math.PI) + choleskyLogDet(lower) + distance),
    means: eye(n).map((_, i) => y[0].map((_, t) => means.data[t * n + i])),
    covariances: y[0].map((_, t) =>
      eye(n).map((row, i) => row.map((_, j) => covariance.get(t * n + i, t * n + j))),
    ),
  };
}

/** The same signal with a share of its values missing. */
export function withGaps(signal, share, seed = 1) {
  const random = createRandom(seed);
  return mapValues(signal, (x) => (random.uniform() < share ? NaN : x));
}
