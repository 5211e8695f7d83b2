import { backendInfo } from "../backends/select";
import { startWorkers } from "./platform";
import type { Workers, Jobs, Outcome } from "./types";

/** Milliseconds of remaining work below which sending it costs more than it saves. */
const WORTH_SHARING = 4;

/**
 * Runs independent calls of a TypeScript function, on all cores in Node once that pays. It is for
 * loops over many small problems, which no single kernel is large enough to share.
 *
 * The calling thread works too, and redoes any job that is late or that threw elsewhere. So it never
 * hangs on a dead worker, and the outputs and the first error are those of a plain loop.
 */
export function runJobs<Shared, Input, Output>(jobs: Jobs<Shared, Input, Output>): void {
  const { origin, shared, count, input, take } = jobs;
  const job = jobs.job(shared);
  const run = (index: number): Output => job(input(index), index);
  const backend = backendInfo();
  // A GPU serves one thread.
  let mayShare = origin !== undefined && backend.threads > 1 && backend.name !== "cuda";
  const started = performance.now();
  for (let index = 0; index < count; index++) {
    if (mayShare && origin && count - index > 1) {
      const each = index > 0 ? (performance.now() - started) / index : (jobs.milliseconds ?? 0);
      const remaining = each * (count - index);
      if (remaining > WORTH_SHARING) {
        const workers = startWorkers(origin, shared, backend, { remaining, jobs: count - index });
        mayShare = false;
        if (workers) {
          runWith(workers, jobs, run, { first: index, each, threads: backend.threads });
          return;
        }
      }
    }
    take(run(index), index);
  }
}

/** Runs a job now, and returns a function that gives its output or throws its error. */
function settle<Output>(action: () => Output): () => Output {
  try {
    const output = action();
    return () => output;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

function runWith<Shared, Input, Output>(
  workers: Workers,
  { count, input, take }: Jobs<Shared, Input, Output>,
  run: (index: number) => Output,
  { first, each, threads }: { first: number; each: number; threads: number },
): void {
  const outcomes = new Map<number, Outcome>();
  // Results of the calling thread. Its jobs may have side effects, so it never runs one twice.
  const settled = new Map<number, () => Output>();
  let next = first;
  // The timeout follows the longest job so far, so that a slow job is not mistaken for a lost one.
  let longest = each;
  try {
    for (let due = first; due < count; due++) {
      // Limit how far jobs run ahead, since their outputs are held until they are due.
      const end = Math.min(count, due + 8 * threads);
      workers.collect(outcomes, 0);
      while (!outcomes.has(due) && !settled.has(due)) {
        const own = next < end ? next++ : undefined;
        // A second queued job keeps a worker busy, but near the end it would delay the finish.
        const backlog = count - next > threads ? 2 : 1;
        while (next < end && workers.offer(next, () => input(next), backlog)) next++;
        const started = performance.now();
        if (own !== undefined) settled.set(own, settle(run.bind(undefined, own)));
        longest = Math.max(longest, performance.now() - started);
        if (!workers.collect(outcomes, own === undefined ? 4 * longest : 0) && own === undefined)
          break;
      }
      const [outcome, ownResult] = [outcomes.get(due), settled.get(due)];
      settled.delete(due);
      for (const index of outcomes.keys()) if (index <= due) outcomes.delete(index);
      if (ownResult) take(ownResult(), due);
      else take(outcome ? (outcome.output as Output) : run(due), due);
    }
  } finally {
    workers.release();
  }
}
