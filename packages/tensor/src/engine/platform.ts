import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import { workerSource } from "../generated/worker";
import type { Pool } from "./queue";

export { threadLimit as kernelThreads } from "../platform";

/** Whether the kernels' memory is shared among threads. Shared memory never moves, as OpenBLAS needs. */
export const sharesMemory: (threads: number) => boolean = () => true;

/** Node starts threads in the background, when there is work for them. */
export const prepareThreads = (): Promise<void> => Promise.resolve();

/** What each thread of a pool receives. */
export interface PoolData extends Pool {
  readonly source: string;
}

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text, "base64");
}

/** Starts a pool in the background. It never keeps the process alive. */
export function startWorkers(data: Pool): void {
  try {
    // Loaded here, since most programs never need it.
    const { Worker } = createRequire(process.execPath)("node:worker_threads") as typeof Threads;
    const workerData: PoolData = { ...data, source: workerSource };
    const supervisor = new Worker(workerSource, { eval: true, execArgv: [], workerData });
    supervisor.on("error", () => undefined);
    supervisor.unref();
  } catch {
    // Where threads are forbidden, the calling thread runs every task.
  }
}
