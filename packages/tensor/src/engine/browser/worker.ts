// The script of a browser's kernel threads, embedded as text by scripts/generate.js.
import { instantiate } from "../instance";
import { IDLE_MILLISECONDS, type Pool, TaskQueue } from "../queue";

// The thread is reused for later pools, since a new one cannot start while its parent computes.
addEventListener(
  "message",
  ({ data }: MessageEvent<(Pool & { readonly thread: number }) | null>) => {
    if (!data) {
      postMessage("ready");
      return;
    }
    const { kernels } = instantiate(data.module, data.memory, undefined, data.thread, data.threads);
    new TaskQueue(kernels, data.buffer).serve(IDLE_MILLISECONDS);
  },
);
