// Shares whole jobs among plain Web Workers, which needs no shared memory.
import { packJobData, type Steps } from "@sails/tensor";
import { JobWorker } from "./job-worker";
import { type Loop, share } from "./share";

/** Each worker holds a script, kernels and working memory of its own. */
const MOST_WORKERS = 8;
/** The most bytes of a loop's shared data, over all the workers' copies. */
const MOST_COPIED = 2 ** 28;
/** Roughly the milliseconds that a worker takes to start. Shorter jobs do not wait for one. */
const START = 150;
/**
 * The milliseconds that sharing must promise to save, with new workers and with those that have
 * started. Each worker compiles a job's code afresh, which costs more than its start.
 */
const WORTH = { starting: 1000, sharing: 300 };

function bytesOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce((sum: number, field) => sum + bytesOf(field), 0);
}

class Pool {
  private workers: JobWorker[] = [];

  constructor(
    private readonly size: number,
    private readonly startWorker: () => Worker,
  ) {}

  /** Runs the jobs on the calling thread, until sharing the rest pays. */
  async run(loop: Loop): Promise<void> {
    const { count, usualCount = count, input, take } = loop;
    const job = loop.job(loop.shared);
    const run = (index: number): unknown => job(input(index), index);
    this.workers = this.workers.filter(({ ended }) => !ended);
    const hasStarted = this.workers.length > 0;
    let { origin } = loop;
    const began = performance.now();
    for (let first = 0; first < count; first++) {
      const each = first > 0 ? (performance.now() - began) / first : (loop.milliseconds ?? 0);
      const left = (first < usualCount ? usualCount : count) - first;
      const saving = each * (left - Math.ceil(left / this.size));
      if (origin && saving > (hasStarted ? WORTH.sharing : WORTH.starting)) {
        const start = { file: origin.file, name: origin.name, shared: packJobData(loop.shared) };
        const workers = this.reserve(Math.min(left, MOST_COPIED / bytesOf(start)));
        if (workers.length > 1)
          return share({ loop, first, each, run }, workers, start, hasStarted || each > START);
        origin = undefined;
      }
      take(run(first), first);
    }
  }

  /** At most `most` workers. One alone would be no faster than the calling thread, so none is started. */
  private reserve(most: number): JobWorker[] {
    const wanted = Math.min(Math.floor(most), this.size);
    try {
      while (wanted > 1 && this.workers.length < wanted)
        this.workers.push(new JobWorker(this.startWorker()));
    } catch {
      // Where workers are forbidden, the calling thread runs every job.
    }
    return this.workers.slice(0, wanted);
  }

  end(): void {
    for (const worker of this.workers) worker.end();
  }
}

/** As `runSteps`, with the jobs on up to `cores` workers that answer as `jobServer` does. None outlives the call. */
export async function runOnPool<Result>(
  steps: Steps<Result>,
  cores: number,
  startWorker: () => Worker,
): Promise<Result> {
  const pool = new Pool(Math.min(cores, MOST_WORKERS), startWorker);
  try {
    let step = steps.next();
    while (!step.done) {
      step = await pool.run(step.value).then(
        () => steps.next(),
        (error: unknown) => steps.throw(error),
      );
    }
    return step.value;
  } finally {
    pool.end();
  }
}
