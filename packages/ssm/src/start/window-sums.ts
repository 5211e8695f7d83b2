// The sum of the outer products of all windows `[s(t); …; s(t + L − 1)]` in stretches of samples.
//
// With `n` windows in a stretch, block `(i, i + d)` is `Σ s(t)·s(t + d)ᵀ` over `i ≤ t < n + i`. All
// blocks of one lag `d` share the terms `L − 1 − d ≤ t < n`, so those are summed once. The other
// terms are blocks of the outer products of the first window and of the last.
import { gram, matmulInto, type Tensor, transposed, zeros } from "@sails/tensor";
import { addTo, matrixOn, rowsOf } from "../algebra/matrices";

const REMEDY = "Use a shorter horizon, or fewer channels and inputs.";

/** The vectors that are summed in one matrix product. */
const WAITING = 512;

/** A sum of outer products. */
class OuterSum {
  private readonly rows: Tensor;
  private waiting = 0;
  private sum: Tensor | undefined;

  constructor(size: number) {
    this.rows = zeros([WAITING, size], REMEDY);
  }

  add(vector: Float64Array): void {
    if (this.waiting === WAITING) this.total();
    this.rows.data.set(vector, this.waiting++ * vector.length);
  }

  total(): Tensor {
    const added = gram(transposed(rowsOf(this.rows, 0, this.waiting)));
    this.waiting = 0;
    return (this.sum = this.sum ? addTo(this.sum, added) : added);
  }
}

/** The sums over windows of `length` samples, each of `width` values. */
export class WindowSums {
  /** The number of windows so far. */
  count = 0;
  private readonly width: number;
  private readonly length: number;
  /** The windows of stretches that are too short to gain from shared terms. */
  private readonly plain: OuterSum;
  /** The shared terms, `[lags, width, width]`, and the first and last windows of the other stretches. */
  private long: { shared: Tensor; firsts: OuterSum; lasts: OuterSum } | undefined;

  constructor(width: number, length: number) {
    this.width = width;
    this.length = length;
    this.plain = new OuterSum(width * length);
  }

  /** Adds every window of a stretch, `[samples, width]`. */
  add(stretch: Float64Array): void {
    const { width, length } = this;
    const samples = matrixOn(stretch, stretch.length / width, width);
    const n = samples.shape[0] - length + 1;
    const windowAt = (t: number): Float64Array => stretch.subarray(t * width, (t + length) * width);
    this.count += n;
    if (length <= 2 || n < 4 * length) {
      for (let t = 0; t < n; t++) this.plain.add(windowAt(t));
      return;
    }
    const { shared, firsts, lasts } = (this.long ??= {
      shared: zeros([length, width, width]),
      firsts: new OuterSum(width * length),
      lasts: new OuterSum(width * length),
    });
    firsts.add(windowAt(0));
    lasts.add(windowAt(n - 1));
    for (let lag = 0; lag < length; lag++) {
      const first = length - 1 - lag;
      const [earlier, later] = [first, first + lag].map((row) => rowsOf(samples, row, n - first));
      matmulInto(shared.pick(lag), transposed(earlier), later, 1, 1);
    }
  }

  /** The sum, `[length·width, length·width]`. Call it once. */
  total(): Tensor {
    const { width, length, long } = this;
    const sum = this.plain.total();
    if (!long) return sum;
    const [{ data }, firsts, lasts] = [sum, long.firsts.total().data, long.lasts.total().data];
    const size = width * length;
    // The distance from an entry to the same one in the next block along the diagonal.
    const next = width * (size + 1);
    for (let row = 0; row < width; row++) {
      for (let column = row; column < size; column++) {
        const lag = Math.floor(column / width);
        const [start, blocks] = [row * size + column, length - lag];
        // Nothing is subtracted, so a sum of zeros stays exactly zero.
        let terms = long.shared.data[(lag * width + row) * width + (column % width)];
        for (let i = 0, at = start; i < blocks; i++, at += next) {
          if (i > 0) terms += lasts[at];
          data[at] += terms;
        }
        terms = 0;
        for (let at = start + (blocks - 2) * next; at >= start; at -= next)
          data[at] += terms += firsts[at];
      }
    }
    for (let row = 1; row < size; row++) {
      for (let column = 0; column < row; column++)
        data[row * size + column] = data[column * size + row];
    }
    return sum;
  }
}
