import { readRecording } from "@sails/io";
import { gaussianObservations, markovProcess, simulateStates } from "@sails/sim";
import { block, copyMatrix, setBackend, tensor } from "@sails/tensor";
import { dataPath, devices, testWithData, useTensorFlow } from "@sails/tooling/testing";
import { fitHmm, viterbi } from "../src";

afterAll(() => setBackend("auto"));

const [states, channels, samples] = [3, 24, 5000];
const { signal, model } = simulateStates(
  markovProcess({ transitions: "uniform", states, stayProbability: 0.95 }),
  gaussianObservations({ means: "random", covariances: "random", states, channels }),
  { samples },
);

async function expectSamePath(data, options) {
  const decode = () =>
    viterbi(fitHmm(data, { maxIterations: 5, tolerance: 0, ...options }).model, data);
  await setBackend("auto");
  const exact = decode();
  const { seen, expectClean } = await useTensorFlow(devices.at(-1));
  const agreeing = decode().filter((state, t) => state === exact[t]).length;
  expect(agreeing / exact.length).toBeGreaterThanOrEqual(0.999);
  expect(new Set(exact).size).toBe(states);
  expect(seen.kernels).toContain("BatchMatMul");
  expectClean();
}

test("data in tesla give the state path of float64", () =>
  expectSamePath(
    tensor(
      signal.data.map((x) => 1e-13 * (x + 50)),
      signal.shape,
    ),
    { states, restarts: 1 },
  ));

testWithData("EEG gives the state path of float64", async () => {
  const recording = await readRecording(dataPath("eeg/S003R02.edf"));
  await expectSamePath(copyMatrix(block(recording.signal, 48, 0, 16, 9600)), {
    states,
    restarts: 1,
  });
});

test("an iteration uploads parameters and weights, and not the recording", async () => {
  const { seen } = await useTensorFlow(devices.at(-1));
  const [short, long] = [2, 6].map((maxIterations) => {
    const before = seen.uploadedBytes;
    fitHmm(signal, { init: model, maxIterations, tolerance: 0 });
    return seen.uploadedBytes - before;
  });
  const parameters = states * channels * (channels + 1);
  expect((long - short) / 4).toBe(4 * (parameters + states * samples));
  expect(short).toBeGreaterThan(4 * channels * samples);
});
