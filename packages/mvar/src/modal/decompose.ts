import {
  checkMemory,
  checkNumber,
  checkOptions,
  complexTensor,
  complexZeros,
  identity,
  matmulInto,
  note,
  noted,
  SailsError,
  tensor,
  type Tensor,
  zeros,
} from "@sails/tensor";
import {
  deviationsOf,
  maxLagOf,
  mvarModel,
  type MvarModel,
  type MvarModelLike,
} from "../model/model";
import { stabilityNotes, STABLE_RADIUS } from "../model/stability";
import { denseWeights } from "../model/weights";
import { addScaled, dot, reciprocals } from "../vectors";
import { eigensystem } from "./eigensystem";
import { type ComplexVector, fromPolar, norm, phaseFactor, times } from "./phase";
import type { Eigenmode, ModalDecomposition, Mode } from "./types";

/** Residues this large, for channels in units of their noise, cancel to half of float64's digits. */
const LARGE_RESIDUE = 1e8;

function quadraticForm({ shape: [size], data }: Tensor, vector: Float64Array): number {
  return vector.reduce((sum, value, i) => sum + value * dot(data, i * size, vector, 0, size), 0);
}

function toMode(
  { pole, right, left }: Eigenmode,
  model: MvarModel,
  units: Float64Array,
  sampleRate: number,
): Mode {
  const { channels, noiseCovariance } = model;
  const inUnits = ({ re, im }: ComplexVector, unit: Float64Array): ComplexVector => {
    const found = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
    for (let i = 0; i < re.length; i++) {
      found.re[i] = re[i] * unit[i % channels];
      found.im[i] = im[i] * unit[i % channels];
    }
    return found;
  };
  const vector = inUnits(right, units);
  const length = norm(vector);
  const { re, im } = phaseFactor(vector);
  const first = { re: vector.re.subarray(0, channels), im: vector.im.subarray(0, channels) };
  const shape = times(first, { re: re / length, im: im / length });
  const drive = times(inUnits(left, reciprocals(units)), { re: re * length, im: -im * length });
  const residue = complexZeros([channels, channels]);
  for (let i = 0, row = 0; i < channels; i++, row += channels) {
    addScaled(residue.re, row, drive.re, 0, channels, shape.re[i]);
    addScaled(residue.re, row, drive.im, 0, channels, -shape.im[i]);
    addScaled(residue.im, row, drive.im, 0, channels, shape.re[i]);
    addScaled(residue.im, row, drive.re, 0, channels, shape.im[i]);
  }
  const magnitude = Math.hypot(pole.re, pole.im);
  const forcing =
    quadraticForm(noiseCovariance, drive.re) + quadraticForm(noiseCovariance, drive.im);
  return {
    kind: pole.im > 0 ? "pair" : "real",
    pole,
    magnitude,
    frequency: (Math.abs(Math.atan2(pole.im, pole.re)) / Math.PI) * (sampleRate / 2),
    dampingTime: magnitude === 1 ? Infinity : -1 / (sampleRate * Math.log(magnitude)),
    residue,
    residueNorm: norm(residue),
    shape: complexTensor(shape),
    drive: complexTensor(drive),
    excitation: magnitude < 1 ? forcing / (1 - magnitude ** 2) : Infinity,
    coefficients: pole.im > 0 ? [2 * pole.re, -(magnitude ** 2)] : [pole.re],
  };
}

/** The first `depth` terms of the impulse response, minus the part that the nonzero poles explain. */
function finiteResponse(model: MvarModel, modes: readonly Mode[], depth: number): Tensor {
  const { channels, lags, coefficients } = model;
  const response = zeros([depth, channels, channels]);
  response.data.set(identity(channels).data);
  for (let t = 1; t < depth; t++) {
    lags.forEach((lag, k) => {
      if (lag <= t)
        matmulInto(response.pick(t), coefficients.pick(k), response.pick(t - lag), 1, 1);
    });
  }
  for (const { kind, pole, magnitude, residue } of modes) {
    for (let t = 0; t < depth; t++) {
      const power = fromPolar(
        (kind === "pair" ? 2 : 1) * magnitude ** t,
        t * Math.atan2(pole.im, pole.re),
      );
      const { data } = response.pick(t);
      times(residue, power).re.forEach((value, at) => (data[at] -= value));
    }
  }
  return response;
}

