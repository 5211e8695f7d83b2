import { channelStatistics, pickChannels } from "@sails/signal";
import { restoreChannels } from "@sails/ssm";
import { block, copyMatrix, matmul, matmulInto, type Tensor, tensor, zeros } from "@sails/tensor";
import { cut, modelData, type Modeled, signalsOf, type Trial } from "./data";
import type { SavedSsm } from "./model-file";
import { predictInParts } from "./predictions";
import type { SsmArrays } from "./types";

const EXCERPT_SAMPLES = 320;

/** One-step predictions `mean + C·x(t|t − 1) + D·u(t)`, projected back to `[channels, samples]`. */
function predictChannels(saved: SavedSsm, trial: Trial): Tensor {
  const { C, D, mean } = saved.model;
  const [rows, samples] = [C.shape[0], trial.signal.shape[1]];
  const predicted = zeros([rows, samples]);
  for (const [start, { state }] of predictInParts(saved, trial)) {
    copyMatrix(matmul(C, state.means), block(predicted, 0, start, rows, state.means.shape[1]));
  }
  const inputs = D && modelData(saved, [trial]).inputs;
  if (inputs) matmulInto(predicted, D, inputs[0], 1, 1);
  if (mean)
    predicted.data.forEach(
      (value, at) => (predicted.data[at] = value + mean.data[Math.floor(at / samples)]),
    );
  return restoreChannels(saved.preparation ?? {}, predicted);
}

/** How well each channel of the scored trials is predicted, with an excerpt to show it. */
export function predictionAccuracy({
  saved,
  scored,
  prepared,
}: Modeled): Pick<SsmArrays, "explained" | "excerptChannels" | "excerpt" | "excerptPredictions"> {
  const { mean } = channelStatistics(signalsOf(scored), { allowMissing: true });
  const [errors, totals] = [0, 1].map(() => new Float64Array(mean.length));
  let longest: Tensor[] = [];
  for (const trial of scored) {
    const [{ signal }, predicted] = [trial, predictChannels(saved, trial)];
    const samples = signal.shape[1];
    signal.data.forEach((value, at) => {
      if (Number.isNaN(value)) return;
      const channel = Math.floor(at / samples);
      errors[channel] += (value - predicted.data[at]) ** 2;
      totals[channel] += (value - mean[channel]) ** 2;
    });
    const shown = Math.min(samples, EXCERPT_SAMPLES);
    if (shown > (longest.at(0)?.shape[1] ?? 0))
      longest = [signal, predicted].map((each) => cut(each, 0, shown));
  }
  const explained = errors.map((error, channel) =>
    totals[channel] > 0 ? 1 - error / totals[channel] : NaN,
  );
  const known = [...explained.keys()].filter((channel) => !Number.isNaN(explained[channel]));
  const ranked = known.length > 0 ? known.sort((a, b) => explained[b] - explained[a]) : [0];
  const rows = [...new Set([0, ranked.length >> 1, ranked.length - 1])].map(
    (place) => ranked[place],
  );
  const [excerpt, excerptPredictions] = longest.map((each) => pickChannels(each, rows));
  return {
    explained: tensor(explained),
    excerptChannels: rows.map((row) => prepared.channels[row]),
    excerpt,
    excerptPredictions,
  };
}
