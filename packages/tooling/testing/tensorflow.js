import { createRequire } from "node:module";
// Resolved by jest's module map: a declared dependency on tensor would be a cycle.
import { setBackend } from "@sails/tensor";

const require = createRequire(import.meta.url);

/**
 * What runs the cuda backend's code. TensorFlow.js's own CPU and WebAssembly backends share the
 * GPU's API and float32 arithmetic. `SAILS_TEST_GPU=1` takes the real binding instead.
 */
export const devices = process.env.SAILS_TEST_GPU ? ["gpu"] : ["cpu", "wasm"];

/** The kernels that tfjs-node-gpu 4.22 is known to register. */
const GPU_KERNELS =
  `Abs Add AddN ArgMax BatchMatMul Cast Complex ComplexAbs Concat Conv2D Cos Cumsum
  DepthwiseConv2dNative Einsum Equal Exp ExpandDims FFT Fill GatherV2 Greater GreaterEqual Identity
  IFFT Imag IsNan Less Log Max Maximum Mean Min Minimum Multiply Neg Pack PadV2 Pow Real RealDiv
  Reshape Reverse Rsqrt Select Sin Slice Softmax SplitV Sqrt Square StridedSlice Sub Sum Tile TopK
  Transpose Unpack ZerosLike`.split(/\s+/);

async function loadTensorFlow(device) {
  if (device === "gpu") {
    // Through the product's own loader first, which turns TF32 off and insists on a GPU.
    await setBackend("cuda");
    return require("@tensorflow/tfjs-node-gpu");
  }
  const tf = require("@tensorflow/tfjs-core");
  // Keeps its advice to install tfjs-node out of the test output.
  tf.env().set("PROD", true);
  require(`@tensorflow/tfjs-backend-${device}`);
  if (!(await tf.setBackend(device))) throw new Error(`TensorFlow.js has no ${device} backend.`);
  return tf;
}

/**
 * Switches to the cuda backend on `device`, with no size threshold, and watches the real
 * TensorFlow.js at work. `seen` has the `kernels` run, the `uploadedBytes` and the `peakBytes`;
 * `expectClean` asserts that no tensor is left and that a GPU has every kernel.
 */
export async function useTensorFlow(device, options = {}) {
  const tf = await loadTensorFlow(device);
  const engine = tf.engine();
  const seen = { kernels: new Set(), uploadedBytes: 0, peakBytes: 0 };
  const { runKernel } = Object.getPrototypeOf(engine);
  engine.runKernel = (name, ...rest) => {
    seen.kernels.add(name);
    const result = runKernel.call(engine, name, ...rest);
    seen.peakBytes = Math.max(seen.peakBytes, engine.state.numBytes);
    return result;
  };
  const tensor = (values, shape) => {
    seen.uploadedBytes += values.byteLength;
    return tf.tensor(values, shape);
  };
  await setBackend("cuda", { tensorflow: { ...tf, tensor }, threshold: 0, ...options });
  seen.kernels.clear();
  const expectClean = () => {
    expect(tf.memory().numTensors).toBe(0);
    expect([...seen.kernels].filter((name) => !GPU_KERNELS.includes(name))).toEqual([]);
  };
  return { tf, seen, expectClean };
}
