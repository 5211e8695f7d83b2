import fs from "node:fs";
import { join } from "node:path";
import { run, scratchFolder } from "../helpers";
import { numbersIn, start, statusOf, until, writeBursts } from "./study";

const testOnLinux = process.platform === "linux" ? test : test.skip;

/** The state and parent of a process, or nothing once it has gone. */
function statOf(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  } catch {
    return [];
  }
}

const childrenOf = (parent) =>
  fs
    .readdirSync("/proc")
    .filter((pid) => /^\d+$/.test(pid) && statOf(pid)[1] === String(parent))
    .map(Number);

testOnLinux(
  "a killed task and a killed run lose nothing, and the rerun has the undisturbed numbers",
  async () => {
    const folder = scratchFolder();
    const files = [1, 2, 3].map((seed) =>
      writeBursts(join(folder, `${seed}.npz`), seed, [3, 3000]),
    );
    const flags = [
      "--states",
      "4",
      "--restarts",
      "2",
      "--trial-iterations",
      "30",
      "--max-iterations",
      "70",
      "--jobs",
      "1",
    ];
    const [calm, out] = [join(folder, "calm"), join(folder, "out")];
    const argv = ["batch", "states", ...files, ...flags, "--out"];
    const entries = (pattern) =>
      fs.existsSync(join(out, "tasks"))
        ? fs.readdirSync(join(out, "tasks")).filter((name) => pattern.test(name))
        : [];
    const finished = () =>
      entries(/-[0-9a-f]{16}$/).map((name) => [
        name,
        fs.statSync(join(out, "tasks", name, "task.json")).mtimeMs,
      ]);
    expect((await run(...argv, calm)).code).toBe(0);

    const first = start([...argv, out]);
    await until(() => entries(/^start-0.*checkpoint/).length > 0);
    const [worker] = childrenOf(first.pid);
    process.kill(worker, "SIGSTOP");
    const rival = await run(...argv, out);
    process.kill(worker, "SIGKILL");
    expect(rival).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`as process ${first.pid}`),
    });
    expect(await first.ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("failed: start 0: Its process was killed by SIGKILL"),
    });
    expect(entries(/^start-1-\w+$/)).toHaveLength(1);

    // Only the parent is killed: its worker must notice, and leave.
    const second = start([...argv, out]);
    await until(() => entries(/^model.*checkpoint/).length > 0);
    const [orphan] = childrenOf(second.pid);
    process.kill(second.pid, "SIGKILL");
    await until(() => (statOf(orphan)[0] ?? "Z") === "Z");
    expect(await statusOf(out)).toMatchObject({ done: 0, failed: 0, pending: 3 });
    const kept = finished();
    expect(kept).toHaveLength(3 + 1 + 2);

    expect((await run(...argv, out)).code).toBe(0);
    expect(finished()).toEqual(expect.arrayContaining(kept));
    expect(numbersIn(out)).toEqual(numbersIn(calm));
    const resumed = (await statusOf(out)).tasks.filter(({ resumedAt }) => resumedAt > 0);
    expect(resumed.map(({ label }) => label)).toEqual(["start 0", "model"]);
    expect(entries(/tmp$|checkpoint|failed/)).toEqual([]);
  },
);
