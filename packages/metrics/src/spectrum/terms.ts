import { isStable, type MvarModel } from "@sails/mvar";
import {
  type ComplexTensor,
  complexGram,
  complexInverse,
  complexZeros,
  matmulInto,
  reshape,
  SailsError,
} from "@sails/tensor";
import { balance, type Balanced, inverseNoiseFactor, noiseFactor } from "./balance";
import { lagPhases } from "./phases";
import type { ModalPart, Spectrum } from "./spectrum";

/** Beyond this condition number, fewer than five digits of an inverse are right. */
const SINGULAR_CONDITION = 1e11;

export const LESS_MEMORY = "Ask for fewer frequencies or windows at a time.";

function squaredNorm({ re, im }: ComplexTensor): number {
  let sum = 0;
  for (let i = 0; i < re.length; i++) sum += re[i] * re[i] + im[i] * im[i];
  return sum;
}

/** The matrices that one model's measures share: balanced, `[frequency, to, from]`, made once. */
export class Terms {
  readonly balanced: Balanced;
  readonly shape: readonly [number, number, number];
  private isStable?: boolean;
  private cachedPolynomial?: ComplexTensor;
  private cachedTransfer?: ComplexTensor;
  private cachedCross?: ComplexTensor;
  private cachedPrecision?: ComplexTensor;

  constructor(
    private readonly model: MvarModel,
    private readonly phases: ComplexTensor,
    private readonly modal?: ModalPart,
  ) {
    this.balanced = balance(model);
    this.shape = [phases.shape[0], model.channels, model.channels];
  }

  stable(): boolean {
    const { modal } = this;
    return (this.isStable ??= modal && !modal.complete ? modal.stable : isStable(this.model));
  }

  /** `Ā`. */
  polynomial(measure: string): ComplexTensor {
    return (this.cachedPolynomial ??=
      this.modal?.complete === false ? this.invertModes(measure) : this.transformCoefficients());
  }

  /** `H = Ā⁻¹`. */
  transfer(): ComplexTensor {
    return (this.cachedTransfer ??= this.modal
      ? this.balanceModes(this.modal)
      : complexInverse(this.polynomial("transferFunction")));
  }

  /** `S = H Σ Hᴴ`. */
  cross(): ComplexTensor {
    return (this.cachedCross ??= complexGram(this.transfer(), {
      factor: noiseFactor(this.balanced.correlation),
    }));
  }

  /** `P = Āᴴ Σ⁻¹ Ā`, which is `S⁻¹` without a second inversion. */
  precision(measure: string): ComplexTensor {
    return (this.cachedPrecision ??= complexGram(this.polynomial(measure), {
      factor: inverseNoiseFactor(this.balanced.correlation, measure),
      adjoint: true,
    }));
  }

  private transformCoefficients(): ComplexTensor {
    const [frequencies, channels] = this.shape;
    const size = channels * channels;
    const result = complexZeros(this.shape, LESS_MEMORY);
    const { coefficients } = this.balanced;
    matmulInto(reshape(result.re, [frequencies, size]), this.phases.real(), coefficients, -1);
    matmulInto(reshape(result.im, [frequencies, size]), this.phases.imag(), coefficients, -1);
    const { re } = result;
    for (let start = 0; start < re.length; start += size) {
      for (let at = start; at < start + size; at += channels + 1) re[at] += 1;
    }
    return result;
  }

  private balanceModes({ transferFunction: { re, im } }: ModalPart): ComplexTensor {
    const { scale, channels } = this.balanced;
    const result = complexZeros(this.shape, LESS_MEMORY);
    for (let at = 0, row = 0; at < re.length; row++) {
      for (let j = 0; j < channels; j++, at++) {
        const ratio = scale[j] / scale[row % channels];
        result.re[at] = re[at] * ratio;
        result.im[at] = im[at] * ratio;
      }
    }
    return result;
  }

  private invertModes(measure: string): ComplexTensor {
    const transfer = this.transfer();
    const inverse = complexInverse(transfer);
    for (let f = 0; f < this.shape[0]; f++) {
      const condition = Math.sqrt(squaredNorm(transfer.pick(f)) * squaredNorm(inverse.pick(f)));
      if (condition < SINGULAR_CONDITION) continue;
      throw new SailsError(
        "RANK_DEFICIENT",
        `${measure} needs the inverse of the transfer function, but the chosen modes do not span ` +
          `all ${this.shape[1]} channels: that takes at least as many poles. Choose more modes, ` +
          `or use powerSpectrum, coherence or dtf, which any modes allow.`,
      );
    }
    return inverse;
  }
}

// Kept beside the spectrum, not in it, so that a spectrum stays plain data that a worker can send.
const cache = new WeakMap<Spectrum, Terms[]>();

/** The shared terms of each of the spectrum's models. */
export function termsOf(spectrum: Spectrum, measure: string): readonly Terms[] {
  const known = cache.get(spectrum);
  if (known) return known;
  const given = spectrum as Partial<Spectrum> | undefined;
  if (!given?.models || !given.frequencies) {
    throw new SailsError(
      "INVALID_MODEL",
      `${measure} takes a spectrum: ${measure}(fourierSpectrum(model, { sampleRate, frequencies })).`,
    );
  }
  const { models, frequencies, sampleRate, modal } = spectrum;
  const phasesByLags = new Map<string, ComplexTensor>();
  const terms = models.map((model) => {
    const key = model.lags.join();
    const phases = phasesByLags.get(key) ?? lagPhases(model.lags, frequencies, sampleRate);
    phasesByLags.set(key, phases);
    return new Terms(model, phases, modal);
  });
  cache.set(spectrum, terms);
  return terms;
}
