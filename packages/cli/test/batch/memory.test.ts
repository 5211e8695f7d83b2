import fs from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../helpers";
import { start, statusOf, until, writeBursts } from "./study";

/** Long enough that half a copy of the study is well above the 30 MB by which garbage moves a peak. */
const SHAPE = [32, 5000];

/** The peak of one process that filters all recordings, finds their components and fits them. */
async function peakOf(files) {
  const out = join(scratchFolder(), "out");
  const flags = [
    "--states",
    "2",
    "--restarts",
    "1",
    "--trial-iterations",
    "1",
    "--max-iterations",
    "1",
    "--diagonal",
    "--jobs",
    "1",
  ];
  const batch = start(["batch", "states", ...files, ...flags, "--out", out]);
  const tasks = join(out, "tasks");
  try {
    await until(
      () => fs.existsSync(tasks) && fs.readdirSync(tasks).some((name) => /^model-\w+$/.test(name)),
      50,
    );
  } finally {
    // What remains is one task for each recording, which sees no other.
    process.kill(-batch.pid, "SIGKILL");
    await batch.ended;
  }
  return (await statusOf(out)).tasks.find(({ stage }) => stage === "finish").peakBytes;
}

test("a group model of 100 recordings takes about the memory of one of 10", async () => {
  const folder = scratchFolder();
  const files = Array.from({ length: 100 }, (_, i) =>
    writeBursts(join(folder, `${i}.npz`), i, SHAPE),
  );
  const [few, many] = await Promise.all([files.slice(0, 10), files].map(peakOf));
  const oneCopy = 90 * 8 * SHAPE[0] * SHAPE[1];
  expect(many - few).toBeLessThan(oneCopy / 2);
}, 300_000);
