// The script of a job thread, embedded as text by scripts/generate.js.
import { workerData } from "node:worker_threads";
import { packJobData, unpackJobData } from "../data";
import type { Job, Outcome } from "../types";
import { CALL, ENDED, type WorkerData, REPLIES, type Reply, type Request } from "./messages";

/** An idle thread ends, and gives its memory back. */
const IDLE_MILLISECONDS = 20_000;

const { port, words, thread } = workerData as WorkerData;
const idle = setTimeout(() => process.exit(), IDLE_MILLISECONDS);
let run: ((input: unknown, index: number) => unknown) | undefined;

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.add(words, REPLIES, 1);
  Atomics.notify(words, REPLIES);
}

async function serve({ call, start, job }: Request): Promise<void> {
  const wanted = (): boolean => Atomics.load(words, CALL) === call;
  if (start) {
    const jobs = (await import(start.url)) as Record<string, Job<unknown, unknown, unknown>>;
    if (!wanted()) return;
    run = jobs[start.name](unpackJobData(start.shared));
    reply({ call });
  } else if (!job) run = undefined;
  else if (run && wanted()) {
    let outcome: Outcome;
    try {
      outcome = { output: packJobData(run(unpackJobData(job.input), job.index)) };
    } catch {
      // The caller runs it again, and so gets the error itself.
    }
    reply({ call, job: { index: job.index, outcome } });
  }
}

process.on("exit", () => Atomics.store(words, ENDED + thread, 1));
port.on("message", (request: Request) => {
  void serve(request).then(() => idle.refresh());
});
