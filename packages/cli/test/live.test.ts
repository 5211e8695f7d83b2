import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeNpz } from "@sails/io";
import { main } from "../src";
import { writeBursts } from "./batch/study";
import { run, scratchFolder } from "./helpers";

const rowAt = (t) => `${2 * Math.sin((2 * Math.PI * 10 * t) / 100)},${Math.sin(t * t)}\n`;
const rows = (count) => Array.from({ length: count }, (_, t) => rowAt(t)).join("");
const stepsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

async function live(pieces, ...flags) {
  const output = { stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (output[name] += text) });
  const code = await main(["live", ...flags], {
    stdin: pieces,
    stdout: stream("stdout"),
    stderr: stream("stderr"),
  });
  return { code, ...output };
}

test("rows that arrive in any pieces give band power at each step", async () => {
  const text = `O1,Fz\r\n${rows(300)}`;
  const flags = ["--sample-rate", "100", "--step", "0.5"];
  const [whole, cut] = [
    await live([text], ...flags),
    await live(text.match(/[^]{1,37}/g), ...flags),
  ];
  expect(cut).toEqual(whole);
  expect(whole.stderr).toMatch(/lag the input by about 495 ms. The channels are O1 and Fz/);
  const steps = stepsOf(whole.stdout);
  expect(steps.map(({ time }) => time)).toEqual([0.5, 1, 1.5, 2, 2.5, 3]);
  expect(steps[5].bandPower.alpha[0]).toBeCloseTo(2, 4);
});

test("a row of another length is named, and the stream recovers", async () => {
  const { stdout, stderr } = await live(
    [rows(100), "1,2,3\n", rows(199)],
    "--sample-rate",
    "100",
    "--step",
    "1",
  );
  expect(stderr).toMatch(/Line 101 has 3 values in place of 2/);
  const [, damaged, after] = stepsOf(stdout);
  expect([damaged.missing, damaged.bandPower.alpha]).toEqual([
    ["ch1", "ch2"],
    [null, null],
  ]);
  expect(after.bandPower.alpha[0]).toBeCloseTo(2, 4);
});

test("it reads no further than its reader has come, and ends when that leaves", async () => {
  let [given, taken, ahead] = [0, 0, 0];
  function* endless() {
    for (; ; given++) yield rows(10);
  }
  const stdout = new Writable({
    write(_, __, done) {
      ahead = Math.max(ahead, given - taken++);
      void sleep(2).then(() => done(taken > 20 ? new Error("EPIPE") : undefined));
    },
  }).on("error", () => undefined);
  expect(
    await main(["live", "--sample-rate", "100"], {
      stdin: endless(),
      stdout,
      stderr: { write() {} },
    }),
  ).toBe(0);
  expect([taken, ahead]).toEqual([21, 0]);
});

test("a replay keeps the recording's pace, and applies a saved model", async () => {
  const folder = scratchFolder();
  const file = writeBursts(join(folder, "bursts.npz"), 0);
  await run("states", file, "--states", "2", "--restarts", "1", "--skip-dynamics", "--out", folder);
  const began = performance.now();
  const { stdout } = await run(
    "live",
    "--replay",
    file,
    "--model",
    join(folder, "model.npz"),
    "--speed",
    "200",
    "--step",
    "2.5",
  );
  expect(performance.now() - began).toBeGreaterThan(295);
  const states = stepsOf(stdout).map(({ state }) => state);
  expect(states.filter((state, i) => (state === states[0]) === i % 4 < 2).length).toBeGreaterThan(
    20,
  );
  writeFileSync(join(folder, "other.npz"), encodeNpz({ signal: [[1, 2, 3, 4]], sampleRate: 10 }));
  expect(
    (await run("live", "--replay", join(folder, "other.npz"), "--model", join(folder, "model.npz")))
      .stderr,
  ).toMatch(/model needs ch2 and ch3/);
});

test.each([
  [[rows(5)], [], /--sample-rate/],
  [[""], ["--sample-rate", "9"], /without a row of numbers.*--replay/],
  [[rows(5)], ["--speed", "2"], /--speed needs --replay/],
])("bad usage is named (%#)", async (pieces, flags, message) => {
  expect(await live(pieces, ...flags)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
