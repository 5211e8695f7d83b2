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
 * The supervisor thread reports a dead worker, since the blocked caller cannot receive events. It
 * stops the other workers first, so that none still writes to memory when the caller moves on.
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
      // The system refuses more threads, so carry on with those that started.
      return;
    }
  }
}

if (data.thread === undefined) supervise();
else work(data.thread);
