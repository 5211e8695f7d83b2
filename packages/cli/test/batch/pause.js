// Preloaded into a batch's processes. The one that saves a checkpoint of the task PAUSE_TASK writes
// its id to PAUSE_FILE and waits until that file is gone, so that a test can kill it at that point.
import fs from "node:fs";
import { basename } from "node:path";

const { PAUSE_TASK, PAUSE_FILE } = process.env;
const { renameSync } = fs;

fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (!basename(to).startsWith(PAUSE_TASK) || !to.endsWith(".checkpoint.npz")) return;
  fs.renameSync = renameSync;
  fs.writeFileSync(PAUSE_FILE, String(process.pid));
  while (fs.existsSync(PAUSE_FILE))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
};