function zeroMode(constant: Tensor): Mode {
  const channels = constant.shape[0];
  const residue = complexTensor({ re: tensor(constant), im: zeros(constant.shape) });
  return {
    ...{ kind: "zero", pole: { re: 0, im: 0 }, magnitude: 0, frequency: 0, dampingTime: 0 },
    ...{ residue, residueNorm: norm(residue), excitation: 0, coefficients: [] },
    ...{ shape: complexZeros([channels]), drive: complexZeros([channels]) },
  };
}

/** Options of {@link modalDecomposition}. */
export interface ModalOptions {
  /** Samples per second. */
  readonly sampleRate: number;
}

/**
 * Splits a model into damped oscillations and relaxations (Neumaier and Schneider 2001). With the
 * companion matrix `V·Λ·V⁻¹`, pole `λ_m` has the residue `R_m = V[:channels, m]·V⁻¹[m, :channels]`,
 * and the transfer function is `H(z) = Σ_m R_m·z / (z − λ_m)`.
 *
 * A singular last lag puts poles at zero, where `V` may have no inverse. They are split off
 * exactly, and form one last mode of pure delays, so that the modes always sum to `H`.
 *
 * @throws `INVALID_MODEL` if a pole other than zero repeats without enough eigenvectors.
 */
export function modalDecomposition(
  model: MvarModelLike,
  options: ModalOptions,
): ModalDecomposition {
  checkOptions(options, "modalDecomposition", ["sampleRate"]);
  const sampleRate = checkNumber(options.sampleRate, "sampleRate", { above: 0 });
  const checked = mvarModel(model);
  const { channels } = checked;
  const size = channels * maxLagOf(checked);
  checkMemory(
    5 * size * channels ** 2 + 6 * size ** 2,
    "The modal decomposition",
    "Use a smaller model.",
  );
  const units = deviationsOf(checked.noiseCovariance);
  const { eigenmodes, depth } = eigensystem(denseWeights(checked, units));
  const modes = eigenmodes.map((eigenmode) => toMode(eigenmode, checked, units, sampleRate));
  const poles = complexZeros([size]);
  modes
    .flatMap(({ pole }) => (pole.im > 0 ? [pole, { re: pole.re, im: -pole.im }] : [pole]))
    .forEach(({ re, im }, at) => ([poles.re[at], poles.im[at]] = [re, im]));
  const delayTerms = zeros([Math.max(0, depth - 1), channels, channels]);
  if (depth > 0) {
    const response = finiteResponse(checked, modes, depth);
    modes.push(zeroMode(response.pick(0)));
    delayTerms.data.set(response.data.subarray(channels ** 2));
  }
  const notes = stabilityNotes(modes[0].magnitude < STABLE_RADIUS, true);
  const top = ({ re, im }: ComplexVector): ComplexVector => ({
    re: re.subarray(0, channels),
    im: im.subarray(0, channels),
  });
  if (eigenmodes.some(({ left, right }) => norm(left) * norm(top(right)) > LARGE_RESIDUE)) {
    notes.push(
      note(
        "RESIDUES_CANCEL",
        "Some residues are huge and cancel one another, so single modes mean little.",
      ),
    );
  }
  return { modes, poles, delayTerms, sampleRate, model: checked, ...noted(notes) };
}

/** Throws unless `decomposition` came from {@link modalDecomposition}; it may have been cloned. */
export function checkDecomposition(decomposition: ModalDecomposition): void {
  const given = decomposition as Partial<ModalDecomposition> | undefined;
  if (Array.isArray(given?.modes) && given.model && given.delayTerms) return;
  throw new SailsError(
    "INVALID_MODEL",
    "Expected the result of modalDecomposition(model, { sampleRate }).",
  );
}
