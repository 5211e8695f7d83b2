import type { Accelerator, BackendOptions } from "../backends/backend";
import { checkNumber } from "../checks";
import { SailsError } from "../errors";
import { countSetting } from "../platform";
import { createRandom } from "../random";
import { deviceComplexGram, deviceComplexMatmul } from "./complex";
import { Device } from "./device";
import { deviceFilterBank } from "./filter-bank";
import { devicePasses } from "./passes";
import type { TensorFlow } from "./tensorflow";

/** Throws if products keep fewer bits than float32, as with TF32 or half-float textures. */
function selfCheck(device: Device): void {
  const n = 64;
  const { data } = createRandom().normals([n, n]);
  device.scoped(() => {
    const a = device.upload(data, [n, n]);
    const product = device.download(device.tf.matMul(a, a, false, true));
    for (let i = 0; i < n; i++) {
      const exact = data
        .subarray(i * n, (i + 1) * n)
        .reduce((sum, value) => sum + value * value, 0);
      if (Math.abs(product[i * (n + 1)] / exact - 1) < 1e-5) continue;
      throw new SailsError(
        "BACKEND_UNAVAILABLE",
        "This TensorFlow.js backend multiplies less exactly than float32. On an NVIDIA GPU, set " +
          "NVIDIA_TF32_OVERRIDE=0 before TensorFlow loads; in a page, use a GPU with 32-bit textures.",
      );
    }
  });
}

/** The bulk operations on TensorFlow.js. */
export function createAccelerator(tf: TensorFlow, options: BackendOptions): Accelerator {
  const threshold = checkNumber(options.threshold ?? 1e8, "threshold", { min: 0 });
  const budget = options.memoryBudget ?? countSetting("SAILS_DEVICE_BYTES") ?? 2e9;
  const device = new Device(tf, threshold, checkNumber(budget, "memoryBudget", { min: 1e4 }));
  selfCheck(device);
  return {
    usage: device.usage,
    passes: (...given) => devicePasses(device, ...given),
    complexMatmul: (a, b) =>
      device.takes(8 * a.re.length * b.shape[b.shape.length - 1])
        ? deviceComplexMatmul(device, a, b)
        : undefined,
    complexGram: (a, adjoint, factor) => deviceComplexGram(device, a, adjoint, factor),
    takes: (work) => device.takes(work),
    filterBank(job, into) {
      const taps = job.filters.reduce((sum, { re }) => sum + re.length, 0);
      const work = (8 * taps * job.rows.length * (job.end - job.start)) / job.decimation;
      return device.takes(work) && deviceFilterBank(device, job, into);
    },
  };
}
