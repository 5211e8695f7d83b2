import { matchStates, type StateSelection, viterbi } from "@sails/hmm";
import { announce, type Tensor, tensor, zeros } from "@sails/tensor";
import type { StatesArrays, StatesFitSummary, StatesOptions } from "./types";

/** How the fit went, and how far each restart found the states that were kept. */
export function reviewFit(
  { best, fits }: StateSelection,
  data: readonly Tensor[],
  paths: readonly Int32Array[],
  options: StatesOptions,
): { fit: StatesFitSummary; arrays: Pick<StatesArrays, "traces" | "restartOverlaps"> } {
  const { logLikelihood, parameters, samples, iterations, converged, bestRestart, restarts } = best;
  const matches = restarts.map(({ model }, i) => {
    announce(options, "Comparing restarts", i, restarts.length);
    return matchStates(paths, i === bestRestart ? paths : viterbi(model, data), {
      states: best.occupancy.length,
    });
  });
  const traces = zeros([
    restarts.length,
    Math.max(1, ...restarts.map(({ trace }) => trace.length)),
  ]);
  traces.data.fill(NaN);
  restarts.forEach(({ trace }, i) => {
    traces.pick(i).data.set(trace.map((objective) => objective / samples));
  });
  return {
    fit: {
      ...{ logLikelihood, parameters, samples, iterations, converged, bestRestart },
      restartAgreement: matches.map(({ agreement }) => agreement),
      compared: fits.map(({ occupancy, bic }) => ({ states: occupancy.length, bic })),
    },
    arrays: { traces, restartOverlaps: tensor(matches.map(({ overlaps }) => overlaps)) },
  };
}
