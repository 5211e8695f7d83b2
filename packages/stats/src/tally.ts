import {
  checkChoice,
  type Note,
  note,
  optionError,
  reshape,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import {
  checkSignificance,
  decide,
  fillDiagonal,
  isSquare,
  maximumPValues,
  type Significance,
} from "./corrections";

/** The result of a comparison with surrogates. */
export interface SurrogateSignificance extends Significance {
  /**
   * The value to exceed at `alpha`: one for all entries under the maximum statistic, else each
   * entry's own, before correction. NaN where nothing was tested.
   */
  readonly thresholds: Tensor;
}

/** Options of {@link maximumStatistic}. */
export interface MaximumStatisticOptions {
  /** The error rate to hold. Default 0.05. */
  readonly alpha?: number;
  /**
   * Leaves the diagonal of the last two axes untested. Default: true where those axes are equal,
   * since a diagonal such as coherence's 1 would be every maximum.
   */
  readonly skipDiagonal?: boolean;
  /** Compares magnitudes, as a signed measure such as imaginary coherence needs. Default false, unless a recipe names that one. */
  readonly twoSided?: boolean;
}

/** Options of a {@link SurrogateTally}. */
export interface SurrogateTallyOptions extends MaximumStatisticOptions {
  /** How many surrogates will be added. */
  readonly surrogates: number;
  /** Whether to keep what `pointwiseThresholds` needs. Default false. */
  readonly pointwise?: boolean;
}

/** Values this close, relative to their size, are ties that only rounding separates. */
const TIE = 1e-12;

/** Compares surrogates with observed values one at a time, so that they need not all be held. */
export class SurrogateTally {
  /** The options, with their defaults. */
  readonly options: Required<MaximumStatisticOptions>;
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

  constructor(observed: Tensor, options: SurrogateTallyOptions) {
    const { surrogates, twoSided = false } = options;
    const { skipDiagonal = isSquare(observed) && observed.shape.at(-1) !== 1 } = options;
    const { alpha } = checkSignificance({ alpha: options.alpha });
    checkChoice(skipDiagonal, "skipDiagonal", [true, false]);
    checkChoice(twoSided, "twoSided", [true, false]);
    this.options = { alpha, skipDiagonal, twoSided };
    this.allowed = Math.min(Math.floor(alpha * (surrogates + 1) * (1 + TIE)), surrogates);
    if (this.allowed < 1) {
      throw optionError(
        "surrogates",
        "DATA",
        `With ${surrogates} surrogates no p-value can be below 1/${surrogates + 1}, so nothing ` +
          `can be significant at alpha ${alpha}. Use at least ${Math.ceil(1 / alpha) - 1}.`,
      );
    }
    this.observed = tensor(twoSided ? observed.data.map(Math.abs) : observed, observed.shape);
    if (skipDiagonal) fillDiagonal(this.observed, NaN);
    this.bars = this.observed.data.map((value) => value * (1 - Math.sign(value) * TIE));
    this.reached = new Int32Array(this.bars.length);
    this.missing = new Int32Array(this.bars.length);
    if (!options.pointwise) return;
    const remedy = 'Test fewer values, or use the correction "max-statistic".';
    this.largest = zeros([this.bars.length, this.allowed], remedy).data.fill(-Infinity);
  }

  /** Counts one surrogate, which has a value for each observed one. */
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

  /** A warning if surrogates lacked values. */
  notes(): Note[] {
    if (this.incomplete === 0) return [];
    return [
      note(
        "INCOMPLETE_SURROGATES",
        `${this.incomplete} of ${this.maxima.length} surrogates gave NaN where the signal did not, ` +
          `as an unstable fit does, which weakens the test. Fits by "vieira-morf" are always stable.`,
        { surrogates: this.incomplete },
      ),
    ];
  }

  /** A tensor of `valueAt` for each tested entry, and NaN for the others. */
  private tested(valueAt: (at: number) => number): Tensor {
    const result = zeros(this.observed.shape);
    this.bars.forEach((bar, at) => (result.data[at] = Number.isNaN(bar) ? NaN : valueAt(at)));
    return result;
  }

  /** The uncorrected p-values. The observed value counts as one more surrogate. */
  pValues(): Tensor {
    return this.tested(
      (at) => (1 + this.reached[at]) / (1 + this.maxima.length - this.missing[at]),
    );
  }

  /** The value that each entry must exceed at `alpha`, before any correction. */
  pointwiseThresholds(): Tensor {
    return this.tested((at) => this.largest?.[at * this.allowed] ?? NaN);
  }

  /** The test under the maximum statistic. */
  byMaximum(): SurrogateSignificance {
    const adjusted = reshape(maximumPValues(this.bars, this.maxima), this.observed.shape);
    const threshold = Float64Array.from(this.maxima).sort()[this.maxima.length - this.allowed];
    const thresholds = this.tested(() => threshold);
    const { alpha, skipDiagonal } = this.options;
    return { ...decide(this.pValues(), adjusted, alpha, skipDiagonal), thresholds };
  }
}
