import { permutationTest } from "@sails/stats";
import { noise, type Workload, workload } from "./workload";

/** A one-sample test of 40 subjects' maps of 64 channels, 40 frequencies and 200 times. */
export function permutations(correction: "maximum" | "cluster"): Workload {
  return workload({
    against: "mne",
    flops: 2 * 1000 * 40 * 64 * 40 * 200,
    tolerance: 1e-9,
    input: () => ({ values: noise(40, 64, 40, 200) }),
    run: ({ values }) => permutationTest(values, { correction, permutations: 1000 }),
    // The permutations are random, so only what the true labeling gives can be compared.
    answer: ({ t, clusters }) => [
      t.data,
      ...(correction === "cluster" ? [clusters.map(({ mass }) => mass)] : []),
    ],
  });
}
