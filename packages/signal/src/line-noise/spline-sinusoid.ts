import { block, matmulInto, type Tensor, transposed, zeros } from "@sails/tensor";

/** Keeps the fit defined where the sine vanishes, as at the Nyquist frequency. */
const RIDGE = 1e-10;

/** The uniform B-splines of degree 1 to 3 that are not zero at `u` in [0, 1], by de Boor's recursion. */
function splinesAt(u: number, into: Float64Array): void {
  into[0] = 1;
  for (let degree = 1; degree < into.length; degree++) {
    let carried = 0;
    for (let i = 0; i < degree; i++) {
      const share = into[i] / degree;
      into[i] = carried + (i + 1 - u) * share;
      carried = (u + degree - i - 1) * share;
    }
    into[degree] = carried;
  }
}

/**
 * Least squares of `a(t)·cos(ωt) + b(t)·sin(ωt)` to trials of one length, where `a` and `b` are
 * splines. Together they follow a changing amplitude and phase, and so a drifting frequency, within
 * about `1 / (2·spacing)` of `ω`. Unlike a notch filter, it does not ring at the ends.
 */
export class SplineSinusoid {
  /** The number of coefficients for each channel. */
  readonly size: number;
  /** The first sample of each stretch between two knots, and the length. */
  private readonly knots: number[];
  /** `[function, sample]`: the functions that are not zero in each sample's stretch. */
  private readonly basis: Tensor;
  private readonly weighted: Tensor;
  /** The Cholesky factor of the normal equations; entry `(i, i − k)` is at `i·width + k`. */
  private readonly band: Float64Array;

  /**
   * @param frequency - In cycles per sample.
   * @param spacing - Samples between knots, at most.
   * @param fade - Samples over which the weights fall to 0 at each end, as `sin⁴`, so that stronger
   * rhythms do not leak into the fit there.
   */
  constructor(length: number, frequency: number, spacing: number, fade: number) {
    const splines = 1 + Math.ceil(length / spacing);
    const degree = Math.min(3, splines - 1);
    const stretches = splines - degree;
    const width = 2 * (degree + 1);
    this.size = 2 * splines;
    this.knots = Array.from({ length: stretches + 1 }, (_, i) =>
      Math.ceil((i * length) / stretches),
    );
    [this.basis, this.weighted] = [zeros([width, length]), zeros([width, length])];
    this.band = new Float64Array(this.size * width);
    const ramp = Math.min(length / 3, spacing, fade);
    const values = new Float64Array(degree + 1);
    const [basis, weighted] = [this.basis.data, this.weighted.data];
    for (let t = 0, stretch = 0; t < length; t++) {
      while (t >= this.knots[stretch + 1]) stretch++;
      splinesAt((t * stretches) / length - stretch, values);
      const inside = (Math.min(t, length - 1 - t) + 0.5) / ramp;
      const weight = inside < 1 ? Math.sin((Math.PI / 2) * inside) ** 4 : 1;
      const phase = 2 * Math.PI * frequency * t;
      const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
      for (let i = 0, at = t; i < width; i++, at += length) {
        basis[at] = values[i >> 1] * (i & 1 ? sine : cosine);
        weighted[at] = weight * basis[at];
      }
    }
    const moments = zeros([width, width]);
    for (let stretch = 0; stretch < stretches; stretch++) {
      matmulInto(
        moments,
        this.part(this.weighted, stretch),
        transposed(this.part(this.basis, stretch)),
      );
      for (let i = 0; i < width; i++) {
        for (let k = 0; k <= i; k++)
          this.band[(2 * stretch + i) * width + k] += moments.data[i * width + i - k];
      }
    }
    this.factor(RIDGE * Math.min(length, spacing));
  }

  private part(matrix: Tensor, stretch: number) {
    const start = this.knots[stretch];
    return block(matrix, 0, start, matrix.shape[0], this.knots[stretch + 1] - start);
  }

  private factor(ridge: number): void {
    const { band } = this;
    const width = this.basis.shape[0];
    for (let i = 0; i < this.size; i++) {
      const reach = Math.min(i, width - 1);
      for (let k = reach; k >= 0; k--) {
        let rest = band[i * width + k];
        for (let m = k + 1; m <= reach; m++)
          rest -= band[i * width + m] * band[(i - k) * width + m - k];
        band[i * width + k] =
          k > 0 ? rest / band[(i - k) * width] : Math.sqrt(Math.max(rest, 0) + ridge);
      }
    }
  }

  /**
   * The trial's coordinates in an orthonormal basis of the model, `[channel, size]`. Their squares
   * sum to the energy of the fit.
   */
  project(trial: Tensor): Tensor {
    const [width, channels] = [this.basis.shape[0], trial.shape[0]];
    const { band, size } = this;
    const projection = zeros([channels, size]);
    for (let stretch = 0; stretch + 1 < this.knots.length; stretch++) {
      const into = block(projection, 0, 2 * stretch, channels, width);
      matmulInto(
        into,
        this.part(trial, stretch),
        transposed(this.part(this.weighted, stretch)),
        1,
        1,
      );
    }
    const { data } = projection;
    for (let row = 0; row < data.length; row += size) {
      for (let i = 0; i < size; i++) {
        let rest = data[row + i];
        for (let k = Math.min(i, width - 1); k > 0; k--)
          rest -= band[i * width + k] * data[row + i - k];
        data[row + i] = rest / band[i * width];
      }
    }
    return projection;
  }

  /** Takes the fit, given by its `projection`, from the trial. Overwrites both. */
  subtract(trial: Tensor, projection: Tensor): void {
    const [width, channels] = [this.basis.shape[0], trial.shape[0]];
    const { band, size } = this;
    const { data } = projection;
    for (let row = 0; row < data.length; row += size) {
      for (let i = size - 1; i >= 0; i--) {
        const solved = (data[row + i] /= band[i * width]);
        for (let k = Math.min(i, width - 1); k > 0; k--)
          data[row + i - k] -= band[i * width + k] * solved;
      }
    }
    for (let stretch = 0; stretch + 1 < this.knots.length; stretch++) {
      const coefficients = block(projection, 0, 2 * stretch, channels, width);
      matmulInto(this.part(trial, stretch), coefficients, this.part(this.basis, stretch), -1, 1);
    }
  }
}
