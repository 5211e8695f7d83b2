import fs from "node:fs";
import { join } from "node:path";
import { run, scratchFolder } from "../helpers";
import { numbersIn, start, statusOf, until, writeBursts } from "./study";

const testOnLinux = process.platform === "linux" ? test : test.skip;

function hasEnded(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return true;
  }
}

/** Starts a batch, and waits until its worker stands still at the first checkpoint of `task`. */
async function startUntil(task, argv) {
  const file = join(scratchFolder(), "paused");
  const NODE_OPTIONS = `--import=${new URL("pause.js", import.meta.url)}`;
  const batch = start(argv, {
    env: { ...process.env, NODE_OPTIONS, PAUSE_TASK: task, PAUSE_FILE: file },
  });
  const worker = await until(() => fs.existsSync(file) && Number(fs.readFileSync(file, "utf8")));
  return { ...batch, worker, resume: () => fs.rmSync(file) };
}

testOnLinux(
  "a killed task and a killed run lose nothing, and the rerun has the undisturbed numbers",
  async () => {
    const folder = scratchFolder();
    const files = [1, 2, 3].map((seed) => writeBursts(join(folder, `${seed}.npz`), seed));
    const flags = [
      "--states",
      "4",
      "--restarts",
      "2",
      "--trial-iterations",
      "3",
      "--max-iterations",
      "10",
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

    const first = await startUntil("start-0", [...argv, out]);
    const rival = await run(...argv, out);
    process.kill(first.worker, "SIGKILL");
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
    const second = await startUntil("model", [...argv, out]);
    process.kill(second.pid, "SIGKILL");
    await second.ended;
    second.resume();
    await until(() => hasEnded(second.worker));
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
