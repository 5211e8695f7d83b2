import { devices, useTensorFlow } from "@sails/tooling/testing";
import { setBackend } from "@sails/tensor";
import { runChecks } from "../src/doctor/checks";
import { run } from "./helpers";

afterAll(() => setBackend("auto"));

test("doctor checks each backend that loads, and says why the others do not", async () => {
  const { code, stdout } = await run("doctor", "--json");
  const { backends, automatic } = JSON.parse(stdout);
  expect([code, backends.map(({ name }) => name)]).toEqual([0, ["wasm", "blas", "cuda"]]);
  expect(backends[0].checks).toHaveLength(8);
  expect(backends.find(({ name }) => name === automatic).status).toBe("ok");
  for (const { status, reason } of backends)
    if (status !== "ok") expect(reason).toMatch(/cannot load/);
});

test("a backend asked for by name must exist", async () => {
  expect(await run("doctor", "--backend", "fast")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/"wasm", "blas", "cuda"/),
  });
});

test("the checks pass in float32, and catch a device that miscalculates", async () => {
  const { tf, expectClean } = await useTensorFlow(devices.at(-1));
  const failing = () =>
    runChecks().flatMap(({ operation, error }) => (error <= 1e-4 ? [] : [operation]));
  expect(failing()).toEqual([]);
  expectClean();
  const square = (a) => tf.mul(tf.square(a), 1.001);
  await setBackend("cuda", { tensorflow: { ...tf, square }, threshold: 0 });
  expect(failing()).toEqual(["Gaussian densities"]);
});
