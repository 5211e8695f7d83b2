import { dualEstimation } from "@sails/hmm";
import type { RecordingLike } from "@sails/signal";
import { block, copyMatrix, tensor, type Tensor, zeros } from "@sails/tensor";
import type { AnalysisResult } from "../../results/analysis";
import { concatenate } from "../../results/values";
import { resultOf } from "../../states/analyze";
import { applyModel } from "../../states/apply";
import { decodeCourses } from "../../states/courses";
import { hasMeans, type StatesModel } from "../../states/model-file";
import { STATES_FIT_OPTIONS } from "../../states/options";
import type { StatesArrays, StatesOptions, StatesSummary } from "../../states/types";
import type { GroupFit } from "./fit";

/** Dual estimates: the group's states, estimated again from one recording (Vidaurre et al. 2021). */
export interface DualArrays {
  /** `[state, component]`, in the model's space; 0 where its states have no means. */
  readonly dualMeans: Tensor;
  /** `[state, component, component]`. */
  readonly dualCovariances: Tensor;
  /** Between the filtered channels, `[state, channel, channel]`. */
  readonly channelCorrelations: Tensor;
}

/** Concatenates the trials and their state probabilities, skipping each trial's first `offset` samples. */
function joined(
  trials: readonly Tensor[],
  probabilities: readonly Tensor[],
  offset: number,
): [Tensor, Tensor] {
  const weights = concatenate(probabilities);
  const [[rows], [samples]] = [trials[0].shape, weights.shape];
  const signal = zeros([rows, samples]);
  let at = 0;
  probabilities.forEach(({ shape: [length] }, i) => {
    copyMatrix(block(trials[i], 0, offset, rows, length), block(signal, 0, at, rows, length));
    at += length;
  });
  return [signal, weights];
}

function correlations({ shape, data }: Tensor): Tensor {
  const size = shape[1];
  const variance = (at: number, row: number): number =>
    data[at - (at % size ** 2) + row * (size + 1)];
  const scaled = data.map(
    (value, at) =>
      value /
      Math.sqrt(variance(at, Math.floor(at / size) % size)) /
      Math.sqrt(variance(at, at % size)),
  );
  return tensor(scaled, shape);
}

export function decode(
  recording: RecordingLike,
  model: StatesModel | Uint8Array,
  options: StatesOptions,
  { scales }: Pick<GroupFit, "scales"> = {},
): AnalysisResult<StatesSummary, StatesArrays & DualArrays> {
  const settled: readonly string[] = [...Object.keys(STATES_FIT_OPTIONS), "band"];
  const own: StatesOptions = options.model
    ? options
    : Object.fromEntries(Object.entries(options).filter(([name]) => !settled.includes(name)));
  const scale = scales?.find(({ name }) => name === recording.name);
  const modeled = applyModel([recording], model, own, scale && [scale]);
  const courses = decodeCourses(modeled, own);
  const { summary, arrays, axes } = resultOf(
    options.model ? modeled : { ...modeled, notes: [] },
    courses,
    own,
  );
  const zeroMean = !hasMeans(summary.model);
  const dual = dualEstimation(...joined(modeled.data, courses.probabilities, 0), { zeroMean });
  const offset = modeled.saved.preparation?.offset ?? 0;
  const { covariances } = dualEstimation(
    ...joined(modeled.channels, courses.probabilities, offset),
  );
  return {
    summary,
    arrays: {
      ...arrays,
      dualMeans: dual.means,
      dualCovariances: dual.covariances,
      channelCorrelations: correlations(covariances),
    },
    axes: {
      ...axes,
      dualMeans: ["state", "component"],
      dualCovariances: ["state", "component", "component"],
      channelCorrelations: ["state", "channel", "channel"],
    },
  };
}
