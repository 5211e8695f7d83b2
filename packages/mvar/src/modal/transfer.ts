import {
  asTensor,
  block,
  checkOptions,
  checkShape,
  type ComplexTensor,
  complexZeros,
  matmulInto,
  optionError,
  reshape,
  zeros,
} from "@sails/tensor";
import { range } from "../model/model";
import { type Complex, fromPolar } from "./phase";
import { checkModes, type ModeSubset } from "./select";
import type { ModalDecomposition, Mode } from "./types";

/** Options of the modal transfer functions. */
export interface ModalTransferOptions extends ModeSubset {
  /** In Hz, from 0 to half the sample rate. */
  readonly frequencies: ArrayLike<number>;
}

/** A real `[to, from]` matrix times a function of the angle `2π·f / sampleRate`. */
interface Term {
  readonly matrix: Float64Array;
  response(angle: number): Complex;
}

const FEWER = "Ask for fewer frequencies or modes.";

function checkRequest(
  decomposition: ModalDecomposition,
  options: ModalTransferOptions,
  caller: string,
): { angles: Float64Array; modes: Mode[] } {
  checkOptions(options, caller, ["frequencies", "modes"]);
  const modes = checkModes(decomposition, options).map((index) => decomposition.modes[index]);
  const frequencies = asTensor(options.frequencies, "frequencies");
  checkShape(frequencies, "frequencies", ["frequencies"]);
  const nyquist = decomposition.sampleRate / 2;
  // A grid made by arithmetic may end a rounding error past Nyquist.
  const outside = frequencies.data.findIndex((f) => !(f >= 0 && f <= nyquist * (1 + 1e-12)));
  if (outside >= 0 || frequencies.data.length === 0) {
    throw optionError(
      "frequencies",
      "DATA",
      `frequencies must lie from 0 to ${nyquist} Hz, the Nyquist frequency; ` +
        `got ${outside < 0 ? "none" : frequencies.data[outside]}.`,
    );
  }
  return { angles: frequencies.data.map((f) => (Math.PI * f) / nyquist), modes };
}

/** `z / (z − λ)`, with `λ` the pole or, for `side` −1, its conjugate. */
function resonance(pole: Complex, side: number, angle: number): Complex {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const re = 1 - pole.re * cos - side * pole.im * sin;
  const im = pole.re * sin - side * pole.im * cos;
  const square = re * re + im * im;
  return { re: re / square, im: -im / square };
}

/** The terms of a mode's poles: of both `sides` of a pair, or of one. */
function termsOf(decomposition: ModalDecomposition, mode: Mode, sides: readonly number[]): Term[] {
  const { kind, pole, residue } = mode;
  const own = { matrix: residue.re, response: (angle: number) => resonance(pole, 1, angle) };
  if (kind === "real") return [own];
  if (kind === "zero") {
    const delayTerms = asTensor(decomposition.delayTerms);
    const delays = range(delayTerms.shape[0]).map((k) => ({
      matrix: delayTerms.pick(k).data,
      response: (angle: number) => fromPolar(1, -(k + 1) * angle),
    }));
    return [own, ...delays];
  }
  const summed = (angle: number, factor: (side: number) => Complex): Complex =>
    sides.reduce(
      (sum, side) => {
        const [a, b] = [resonance(pole, side, angle), factor(side)];
        return { re: sum.re + a.re * b.re - a.im * b.im, im: sum.im + a.re * b.im + a.im * b.re };
      },
      { re: 0, im: 0 },
    );
  return [
    { matrix: residue.re, response: (angle) => summed(angle, () => ({ re: 1, im: 0 })) },
    { matrix: residue.im, response: (angle) => summed(angle, (side) => ({ re: 0, im: side })) },
  ];
}

/** The sum of each group of terms, as one product: `[groups, frequency, to, from]`. */
function evaluate(
  groups: readonly Term[][],
  angles: Float64Array,
  channels: number,
): ComplexTensor {
  const [count, square] = [angles.length, channels * channels];
  const result = complexZeros([groups.length, count, channels, channels], FEWER);
  groups.forEach((terms, group) => {
    const matrices = zeros([terms.length, square]);
    const responses = complexZeros([count, terms.length], FEWER);
    terms.forEach((term, k) => {
      matrices.data.set(term.matrix, k * square);
      angles.forEach((angle, f) => {
        const at = f * terms.length + k;
        ({ re: responses.re[at], im: responses.im[at] } = term.response(angle));
      });
    });
    for (const part of ["re", "im"] as const) {
      const all = reshape(result[part], [groups.length * count, square]);
      const weights = reshape(responses[part], responses.shape);
      matmulInto(block(all, group * count, 0, count, square), weights, matrices);
    }
  });
  return result;
}

