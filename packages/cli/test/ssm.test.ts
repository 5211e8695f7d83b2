import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeNpz } from "@sails/io";
import { randomSsm, simulateSsm } from "@sails/sim";
import { dataPath, testWithData } from "@sails/tooling/testing";
import { run, scratchFolder } from "./helpers";

const folder = scratchFolder();
const summaryIn = (name) => JSON.parse(readFileSync(join(folder, name, "summary.json"), "utf8"));
const file = join(folder, "trials.npz");
const { signal } = simulateSsm(randomSsm({ states: 2, channels: 3 }), { samples: 60, trials: 10 });
writeFileSync(file, encodeNpz({ signal, sampleRate: 50 }));

test("compares dimensions, saves the best, and applies it with --model", async () => {
  const flags = ["--states", "1,2", "--max-iterations", "10", "--diagonal"];
  expect(await run("ssm", file, ...flags, "--out", join(folder, "fit"))).toMatchObject({ code: 0 });
  const fitted = summaryIn("fit");
  expect(fitted).toMatchObject({ states: 2, fit: { heldOutSamples: 120 } });
  const model = join(folder, "fit", "model.npz");
  expect(await run("ssm", file, "--model", model, "--out", join(folder, "again"))).toMatchObject({
    code: 0,
  });
  expect(summaryIn("again")).toMatchObject({
    poles: fitted.poles,
    recordingFits: fitted.recordingFits,
  });
});

test.each([
  [["--model", "absent.npz"], /Cannot read the model absent\.npz/],
  [["--model", file], /not a saved state-space model/],
  [["--states", "0"], /--states must be/],
  [["--test", "1"], /--test must be/],
  [["--components", "2", "--projection", "none"], /--components needs/],
])("refuses %j", async (flags, message) => {
  const { code, stderr } = await run("ssm", file, ...flags, "--out", join(folder, "refused"));
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

testWithData(
  "runs on the epochs of a motor task",
  async () => {
    const flags = ["--epochs", "T1,T2", "--states", "4,16", "--max-iterations", "2"];
    const { code } = await run(
      "ssm",
      dataPath("eeg/S003R03.edf"),
      ...flags,
      "--out",
      join(folder, "task"),
    );
    expect(code).toBe(0);
    const { channels, recordings, states, fit } = summaryIn("task");
    expect([channels.length, recordings[0].segments.length, states]).toEqual([64, 15, 16]);
    expect(fit.rSquared.mean).toBeGreaterThan(0.5);
  },
  120_000,
);
