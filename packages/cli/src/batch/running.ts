// An advisory lock on a batch's folder. Results are safe without this; it keeps a second command
// from repeating the work, or from changing the plan under jobs that are still queued.
import fs from "node:fs";
import { hostname } from "node:os";
import { isSailsError } from "@sails/tensor";
import { encodeJson, readJson } from "./formats";
import { activeJobs, type Submitted } from "./slurm";
import { pathOf, publishFile } from "./store";

interface Run extends Partial<Submitted> {
  readonly host: string;
  readonly pid: number;
  /** The start time, which distinguishes the process from a later one that reuses its pid. */
  readonly started?: string | undefined;
}

const FILE = "run.json";
/** Another host cannot see our process, so the file is a lease: rewritten this often, and void when it is this old. */
const [HEARTBEAT_MILLISECONDS, LEASE_MILLISECONDS] = [15_000, 120_000];

/** A process' start time where Linux tells it, a constant elsewhere, and undefined if it has ended. */
function startOf(pid: number): string | undefined {
  try {
    // Signal 0 is not sent; it only throws if there is no such process.
    if (process.platform !== "linux") return String(process.kill(pid, 0));
    const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

export function claim(folder: string, submitted?: Submitted): void {
  const run: Run = {
    host: hostname(),
    pid: process.pid,
    started: startOf(process.pid),
    ...submitted,
  };
  publishFile(folder, pathOf(folder, FILE), encodeJson("run", run));
}

/** Claims the folder for this process, and renews that until the returned function is called. */
export function hold(folder: string): () => void {
  claim(folder);
  const heartbeat = setInterval(() => {
    try {
      claim(folder);
    } catch {
      // A file server may be away for a moment. The tasks report a lasting failure.
    }
  }, HEARTBEAT_MILLISECONDS).unref();
  return () => {
    clearInterval(heartbeat);
  };
}

export function release(folder: string): void {
  fs.rmSync(pathOf(folder, FILE), { force: true });
}

/** Describes the process or Slurm jobs that hold the folder; undefined if none is known to. */
export async function whatRuns(folder: string): Promise<string | undefined> {
  if (!fs.existsSync(pathOf(folder, FILE))) return undefined;
  const { host, pid, started, jobs, cluster } = readJson("run", pathOf(folder, FILE)) as Run;
  if (!jobs && host === hostname())
    return started !== undefined && startOf(pid) === started ? `process ${pid}` : undefined;
  if (!jobs) {
    const renewed = fs.statSync(pathOf(folder, FILE), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - renewed < LEASE_MILLISECONDS ? `process ${pid} on ${host}` : undefined;
  }
  try {
    const active = await activeJobs({ jobs, cluster });
    return active.length > 0
      ? `Slurm job${active.length > 1 ? "s" : ""} ${active.join(" ")}${cluster ? ` on ${cluster}` : ""}`
      : undefined;
  } catch (error) {
    // The folder may have been copied to a machine without Slurm.
    if (isSailsError(error) && error.details.absent) return undefined;
    throw error;
  }
}
