// Whether there are states at all, and whether they recur.
import {
  type Dynamics,
  matchStates,
  type Preparation,
  type SelectStatesOptions,
  selectStatesSteps,
  testDynamicsSteps,
  viterbi,
} from "@sails/hmm";
import type { RecordingSource } from "@sails/signal";
import { median } from "@sails/stats";
import {
  block,
  copyMatrix,
  counted,
  formatNumber,
  isSailsError,
  type Note,
  note,
  type Steps,
  type Tensor,
} from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import { formatPValue } from "../results/words";
import type { Settled } from "./settle";
import type { StatesOptions } from "./types";

const isTooLittle = (error: unknown): boolean =>
  isSailsError(error) && ["TOO_FEW_SAMPLES", "RANK_DEFICIENT"].includes(error.code);

/** The test against stationary surrogates, or a note that says why there is none. */
export function* dynamicsOf(
  trials: RecordingSource,
  { fit, means }: Settled,
  model: { states: number; diagonal: boolean; preparation?: Preparation | undefined },
  { skipDynamics, seed, onProgress, abortSignal }: StatesOptions,
): Steps<{ dynamics?: Dynamics; notes: Note[] }> {
  const untested = (why: string): { notes: Note[] } => ({
    notes: [
      note(
        "DYNAMICS_NOT_TESTED",
        `Whether there are states at all was not tested, since ${why}. A model finds some in any noise.`,
      ),
    ],
  });
  const { emission, order } = fit;
  if (model.states < 2) return { notes: [] };
  if (skipDynamics) return untested("`skipDynamics` is set");
  if (emission !== "gaussian" && emission !== "autoregressive")
    return untested("Gaussian surrogates are no null model for counts");
  try {
    return {
      dynamics: yield* testDynamicsSteps(trials, {
        ...model,
        emission,
        order,
        zeroMean: means === "zero",
        seed,
        onProgress,
        abortSignal,
      }),
      notes: [],
    };
  } catch (error) {
    if (isTooLittle(error)) return untested("the unbroken stretches have too few samples");
    throw error;
  }
}

/** Fits each half of the data, decodes all of it with both models, and gives each state's Dice overlap. */
export function* splitHalf(
  data: readonly Tensor[],
  paths: readonly Int32Array[],
  options: Omit<SelectStatesOptions, "states"> & { states: number },
): Steps<number[]> {
  const part = (trial: Tensor, half: number): Tensor =>
    copyMatrix(block(trial, 0, half * (trial.shape[1] >> 1), trial.shape[0], trial.shape[1] >> 1));
  const { states } = options;
  function* decodeWith(half: number): Steps<Int32Array[]> {
    const trials =
      data.length > 3
        ? data.filter((_, i) => Number(2 * i >= data.length) === half)
        : data.map((trial) => part(trial, half));
    const { best } = yield* selectStatesSteps(trials, { ...options, states: [states] });
    return viterbi(best.model, data);
  }
  const [first, second] = [yield* decodeWith(0), yield* decodeWith(1)];
  const { overlaps } = matchStates(first, second, { states });
  return Array.from(matchStates(paths, first, { states }).order, (partner) => overlaps[partner]);
}

export function dynamicsCheck({ pValue, gain, surrogateGains }: Dynamics): TrustCheck {
  const gains = `The states gain ${formatNumber(gain, 2)} nats per sample over one state, and up to ${formatNumber(Math.max(...surrogateGains), 2)} in ${counted(surrogateGains.length, "stationary surrogate")} with the same spectra.`;
  return {
    name: "Do states exist?",
    status: hasStates({ pValue }) ? "good" : "bad",
    value: `p = ${formatPValue(pValue)}`,
    explanation: hasStates({ pValue })
      ? `${gains} Artifacts and drifts pass this test too.`
      : `${gains} So the states may be nothing but the fluctuations of one steady process, and the figures should not be interpreted.`,
  };
}

export const hasStates = (dynamics: Pick<Dynamics, "pValue"> | undefined): boolean =>
  !(dynamics && dynamics.pValue > 0.05);

export const NO_STATES =
  "There is no evidence of states: the model explains these data no better than it does stationary noise with the same spectra. No states are described.";

/** Whether the states only tell recordings apart: of three or more, most stay in one state throughout. */
export function onlyIdentify(occupancies: readonly ArrayLike<number>[]): boolean {
  if (occupancies.length < 3 || occupancies[0].length < 2) return false;
  const rows = occupancies.map((row) => Array.from(row));
  const favorites = new Set(rows.map((row) => row.indexOf(Math.max(...row))));
  return favorites.size > 1 && median(rows.map((row) => Math.max(...row))) > 0.85;
}

export const NOT_SHARED =
  "The recordings share no states: most stay in one state throughout, so the states tell the recordings apart and not moments. Set `scaling` to person, and try fewer `components` or `diagonal`; for source time courses, set `alignSigns`.";
