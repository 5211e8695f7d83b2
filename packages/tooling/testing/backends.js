// Resolved by jest's module map: a declared dependency on tensor would be a cycle.
import { setBackend } from "@sails/tensor";
import { setLeastTolerance } from "./expectations.js";
import { devices, useTensorFlow } from "./tensorflow.js";

const blasFailure = await setBackend("blas").then(
  () => undefined,
  (error) => error,
);
if (blasFailure && process.env.SAILS_REQUIRE_ALL) throw blasFailure;

const usual = process.env.SAILS_BACKEND ?? "auto";
await setBackend(usual);

function onTensorFlow(device, body, { float32, device: usesDevice = true }) {
  describe(`on cuda, run by TensorFlow.js's ${device} backend`, () => {
    let watch;
    beforeAll(async () => {
      watch = await useTensorFlow(device);
      setLeastTolerance(float32);
    });
    afterAll(() => {
      setLeastTolerance(0);
      return setBackend(usual);
    });
    body("cuda");
    test(`the work ran ${usesDevice ? "in" : "outside"} TensorFlow.js, and left nothing there`, () => {
      expect(watch.seen.kernels.size > 0).toBe(usesDevice);
      watch.expectClean();
    });
  });
}

/**
 * Declares the tests in `body(name)` once for each float64 backend; skipped where that cannot load.
 * With `float32`, the tolerance that docs/backends.md states, they run on the cuda backend too.
 * `device: false` says that they use none of its operations.
 */
export function onEachBackend(body, options = {}) {
  for (const name of ["wasm", "blas"]) {
    const group = name === "blas" && blasFailure ? describe.skip : describe;
    group(`on ${name}`, () => {
      beforeAll(() => setBackend(name));
      afterAll(() => setBackend(usual));
      body(name);
    });
  }
  if (options.float32) for (const device of devices) onTensorFlow(device, body, options);
}
