import type { Progress } from "@sails/tensor";
import type { Failure, Reply, Tasks } from "../messages";
import { byId } from "./dom";

/** A failure to show to the user. */
export class Problem extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

let script: Promise<string> | undefined;

/** A worker from a blob inherits the page's security policy; one from an address would not. */
async function unpackWorker(): Promise<string> {
  const packed = Uint8Array.from(atob(byId("worker").textContent), (byte) => byte.charCodeAt(0));
  const code = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const headers = { "Content-Type": "text/javascript; charset=utf-8" };
  return URL.createObjectURL(await new Response(code, { headers }).blob());
}

/**
 * Runs a task in a worker of its own. A synchronous computation hears no message, so aborting ends
 * the worker, which also gives its memory back.
 */
export async function runTask<Name extends keyof Tasks>(
  name: Name,
  input: Tasks[Name]["input"],
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Tasks[Name]["output"]> {
  const address = await (script ??= unpackWorker());
  signal.throwIfAborted();
  const worker = new Worker(address);
  return new Promise<Tasks[Name]["output"]>((resolve, reject) => {
    signal.addEventListener("abort", () => {
      reject(signal.reason as Error);
    });
    worker.onmessage = ({ data }: MessageEvent<Reply<Name>>) => {
      if ("progress" in data) onProgress?.(data.progress);
      else if ("output" in data) resolve(data.output);
      else reject(new Problem(data.failure));
    };
    worker.onerror = ({ message }) => {
      reject(new Problem({ message: message || "The worker stopped, or could not start." }));
    };
    worker.postMessage({ name, input });
  }).finally(() => {
    worker.onmessage = null;
    worker.terminate();
  });
}
