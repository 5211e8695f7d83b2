import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeNpz } from "@sails/io";
import { dataPath, testWithData } from "@sails/tooling/testing";
import { run, scratchFolder } from "./helpers";
import { fileOf, networkFile, networkRows } from "./network-file";

const hasNumpy = spawnSync("python3", ["-c", "import numpy"]).status === 0;

describe("a simulated network", () => {
  const out = scratchFolder();
  const read = (name) => readFileSync(join(out, name), "utf8");
  let output;
  beforeAll(async () => {
    const flags =
      "--sample-rate 80 --method vieira-morf --alpha 0.001 --window 5 --step 5 --frequency-step 1 --csv --json";
    output = await run("connectivity", networkFile(), ...flags.split(" "), "--out", out);
  });

  test("prints the summary and nothing else", () => {
    expect(output).toMatchObject({ code: 0, stdout: read("summary.json") });
    expect(output.stderr).toContain("Fitting the model...");
    const summary = JSON.parse(output.stdout);
    expect(summary).toMatchObject({
      formatVersion: 1,
      channels: ["a", "b", "c"],
      sampleRate: 80,
      order: 3,
      stabilityIndex: expect.closeTo(0.95, 1),
      peaks: { a: [{ frequency: 10, power: expect.any(Number) }] },
      edges: ["b", "c"].map((to) => ({
        from: "a",
        to,
        strength: expect.any(Number),
        pValue: expect.closeTo(0, 9),
      })),
      notes: expect.any(Array),
      windows: { count: 3, window: 5, step: 5 },
      options: { sampleRate: 80, method: "vieira-morf", criterion: "aic" },
      versions: { "@sails/mvar": expect.stringMatching(/^\d+\.\d+\.\d+/) },
      backend: { precision: "float64" },
    });
    expect(readdirSync(out).sort()).toEqual(summary.files.sort());
  });

  test("writes tidy tables that agree with the summary", () => {
    const [{ strength, pValue }] = JSON.parse(output.stdout).edges;
    expect(read("edges.csv")).toContain(`\na,b,${strength},${pValue},`);
    expect(read("pairs.csv")).toMatch(/^to,from,strength,pValue,adjustedPValue\n/);
    expect(read("pairs.csv")).toContain(`\nb,a,${strength},${pValue},`);
    expect(read("spectra.csv").trim().split("\n")).toHaveLength(1 + 41 * 3);
  });

  (hasNumpy ? test : test.skip)("opens in NumPy, with a name for every axis", () => {
    const script = `
import json, sys, numpy
z = numpy.load(sys.argv[1])
unnamed = [k for k in z.files if z[k].ndim and not k.endswith("_axes") and len(z[k + "_axes"]) != z[k].ndim]
print(json.dumps([int(z["formatVersion"]), unnamed, z["pdc_axes"].tolist(), z["pdc"].shape, z["strengths"][1, 0]]))`;
    const { stdout } = spawnSync("python3", ["-c", script, join(out, "results.npz")], {
      encoding: "utf8",
    });
    const [{ strength }] = JSON.parse(output.stdout).edges;
    expect(JSON.parse(stdout)).toEqual([1, [], ["frequency", "to", "from"], [41, 3, 3], strength]);
  });
});

describe("a recording with hum and a shared reference", () => {
  const line = (t) =>
    [1, 2].map((c) => networkRows[c][t] + networkRows[0].at(-t) + 4 * Math.sin(1.2566 * t + c));
  const file = fileOf("hum.csv", ["b,c", ...networkRows[0].map((_, t) => line(t))].join("\n"));
  const flags = [file, "--sample-rate", "250", "--frequency-step", "5"];

  test("prints each caution under the findings, with a flag as its remedy", async () => {
    const { stdout, stderr } = await run("connectivity", ...flags, "--out", scratchFolder());
    expect(stderr).toMatch(/50 Hz.*--keep-line-noise/);
    expect(stdout).toMatch(/A model of order[^]*\nCaution: Zero-lag correlation.*--reference/);
  });

  test("has the same defaults and flags in a batch", async () => {
    for (const keep of [[], ["--keep-line-noise"]]) {
      const [single, out] = [scratchFolder(), scratchFolder()];
      await run("connectivity", ...flags, ...keep, "--out", single);
      await run("batch", "connectivity", ...flags, ...keep, "--jobs", "1", "--out", out);
      const [{ folder }] = JSON.parse((await run("batch", "status", out, "--json")).stdout).tasks;
      const [one, other] = [single, join(out, folder)].map((where) =>
        JSON.parse(readFileSync(join(where, "summary.json"), "utf8")),
      );
      expect([other.notes, other.findings]).toEqual([one.notes, one.findings]);
      expect(one.checks.some(({ name }) => name === "Mains hum")).toBe(keep.length > 0);
    }
  });
});

test("the demo finds the true links, and may replace its own results", async () => {
  const out = scratchFolder();
  const { code, stdout } = await run("demo", "--out", out);
  expect(code).toBe(0);
  expect(stdout).toMatch(/x1 -> x2 +x1 -> x2[^]*Found 5 of the 5 true links, and 0 false/);
  expect(stdout).toContain(`Report: ${join(out, "report.html")}`);
  expect((await run("demo", "--out", out, "--seed", "2")).code).toBe(0);
});

testWithData("64 channels of EEG with eyes closed give the known answers", async () => {
  const out = scratchFolder();
  const { code, stderr } = await run(
    "connectivity",
    dataPath("eeg/S003R02.edf"),
    "--order",
    "10",
    "--out",
    out,
  );
  expect(code).toBe(0);
  expect(stderr).toMatch(/note: Trimmed 128 samples .* zero padding/);
  const { peaks, modes, stabilityIndex } = JSON.parse(
    readFileSync(join(out, "summary.json"), "utf8"),
  );
  expect(peaks.Oz.toSorted((a, b) => b.power - a.power)[0].frequency).toBe(10.5);
  expect(modes[0]).toMatchObject({
    frequency: expect.closeTo(10.38, 2),
    magnitude: expect.closeTo(0.986, 3),
  });
  expect(stabilityIndex).toBeCloseTo(0.9979, 4);
  const { powerSpectrum, channels } = decodeNpz(readFileSync(join(out, "results.npz")));
  const alpha = powerSpectrum
    .toArray()
    .slice(32, 53)
    .map((row) => row[channels.indexOf("Oz")]);
  expect(alpha.reduce((sum, power) => sum + 0.25 * power, 0)).toBeCloseTo(2870, -1);
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(
    /can mimic links.*volume conduction/,
  );
  expect(statSync(join(out, "report.html")).size).toBeLessThan(2e6);
});
