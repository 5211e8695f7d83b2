import { checkChoice } from "../checks";
import { Engine } from "../engine/engine";
import { isSailsError } from "../errors";
import { setting, threadLimit } from "../platform";
import type { Backend, BackendInfo, BackendName } from "./backend";
import { loadBlas } from "./platform";

const CHOICES = ["auto", "wasm", "blas"] as const;

const loaded: Partial<Record<BackendName | "auto", Backend>> = {};
let current: Backend | undefined;

function loadWasm(): Backend {
  const threads = threadLimit();
  let engine: Engine | undefined;
  return {
    info: { name: "wasm", precision: "float64", threads, description: "WebAssembly SIMD kernels" },
    engine: () => (engine ??= new Engine(threads)),
  };
}

function loadFastest(): Backend {
  try {
    return load("blas");
  } catch (error) {
    // A library named by the user must not be passed over in silence.
    if (setting("SAILS_BLAS") || !isSailsError(error, "BACKEND_UNAVAILABLE")) throw error;
    return load("wasm");
  }
}

function load(name: BackendName | "auto"): Backend {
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
 * rejects with `BACKEND_UNAVAILABLE`, and the earlier choice stays.
 */
export async function setBackend(name: BackendName | "auto"): Promise<void> {
  current = load(checkChoice(name, "The backend", CHOICES));
  await Promise.resolve();
}

/** Describes the backend in use. */
export function backendInfo(): BackendInfo {
  return { ...currentBackend().info };
}
