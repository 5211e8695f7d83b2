import fs from "node:fs";
import { join } from "node:path";
import { decodeNpz, encodeMarks, encodeNpz } from "@sails/io";
import { createRandom } from "@sails/tensor";
import { dataPath, expectClose, testWithData } from "@sails/tooling/testing";
import { csvParse } from "d3-dsv";
import { run, scratchFolder } from "../helpers";
import { statusOf, writeNetwork } from "./study";

const read = (...path) => fs.readFileSync(join(...path), "utf8");
const arraysIn = (...path) => decodeNpz(fs.readFileSync(join(...path, "results.npz")));

describe("a cohort with one weaker link and one bad file", () => {
  const folder = scratchFolder();
  const out = join(folder, "out");
  const rows = ["rest", "task"].flatMap((condition, weaker) =>
    Array.from({ length: 7 }, (_, subject) => {
      writeNetwork(
        join(folder, `${subject}-${condition}.npz`),
        10 * weaker + subject,
        weaker === 1,
      );
      return `s${subject},${condition},${subject}-${condition}.npz`;
    }),
  );
  fs.writeFileSync(join(folder, "study.csv"), ["subject,condition,path", ...rows].join("\n"));
  fs.writeFileSync(join(folder, "6-task.npz"), "not an archive");
  const own = ["--band", "1,", "--frequency-step", "1"];
  const batch = (...flags) =>
    run(
      "batch",
      "connectivity",
      join(folder, "study.csv"),
      "--out",
      out,
      "--order",
      "1,6",
      ...own,
      "--jobs",
      "1",
      ...flags,
    );
  const ran = ({ stderr }) => /Ran (\d+) of/.exec(stderr)[1];

  test("goes on past the bad file, names its cause, and exits with 2", async () => {
    const { code, stdout, stderr } = await batch();
    expect(code).toBe(2);
    expect(stderr).toMatch(/failed: 6-task.npz, order 1; 6-task.npz, order 6: .*6-task\.npz/);
    expect(stdout).toContain("13 done, 1 failed, 0 pending");
    expect((await run("batch", "status", out)).stdout).toMatch(/Analyzing recordings +26 +2 +0 /);
    expect(csvParse(read(out, "recordings.csv")).at(-1)).toMatchObject({
      state: "failed",
      cause: expect.stringContaining("6-task"),
    });
    expect(read(out, "report.html")).toContain("Left out 1 recording without a result: 6-task.npz");
  });

  test("has each task's numbers from the single command, in its folder and in the table", async () => {
    await run(
      "connectivity",
      join(folder, "2-task.npz"),
      "--order",
      "6",
      ...own,
      "--out",
      join(folder, "single"),
    );
    const { strengths } = arraysIn(folder, "single");
    const task = (await statusOf(out)).tasks.find(({ label }) => label === "2-task.npz, order 6");
    expectClose(arraysIn(out, task.folder).strengths, strengths, 1e-10);
    const found = csvParse(read(out, "table.csv")).filter(
      (row) => row.recording === "2-task.npz" && row.from === "x1" && row.to === "x2",
    );
    expect(found).toMatchObject(
      [1, 6].map((order) => ({
        subject: "s2",
        condition: "task",
        order: `${order}`,
        measure: "linkStrength",
      })),
    );
    expectClose([Number(found[1].value)], [strengths.get(1, 0)], 1e-10);
  });

  test("runs only the mended file and the gathering again, and finds the link", async () => {
    writeNetwork(join(folder, "6-task.npz"), 16, true);
    fs.utimesSync(join(folder, "0-rest.npz"), 0, 0);
    const result = await batch("--json");
    expect([result.code, ran(result)]).toEqual([0, "3"]);
    const { contrasts, recordings } = JSON.parse(result.stdout);
    expect(recordings.map(({ size }) => size)).toEqual(Array(14).fill(6));
    expect(contrasts[0].differences.find(({ measure }) => measure === "linkStrength").at).toEqual({
      from: "x1",
      to: "x2",
    });
    expect(read(out, "report.html").split("Link strength</h2>")[1]).toContain(
      "task − rest, where significant",
    );
    expect(ran(await batch())).toBe("0");
  });

  test("notices new content at the old size and time, a lost file, and other options", async () => {
    const pending = async (...flags) =>
      (await batch("--dry-run", ...flags)).stdout.trim().split("\n");
    expect(await pending("--permutations", "99")).toEqual(["Gathering: report"]);
    expect(await pending("--order", "6,4")).toHaveLength(14 + 1);
    expect(await pending("--end", "10")).toHaveLength(28 + 1);
    fs.utimesSync(writeNetwork(join(folder, "0-rest.npz"), 99), 0, 0);
    fs.rmSync(join(out, (await statusOf(out)).tasks[5].folder, "results.npz"));
    expect(ran(await batch("--prune"))).toBe("4");
    expect(await statusOf(out)).toMatchObject({ done: 14, unused: 0 });
  });

  test.each([
    [["wavelet", "--out", out], "holds a batch of connectivity"],
    [["connectivity", "--out", join(folder, "single")], "exists already"],
    [["connectivity", "--out", out, "--conditions", "rest,sleep"], 'condition "sleep"'],
    [["connectivity", "--out", out, "--measures", "pdc"], "--measures of connectivity are"],
    [["connectivity", "--out", out, "--order", "0"], "--order"],
  ])("refuses %j before any work", async ([analysis, ...flags], message) => {
    const before = read(out, "batch.json");
    expect(await run("batch", analysis, join(folder, "study.csv"), ...flags)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read(out, "batch.json")).toBe(before);
  });

  test("state-space models are gathered too", async () => {
    const flags = [
      "--states",
      "2,4",
      "--max-iterations",
      "2",
      "--jobs",
      "1",
      "--pattern",
      "{subject}-{condition}.npz",
    ];
    const { code, stdout } = await run(
      "batch",
      "ssm",
      join(folder, "1-*.npz"),
      ...flags,
      "--out",
      join(folder, "ssm"),
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Of 2 and 4 states, the held-out likelihood .* prefers 4/),
    ]);
  });
});

