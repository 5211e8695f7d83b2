import { Engine } from "./engine";
import type { NativeProducts } from "./instance";

/** An engine with more working memory than this is dropped once it has been idle. */
const KEPT_BYTES = 2 ** 25;
const IDLE_MILLISECONDS = 20_000;

/** Makes an engine on demand. WebAssembly memory cannot shrink, so a large one is dropped when idle. */
export function lazyEngine(threads: number, native?: NativeProducts): () => Engine {
  let engine: Engine | undefined;
  let used = false;
  // Timers fire only between calls, when nothing in the memory is in use.
  const watch = (): void => {
    used = false;
    const timer: unknown = setTimeout(() => {
      if (used) watch();
      else engine = undefined;
    }, IDLE_MILLISECONDS);
    (timer as { unref?: () => void }).unref?.();
  };
  const onGrow = (before: number, bytes: number): void => {
    if (before <= KEPT_BYTES && bytes > KEPT_BYTES) watch();
  };
  return () => {
    used = true;
    return (engine ??= new Engine(threads, native, onGrow));
  };
}
