import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expectSailsError } from "@sails/tooling/testing";
import { backendInfo, setBackend } from "../src";
import { loadBinding } from "../src/device/node/binding";

const root = mkdtempSync(join(tmpdir(), "sails-binding-"));
afterAll(() => rmSync(root, { recursive: true }));

/** A project in which the binding's entry point is `source`. */
function project(source) {
  const folder = mkdtempSync(join(root, "project-"));
  const binding = join(folder, "node_modules/@tensorflow/tfjs-node-gpu");
  mkdirSync(binding, { recursive: true });
  writeFileSync(join(binding, "index.js"), source);
  return join(folder, "main.js");
}

const withGpu = (used) =>
  `exports.backend = () => ({ isUsingGpuDevice: ${used} }); exports.tf32 = process.env.NVIDIA_TF32_OVERRIDE; exports.growth = process.env.TF_FORCE_GPU_ALLOW_GROWTH;`;

test.each([
  ["not-installed", () => [join(root, "main.js"), "20.19.0"], /not installed.*npm install/],
  [
    "binary-missing",
    () => [project('throw new Error("tfjs_binding.node can not be found")'), "22.1.0"],
    /binary.*npm rebuild/,
  ],
  ["no-gpu", () => [project(withGpu(false)), "20.19.0"], /no GPU.*CUDA 11\.2/],
  ["node-version", () => [project(withGpu(true)), "23.0.0"], /Node 23 removed.*Node 20 or 22/],
])("%s has its own message and remedy", (reason, setting, message) => {
  expect(
    expectSailsError(() => loadBinding(...setting()), "BACKEND_UNAVAILABLE", message).details,
  ).toEqual({ reason });
});

test("TF32 is off, and memory may grow, before the binding loads", () => {
  delete process.env.TF_FORCE_GPU_ALLOW_GROWTH;
  delete process.env.NVIDIA_TF32_OVERRIDE;
  expect(loadBinding(project(withGpu(true)), "20.19.0")).toMatchObject({
    tf32: "0",
    growth: "true",
  });
});

test("a backend that is refused leaves the earlier choice", async () => {
  await setBackend("wasm");
  await expect(setBackend("cuda", { tensorflow: {} })).rejects.toMatchObject({
    code: "INVALID_OPTION",
  });
  expect(backendInfo().name).toBe("wasm");
});
