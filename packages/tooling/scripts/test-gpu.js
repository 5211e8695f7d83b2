// `pnpm test:gpu`. Jest gives tests a copy of the environment, which TensorFlow never sees, so what
// the cuda backend would set for itself is set here.
import { spawnSync } from "node:child_process";

const { status } = spawnSync("turbo run test --concurrency=1 --continue", {
  shell: true,
  stdio: "inherit",
  env: {
    TF_FORCE_GPU_ALLOW_GROWTH: "true",
    ...process.env,
    NVIDIA_TF32_OVERRIDE: "0",
    SAILS_TEST_GPU: "1",
  },
});
process.exit(status ?? 1);
