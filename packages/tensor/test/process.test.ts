// The built package in a process of its own, as a user's program meets it.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { onEachBackend } from "@sails/tooling/testing";

function run(code, settings) {
  const script = `import * as sails from "@sails/tensor"; ${code}`;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", script],
    {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
      env: { ...process.env, SAILS_BACKEND: "", ...settings },
      encoding: "utf8",
      // Shorter than an idle pool lives, so a pool that held the process would fail the test.
      timeout: 18_000,
    },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trim();
}

const failure = (settings) =>
  run(
    "try { sails.backendInfo() } catch (error) { console.log(error.code, error.message) }",
    settings,
  );

onEachBackend((name) => {
  test("threads change no bit, and let the process end", () => {
    const code = `
      import { createHash } from "node:crypto";
      const a = sails.createRandom(1).normals([520, 600]);
      const hash = createHash("sha1");
      for (let i = 0; i < 4; i++) hash.update(sails.cholesky(sails.gram(a)).data);
      console.log(sails.backendInfo().name, hash.digest("hex"));`;
    const [one, all] = ["1", ""].map((SAILS_THREADS) =>
      run(code, { SAILS_BACKEND: name, SAILS_THREADS }),
    );
    expect(one).toMatch(new RegExp(`^${name} [0-9a-f]{40}$`));
    expect(all).toBe(one);
  });
});

test("a library that does not load is an error with its remedy, never a fallback", () => {
  for (const SAILS_BACKEND of ["blas", "auto"]) {
    expect(failure({ SAILS_BACKEND, SAILS_BLAS: "no-such-library.so" })).toMatch(
      /^BACKEND_UNAVAILABLE .*(no-such-library\.so does not open.*libopenblas0-pthread|npm install koffi)/,
    );
  }
});

test("bad settings are named", () => {
  expect(failure({ SAILS_BACKEND: "fast" })).toMatch(
    /^INVALID_OPTION SAILS_BACKEND must be one of/,
  );
  expect(failure({ SAILS_THREADS: "many" })).toMatch(/^INVALID_OPTION SAILS_THREADS .*"many"/);
});
