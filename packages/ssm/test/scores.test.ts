import { simulateSsm } from "@sails/sim";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { scoreSsm, ssmLogLikelihood, ssmPoles } from "../src";
import { rows } from "./helpers";

const model = { A: [[0.9]], B: [[0.5]], C: [[1]], Q: [[0.3]], R: [[1]], P0: [[2]], mean: [40] };
const [train, held] = [1, 2].map((seed) =>
  simulateSsm(model, { samples: 100, trials: 6, inputs: "random", seed }),
);
const pairs = ({ signal, inputs }) =>
  rows(signal).flatMap(([y], trial) =>
    y.slice(1).map((next, t) => ({ next, last: y[t], input: inputs.get(trial, 0, t) })),
  );
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const density = (error, variance) =>
  -0.5 * (Math.log(2 * Math.PI * variance) + (error * error) / variance);

/** Least squares on up to two regressors, by Cramer's rule, scored on the held-out trials. */
function regression(...names) {
  const known = pairs(train);
  const center = (name) => mean(known.map((pair) => pair[name]));
  const product = (a, b) => mean(known.map((pair) => pair[a] * pair[b])) - center(a) * center(b);
  const weights = names.map((name, i) => {
    const other = names[1 - i];
    if (!other) return product(name, "next") / product(name, name);
    const numerator =
      product(name, "next") * product(other, other) - product(other, "next") * product(name, other);
    return numerator / (product(name, name) * product(other, other) - product(name, other) ** 2);
  });
  const [level, centers] = [center("next"), names.map(center)];
  const error = (pair) =>
    names.reduce(
      (left, name, i) => left - weights[i] * (pair[name] - centers[i]),
      pair.next - level,
    );
  const variance = mean(known.map((pair) => error(pair) ** 2));
  const firsts = rows(held.signal).map(([[first]]) =>
    density(first - mean(train.signal.data), product("next", "next")),
  );
  return [...firsts, ...pairs(held).map((pair) => density(error(pair), variance))].reduce(
    (a, b) => a + b,
  );
}

test("the null models are plain regressions, and R² follows from the likelihoods", () => {
  const score = scoreSsm(model, { train, test: held });
  const nulls = {
    mean: regression(),
    inputs: regression("input"),
    autoregressive: regression("last"),
    both: regression("last", "input"),
  };
  const own = ssmLogLikelihood(model, held.signal, held);
  for (const [name, value] of Object.entries(nulls)) {
    expectClose(score.nullLogLikelihoods[name], value, 1e-10);
    expectClose(score.rSquared[name], 1 - Math.exp((2 * (value - own)) / 600), 1e-8);
    expect(score.rSquared[name]).toBeGreaterThan(0);
  }
});

test("too few samples for the null models are refused", () => {
  const tiny = { signal: [1, 3, 2], inputs: [0, 1, 0] };
  expectSailsError(() => scoreSsm(model, { train: tiny }), "TOO_FEW_SAMPLES", /null regressions/);
});

test("a rotation's pole has its frequency and damping time", () => {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.exp(-1 / 50) * part(Math.PI / 5));
  const unit = [
    [1, 0],
    [0, 1],
  ];
  const [pole, ...others] = ssmPoles(
    {
      A: [
        [cos, -sin],
        [sin, cos],
      ],
      C: unit,
      Q: unit,
      R: unit,
      P0: unit,
    },
    { sampleRate: 100 },
  );
  expectClose([pole.frequency, pole.dampingTime, others.length], [10, 0.5, 0], 1e-12);
});
