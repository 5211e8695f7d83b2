/**
 * Turns what all jobs share into the function that runs one. A job's output must follow from
 * `shared`, its input and its index alone, since it may run on any thread, or twice.
 */
export type Job<Shared, Input, Output> = (
  shared: Shared,
) => (input: Input, index: number) => Output;

/**
 * The request of {@link runJobs}. Shared data, inputs and outputs are plain data: numbers, strings,
 * typed arrays, tensors, and arrays and objects of these.
 */
export interface Jobs<Shared, Input, Output> {
  /** What to run. */
  readonly job: Job<Shared, Input, Output>;
  /**
   * Where other threads find `job`: the export `name` of the ES module `file`, which lies beside the
   * URL `base`. Without it, or if there is no such file, the calling thread runs every job.
   */
  readonly origin?: { readonly base: string; readonly file: string; readonly name: string };
  /** Sent once to each thread. */
  readonly shared: Shared;
  /** How many jobs. For results not to depend on the thread count, this must not either. */
  readonly count: number;
  /** Roughly how long one job takes. Where it is known, threads start before the first job and not after it. */
  readonly milliseconds?: number;
  /** Where `take` often stops the loop, after how many jobs. A driver whose workers are slow to start counts on no more. */
  readonly usualCount?: number;
  /** The input of one job. It may be asked for more than once. */
  readonly input: (index: number) => Input;
  /** Takes the outputs, in order, on the calling thread. It may throw, to stop. */
  readonly take: (output: Output, index: number) => void;
  /**
   * For progress, where only the calling thread's jobs report it: a driver of {@link Steps} that has
   * sent a job away calls this before it waits for that job. It may throw, to stop.
   */
  readonly onWait?: (index: number) => void;
}

/**
 * A computation that pauses at each of its loops, so that a driver may run the jobs on workers that it
 * cannot block for. The driver resumes it once every output is taken, or throws the loop's error into it.
 */
export type Steps<Result> = Generator<Jobs<unknown, unknown, unknown>, Result, undefined>;

/** A job's output, or nothing if it threw. */
export type Outcome = { readonly output: unknown } | undefined;

/** Worker threads, reserved for one call. */
export interface Workers {
  /** Gives a job to a thread that is ready and has fewer than `backlog`. False if there is none. */
  offer(index: number, input: () => unknown, backlog: number): boolean;
  /** Moves finished jobs to `outcomes`, waiting at most `milliseconds` for one. False if none came. */
  collect(outcomes: Map<number, Outcome>, milliseconds: number): boolean;
  /** Drops the unfinished jobs, and frees the threads for another call. */
  release(): void;
}