/**
 * `H(f) = Σ_m R_m·z / (z − λ_m)` at `z = exp(2πi·f / sampleRate)`, over the poles of the chosen
 * modes. Over all modes it equals the Fourier transfer function.
 *
 * @returns `[frequency, to, from]`.
 */
export function modalTransferFunction(
  decomposition: ModalDecomposition,
  options: ModalTransferOptions,
): ComplexTensor {
  const { angles, modes } = checkRequest(decomposition, options, "modalTransferFunction");
  const terms = modes.flatMap((mode) => termsOf(decomposition, mode, [1, -1]));
  return evaluate([terms], angles, decomposition.model.channels).pick(0);
}

/** Each chosen mode's part of {@link modalTransferFunction}: `[mode, frequency, to, from]`. */
export function transferFunctionByMode(
  decomposition: ModalDecomposition,
  options: ModalTransferOptions,
): ComplexTensor {
  const { angles, modes } = checkRequest(decomposition, options, "transferFunctionByMode");
  const groups = modes.map((mode) => termsOf(decomposition, mode, [1, -1]));
  return evaluate(groups, angles, decomposition.model.channels);
}

/**
 * As {@link transferFunctionByMode}, with each pair split into its upper and its lower pole:
 * `[pole, frequency, to, from]`. The poles at zero stay together, as one last entry.
 */
export function transferFunctionByPole(
  decomposition: ModalDecomposition,
  options: ModalTransferOptions,
): ComplexTensor {
  const { angles, modes } = checkRequest(decomposition, options, "transferFunctionByPole");
  const groups = modes.flatMap((mode) =>
    (mode.kind === "pair" ? [1, -1] : [1]).map((side) => termsOf(decomposition, mode, [side])),
  );
  return evaluate(groups, angles, decomposition.model.channels);
}

/**
 * Each chosen mode's part of {@link modalTransferFunction} at its own `frequency`: the pattern of
 * links that it carries.
 *
 * @returns `[mode, to, from]`.
 */
export function transferFunctionAtPeaks(
  decomposition: ModalDecomposition,
  options: ModeSubset = {},
): ComplexTensor {
  checkOptions(options, "transferFunctionAtPeaks", ["modes"]);
  const modes = checkModes(decomposition, options).map((index) => decomposition.modes[index]);
  const { channels } = decomposition.model;
  const result = complexZeros([modes.length, channels, channels], FEWER);
  modes.forEach((mode, m) => {
    const angle = Float64Array.of(Math.atan2(Math.abs(mode.pole.im), mode.pole.re));
    const { re, im } = evaluate([termsOf(decomposition, mode, [1, -1])], angle, channels);
    result.re.set(re, m * re.length);
    result.im.set(im, m * im.length);
  });
  return result;
}

/**
 * The response `1 / (1 − Σ_k a_k·z^−k)` of the filter with each chosen mode's `coefficients`: the
 * shape of its resonance, whatever its residue.
 *
 * @returns `[mode, frequency]`.
 */
export function modeFrequencyResponse(
  decomposition: ModalDecomposition,
  options: ModalTransferOptions,
): ComplexTensor {
  const { angles, modes } = checkRequest(decomposition, options, "modeFrequencyResponse");
  const result = complexZeros([modes.length, angles.length], FEWER);
  modes.forEach(({ kind, pole }, m) => {
    const { re, im } = result.pick(m);
    angles.forEach((angle, f) => {
      const upper = resonance(pole, 1, angle);
      const lower = kind === "pair" ? resonance(pole, -1, angle) : { re: 1, im: 0 };
      re[f] = upper.re * lower.re - upper.im * lower.im;
      im[f] = upper.re * lower.im + upper.im * lower.re;
    });
  });
  return result;
}
