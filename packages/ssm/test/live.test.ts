import { randomSsm, simulateSsm } from "@sails/sim";
import { createRandom } from "@sails/tensor";
import {
  expectAnyCutting,
  expectClose,
  expectNear,
  expectSailsError,
} from "@sails/tooling/testing";
import { createLiveKalman, kalmanFilter, ssmObservations, ssmPredictions } from "../src";

const model = {
  ...randomSsm({ states: 2, channels: 4, inputs: 1 }),
  D: createRandom(1).normals([4, 1]),
  mean: [1, 2, 3, 4],
};
const drawn = simulateSsm(model, { samples: 150, inputs: "random" });
const inputs = drawn.inputs.toArray();
const signal = drawn.signal.toArray().map((row, c) => row.with(90, NaN).with(100 + c, NaN));

test("any cutting gives the offline filter's states, innovations and p-values", () => {
  const { filteredMeans, logLikelihood } = kalmanFilter(model, signal, { inputs });
  const [{ predicted }, { pValues }] = [
    ssmObservations(model, signal, { inputs }),
    ssmPredictions(model, signal, { inputs }),
  ];
  const wanted = Array.from(pValues, (p, t) => [
    filteredMeans.get(1, t),
    signal[2][t] - predicted.get(2, t),
    p,
  ]);
  const items = (step) =>
    Array.from(step.pValues, (p, t) => [step.means.get(1, t), step.innovations.get(2, t), p]);
  expectAnyCutting(() => createLiveKalman(model), signal, items, wanted, {
    optionsAt: (start, end) => ({ inputs: [inputs[0].slice(start, end)] }),
  });
  expectClose(createLiveKalman(model).update(signal, { inputs }).logLikelihood, logLikelihood);
});

test("the running fit is 1 under the model, rises under another, and comes back", () => {
  const plain = randomSsm({ states: 2, channels: 4 });
  const live = createLiveKalman(plain);
  const fitOf = (truth) =>
    live.update(simulateSsm(truth, { samples: 1500 }).signal).meanSquares.at(-1);
  expectNear(fitOf(plain), 1, 0.15);
  expect(fitOf(randomSsm({ states: 2, channels: 4, seed: 3 }))).toBeGreaterThan(2);
  expectNear(fitOf(plain), 1, 0.15);
  expectSailsError(() => createLiveKalman(model).update(signal), "INVALID_SHAPE", /inputs/);
});
