import { createRequire } from "node:module";
import { messageOf, SailsError } from "../../errors";
import type { TensorFlow } from "../tensorflow";

const BINDING = "@tensorflow/tfjs-node-gpu";

function unavailable(reason: string, problem: string, remedy: string, cause?: unknown): SailsError {
  return new SailsError(
    "BACKEND_UNAVAILABLE",
    `The cuda backend cannot load: ${problem}. ${remedy}`,
    { reason },
    { cause },
  );
}

/**
 * Loads the optional GPU binding, and tells its failures apart.
 *
 * @param from - The module from which it is resolved.
 */
export function loadBinding(
  from: string = import.meta.url,
  nodeVersion = process.versions.node,
): TensorFlow {
  if (Number.parseInt(nodeVersion) >= 23) {
    const problem = `${BINDING} calls functions that Node 23 removed, and this is Node ${nodeVersion}`;
    throw unavailable("node-version", problem, 'Use Node 20 or 22, or the "auto" backend.');
  }
  const require = createRequire(from);
  try {
    require.resolve(BINDING);
  } catch (cause) {
    const remedy = `Run "npm install ${BINDING}" on Linux x64 (on Windows, inside WSL 2), with CUDA 11.2 and cuDNN 8.1.`;
    throw unavailable("not-installed", `${BINDING} is not installed`, remedy, cause);
  }
  // From Ampere on, TensorFlow would multiply with 10-bit mantissas. It reads this as it loads.
  process.env.NVIDIA_TF32_OVERRIDE = "0";
  // It would also take all of the GPU's memory at once.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= "true";
  let tf: TensorFlow;
  try {
    tf = require(BINDING) as TensorFlow;
  } catch (cause) {
    const problem = `the binary of ${BINDING} is missing or does not open (${messageOf(cause).split("\n")[0]})`;
    const remedy = `Its install script downloads it: run "npm rebuild ${BINDING} --build-addon-from-source", or with pnpm, "pnpm approve-builds".`;
    throw unavailable("binary-missing", problem, remedy, cause);
  }
  // Without a GPU the binding runs on the CPU, and does not throw.
  if (tf.backend().isUsingGpuDevice) return tf;
  const remedy =
    "Check nvidia-smi and CUDA_VISIBLE_DEVICES, and that CUDA 11.2 and cuDNN 8.1 are on the library path; CUDA 12 does not work.";
  throw unavailable("no-gpu", "TensorFlow found no GPU that it can use", remedy);
}
