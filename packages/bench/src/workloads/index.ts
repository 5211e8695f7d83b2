import { createRandom, matmul } from "@sails/tensor";
import { morlet } from "@sails/wavelet";
import { aperiodic, phaseMeasures } from "./model-free";
import { connectivity, modes, ols, sliding, vieiraMorf } from "./mvar";
import { diagnostics, hmm, hmmScored, kalman } from "./states";
import { permutations } from "./statistics";
import { linspace, noise, type Workload, workload } from "./workload";

function wavelets(decimation: number): Workload {
  return workload({
    flops: 32 * 41 * 60_000 * 5 * Math.log2(4096),
    // NumPy's Gaussian is not cut off at five standard deviations.
    tolerance: 1e-4,
    input: (stretch) => ({ signal: noise(32, 60_000 * stretch) }),
    run: ({ signal }) =>
      morlet(signal, { sampleRate: 250, frequencies: linspace(2, 41, 40), decimation }),
    answer: (power) => [power.data],
  });
}

/** The matrix product, whose speed is the peak that the others are held against. */
const product = workload({
  flops: 2 * 1536 ** 3,
  tolerance: 1e-12,
  input: () => ({
    a: createRandom(1).normals([1536, 1536]),
    b: createRandom(2).normals([1536, 1536]),
  }),
  run: ({ a, b }) => matmul(a, b),
  answer: ({ data }) => [data],
});

/** The workloads that run beside Python. */
export const compared: Record<string, Workload> = {
  product,
  ols,
  "vieira-morf": vieiraMorf,
  sliding,
  connectivity,
  modes,
  morlet: wavelets(1),
  hmm,
  "hmm-scored": hmmScored,
  kalman,
  diagnostics,
  synchrony: phaseMeasures,
  aperiodic,
  "permutation-maximum": permutations("maximum"),
  "permutation-cluster": permutations("cluster"),
};

/** The workloads that also run at ten times the samples. */
export const stretched: Record<string, Workload> = {
  ols,
  "morlet-decimated": wavelets(25),
  hmm,
  diagnostics,
};
