import { createRequire } from "node:module";
import type * as Koffi from "koffi";
import { lazyEngine } from "../../engine/lazy";
import { bindProducts } from "../../engine/node/products";
import { messageOf, SailsError } from "../../errors";
import { setting, threadLimit } from "../../platform";
import type { Backend } from "../backend";
import { bindLapack } from "./lapack";
import { selfCheck } from "./self-check";

const USUAL_LIBRARIES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: [
    "/opt/homebrew/opt/openblas/lib/libopenblas.dylib",
    "/usr/local/opt/openblas/lib/libopenblas.dylib",
  ],
  win32: ["libopenblas.dll", "openblas.dll"],
};

const INSTALL =
  "Install OpenBLAS with LAPACK (Debian: apt install libopenblas0-pthread; macOS: brew install " +
  'openblas) or name the library in SAILS_BLAS; or use the "wasm" backend.';

/** Runs one step of loading, and says what to do if it fails. */
function attempt<Result>(problem: string, remedy: string, step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    const message = `The blas backend cannot load: ${problem} (${messageOf(cause).split("\n")[0]}). ${remedy}`;
    throw new SailsError("BACKEND_UNAVAILABLE", message, {}, { cause });
  }
}

/** Opens the first library that loads, and keeps OpenBLAS from starting threads of its own. */
function openFirst(koffi: typeof Koffi, names: readonly string[]): [string, Koffi.LibraryHandle] {
  const before = process.env.OPENBLAS_NUM_THREADS;
  process.env.OPENBLAS_NUM_THREADS = "1";
  try {
    return [names[0], koffi.load(names[0])];
  } catch (error) {
    if (names.length === 1) throw error;
    return openFirst(koffi, names.slice(1));
  } finally {
    if (before === undefined) delete process.env.OPENBLAS_NUM_THREADS;
    else process.env.OPENBLAS_NUM_THREADS = before;
  }
}

/**
 * Loads the system's OpenBLAS, single-threaded. The engine's pool supplies the parallelism, so two
 * pools never compete, and results do not depend on the thread count.
 */
export function loadBlas(): Backend {
  const threads = threadLimit();
  const [koffiPath, koffi] = attempt(
    "its optional dependency koffi is missing",
    'Run "npm install koffi", or use the "wasm" backend.',
    () => {
      const require = createRequire(import.meta.url);
      return [require.resolve("koffi"), require("koffi") as typeof Koffi] as const;
    },
  );
  const named = setting("SAILS_BLAS");
  const names = named ? [named] : (USUAL_LIBRARIES[process.platform] ?? ["libopenblas.so.0"]);
  const [path, library] = attempt(`${names.join(" or ")} does not open`, INSTALL, () =>
    openFirst(koffi, names),
  );
  const { description, products, lapack } = attempt(`${path} is not usable`, INSTALL, () => {
    const config = library.func("const char *openblas_get_config()")() as string;
    if (config.includes("USE64BITINT")) throw new Error("it uses 64-bit integers");
    library.func("void openblas_set_num_threads(int)")(1);
    return {
      description: config,
      products: bindProducts(koffi, { koffi: koffiPath, library: path }),
      lapack: bindLapack(library),
    };
  });
  attempt(
    `${path} gives wrong answers on this processor`,
    'Update OpenBLAS, set OPENBLAS_CORETYPE to an older processor, or use the "wasm" backend.',
    () => {
      selfCheck(products, lapack);
    },
  );
  // A build without threads may lack the locks that calls from several threads need.
  const usable = description.includes("SINGLE_THREADED") ? 1 : threads;

  return {
    info: { name: "blas", precision: "float64", threads: usable, description },
    engine: lazyEngine(usable, products),
    lapack,
  };
}
