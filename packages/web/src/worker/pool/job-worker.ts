/** Starts a loop, or runs one of its jobs. `shared` and `input` are packed. */
export type JobRequest =
  | { readonly file: string; readonly name: string; readonly shared: unknown }
  | { readonly index: number; readonly input: unknown };

/** A request's packed output, or null if it failed. */
export type JobReply = { readonly output: unknown } | null;

/** The longest delay of a timer. With a longer one, it would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A worker of the pool. It has one request at a time, so a reply cannot be taken for another's. */
export class JobWorker {
  ended = false;
  private answer: ((reply: JobReply) => void) | undefined;

  constructor(private readonly worker: Worker) {
    worker.onmessage = ({ data }: MessageEvent<JobReply>) => this.answer?.(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      // Otherwise the error would reach the page, as a failure of the whole analysis.
      event.preventDefault();
      this.end();
    };
  }

  get busy(): boolean {
    return this.answer !== undefined;
  }

  /** Never rejects. No event tells of a worker that was killed, so one that is silent for `patience` ms is ended. */
  ask(request: () => JobRequest, patience: number): Promise<JobReply> {
    if (this.ended) return Promise.resolve(null);
    return new Promise((resolve) => {
      const timer = setTimeout(this.end, Math.min(patience, LONGEST_DELAY));
      this.answer = (reply) => {
        clearTimeout(timer);
        this.answer = undefined;
        resolve(reply);
      };
      try {
        this.worker.postMessage(request());
      } catch {
        this.answer(null);
      }
    });
  }

  readonly end = (): void => {
    this.ended = true;
    this.worker.terminate();
    this.answer?.(null);
  };
}
