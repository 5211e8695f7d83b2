import { readRecording } from "@sails/io";
import { fitMvar } from "@sails/mvar";
import { block, copyMatrix, setBackend, tensor } from "@sails/tensor";
import {
  dataPath,
  devices,
  expectClose,
  referenceCase,
  testWithData,
  useTensorFlow,
} from "@sails/tooling/testing";
import { fourierSpectrum, partialCoherence, pdc } from "../src";

afterAll(() => setBackend("auto"));

const frequencies = [0, 1, 2, 5, 10, 20, 40, 60, 80];

async function onBoth(signal, options) {
  const analyze = () => {
    const model = fitMvar(signal, options);
    const spectrum = fourierSpectrum(model, { sampleRate: 160, frequencies, unstable: "allow" });
    return { model, pdc: pdc(spectrum), partialCoherence: partialCoherence(spectrum) };
  };
  await setBackend("auto");
  const exact = analyze();
  const { seen, expectClean } = await useTensorFlow(devices.at(-1));
  const found = analyze();
  expect(seen.kernels).toContain("BatchMatMul");
  expectClean();
  return { exact, found };
}

testWithData.each([
  ["microvolts", "ols", 1],
  ["tesla", "vieira-morf", 1e-13],
])("64 channels of EEG in %s, by %s, give PDC within 1e-3 of float64", async (_, method, unit) => {
  const { signal } = await readRecording(dataPath("eeg/S003R02.edf"));
  const trimmed = copyMatrix(block(signal, 0, 0, 64, 9600));
  const { exact, found } = await onBoth(
    tensor(
      trimmed.data.map((x) => x * unit),
      trimmed.shape,
    ),
    { order: 10, method },
  );
  expectClose(found.pdc, exact.pdc, 1e-3);
  expectClose(found.partialCoherence, exact.partialCoherence, 1e-3);
});

test("low-passed data, which float32 cannot fit, are redone on the CPU with a note", async () => {
  const { input, expected, tolerance } = referenceCase("mvar", "ols, low-passed data");
  const { found } = await onBoth(input.signal, { order: input.order });
  expectClose(found.model.noiseCovariance, expected.noiseCovariance, tolerance);
  expect(found.model.notes).toContainEqual(expect.stringMatching(/float64/));
});