describe("state-space sizes", () => {
  const folder = scratchFolder();
  test("are compared on the same components", async () => {
    const signal = createRandom(1).normals([20, 1200]);
    fs.writeFileSync(join(folder, "a.npz"), encodeNpz({ signal }));
    const flags = ["--states", "2,20", "--max-iterations", "1", "--sample-rate", "100"];
    const out = join(folder, "out");
    expect((await run("batch", "ssm", join(folder, "a.npz"), ...flags, "--out", out)).code).toBe(0);
    const kept = fs
      .readdirSync(out, { recursive: true })
      .filter((name) => name.endsWith("summary.json") && name !== "summary.json")
      .map((name) => JSON.parse(read(out, name)).options.components);
    expect(kept).toEqual([10, 10]);
  });
});

describe("a study with a covariate and marks", () => {
  const folder = scratchFolder();
  const [table, marks] = [join(folder, "study.csv"), join(folder, "marks.json")];
  for (const seed of [0, 1, 2, 3]) writeNetwork(join(folder, `${seed}.npz`), seed);
  const writeAges = (...ages) =>
    fs.writeFileSync(
      table,
      ["subject,path,age", ...ages.map((age, i) => `s${i},${i}.npz,${age}`)].join("\n"),
    );
  const writeMarks = (end) =>
    fs.writeFileSync(marks, encodeMarks({ "0.npz": { channels: [], spans: [{ start: 0, end }] } }));
  const flags = ["--effects", "age", "--marks", marks, "--jobs", "1", "--out", join(folder, "out")];
  const batch = (...more) => run("batch", "spectrum", table, ...flags, ...more);
  const pending = async () => (await batch("--dry-run")).stdout.split("\n").filter(Boolean);

  test("runs, and notices a change of either", async () => {
    writeAges(20, 30, 40, 50);
    writeMarks(1);
    expect(await batch()).toMatchObject({ code: 0 });
    expect(await pending()).toEqual([]);
    writeAges(60, 30, 40, 50);
    expect(await pending()).toEqual(["Gathering: report"]);
    writeMarks(2);
    expect(await pending()).toContain("Analyzing recordings: 0.npz");
  });
});

test("--conditions orders the labels of the epochs of a spectrum", async () => {
  const folder = scratchFolder();
  const onsets = Array.from({ length: 8 }, (_, i) => `${i + 1}\t0\t${i % 2 ? "go" : "stop"}`);
  for (const subject of [1, 2]) {
    writeNetwork(join(folder, `sub-${subject}_task-a_eeg.npz`), subject);
    fs.writeFileSync(
      join(folder, `sub-${subject}_task-a_events.tsv`),
      ["onset\tduration\ttrial_type", ...onsets].join("\n"),
    );
  }
  const epochs = ["--epochs", "go,stop", "--epoch-window", "0,1", "--conditions", "go,stop"];
  const { stdout, stderr } = await run(
    "batch",
    "spectrum",
    join(folder, "*.npz"),
    ...epochs,
    "--jobs",
    "1",
    "--json",
    "--out",
    join(folder, "out"),
  );
  expect(stderr).not.toContain("No recording has the condition");
  expect(JSON.parse(stdout).contrasts).toMatchObject([{ reference: "go", condition: "stop" }]);
});

testWithData.each(["connectivity", "wavelet"])(
  "%s shows occipital alpha with the eyes closed, and that two subjects prove nothing",
  async (analysis) => {
    const out = scratchFolder();
    const flags = [
      "--pattern",
      "{subject}R{condition}.edf",
      "--channels",
      "Fz,Cz,O1,Oz",
      "--jobs",
      "1",
    ];
    const { code, stdout, stderr } = await run(
      "batch",
      analysis,
      dataPath("eeg/S00?R0[12].edf"),
      ...flags,
      "--out",
      out,
    );
    const [, frequency, decibels] =
      /Power by channel rises most at O[1z], ([\d.]+) Hz: ([\d.]+) dB higher in 02 than in 01/.exec(
        stdout,
      );
    expect([code, Math.abs(frequency - 10.75) <= 0.75, decibels > 10]).toEqual([0, true, true]);
    expect(stderr).toContain("too few recordings");
  },
);
