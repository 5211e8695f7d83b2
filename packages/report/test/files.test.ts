import { readFileSync } from "node:fs";
import { decodeNpz } from "@sails/io";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { connectivityAnalysis, decodeResult, encodeResult, waveletAnalysis } from "../src";
import { network } from "./recordings";

const fixture = (name) =>
  readFileSync(new URL(`fixtures/connectivity-v1/${name}`, import.meta.url));
const saved = { "summary.json": fixture("summary.json"), "results.npz": fixture("results.npz") };

test("a result comes back from its files, and draws the same page", () => {
  const result = connectivityAnalysis.analyze(network(400), { order: 3, frequencyStep: 2 });
  const files = encodeResult(connectivityAnalysis, result);
  const restored = decodeResult(connectivityAnalysis, files);
  expect(restored.summary.files).toEqual(["report.html", "results.npz", "summary.json"]);
  expectClose(restored.arrays.dtf, result.arrays.dtf, 0);
  expect(connectivityAnalysis.render(restored)).toBe(files["report.html"]);
  expect(decodeNpz(files["results.npz"])).toMatchObject({
    analysis: "connectivity",
    dtf_axes: ["frequency", "to", "from"],
  });
});

test("results of version 1 open", () => {
  const result = decodeResult(connectivityAnalysis, saved);
  expect(result.summary).toMatchObject({ formatVersion: 1, edges: [{ from: "a", to: "b" }] });
  expect(result.axes.coefficients).toEqual(["lag", "to", "from"]);
  // The simulated coefficient from a to b at lag 2.
  expect(result.arrays.coefficients.get(1, 1, 0)).toBeCloseTo(0.5, 1);
  expect(connectivityAnalysis.render(result)).toContain("a → b");
  expect(connectivityAnalysis.tables(result)["edges.csv"]).toMatch(/\na,b,/);
});

test.each([
  [connectivityAnalysis, '{"formatVersion": 1', "INVALID_FILE", /not whole JSON/],
  [
    connectivityAnalysis,
    '{"formatVersion": 2, "analysis": "connectivity"}',
    "UNSUPPORTED_FORMAT",
    /version 2/,
  ],
  [waveletAnalysis, saved["summary.json"], "INVALID_FILE", /not the results of "wavelet"/],
])("unusable files %# are named", (analysis, summary, code, message) => {
  expectSailsError(
    () => decodeResult(analysis, { ...saved, "summary.json": summary }),
    code,
    message,
  );
});
