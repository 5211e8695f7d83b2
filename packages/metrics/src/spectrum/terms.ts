import { isStable, type MvarModel } from "@sails/mvar";
import {
  checkMemory,
  complexGram,
  type ComplexGramOptions,
  complexInverse,
  type ComplexTensor,
  complexZeros,
  matmulInto,
  type MatrixBatch,
  type MatrixSeries,
  normalizedSquaresInto,
  SailsError,
  sumSeries,
  transposed,
  zeros,
} from "@sails/tensor";
import { balance, type Balanced, inverseNoiseFactor, noiseFactor } from "./balance";
import { lagPhases } from "./phases";
import { ownPowers } from "./power";
import type { ModalPart, Spectrum } from "./spectrum";

/** Beyond this condition number, fewer than five digits of an inverse are right. */
const SINGULAR_CONDITION = 1e11;

/** From this many channels, whitening the lag matrices is faster than whitening at each frequency. */
const WORTH_WHITENING = 8;

export const LESS_MEMORY = "Ask for fewer frequencies or windows at a time.";

function squaredNorm({ re, im }: ComplexTensor): number {
  let sum = 0;
  for (let i = 0; i < re.length; i++) sum += re[i] * re[i] + im[i] * im[i];
  return sum;
}

/** A Hermitian term as the arguments of `complexGram`. */
type Product = readonly [MatrixBatch, ComplexGramOptions];

/**
 * The cached matrices that one model's measures share, `[frequency, to, from]`, in balanced units.
 * Allocating memory costs more than evaluating `Ā` again, so only `H` is kept unless a measure
 * needs more.
 */
export class Terms {
  readonly balanced: Balanced;
  readonly shape: readonly [number, number, number];
  private isStable?: boolean;
  private cachedPolynomial?: ComplexTensor;
  private cachedTransfer?: ComplexTensor;
  private cachedPower?: Float64Array;
  private cachedCross?: ComplexTensor;
  private cachedPrecision?: ComplexTensor;

  constructor(
    private readonly model: MvarModel,
    /** For lag 0 and each of the model's lags. */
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
    if (this.modal?.complete === false)
      return (this.cachedPolynomial ??= this.invertModes(measure));
    return (this.cachedPolynomial ??= this.held(() => sumSeries(this.series())));
  }

  /** `Ā`, for the batched operations, which need not hold it. */
  lazyPolynomial(measure: string): MatrixBatch {
    return this.modal?.complete === false ? this.polynomial(measure) : this.series();
  }

  /** `H = Ā⁻¹`. */
  transfer(): ComplexTensor {
    return (this.cachedTransfer ??= this.modal
      ? this.balanceModes(this.modal)
      : this.held(() => complexInverse(this.series())));
  }

  /** `S_ii`, `[frequency, channel]`. */
  power(): Float64Array {
    return (this.cachedPower ??= ownPowers(
      this.transfer(),
      noiseFactor(this.balanced.correlation),
    ));
  }

  /** `S = H Σ Hᴴ`. */
  cross(): ComplexTensor {
    return (this.cachedCross ??= complexGram(...this.crossProduct()));
  }

  /** `P = Āᴴ Σ⁻¹ Ā`, which is `S⁻¹` without a second inversion. */
  precision(measure: string): ComplexTensor {
    return (this.cachedPrecision ??= complexGram(...this.precisionProduct(measure)));
  }

  /** Writes `|S_ij|² / (S_ii S_jj)`. */
  coherence(into: Float64Array): void {
    const [matrices, gram] = this.crossProduct();
    normalizedSquaresInto(into, matrices, { by: "diagonal", gram });
  }

  /** Writes `|P_ij|² / (P_ii P_jj)`. */
  partialCoherence(measure: string, into: Float64Array): void {
    const [matrices, gram] = this.precisionProduct(measure);
    normalizedSquaresInto(into, matrices, { by: "diagonal", gram });
  }

  private held(make: () => ComplexTensor): ComplexTensor {
    const [frequencies, channels] = this.shape;
    const name = "The model's matrices at all frequencies";
    checkMemory(2 * frequencies * channels * channels, name, LESS_MEMORY);
    return make();
  }

  private series(): MatrixSeries {
    return { weights: this.phases, matrices: this.balanced.polynomial };
  }

  private crossProduct(): Product {
    return [this.transfer(), { factor: noiseFactor(this.balanced.correlation) }];
  }

  private precisionProduct(measure: string): Product {
    const factor = inverseNoiseFactor(this.balanced.correlation, measure);
    // Large models are whitened once for each lag, in place of once for each frequency.
    if (this.modal?.complete === false || this.shape[1] < WORTH_WHITENING) {
      return [this.lazyPolynomial(measure), { factor, adjoint: true }];
    }
    const { weights, matrices } = this.series();
    const whitened = zeros(matrices.shape);
    for (let k = 0; k < matrices.shape[0]; k++) {
      matmulInto(whitened.pick(k), transposed(factor), matrices.pick(k));
    }
    return [{ weights, matrices: whitened }, { adjoint: true }];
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
  const terms = models.map((model, window) => {
    const key = model.lags.join();
    const phases = phasesByLags.get(key) ?? lagPhases([0, ...model.lags], frequencies, sampleRate);
    phasesByLags.set(key, phases);
    return new Terms(model, phases, modal?.[window]);
  });
  cache.set(spectrum, terms);
  return terms;
}
