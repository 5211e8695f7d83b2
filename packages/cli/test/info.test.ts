import { fileURLToPath } from "node:url";
import { run } from "./helpers";

const fixture = (name) => fileURLToPath(new URL(`../../io/test/fixtures/${name}`, import.meta.url));

test("info shows the channels, rate, length and events", async () => {
  const { code, stdout } = await run("info", fixture("plain_raw.fif"));
  expect(code).toBe(0);
  expect(stdout).toMatch(/Format: +FIF\nSample rate: 100 Hz\nLength: +40 samples \(0.4 s\)/);
  expect(stdout).toMatch(/Channels: 2\n {2}eeg in V \(1\)\n {4}Fz\n/);
  expect(stdout).toMatch(/Left out: 2\n[^]*STI 014[^]*a:b +1, first at 0.05 s/);
});

test("--json takes the reading flags, and its notes name flags", async () => {
  const flags = ["--channels", "ch3,ch1", "--start", "10", "--json"];
  const found = JSON.parse((await run("info", fixture("osl.mat"), ...flags)).stdout);
  expect(found).toMatchObject({
    format: "matlab",
    sampleRate: null,
    channels: ["ch1", "ch3"],
    samples: 30,
  });
  expect(found.notes.join()).toMatch(/set --axes/);
});

test("several files give a list", async () => {
  const { stdout } = await run("info", fixture("cut.set"), fixture("cells.mat"), "--json");
  expect(JSON.parse(stdout).map(({ trialLengths }) => trialLengths)).toEqual([
    [15, 25],
    [40, 25],
  ]);
});

test("an ambiguous file is exit 2, with the flag that decides", async () => {
  const { code, stdout, stderr } = await run("info", fixture("fieldtrip.mat"));
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/Choose one with --variable/);
});
