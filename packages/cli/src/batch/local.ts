// The local engine: a pool of processes, so that a task that crashes or is killed does not affect
// the others.
import { type ChildProcess, fork } from "node:child_process";
import { machineLimits, type Progress } from "@sails/tensor";
import type { Plan } from "./plan";
import { programPath } from "./program";
import { writeFailure } from "./store";
import { type Task, tasksOf, titleOf } from "./tasks";

export interface LocalOptions {
  readonly jobs?: number | undefined;
  readonly threads: number;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** A process that runs one task after another, so that Node starts and compiles only once. */
class Worker {
  private readonly child: ChildProcess;
  private readonly ended: Promise<string>;
  private readonly ready: Promise<string | undefined>;

  constructor(folder: string, threads: number) {
    const env = { ...process.env, SAILS_THREADS: String(threads) };
    this.child = fork(programPath(), ["batch", "work", folder], {
      env,
      execArgv: [],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let output = "";
    this.child.stderr?.on(
      "data",
      (text: Buffer) => (output = (output + text.toString()).slice(0, 4000)),
    );
    this.ended = new Promise((resolve) => {
      this.child.on("error", ({ message }) => {
        resolve(`Its process failed: ${message}.`);
      });
      this.child.on("close", (code, signal) => {
        const starved = signal === "SIGKILL" || output.includes("out of memory");
        const how = signal ? `was killed by ${signal}` : `ended with code ${String(code)}`;
        resolve(
          `Its process ${how}. ${starved ? "If memory ran out, use fewer --jobs." : output}`.trim(),
        );
      });
    });
    this.ready = this.answer();
  }

  /** Resolves at the process' next message, or with the reason why it has ended. */
  private answer(): Promise<string | undefined> {
    return new Promise((resolve) => {
      this.child.once("message", () => {
        resolve(undefined);
      });
      void this.ended.then(resolve);
    });
  }

  /**
   * Resolves once the task has saved its result or failure. If the process dies first, it resolves
   * to the reason.
   */
  async run(task: Task): Promise<string | undefined> {
    const stillborn = await this.ready;
    if (stillborn) return stillborn;
    // A failure to send is ignored: the process has died, and `ended` gives the reason.
    this.child.send(task, () => undefined);
    return this.answer();
  }

  stop(): void {
    this.child.kill();
  }
}

/** Runs the pending tasks, stage by stage. Returns how many it started. */
export async function runLocally(
  plan: Plan,
  folder: string,
  options: LocalOptions,
): Promise<number> {
  const { threads, onProgress } = options;
  const { cores, memory } = machineLimits();
  const usual = Math.floor(Math.min(cores / threads, memory / 2 ** 30));
  // Processes that share a GPU would only take turns on it.
  const { jobs = plan.backend === "cuda" ? 1 : Math.max(1, usual) } = options;
  let queue: Task[] = [];
  const workers: (Worker | undefined)[] = [];
  let started = 0;
  try {
    for (const stage of new Set(tasksOf(plan, folder).map((task) => task.stage))) {
      queue = tasksOf(plan, folder).filter(
        (task) => task.stage === stage && task.state === "pending" && task.id,
      );
      const total = queue.length;
      let completed = 0;
      const drain = async (slot: number): Promise<void> => {
        for (let task = queue.shift(); task?.id; task = queue.shift()) {
          onProgress?.({ stage: titleOf(stage), completed, total });
          const cause = await (workers[slot] ??= new Worker(folder, threads)).run(task);
          completed++;
          if (cause === undefined) continue;
          workers[slot] = undefined;
          writeFailure(folder, task.id, { cause, fault: true });
        }
      };
      await Promise.all(Array.from({ length: Math.min(jobs, total) }, (_, slot) => drain(slot)));
      started += total;
    }
  } finally {
    queue = [];
    for (const worker of workers) worker?.stop();
  }
  return started;
}
