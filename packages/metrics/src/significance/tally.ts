import { SailsError, type Tensor, tensor, zeros } from "@sails/tensor";
import { countBelow, decide, fillDiagonal, type Significance } from "./corrections";

/** The result of a comparison with surrogates. */
export interface SurrogateSignificance extends Significance {
  /**
   * The value to exceed at `alpha`: one for all entries under the maximum statistic, else each
   * entry's own, before correction. NaN where nothing was tested.
   */
  readonly thresholds: Tensor;
}

/** How surrogates are compared with what was observed. */
export interface TallyOptions {
  readonly surrogates: number;
  readonly alpha: number;
  readonly skipDiagonal: boolean;
  readonly twoSided: boolean;
}

/** Values this close, relative to their size, are ties that only rounding separates. */
const TIE = 1e-12;

/** Compares surrogates with observed values one at a time, so that they need not all be held. */
export class Tally {
  private readonly observed: Tensor;
  /** What a surrogate must reach to count against each observed value. */
  private readonly bars: Float64Array;
  private readonly reached: Int32Array;
  private readonly missing: Int32Array;
  private readonly maxima: number[] = [];
  private incomplete = 0;
  /** A value is significant if fewer than this many surrogates reach it. */
  private readonly allowed: number;
  /** Each entry's `allowed` largest surrogate values, rising; kept for pointwise thresholds. */
  private readonly largest?: Float64Array;

  constructor(
    observed: Tensor,
    private readonly options: TallyOptions,
    pointwiseThresholds: boolean,
  ) {
    const { surrogates, alpha, skipDiagonal, twoSided } = options;
    this.allowed = Math.min(Math.floor(alpha * (surrogates + 1) * (1 + TIE)), surrogates);
    if (this.allowed < 1) {
      throw new SailsError(
        "INVALID_OPTION",
        `With ${surrogates} surrogates no p-value can be below 1/${surrogates + 1}, so nothing ` +
          `can be significant at alpha ${alpha}. Use at least ${Math.ceil(1 / alpha) - 1}.`,
        { option: "surrogates" },
      );
    }
    this.observed = tensor(twoSided ? observed.data.map(Math.abs) : observed, observed.shape);
    if (skipDiagonal) fillDiagonal(this.observed, NaN);
    this.bars = this.observed.data.map((value) => value * (1 - Math.sign(value) * TIE));
    this.reached = new Int32Array(this.bars.length);
    this.missing = new Int32Array(this.bars.length);
    if (!pointwiseThresholds) return;
    const remedy = 'Test fewer values, or use the correction "max-statistic".';
    this.largest = zeros([this.bars.length, this.allowed], remedy).data.fill(-Infinity);
  }

  add(surrogate: Float64Array): void {
    const { bars, reached, missing, largest, allowed } = this;
    let maximum = -Infinity;
    let complete = true;
    for (let at = 0; at < bars.length; at++) {
      if (Number.isNaN(bars[at])) continue;
      const value = this.options.twoSided ? Math.abs(surrogate[at]) : surrogate[at];
      if (Number.isNaN(value)) {
        missing[at]++;
        complete = false;
      }
      if (value >= bars[at]) reached[at]++;
      if (value > maximum) maximum = value;
      if (!largest || !(value > largest[at * allowed])) continue;
      let slot = at * allowed;
      for (; slot + 1 < (at + 1) * allowed && largest[slot + 1] < value; slot++) {
        largest[slot] = largest[slot + 1];
      }
      largest[slot] = value;
    }
    if (!complete) this.incomplete++;
    // A surrogate with no value at all is no evidence that the observed ones are large.
    this.maxima.push(maximum === -Infinity ? Infinity : maximum);
  }

  notes(): string[] {
    if (this.incomplete === 0) return [];
    return [
      `${this.incomplete} of ${this.maxima.length} surrogates gave NaN where the signal did not, ` +
        `as an unstable fit does, which weakens the test. Fits by "vieira-morf" are always stable.`,
    ];
  }

  /** A tensor of `valueAt` for each tested entry, and NaN for the others. */
  private tested(valueAt: (at: number) => number): Tensor {
    const result = zeros(this.observed.shape);
    this.bars.forEach((bar, at) => (result.data[at] = Number.isNaN(bar) ? NaN : valueAt(at)));
    return result;
  }

  /** The observed value counts as one more surrogate, so no p-value is 0 (Phipson and Smyth 2010). */
  pValues(): Tensor {
    return this.tested(
      (at) => (1 + this.reached[at]) / (1 + this.maxima.length - this.missing[at]),
    );
  }

  pointwiseThresholds(): Tensor {
    return this.tested((at) => this.largest?.[at * this.allowed] ?? NaN);
  }

  byMaximum(): SurrogateSignificance {
    const maxima = Float64Array.from(this.maxima).sort();
    const count = maxima.length;
    const adjusted = this.tested(
      (at) => (1 + count - countBelow(maxima, this.bars[at])) / (1 + count),
    );
    const thresholds = this.tested(() => maxima[count - this.allowed]);
    const { alpha, skipDiagonal } = this.options;
    return { ...decide(this.pValues(), adjusted, alpha, skipDiagonal), thresholds };
  }
}
