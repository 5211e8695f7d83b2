import { type Jobs, packJobData, unpackJobData } from "@sails/tensor";
import type { JobReply, JobRequest, JobWorker } from "./job-worker";

export type Loop = Jobs<unknown, unknown, unknown>;

/** The rest of a loop, from job `first` on. */
export interface Rest {
  readonly loop: Loop;
  readonly first: number;
  /** Roughly the milliseconds of one job. */
  readonly each: number;
  /** Runs a job on the calling thread. */
  readonly run: (index: number) => unknown;
}

/** Outputs are held until they are due, so each worker may be only this many jobs ahead. */
const AHEAD = 4;
/**
 * A worker is given up after this many milliseconds, or this many times the longest job so far. Both
 * are generous, since the jobs of one loop differ widely and a worker that is merely slow loses its work.
 */
const PATIENCE = { least: 60_000, jobs: 100 };

/**
 * Runs the rest of a loop on `workers`. The calling thread stays free to feed them, and runs only the
 * jobs that no worker is ready for or that failed there. So the outputs and the first error are those
 * of a plain loop.
 *
 * @param start - The request that gives a worker the loop.
 * @param waits - Whether to wait for the first worker, and not to go on alone until it is ready.
 */
export async function share(
  { loop, first, each, run }: Rest,
  workers: readonly JobWorker[],
  start: JobRequest,
  waits: boolean,
): Promise<void> {
  const idle: JobWorker[] = [];
  const replies = new Map<number, Promise<JobReply>>();
  let [due, next, longest] = [first, first, each];

  async function send(worker: JobWorker, index: number): Promise<JobReply> {
    const sent = performance.now();
    const reply = await worker.ask(
      () => ({ index, input: packJobData(loop.input(index)) }),
      Math.max(PATIENCE.least, PATIENCE.jobs * longest),
    );
    if (reply) longest = Math.max(longest, performance.now() - sent);
    if (!worker.ended) idle.push(worker);
    feed();
    return reply;
  }

  function feed(): void {
    while (next < Math.min(loop.count, due + AHEAD * workers.length)) {
      const worker = idle.pop();
      if (!worker) return;
      replies.set(next, send(worker, next++));
    }
  }

  const starts = workers.map(async (worker) => {
    if (!(await worker.ask(() => start, PATIENCE.least)))
      throw new Error("The worker is not ready.");
    idle.push(worker);
    feed();
  });
  const anyReady = Promise.any(starts).catch(() => undefined);
  try {
    if (waits) await anyReady;
    for (; due < loop.count; due++) {
      feed();
      // A browser starts a worker only while its parent is idle.
      if (!replies.has(due) && workers.some(({ busy }) => busy))
        await new Promise((resolve) => setTimeout(resolve));
      next = Math.max(next, due + 1);
      if (replies.has(due)) loop.onWait?.(due);
      const reply = await replies.get(due);
      replies.delete(due);
      loop.take(reply ? unpackJobData(reply.output) : run(due), due);
    }
  } finally {
    // After an early stop, unwanted jobs would take cores from the work that follows.
    next = loop.count;
    for (const worker of workers) if (worker.busy) worker.end();
  }
}
