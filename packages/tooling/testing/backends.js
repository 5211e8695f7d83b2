// Resolved by jest's module map: a declared dependency on tensor would be a cycle.
import { setBackend } from "@sails/tensor";

const blasFailure = await setBackend("blas").then(
  () => undefined,
  (error) => error,
);
if (blasFailure && process.env.SAILS_REQUIRE_ALL) throw blasFailure;

const usual = process.env.SAILS_BACKEND ?? "auto";
await setBackend(usual);

/** Declares the tests in `body(name)` once for each backend; skipped where that cannot load. */
export function onEachBackend(body) {
  for (const name of ["wasm", "blas"]) {
    const group = name === "blas" && blasFailure ? describe.skip : describe;
    group(`on ${name}`, () => {
      beforeAll(() => setBackend(name));
      afterAll(() => setBackend(usual));
      body(name);
    });
  }
}
