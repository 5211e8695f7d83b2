import { randomSsm, simulateSsm } from "@sails/sim";
import { expectClose, onEachBackend } from "@sails/tooling/testing";
import { kalmanSmooth, ssmLogLikelihood, ssmModel } from "../src";
import { areEpochs } from "../src/kalman/epochs";
import { groupTrials } from "../src/kalman/gaps";
import { readDataset } from "../src/model/data";
import { eye } from "./helpers";

const uneven = (size, level) => eye(size).map((row, i) => row.map((x) => x * level * (i + 1)));

onEachBackend(() => {
  test.each([
    ["full noise", { states: 3, channels: 7, inputs: 2 }, {}, 41],
    ["diagonal noise", { states: 5, channels: 9 }, { R: uneven(9, 0.1) }, 40],
    ["diagonal noise far below the signal", { states: 2, channels: 6 }, { R: uneven(6, 1e-9) }, 40],
    ["more states than channels", { states: 18, channels: 3, inputs: 1 }, {}, 15],
    ["no observation noise", { states: 4, channels: 4 }, { R: eye(4, 0) }, 30],
    ["one sample", { states: 90, channels: 100 }, {}, 1],
  ])("many epochs in one pass give what each gives alone: %s", (_, sizes, change, samples) => {
    const mean = Array.from({ length: sizes.channels }, (_, i) => 100 * i);
    const model = ssmModel({ ...randomSsm({ ...sizes, initialInputs: 2 }), ...change, mean });
    const data = simulateSsm(model, {
      samples,
      trials: 19,
      inputs: sizes.inputs && "random",
      initialInputs: "random",
    });
    const dataset = readDataset(data.signal, data);
    expect(areEpochs(model, dataset, groupTrials(dataset)[0])).toBe(true);
    const all = kalmanSmooth(model, data.signal, data);
    expect(ssmLogLikelihood(model, data.signal, data)).toBe(all.logLikelihood);
    for (const trial of [0, 18]) {
      const own = {
        inputs: data.inputs?.pick(trial),
        initialInputs: data.initialInputs.pick(trial),
      };
      const alone = kalmanSmooth(model, data.signal.pick(trial), own);
      expectClose(all.trialLogLikelihoods[trial], alone.logLikelihood, 1e-10);
      expectClose(all.filteredMeans.pick(trial), alone.filteredMeans, 1e-11);
      expectClose(all.smoothedMeans.pick(trial), alone.smoothedMeans, 1e-11);
      expectClose(all.smoothedCovariances[trial], alone.smoothedCovariances, 0);
    }
  });
});
