// What other systems do differently. Windows is a mock, built from its documented errors.
import fs from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import { encodeJson } from "../src/batch/formats";
import { hold, whatRuns } from "../src/batch/running";
import { pathOf, publishFile } from "../src/batch/store";
import { writeFiles } from "../src/common/output";
import { start, statusOf, writeNetwork } from "./batch/study";
import { run, scratchFolder } from "./helpers";

const { platform } = process;
const testOnLinux = platform === "linux" ? test : test.skip;
afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  jest.restoreAllMocks();
  jest.useRealTimers();
});

/** A folder with two old files, of which "b" is open for the first `refusals` renames. */
function folderOnWindows(refusals) {
  const folder = scratchFolder();
  for (const name of ["a", "b"]) fs.writeFileSync(join(folder, name), "old");
  Object.defineProperty(process, "platform", { value: "win32" });
  // The waits between attempts would take three seconds.
  jest.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  const { renameSync } = fs;
  jest.spyOn(fs, "renameSync").mockImplementation((path, dest) => {
    if ([path, dest].includes(join(folder, "b")) && refusals-- > 0)
      throw Object.assign(new Error("EPERM"), { code: "EPERM", syscall: "rename", path, dest });
    renameSync(path, dest);
  });
  return folder;
}
const contents = (folder) => ["a", "b"].map((name) => fs.readFileSync(join(folder, name), "utf8"));

test("a file that is open for a moment is replaced", async () => {
  const folder = folderOnWindows(2);
  await writeFiles(folder, { a: "new", b: "new" }, { force: true });
  expect([fs.readdirSync(folder), contents(folder)]).toEqual([
    ["a", "b"],
    ["new", "new"],
  ]);
});

test("a file that stays open is named, and both sets of results are kept", async () => {
  const folder = folderOnWindows(Infinity);
  const { message } = await writeFiles(folder, { a: "new", b: "new" }, { force: true }).catch(
    (error) => error,
  );
  expect(message).toContain(`another program has ${join(folder, "b")} open`);
  expect(contents(folder)).toEqual(["old", "old"]);
  expect(contents(/new ones are in (.*)\.$/.exec(message)[1])).toEqual(["new", "new"]);
  expect(fs.readdirSync(folder)).toHaveLength(3);
});

test("a batch on another host counts as running while it renews its lease", async () => {
  const folder = scratchFolder();
  const path = pathOf(folder, "run.json");
  const age = () => fs.utimesSync(path, Date.now() / 1000 - 130, Date.now() / 1000 - 130);
  publishFile(folder, path, encodeJson("run", { host: "elsewhere", pid: 7, started: "1" }));
  expect(await whatRuns(folder)).toBe("process 7 on elsewhere");
  age();
  expect(await whatRuns(folder)).toBeUndefined();

  jest.useFakeTimers({ doNotFake: ["Date"] });
  const stop = hold(folder);
  const isRenewed = () => {
    age();
    jest.advanceTimersByTime(15_000);
    return Date.now() - fs.statSync(path).mtimeMs < 100_000;
  };
  expect(isRenewed()).toBe(true);
  stop();
  expect(isRenewed()).toBe(false);
});

testOnLinux(
  "a task's memory is its own, however large the parent",
  async () => {
    const folder = scratchFolder();
    const ballast = new Uint8Array(5e8).fill(1);
    await run(
      "batch",
      "spectrum",
      writeNetwork(join(folder, "a.npz"), 1),
      "--out",
      join(folder, "out"),
    );
    const { tasks } = await statusOf(join(folder, "out"));
    expect(tasks[0].peakBytes).toBeGreaterThan(2e7);
    expect(tasks[0].peakBytes).toBeLessThan(ballast.length);
  },
  60_000,
);

testOnLinux(
  "the command runs under a limit on address space, and keeps its exit codes",
  async () => {
    const folder = scratchFolder();
    const prefix = ["sh", "-c", 'ulimit -v 8000000 && exec "$@"', "sh"];
    const analyze = (file) =>
      start(["connectivity", file, "--json", "--out", join(folder, "out")], { prefix }).ended;
    expect((await analyze(join(folder, "absent.npz"))).code).toBe(2);
    const { code, stdout } = await analyze(writeNetwork(join(folder, "a.npz"), 1));
    expect([code, JSON.parse(stdout).edges.length >= 5]).toEqual([0, true]);
  },
  60_000,
);
