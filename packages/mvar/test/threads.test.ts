// Worker threads load the built package, so this runs it in processes of its own.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const script = `
  import { createHash } from "node:crypto";
  import { fitSlidingWindows } from "@sails/mvar";
  import { createRandom } from "@sails/tensor";
  const signal = createRandom(1).normals([2, 4, 2400]);
  const hash = createHash("sha1");
  const { models } = fitSlidingWindows(signal, { order: 10, window: 200, step: 1 });
  for (const model of models) hash.update(model.coefficients.pick(0).data).update(model.mean);
  console.log(models.length, hash.digest("hex"));
  signal.pick(1, 2).data.fill(0, 2000);
  try {
    fitSlidingWindows(signal.pick(1), { order: 2, window: 200, step: 4 });
  } catch (error) {
    console.log(error.code, error.details.start);
  }`;

test("threads change no bit of the windows' models, nor the first error", () => {
  const [one, two] = ["1", "2"].map((SAILS_THREADS) => {
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      env: { ...process.env, SAILS_THREADS },
      encoding: "utf8",
    });
    return stderr + stdout;
  });
  expect(one).toMatch(/^2201 [0-9a-f]{40}\nRANK_DEFICIENT 2000\n$/);
  expect(two).toBe(one);
});
