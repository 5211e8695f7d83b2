import { browserWorkerSource } from "../generated/browser-worker";
import type { Pool } from "./queue";

/** A thread that is not ready within this time is left out. */
const START_MILLISECONDS = 2000;
/** Browsers report up to hundreds of cores, and each thread holds a script of its own. */
const MOST_THREADS = 16;

const workers: Worker[] = [];
let starting: Promise<void> | undefined;

/** Shared memory needs a cross-origin isolated page, and only a worker may block to wait for others. */
const mayShare = (): boolean => globalThis.crossOriginIsolated && "WorkerGlobalScope" in globalThis;

/** Whether the kernels' memory is shared among threads. */
export const sharesMemory = (threads: number): boolean => threads > 1;

/** The threads that may run kernels, the caller's included. */
export const kernelThreads = (): number => 1 + workers.length;

export function decodeBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

function startThread(url: string): Promise<Worker | undefined> {
  return new Promise((resolve) => {
    const worker = new Worker(url);
    const giveUp = (): void => {
      worker.terminate();
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, START_MILLISECONDS);
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp();
    };
    worker.onmessage = () => {
      clearTimeout(timer);
      resolve(worker);
    };
    // Chromium holds messages back until this thread has been idle after the worker's script ran.
    // Only an answer shows that they now get through while this thread computes.
    worker.postMessage(null);
  });
}

async function startThreads(): Promise<void> {
  const url = URL.createObjectURL(new Blob([browserWorkerSource], { type: "text/javascript" }));
  const length = Math.min(navigator.hardwareConcurrency, MOST_THREADS) - 1;
  // Where a policy forbids workers, the calling thread runs every task.
  const started = await Promise.all(
    Array.from({ length }, () => startThread(url).catch(() => undefined)),
  );
  workers.push(...started.filter((worker) => worker !== undefined));
  URL.revokeObjectURL(url);
}

/** A browser starts a thread only while its parent is idle, so all are started ahead of the work. */
export async function prepareThreads(): Promise<void> {
  if (mayShare()) await (starting ??= startThreads());
}

export function startWorkers(pool: Pool): void {
  workers.forEach((worker, i) => {
    worker.postMessage({ ...pool, thread: i + 1 });
  });
}
