import type { HostAlgebra } from "../backends/backend";
import { block, type MatrixLike, transposed } from "../linalg/view";
import type { Source, Stack } from "../signal/types";
import { identity, type Tensor, zeros } from "../tensor";
import type { Device } from "./device";
import type { DeviceArray } from "./tensorflow";

/** The samples whitened at a time, and also about the number used to estimate the whitener. */
const BLOCK = 4096;

/**
 * A recording on the device: all trials end to end, `[samples, channels]`, as `w = L⁻¹z`.
 *
 * `L` whitens the channels in float64. Neighboring sensors differ only in their last few float32
 * digits, and those differences are what a model is fitted to.
 */
export class Resident {
  /** Where each trial starts; the last entry is the total length. */
  readonly starts: readonly number[];
  readonly host: HostAlgebra;
  private readonly device: Device;
  private readonly source: Source;
  private readonly factor: Tensor;
  private readonly whitener: Tensor;
  private kept: DeviceArray | undefined;

  constructor(device: Device, source: Source, host: HostAlgebra) {
    this.host = host;
    this.device = device;
    this.source = source;
    this.starts = source.starts;
    this.factor = this.estimateFactor();
    this.whitener = this.host.solveTriangular(this.factor, identity(source.channels));
  }

  get length(): number {
    return this.starts[this.source.trials.length];
  }

  /** `count` samples of `z`, every `step`-th from `first` on, as `[channels, count]`. */
  private standardized(first: number, count: number, step: number): Tensor {
    const { trials, channels, center, scale } = this.source;
    const z = zeros([channels, count]);
    for (let trial = 0, done = 0; done < count; trial++) {
      const { shape, data } = trials[trial];
      const from = first + done * step - this.starts[trial];
      const taken = Math.min(count - done, Math.ceil((shape[1] - from) / step));
      if (taken <= 0) continue;
      for (let c = 0; c < channels; c++) {
        for (let i = 0, at = c * shape[1] + from; i < taken; i++, at += step) {
          z.data[c * count + done + i] = (data[at] - center[c]) * scale[c];
        }
      }
      done += taken;
    }
    return z;
  }

  /** Any invertible `L` gives the same sums, so a rough one from some of the samples will do. */
  private estimateFactor(): Tensor {
    const { channels } = this.source;
    const step = Math.ceil(this.length / BLOCK);
    const count = Math.ceil(this.length / step);
    const z = this.standardized(0, count, step);
    z.data.forEach(
      (value, at) => (z.data[at] = Number.isFinite(value) ? value / Math.sqrt(count) : 0),
    );
    const covariance = this.host.gram(z);
    for (let at = 0; at < channels * channels; at += channels + 1) {
      covariance.data[at] = covariance.data[at] * (1 + 1e-8) || 1;
    }
    return this.host.cholesky(covariance) ?? identity(channels);
  }

  private upload(first: number, count: number): DeviceArray {
    const { channels } = this.source;
    const values = new Float32Array(count * channels);
    for (let done = 0; done < count; done += BLOCK) {
      const z = this.standardized(first + done, Math.min(BLOCK, count - done), 1);
      values.set(this.host.matmul(transposed(z), transposed(this.whitener)).data, done * channels);
    }
    return this.device.tf.tensor(values, [count, channels]);
  }

  /** Whitened samples. A recording within the budget is uploaded once; a larger one, tile by tile. */
  window(first: number, count: number): DeviceArray {
    const { device, length } = this;
    if (length * this.source.channels > device.residentValues) return this.upload(first, count);
    this.kept ??= device.tf.keep(this.upload(0, length));
    return device.rows(this.kept, first, count);
  }

  /** The whitened stack `[count, D]` from its sample `first` on. */
  stacked({ start, lags, reach }: Stack, first: number, count: number): DeviceArray {
    const window = this.window(start + first, count + reach);
    return this.device.tf.concat(
      lags.map((lag) => this.device.rows(window, reach - lag, count)),
      1,
    );
  }

  /** `matrix·diag(L, L, …)`, which maps the whitened stack as `matrix` maps the original stack. */
  onWhitened(matrix: MatrixLike, rows: number, columns: number, transpose = false): Tensor {
    const { channels } = this.source;
    const factor = transpose ? transposed(this.factor) : this.factor;
    const result = zeros([rows, columns]);
    for (let at = 0; at < columns; at += channels) {
      this.host.matmulInto(
        block(result, 0, at, rows, channels),
        block(matrix, 0, at, rows, channels),
        factor,
      );
    }
    return result;
  }

  /** The sums `Σ s·s′ᵀ`, `[size, size]`, from the same sums of whitened stacks. */
  unwhitened(sums: MatrixLike, size: number): Tensor {
    const half = this.onWhitened(transposed(sums), size, size, true);
    return this.onWhitened(transposed(half), size, size, true);
  }

  release(): void {
    this.kept?.dispose();
  }
}
