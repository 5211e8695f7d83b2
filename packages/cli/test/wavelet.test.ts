import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, scratchFolder } from "./helpers";

function sineFile() {
  const file = join(scratchFolder(), "sine.csv");
  const rows = Array.from({ length: 1000 }, (_, t) =>
    [10, 25].map((f) => 3 * Math.sin((2 * Math.PI * f * t) / 128)),
  );
  writeFileSync(file, ["slow,fast", ...rows].join("\n"));
  return file;
}

test("reports each channel's rhythm, with the square of its amplitude", async () => {
  const out = scratchFolder();
  const flags = [
    "--sample-rate",
    "128",
    "--min-frequency",
    "5",
    "--frequency-step",
    "5",
    "--cycles",
    "7",
  ];
  const { code, stdout } = await run("wavelet", sineFile(), ...flags, "--out", out, "--json");
  expect(code).toBe(0);
  const peaks = JSON.parse(stdout).conditions[0].peaks.toSorted(
    (a, b) => a.frequency - b.frequency,
  );
  expect(peaks).toMatchObject([
    { channel: "slow", frequency: 10, power: expect.closeTo(9, 1) },
    { channel: "fast", frequency: 25, power: expect.closeTo(9, 1) },
  ]);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("Time and frequency");
});

test("a frequency above Nyquist is one message with the usable range", async () => {
  const flags = ["--sample-rate", "128", "--max-frequency", "80", "--out", scratchFolder()];
  const { code, stderr } = await run("wavelet", sineFile(), ...flags);
  expect(code).toBe(2);
  expect(stderr).toMatch(/below 64.*--max-frequency/s);
});
