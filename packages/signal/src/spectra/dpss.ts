import {
  checkNumber,
  checkOptions,
  fastFftLength,
  irfft,
  rfft,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { sumOfSquares } from "../channels";

/** Options of {@link dpss}. */
export interface DpssOptions {
  /** `NW`: the window's duration times half the band's width. Default 4. */
  readonly timeBandwidth?: number;
  /** How many tapers. Default `⌊2·timeBandwidth⌋ − 1`; later ones leak. */
  readonly tapers?: number;
}

/** Slepian tapers. */
export interface Dpss {
  /** `[tapers, samples]`, orthonormal. */
  readonly tapers: Tensor;
  /** The share of each taper's energy that lies inside the band. */
  readonly concentrations: Float64Array;
}

/** A symmetric tridiagonal matrix; `links[i]` joins rows `i − 1` and `i`, and is 0 at both ends. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly links: Float64Array;
}

/**
 * The LDLᵀ pivots of `matrix − shift·I`. Returns how many are positive, which is the number of
 * eigenvalues above `shift` (a Sturm count).
 */
function eliminate({ diagonal, links }: Tridiagonal, shift: number, pivots: Float64Array): number {
  let positive = 0;
  for (let i = 0, pivot = 1; i < diagonal.length; i++) {
    pivot = diagonal[i] - shift - links[i] ** 2 / pivot || Number.EPSILON;
    pivots[i] = pivot;
    if (pivot > 0) positive++;
  }
  return positive;
}

/** The eigenvector with the `rank`-th largest eigenvalue: bisection, then a twisted factorization. */
function eigenvector(matrix: Tridiagonal, rank: number, into: Float64Array): void {
  const { diagonal, links } = matrix;
  const last = diagonal.length - 1;
  const pivots = new Float64Array(last + 1);
  let [low, high] = [-(diagonal.length ** 2), diagonal.length ** 2];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (eliminate(matrix, middle, pivots) > rank) low = middle;
    else high = middle;
  }
  eliminate(matrix, low, pivots);
  // The matrix is symmetric about its other diagonal too: pivots from the bottom are these reversed.
  const defect = (i: number): number => Math.abs(pivots[i] + pivots[last - i] - diagonal[i] + low);
  let twist = 0;
  for (let i = 1; i <= last; i++) if (defect(i) < defect(twist)) twist = i;
  into[twist] = 1;
  for (let i = twist - 1; i >= 0; i--) into[i] = (-links[i + 1] * into[i + 1]) / pivots[i];
  for (let i = twist + 1; i <= last; i++) into[i] = (-links[i] * into[i - 1]) / pivots[last - i];
}

/** Unit energy; an even taper has a positive sum, and an odd one starts with a positive lobe. */
function normalize(taper: Float64Array, rank: number): void {
  const energy = sumOfSquares(taper);
  const lead =
    rank % 2 === 0
      ? taper.reduce((sum, value) => sum + value)
      : (taper.find((value) => value ** 2 > energy / taper.length) ?? taper[0]);
  const factor = (lead < 0 ? -1 : 1) / Math.sqrt(energy);
  for (let t = 0; t < taper.length; t++) taper[t] *= factor;
}

/** The energy within `±halfBand` cycles per sample, from the taper's autocorrelation. */
function concentration(taper: Float64Array, halfBand: number): number {
  const length = fastFftLength(2 * taper.length);
  const { re, im } = rfft(taper, { length });
  for (let k = 0; k < re.length; k++) re[k] = re[k] ** 2 + im[k] ** 2;
  const correlation = irfft({ re, im: im.fill(0) }, { length }).data;
  let sum = 2 * halfBand;
  for (let lag = 1; lag < taper.length; lag++) {
    sum += (2 * correlation[lag] * Math.sin(2 * Math.PI * halfBand * lag)) / (Math.PI * lag);
  }
  return sum;
}

/**
 * The discrete prolate spheroidal sequences of `length` samples (Slepian 1978): the orthonormal
 * tapers with the most energy within `±W = ±timeBandwidth / length` cycles per sample. They solve
 * `Σ_s sin(2πW(t − s)) / (π(t − s))·v(s) = λ·v(t)`, and equal SciPy's `dpss(length, NW, Kmax)`.
 */
export function dpss(length: number, options: DpssOptions = {}): Dpss {
  checkOptions(options, "dpss", ["timeBandwidth", "tapers"]);
  checkNumber(length, "length", { integer: true, min: 2 });
  const timeBandwidth = checkNumber(options.timeBandwidth ?? 4, "timeBandwidth", {
    above: 0,
    below: length / 2,
  });
  const usual = Math.max(Math.floor(2 * timeBandwidth) - 1, 1);
  const count = checkNumber(options.tapers ?? usual, "tapers", {
    integer: true,
    min: 1,
    max: length,
  });
  const tapers = zeros([count, length], "Use a shorter window or fewer tapers.");
  const halfBand = timeBandwidth / length;
  const cosine = Math.cos(2 * Math.PI * halfBand);
  const matrix = {
    diagonal: Float64Array.from({ length }, (_, t) => ((length - 1) / 2 - t) ** 2 * cosine),
    links: Float64Array.from({ length: length + 1 }, (_, t) => (t * (length - t)) / 2),
  };
  const concentrations = Float64Array.from({ length: count }, (_, rank) => {
    const taper = tapers.pick(rank).data;
    eigenvector(matrix, rank, taper);
    normalize(taper, rank);
    return concentration(taper, halfBand);
  });
  return { tapers, concentrations };
}
