// One job on the cuda backend's code, with TensorFlow.js's WebAssembly backend standing in for the GPU.
// It shows what the host must still do, and what crosses to the device. Prints its measurements as JSON.
import { createRequire } from "node:module";
import { fitHmm } from "@sails/hmm";
import { fitMvar } from "@sails/mvar";
import { backendInfo, createRandom, type DeviceUsage, setBackend } from "@sails/tensor";
import { morlet } from "@sails/wavelet";

/** What this process prints. */
export interface DeviceTrial extends DeviceUsage {
  readonly job: string;
  /** The whole job on the fastest CPU backend. */
  readonly cpuSeconds: number;
  /** The job's time outside TensorFlow.js. */
  readonly hostSeconds: number;
}

const random = createRandom(1);
const recording = random.normals([64, 100_000]);
const epochs = random.normals([200, 64, 500]);
const few = random.normals([8, 30_000]);
const hmm = { states: 8, restarts: 1, maxIterations: 10, tolerance: 0 };
const frequencies = Array.from({ length: 40 }, (_, i) => 4 + i);

const JOBS: Record<string, () => unknown> = {
  "MVAR fit": () => fitMvar(recording, { order: 10 }),
  "HMM fit": () => fitHmm(recording, hmm),
  "HMM fit to epochs": () => fitHmm(epochs, hmm),
  wavelets: () => morlet(few, { sampleRate: 250, frequencies }),
};

function secondsOf(job: () => unknown): number {
  const start = performance.now();
  job();
  return (performance.now() - start) / 1000;
}

const require = createRequire(import.meta.url);
const tensorflow = require("@tensorflow/tfjs-core") as {
  setBackend(name: string): Promise<boolean>;
};
require("@tensorflow/tfjs-backend-wasm");
await tensorflow.setBackend("wasm");

const trials: DeviceTrial[] = [];
for (const [job, run] of Object.entries(JOBS)) {
  await setBackend("auto");
  const cpuSeconds = secondsOf(run);
  await setBackend("cuda", { tensorflow });
  const seconds = secondsOf(run);
  const { device } = backendInfo();
  if (device) trials.push({ job, cpuSeconds, hostSeconds: seconds - device.seconds, ...device });
}
process.stdout.write(JSON.stringify(trials));
