import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import { workerSource } from "../generated/worker";
import type { NativeProducts } from "./instance";

/** Whether the kernels were compiled for shared memory. */
export const sharesMemory: boolean = true;

/** What each thread of a pool receives. */
export interface PoolData {
  readonly source: string;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly origin: NativeProducts["origin"] | undefined;
  readonly threads: number;
  readonly buffer: SharedArrayBuffer;
}

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text, "base64");
}

/** Starts a pool in the background. It never keeps the process alive. */
export function startWorkers(data: Omit<PoolData, "source">): void {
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
