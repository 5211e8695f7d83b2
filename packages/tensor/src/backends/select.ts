import { checkChoice } from "../checks";
import { createAccelerator } from "../device/accelerator";
import type { TensorFlow } from "../device/tensorflow";
import type { Engine } from "../engine/engine";
import { kernelThreads, prepareThreads } from "../engine/platform";
import { lazyEngine } from "../engine/lazy";
import { isSailsError, optionError } from "../errors";
import { checkOptions } from "../options/keys";
import { setting } from "../platform";
import type { Backend, BackendInfo, BackendName, BackendOptions } from "./backend";
import { loadBinding, loadBlas } from "./platform";

const CHOICES = ["auto", "wasm", "blas", "cuda"] as const;

const loaded: Partial<Record<BackendName | "auto", Backend>> = {};
let current: Backend | undefined;

function loadWasm(): Backend {
  const threads = kernelThreads();

  return {
    info: { name: "wasm", precision: "float64", threads, description: "WebAssembly SIMD kernels" },
    engine: lazyEngine(threads),
  };
}

function loadFastest(): Backend {
  try {
    const blas = load("blas");
    // A build without threading is limited to one thread, so WebAssembly on all cores is faster.
    return blas.info.description.includes("SINGLE_THREADED") && !setting("SAILS_BLAS")
      ? load("wasm")
      : blas;
  } catch (error) {
    // If the user named a library, its failure to load is an error.
    if (setting("SAILS_BLAS") || !isSailsError(error, "BACKEND_UNAVAILABLE")) throw error;
    return load("wasm");
  }
}

/** The fastest CPU backend, with TensorFlow.js for the largest operations. */
function loadCuda(options: BackendOptions): Backend {
  const tf = (options.tensorflow as TensorFlow | undefined) ?? loadBinding();
  const cpu = load("auto");
  const description = `TensorFlow.js on its "${tf.getBackend()}" backend, with ${cpu.info.name} on the CPU`;
  const info = {
    name: "cuda",
    precision: "float32",
    threads: cpu.info.threads,
    description,
  } as const;
  return { ...cpu, info, accelerator: createAccelerator(tf, options) };
}

function load(name: BackendName | "auto", options: BackendOptions = {}): Backend {
  if (name === "cuda") return loadCuda(options);
  return (loaded[name] ??= { auto: loadFastest, wasm: loadWasm, blas: loadBlas }[name]());
}

/** The backend in use, loaded at the first call that needs one. */
export function currentBackend(): Backend {
  return (current ??= load(
    checkChoice(setting("SAILS_BACKEND") ?? "auto", "SAILS_BACKEND", CHOICES),
  ));
}

/** The float64 kernels of the backend in use. */
export function currentEngine(): Engine {
  return currentBackend().engine();
}

/**
 * Chooses the backend of all later calls, in every `@sails` package. `"auto"` takes `blas` where it
 * loads and passes its self-check, else `wasm`. A backend asked for by name that cannot load
 * rejects with `BACKEND_UNAVAILABLE`, and the earlier choice stays. In a Web Worker of a
 * cross-origin isolated page, this call also starts the threads.
 */
export async function setBackend(
  name: BackendName | "auto",
  options: BackendOptions = {},
): Promise<void> {
  checkChoice(name, "The backend", CHOICES);
  checkOptions(options, "setBackend", ["tensorflow", "threshold", "memoryBudget", "startThreads"]);
  const eager = checkChoice(options.startThreads ?? false, "startThreads", [true, false]);
  const tf: Partial<TensorFlow> | undefined = options.tensorflow;
  if (tf) {
    if (name !== "cuda" || !tf.ready || !tf.matMul) {
      throw optionError(
        "tensorflow",
        "VALUE",
        'tensorflow must be the TensorFlow.js module, and the backend "cuda".',
      );
    }
    await tf.ready();
  }
  await prepareThreads();
  // In a browser, a call before this one may have loaded the kernels for one thread.
  if (loaded.wasm && loaded.wasm.info.threads !== kernelThreads())
    loaded.wasm = loaded.auto = undefined;
  current = load(name, options);
  if (eager) current.engine().startThreads();
}

/** Describes the backend in use. */
export function backendInfo(): BackendInfo {
  const { info, accelerator } = currentBackend();
  return { ...info, ...(accelerator && { device: { ...accelerator.usage } }) };
}
