import {
  asTensor,
  checkNumber,
  checkOptions,
  checkShape,
  complexInverse,
  complexZeros,
  identity,
  matmul,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { covarianceFactor } from "../algebra/covariance";
import { ssmModel, type SsmParameters } from "./model";

/** Options of {@link ssmSpectrum}. */
export interface SsmSpectrumOptions {
  /** In Hz, from 0 to half the sample rate. */
  readonly frequencies: ArrayLike<number>;
  /** Samples per second. Default 1. */
  readonly sampleRate?: number;
  /** `[outputs, channels]`: gives the spectra of these mixtures, such as the sensors behind components. */
  readonly mixing?: TensorLike;
}

/**
 * The one-sided power density of each channel without inputs, `[frequency, channel]`, comparable with
 * `welch`: the diagonal of `2·(C·H·Q·Hᴴ·Cᵀ + R) / fs`, where `H = (exp(2πi·f/fs) − A)⁻¹`. The density
 * at 0 Hz and at half the sample rate is not doubled. An unstable model has no spectrum, and gets
 * the formula's value all the same.
 */
export function ssmSpectrum(model: SsmParameters, options: SsmSpectrumOptions): Tensor {
  checkOptions(options, "ssmSpectrum", ["frequencies", "sampleRate", "mixing"]);
  const sampleRate = checkNumber(options.sampleRate ?? 1, "sampleRate", { above: 0 });
  const { A, C, Q, R } = ssmModel(model);
  const mixing = asTensor(options.mixing ?? identity(C.shape[0]), "mixing");
  checkShape(mixing, "mixing", ["outputs", C.shape[0]]);
  const frequencies = asTensor(options.frequencies, "frequencies").data;
  const [[states], [outputs]] = [A.shape, mixing.shape];
  const [loadings, driving] = [matmul(mixing, C), covarianceFactor(Q)];
  const rowSquares = (matrix: Tensor, row: number): number =>
    matrix.pick(row).data.reduce((sum, value) => sum + value * value, 0);
  const noise = matmul(mixing, covarianceFactor(R));
  const power = zeros([frequencies.length, outputs]);
  frequencies.forEach((frequency, bin) => {
    const angle =
      (2 * Math.PI * checkNumber(frequency, "frequencies", { min: 0, max: sampleRate / 2 })) /
      sampleRate;
    const shifted = complexZeros([states, states]);
    shifted.re.set(A.data.map((value) => -value));
    for (let at = 0; at < A.data.length; at += states + 1) {
      shifted.re[at] += Math.cos(angle);
      shifted.im[at] = Math.sin(angle);
    }
    const transfer = complexInverse(shifted);
    const parts = [transfer.real(), transfer.imag()].map((part) =>
      matmul(loadings, matmul(part, driving)),
    );
    const scale = (frequency === 0 || 2 * frequency === sampleRate ? 1 : 2) / sampleRate;
    for (let row = 0; row < outputs; row++)
      power.data[bin * outputs + row] =
        scale * [...parts, noise].reduce((sum, part) => sum + rowSquares(part, row), 0);
  });
  return power;
}
