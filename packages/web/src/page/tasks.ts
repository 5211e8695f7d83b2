import type { Progress } from "@sails/tensor";
import type { Failure, Reply, Tasks } from "../messages";
import { byId } from "./dom";

/** A failure to show to the user. */
export class Problem extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

let unpacked: Promise<{ script: Blob; address: string }> | undefined;

/** Unpacks the worker into a blob URL, because only such a worker inherits the page's security policy. */
async function unpackWorker(): NonNullable<typeof unpacked> {
  const packed = Uint8Array.from(atob(byId("worker").textContent), (byte) => byte.charCodeAt(0));
  const code = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const headers = { "Content-Type": "text/javascript; charset=utf-8" };
  const script = await new Response(code, { headers }).blob();
  return { script, address: URL.createObjectURL(script) };
}

/** A worker that takes tasks one after another, and may remember things between them. */
export class Session {
  private readonly source = (unpacked ??= unpackWorker());
  private readonly worker = this.source.then(({ address }) => this.start(address));
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private calls = 0;

  private start(address: string): Worker {
    const worker = new Worker(address);
    worker.onmessage = ({ data }: MessageEvent<Reply & { id: number }>) =>
      this.waiting.get(data.id)?.(data);
    worker.onerror = ({ message }) => {
      const failure = { message: message || "The worker stopped, or could not start." };
      for (const answer of this.waiting.values()) answer({ failure });
    };
    return worker;
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    input: Tasks[Name]["input"],
    onProgress?: (progress: Progress) => void,
  ): Promise<Tasks[Name]["output"]> {
    const [id, worker, { script }] = [this.calls++, await this.worker, await this.source];
    return new Promise<Tasks[Name]["output"]>((resolve, reject) => {
      this.waiting.set(id, (reply) => {
        if ("progress" in reply) onProgress?.(reply.progress);
        else if ("output" in reply) resolve(reply.output);
        else reject(new Problem(reply.failure));
      });
      worker.postMessage({ id, name, input, script });
    }).finally(() => this.waiting.delete(id));
  }

  /** Terminates the worker. The promises of its pending tasks never settle. */
  end(): void {
    this.waiting.clear();
    void this.worker.then((worker) => {
      worker.terminate();
    });
  }
}

let lasting: Session | undefined;

/** The worker that holds the recording on show, and does the page's small tasks. */
export const viewer = (): Session => (lasting ??= new Session());

/**
 * Runs a task in a worker of its own. A worker cannot receive messages during a synchronous
 * computation, so aborting terminates it, which also frees its memory.
 */
export async function runTask<Name extends keyof Tasks>(
  name: Name,
  input: Tasks[Name]["input"],
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Tasks[Name]["output"]> {
  signal.throwIfAborted();
  const session = new Session();
  return new Promise<Tasks[Name]["output"]>((resolve, reject) => {
    signal.addEventListener("abort", () => {
      reject(signal.reason as Error);
    });
    session.run(name, input, onProgress).then(resolve, reject);
  }).finally(() => {
    session.end();
  });
}
