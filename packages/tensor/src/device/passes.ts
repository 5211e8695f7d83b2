import type { HostAlgebra } from "../backends/backend";
import { tensor } from "../convert";
import { block, copyMatrix } from "../linalg/view";
import type { Passes, Source } from "../signal/types";
import { zeros } from "../tensor";
import { type Device, FLOAT32_EPSILON } from "./device";
import { project, squaredDistances } from "./maps";
import { Resident } from "./resident";
import { laggedProducts, weightedMoments } from "./sums";

/** A trial with fewer samples than this per row and group has its moments summed on the CPU. */
const SHORT_TRIAL = 8;

const REDONE = "Some steps were too ill-conditioned for float32, so the CPU redid them in float64.";

/** The passes on the device. Those that are small, or too ill-conditioned for float32, use `cpu`. */
export function devicePasses(
  device: Device,
  source: Source,
  cpu: Passes,
  host: HostAlgebra,
): Passes {
  let resident: Resident | undefined;
  const onDevice = (): Resident => (resident ??= new Resident(device, source, host));
  const samples = source.starts[source.trials.length];
  const notes: string[] = [];
  const accept = (accurate: boolean): boolean => {
    if (!accurate) notes[0] = REDONE;
    return accurate;
  };
  return {
    epsilon: FLOAT32_EPSILON,
    notes,
    release: () => resident?.release(),

    laggedProducts(lags, into) {
      if (samples > 0 && device.takes(2 * samples * into.data.length))
        laggedProducts(device, onDevice(), lags, into);
      else cpu.laggedProducts(lags, into);
    },

    project(stack, matrix, into) {
      const large = device.takes(2 * samples * matrix.data.length);
      if (!large || !accept(project(device, onDevice(), stack, matrix, into)))
        cpu.project(stack, matrix, into);
    },

    squaredDistances(stack, matrices, offsets, into) {
      const large = device.takes(2 * samples * matrices.data.length);
      if (large && accept(squaredDistances(device, onDevice(), stack, matrices, offsets, into)))
        return;
      cpu.squaredDistances(stack, matrices, offsets, into);
    },

    weightedMoments(stack, weights, floors, into) {
      // Undoing the whitening of a trial's sums costs the CPU as much as summing a short trial.
      const isShort =
        !device.takes(2 * stack.samples * into.products.data.length) &&
        stack.samples < SHORT_TRIAL * stack.rows * into.totals.data.length;
      if (isShort || !device.takes(2 * samples * into.products.data.length)) {
        cpu.weightedMoments(stack, weights, floors, into);
        return;
      }
      const unresolved = weightedMoments(device, onDevice(), stack, weights, floors, into);
      accept(unresolved.length === 0);
      for (const k of unresolved) {
        const one = {
          totals: tensor([into.totals.data[k]]),
          sums: zeros([1, stack.rows]),
          products: zeros([1, stack.rows, stack.rows]),
        };
        cpu.weightedMoments(
          stack,
          copyMatrix(block(weights, 0, k, stack.samples, 1)),
          floors.subarray(k, k + 1),
          one,
        );
        into.sums.pick(k).data.set(one.sums.data);
        into.products.pick(k).data.set(one.products.data);
      }
    },
  };
}
