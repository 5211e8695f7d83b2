// The built package in a process of its own: only there can other threads load the surrogates' job.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SCRIPT = `
  import { createHash } from "node:crypto";
  import { surrogateTest } from "@sails/metrics";
  import { createRandom } from "@sails/tensor";
  const signal = createRandom(1).normals([4, 6, 1000]);
  const recipe = { measure: "coherence", order: 6, sampleRate: 1, frequencies: [0.1, 0.2, 0.3] };
  const result = surrogateTest(signal, recipe, { surrogates: 399, correction: "none" });
  const hash = createHash("sha256").update(result.pValues.data).update(result.thresholds.data);
  console.log(hash.digest("hex"));`;

const digest = (threads) =>
  execFileSync(process.execPath, ["--input-type=module", "-e", SCRIPT], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    env: { ...process.env, SAILS_THREADS: threads },
    encoding: "utf8",
  });

test("the number of threads changes no bit of a surrogate test", () => {
  const alone = digest("1");
  expect(alone).toMatch(/^[0-9a-f]{64}\n$/);
  expect(digest("3")).toBe(alone);
});
