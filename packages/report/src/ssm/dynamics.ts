import { missingStretches, removeStretches, welch } from "@sails/signal";
import { type SsmModel, ssmPoles } from "@sails/ssm";
import {
  block,
  copyMatrix,
  eigen,
  gram,
  identity,
  matmul,
  solve,
  type Tensor,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { type Modeled, modelData, standardMixing, trialsOf } from "./data";
import type { SsmArrays, SsmMode } from "./types";

const dot = (a: Tensor, b: Tensor): number => a.data.reduce((sum, x, i) => sum + x * b.data[i], 0);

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

/**
 * `tr(M·S·Mᵀ)` for the spectrum `S = C·H·Q·Hᴴ·Cᵀ + R`, with `H = (e^{iω} − A)⁻¹`, at each angle.
 * `H = X + iY` comes from the real system `[[cos − A, −sin], [sin, cos − A]]·[X; Y] = [I; 0]`.
 */
function totalPower({ A, C, Q, R }: SsmModel, mixing: Tensor, angles: Float64Array): Float64Array {
  const [n] = A.shape;
  const weights = gram(transposed(matmul(mixing, C)));
  const floor = dot(gram(transposed(mixing)), R);
  const right = copyMatrix(block(identity(2 * n), 0, 0, 2 * n, n));
  const negated = tensor(
    A.data.map((value) => -value),
    A.shape,
  );
  return angles.map((angle) => {
    const system = zeros([2 * n, 2 * n]);
    for (const at of [0, n]) copyMatrix(negated, block(system, at, at, n, n));
    for (let i = 0; i < 2 * n; i++) {
      system.data[i * 2 * n + i] += Math.cos(angle);
      system.data[i * 2 * n + ((i + n) % (2 * n))] = i < n ? -Math.sin(angle) : Math.sin(angle);
    }
    const solved = solve(system, right);
    if (!solved) return NaN;
    const parts = [0, n].map((row) => block(solved, row, 0, n, n));
    return parts.reduce((sum, part) => sum + dot(matmul(weights, part), matmul(part, Q)), floor);
  });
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
  // The two end bins count half as much as the others in a one-sided density, and are left out.
  const frequencies = Float64Array.from(
    { length: bins - 1 },
    (_, i) => ((i + 1) * sampleRate) / (2 * bins),
  );
  const power = frequencies.map(
    (_, i) => (estimate?.power.pick(i + 1).data.reduce((a, b) => a + b) ?? NaN) / channels.length,
  );
  const total = totalPower(
    saved.model,
    mixing,
    frequencies.map((at) => (2 * Math.PI * at) / sampleRate),
  );
  const modelPower = total.map((sum) => (2 * sum) / sampleRate / channels.length);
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
