// Known answers on public data: PhysioNet's EEG Motor Movement/Imagery set, and Lütkepohl's E1.
import { readFileSync } from "node:fs";
import { readRecording } from "@sails/io";
import { block, copyMatrix } from "@sails/tensor";
import { dataPath, expectClose, onEachBackend, testWithData } from "@sails/tooling/testing";
import {
  fitMvar,
  modalDecomposition,
  modalTransferFunction,
  selectModes,
  selectOrder,
} from "../src";
import { flip, sum, times, upTo } from "./oracles";

async function eeg(name) {
  const { signal, channels, sampleRate } = await readRecording(dataPath(`eeg/${name}.edf`));
  const length = signal.pick(0).data.findLastIndex((value) => value !== 0) + 1;
  const oz = channels.findIndex((channel) => channel.startsWith("Oz"));
  return { signal: copyMatrix(block(signal, 0, 0, 64, length)), sampleRate, oz };
}

/** The peak of the model's spectrum at Oz, its 8-13 Hz power there, and its least damped rhythm. */
async function alpha(name) {
  const { signal, sampleRate, oz } = await eeg(name);
  const model = fitMvar(signal, { order: 10 });
  const modal = modalDecomposition(model, { sampleRate });
  const frequencies = upTo(21).map((i) => 8 + i / 4);
  const transfer = modalTransferFunction(modal, { frequencies });
  const power = frequencies.map((_, f) => {
    const { re, im } = transfer.pick(f, oz);
    const parts = [re, im].map((h) => times([h], model.noiseCovariance, flip([[...h]]))[0][0]);
    return (2 * sum(parts)) / sampleRate;
  });
  return {
    peak: frequencies[power.indexOf(Math.max(...power))],
    power: sum(power) / 4,
    mode: modal.modes[selectModes(modal, { minFrequency: 5, maxFrequency: 30 })[0]],
    stabilityIndex: modal.modes[0].magnitude,
  };
}

onEachBackend(() => {
  testWithData("Lütkepohl's table of West German investment, income and consumption", () => {
    const lines = readFileSync(dataPath("series/e1.dat"), "utf8").split("\n");
    const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.trim().split(/\s+/));
    const growth = flip(rows.slice(0, 76)).map((x) => x.slice(1).map((v, t) => Math.log(v / x[t])));
    const table = [-0.32, 0.146, 0.961, 0.044, -0.153, 0.289, -0.002, 0.225, -0.264];
    expectClose(fitMvar(growth, { order: 2 }).coefficients.pick(0).data, table, 0.005);
  });

  testWithData("eyes closed, S003R02", async () => {
    const { peak, power, mode, stabilityIndex } = await alpha("S003R02");
    expect(peak).toBe(10.5);
    expectClose(power, 2870, 0.01);
    expect(mode.frequency).toBeCloseTo(10.38, 2);
    expect(mode.magnitude).toBeCloseTo(0.986, 3);
    expect(stabilityIndex).toBeCloseTo(0.9979, 4);
  });
});

testWithData("eyes open, S003R01", async () => {
  expectClose((await alpha("S003R01")).power, 199, 0.01);
});

testWithData("eyes closed, S002R02", async () => {
  const { peak, mode } = await alpha("S002R02");
  expect(peak).toBe(11.25);
  expect(mode.frequency).toBeCloseTo(11.22, 2);
  expect(mode.magnitude).toBeCloseTo(0.983, 3);
});

testWithData.each([
  ["S003R02", 5, 3],
  ["S002R02", 7, 2],
])("in %s, AIC picks %d and BIC %d", async (name, aic, bic) => {
  const { signal } = await eeg(name);
  expect(selectOrder(signal, { maxOrder: 12, criterion: "aic" }).order).toBe(aic);
  expect(selectOrder(signal, { maxOrder: 12 }).order).toBe(bic);
});
