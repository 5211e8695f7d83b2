// The script of the pool's threads, embedded as text by scripts/generate.js.
import { createRequire } from "node:module";
import { Worker, workerData } from "node:worker_threads";
import type * as Koffi from "koffi";
import { instantiate } from "../instance";
import type { PoolData } from "../platform";
import { IDLE_MILLISECONDS, State, TaskQueue } from "../queue";
import { bindProducts } from "./products";

const data = workerData as PoolData & { readonly thread?: number };

function work(thread: number): void {
  const { module, memory, origin, threads, buffer } = data;
  const native =
    origin && bindProducts(createRequire(origin.koffi)(origin.koffi) as typeof Koffi, origin);
  const { kernels } = instantiate(module, memory, native, thread, threads);
  new TaskQueue(kernels, buffer).serve(IDLE_MILLISECONDS);
}

/**
 * The caller blocks while it waits, so it cannot hear that a worker has died. This thread can. It
 * stops the others first, so that none still writes to memory when the caller moves on.
 */
function supervise(): void {
  const queue = new TaskQueue({}, data.buffer);
  const workers: Worker[] = [];
  const fail = async (): Promise<void> => {
    await Promise.all(workers.map((worker) => worker.terminate()));
    queue.state = State.failed;
  };
  for (let thread = 1; thread < data.threads; thread++) {
    try {
      const worker = new Worker(data.source, { eval: true, workerData: { ...data, thread } });
      worker.on("error", () => undefined);
      worker.on("exit", (code) => {
        if (code !== 0 || queue.state === State.running) void fail();
      });
      workers.push(worker);
    } catch {
      // The system has no more threads to give; fewer do the same work.
      return;
    }
  }
}

if (data.thread === undefined) supervise();
else work(data.thread);
