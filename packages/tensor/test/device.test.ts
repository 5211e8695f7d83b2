import { devices, expectClose, expectSailsError, useTensorFlow } from "@sails/tooling/testing";
import {
  backendInfo,
  complexGram,
  complexTensor,
  createRandom,
  filterBank,
  identity,
  inverse,
  matmul,
  setBackend,
  tensor,
  withSignal,
  zeros,
} from "../src";
import { combine } from "./naive";

const random = createRandom(7);
const scaled = (a, factor) => combine(a, a, (x) => x * factor);
const drawComplex = (shape, scale = 1) =>
  complexTensor({
    re: scaled(random.normals(shape), scale),
    im: scaled(random.normals(shape), scale),
  });

const trials = [random.normals([6, 3000]), random.normals([6, 500])];
const matrices = random.normals([2, 6, 6]);
const weights = combine(random.normals([3000, 2]), zeros([3000, 2]), Math.abs);
const filters = [3, 20, 29].map((length) => drawComplex([length]));
for (const { im } of filters) im[0] = 0;
const spectra = drawComplex([40, 6, 6]);

/** Every operation that the device runs. */
function everything() {
  const passes = withSignal(trials, {}, (held) => [
    held.laggedProducts([0, 2, 5]),
    held.project(1, { matrix: matrices.pick(0) }),
    held.squaredDistances(0, { matrices }),
    held.weightedMoments(0, { weights }).products,
  ]);
  const rows = [0, 1].map((row) => trials[0].pick(row));
  const filtered = ["power", "amplitude", "complex"].map((output) =>
    filterBank(rows, { filters, output, start: 7, decimation: 3, center: [1, -1] }),
  );
  return [...passes, ...filtered, complexGram(spectra, { factor: matrices.pick(1) })];
}

/** The result of `compute` in float64, then on the device. */
async function onBoth(device, compute, options) {
  await setBackend("wasm");
  const exact = compute();
  const watch = await useTensorFlow(device, options);
  const found = compute();
  watch.expectClean();
  return { exact, found, ...watch };
}

afterAll(() => setBackend("auto"));

describe.each(devices)("on TensorFlow.js's %s backend", (device) => {
  test("epochs that are large only together reach the device in one call, and the traffic is counted", async () => {
    const epochs = [50, 3, 80, 2, 64].map((samples) => random.normals([6, samples]));
    const [maps, lags] = [random.normals([2, 6, 12]), [0, 2]];
    const distances = () =>
      withSignal(epochs, {}, (held) =>
        [maps, scaled(maps, 2)].map((matrices) =>
          held.squaredDistances(0, { matrices, lags, trials: 5 }),
        ),
      );
    // The longest epoch takes 22,464 flops, and all of them 57,312.
    await useTensorFlow(device);
    const before = backendInfo().device;
    const { exact, found, seen } = await onBoth(device, distances, { threshold: 50_000 });
    found.forEach((result, i) => expectClose(result, exact[i], 1e-5));
    const { uploadedBytes, downloadedBytes, seconds } = backendInfo().device;
    expect(downloadedBytes - before.downloadedBytes).toBe(2 * (199 - 2) * 2 * 4);
    expect(uploadedBytes).toBe(seen.uploadedBytes);
    expect(seconds).toBeGreaterThan(0);
  });

  test.each([2e9, 1e5])(
    "a budget of %d bytes is kept, and changes no answer",
    async (memoryBudget) => {
      const { exact, found, seen } = await onBoth(device, everything, { memoryBudget });
      found.forEach((result, i) => expectClose(result, exact[i], 1e-5));
      expect([...seen.kernels]).toEqual(expect.arrayContaining(["BatchMatMul", "Conv2D"]));
      expect(seen.peakBytes).toBeLessThanOrEqual(memoryBudget);
      expect(backendInfo()).toMatchObject({ name: "cuda", precision: "float32" });
    },
  );

  test("by default, small work stays on the CPU in float64", async () => {
    const { exact, found, seen } = await onBoth(device, everything, { threshold: undefined });
    found.forEach((result, i) => expectClose(result, exact[i], 1e-13));
    expect(seen.kernels.size).toBe(0);
  });

  test("a recording is uploaded once", async () => {
    const { seen } = await useTensorFlow(device);
    const uploads = withSignal(trials, {}, (held) =>
      [1, 2, 3].map((factor) => {
        const before = seen.uploadedBytes;
        held.squaredDistances(0, { matrices: scaled(matrices, factor) });
        return seen.uploadedBytes - before;
      }),
    );
    const parameters = 4 * (2 * 6 * 6 + 2 * 6);
    expect(uploads).toEqual([4 * 6 * 3500 + parameters, parameters, parameters]);
  });

  test("tesla, and channels that are nearly the same, cost no accuracy", async () => {
    const mixing = combine(identity(6), identity(6), (one) => 1e-13 * (1 + 1e-3 * one));
    const signal = matmul(mixing, trials[0]);
    const tiny = drawComplex([5, 6, 6], 1e-26);
    const { exact, found } = await onBoth(device, () => [
      inverse(withSignal([signal], {}, (held) => held.laggedProducts([0])).pick(0)),
      complexGram(tiny, { factor: mixing }),
    ]);
    found.forEach((result, i) => expectClose(result, exact[i], 1e-4));
  });

  test("what float32 cannot resolve is redone in float64, with a note", async () => {
    const slow = tensor([Array.from({ length: 2000 }, (_, t) => Math.sin(t / 1e5))]);
    const narrow = tensor(Array.from({ length: 2000 }, (_, t) => [Number(t >= 1990), 1]));
    for (const pass of [
      (held) => held.project(0, { matrix: tensor([[1, -1]]), lags: [0, 1] }),
      (held) => held.squaredDistances(0, { matrices: tensor([[[1e7]]]), offsets: tensor([[1e5]]) }),
      (held) => held.weightedMoments(0, { weights: narrow }).products.pick(0),
    ]) {
      const compute = () =>
        withSignal([combine(slow, slow, (x) => x + 0.1)], {}, (held) => [pass(held), held.notes]);
      const { exact, found } = await onBoth(device, compute);
      expectClose(found[0], exact[0], 1e-10);
      expect([exact[1], found[1]]).toEqual([[], [expect.stringMatching(/redid them in float64/)]]);
    }
  });

  test("an error in the caller or on the device leaves no tensor behind", async () => {
    const { tf, expectClean } = await useTensorFlow(device);
    const failing = (held) => [held.laggedProducts([0]), held.laggedProducts([-1])];
    expectSailsError(() => withSignal(trials, {}, failing), "INVALID_OPTION");
    expectClean();

    const sum = () => {
      throw new Error("Invalid TF_Status: 8\nMessage: OOM when allocating tensor");
    };
    await setBackend("cuda", { tensorflow: { ...tf, sum }, threshold: 0 });
    expectSailsError(everything, "BACKEND_FAILED", /out of memory.*SAILS_DEVICE_BYTES/);
    expectClean();
  });

  test("products as coarse as TF32 are refused", async () => {
    const { tf } = await useTensorFlow(device);
    const matMul = (...values) => tf.mul(tf.matMul(...values), 1 + 2 ** -11);
    await expect(setBackend("cuda", { tensorflow: { ...tf, matMul } })).rejects.toThrow(
      /NVIDIA_TF32_OVERRIDE=0/,
    );
  });
});
