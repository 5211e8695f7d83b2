import { expectClose } from "@sails/tooling/testing";
import { driveNetwork, multiSessionObservations, simulateSessionObservations } from "../src";

test("a driven network gives its impulse response, across the blocks of its history", () => {
  const impulse = Array.from({ length: 600 }, (_, t) => Number(t === 250));
  const response = driveNetwork(
    {
      coefficients: [
        [
          [0.99, 0],
          [2, 0],
        ],
      ],
      noiseCovariance: [
        [4, 1],
        [1, 4],
      ],
    },
    [impulse, impulse.map(() => 0)],
  );
  const decay = (t) => (t < 250 ? 0 : 0.99 ** (t - 250));
  expectClose(response, [impulse.map((_, t) => decay(t)), impulse.map((_, t) => 2 * decay(t - 1))]);
});

test("each session follows its own course with its own means", () => {
  const still = [[[0]], [[0]]];
  const observations = multiSessionObservations({
    means: [
      [[1], [2]],
      [[10], [20]],
    ],
    covariances: [still, still],
  });
  const signals = simulateSessionObservations(observations, [
    { path: [0, 1, 1] },
    { path: [1, 0] },
  ]);
  expect(signals.map((signal) => signal.toArray())).toEqual([[[1, 2, 2]], [[20, 10]]]);
  expect(() => simulateSessionObservations(observations, [{ path: [0] }])).toThrow(
    /sessions|shape/,
  );
});
