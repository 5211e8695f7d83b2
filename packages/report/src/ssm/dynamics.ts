import { missingStretches, removeStretches, welch } from "@sails/signal";
import { ssmPoles, ssmSpectrum } from "@sails/ssm";
import { eigen, matmul, type Tensor, tensor, transposed, zeros } from "@sails/tensor";
import { modelData, type Modeled, standardMixing, trialsOf } from "./data";
import type { SsmArrays, SsmMode } from "./types";

/** The poles, and `|loadings·v|` for the eigenvector `v` of each. */
function describeModes(
  { saved, prepared }: Modeled,
  loadings: Tensor,
): { poles: SsmMode[]; modeShapes: Tensor } {
  const { channels, sampleRate } = prepared;
  const { values, vectors } = eigen(saved.model.A);
  const [re, im] = [vectors.real(), vectors.imag()].map((part) =>
    matmul(transposed(part), transposed(loadings)),
  );
  const [reals, imaginaries] = [values.real().data, values.imag().data];
  const found = ssmPoles(saved.model, { sampleRate });
  const modeShapes = zeros([found.length, channels.length]);
  const poles = found.map((mode, index) => {
    const distances = reals.map((real, i) =>
      Math.hypot(real - mode.pole.re, imaginaries[i] - mode.pole.im),
    );
    const nearest = distances.indexOf(Math.min(...distances));
    const sizes = channels.map((_, channel) =>
      Math.hypot(re.get(nearest, channel), im.get(nearest, channel)),
    );
    const ranked = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    modeShapes.pick(index).data.set(sizes.map((size) => size / sizes[ranked[0]]));
    const strong = ranked.slice(0, 3).filter((channel) => sizes[channel] >= sizes[ranked[0]] / 2);
    return { ...mode, strongestChannels: strong.map((channel) => channels[channel]) };
  });
  return { poles, modeShapes };
}

/** The data's spectrum beside the model's, both averaged over standardized channels. */
function compareSpectra(
  { saved, prepared }: Modeled,
  mixing: Tensor,
): Pick<SsmArrays, "frequencies" | "power" | "modelPower"> {
  const { sampleRate, channels } = prepared;
  const pieces = modelData(saved, trialsOf(prepared)).signal.flatMap(
    (trial) => removeStretches(trial, missingStretches(trial)).trials,
  );
  const longest = pieces.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const all = pieces.reduce((sum, { shape }) => sum + shape[1], 0);
  const segmentSamples = 2 * Math.floor(Math.min(256, longest, Math.max(32, all / 8)) / 2);
  const usable = pieces.filter(({ shape }) => shape[1] >= segmentSamples);
  const estimate =
    segmentSamples >= 16
      ? welch(
          usable.map((piece) => matmul(mixing, piece)),
          { sampleRate, window: segmentSamples / sampleRate },
        )
      : undefined;
  const bins = estimate ? segmentSamples / 2 : 64;
  // Leave out 0 Hz and the Nyquist frequency, where a one-sided density is not doubled.
  const frequencies = Float64Array.from(
    { length: bins - 1 },
    (_, i) => ((i + 1) * sampleRate) / (2 * bins),
  );
  const power = frequencies.map(
    (_, i) => (estimate?.power.pick(i + 1).data.reduce((a, b) => a + b) ?? NaN) / channels.length,
  );
  const implied = ssmSpectrum(saved.model, { frequencies, sampleRate, mixing });
  const modelPower = frequencies.map(
    (_, i) => implied.pick(i).data.reduce((a, b) => a + b) / channels.length,
  );
  return { frequencies: tensor(frequencies), power: tensor(power), modelPower: tensor(modelPower) };
}

/** What the model's parameters say: its poles, loadings and spectrum. */
export function describeDynamics(modeled: Modeled): {
  poles: SsmMode[];
  arrays: Pick<SsmArrays, "loadings" | "modeShapes" | "frequencies" | "power" | "modelPower">;
} {
  const mixing = standardMixing(modeled.saved.preparation, modeled.prepared.trials);
  const loadings = matmul(mixing, modeled.saved.model.C);
  const { poles, modeShapes } = describeModes(modeled, loadings);
  return { poles, arrays: { loadings, modeShapes, ...compareSpectra(modeled, mixing) } };
}
