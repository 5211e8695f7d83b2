import {
  checkOptions,
  expInPlace,
  matmul,
  optionError,
  type Tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { asSeries, binCount, readLog } from "../inputs";
import {
  addProduct,
  type GaussianLike,
  type Observation,
  observationAt,
  readSeries,
  sameMatrix,
} from "./series";

/** Options of {@link gaussianOnGrid}. */
export interface GridOptions {
  /** The rising bin centers of each dimension. They may be uneven. */
  readonly grid: readonly TensorLike[];
  /** Gives the logarithms of the masses, whose tails cannot underflow to 0. Default false. */
  readonly log?: boolean;
}

function readAxes(grid: unknown, dimensions: number): Float64Array[] {
  if (!Array.isArray(grid) || grid.length !== dimensions) {
    const message = `grid must be a list of ${dimensions} list(s) of bin centers, one for each dimension.`;
    throw optionError("grid", "VALUE", message);
  }
  return (grid as TensorLike[]).map((values, axis) => {
    const centers = asSeries(values, `grid[${axis}]`);
    const rising = centers.every((x, i) => Number.isFinite(x) && (i === 0 || x > centers[i - 1]));
    if (rising && centers.length > 1) return centers;
    const message = `grid[${axis}] must hold two or more finite, rising bin centers.`;
    throw optionError("grid", "VALUE", message);
  });
}

/** Each bin's center, `[bins, dimensions]`, and the logarithm of its volume. */
function cells(axes: readonly Float64Array[], bins: number): [Tensor, Float64Array] {
  const centers = zeros([bins, axes.length]);
  const logVolumes = new Float64Array(bins);
  for (let bin = 0; bin < bins; bin++) {
    for (let axis = axes.length - 1, rest = bin; axis >= 0; axis--) {
      const values = axes[axis];
      const i = rest % values.length;
      const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, values.length - 1)];
      centers.data[bin * axes.length + axis] = values[i];
      logVolumes[bin] += Math.log((values[after] - values[before]) / (after - before));
      rest = Math.floor(rest / values.length);
    }
  }
  return [centers, logVolumes];
}

/**
 * A Gaussian at each sample as masses on a grid, `[samples, ...bins]`: the density at each bin's
 * center times the bin's volume, normalized over the grid. A missing sample gives a row of NaN.
 */
export function gaussianOnGrid(gaussian: GaussianLike, options: GridOptions): Tensor {
  checkOptions(options, "gaussianOnGrid", ["grid", "log"]);
  const log = readLog(options);
  const series = readSeries(gaussian, "gaussian");
  const axes = readAxes(options.grid, series.dimensions);
  const shape = axes.map((axis) => axis.length);
  const remedy = "Use a coarser grid, or gaussianDiagnostics, which needs none.";
  const result = zeros([series.samples, ...shape], remedy);
  const bins = binCount(result);
  const [centers, logVolumes] = cells(axes, bins);
  const observed = new Float64Array(series.dimensions);
  let observation: Observation | undefined;
  let predicted: Float64Array = observed;
  for (let t = 0, factoredAt = 0; t < series.samples; t++) {
    if (!observation || !sameMatrix(series, factoredAt, t)) {
      [observation, factoredAt] = [observationAt(series, t), t];
      predicted = matmul(centers, transposed(observation.design)).data;
    }
    const [rank] = observation.design.shape;
    addProduct(observed.fill(0), observation.toObserved, series, t);
    const row = result.pick(t).data;
    let top = -Infinity;
    let total = 0;
    for (let bin = 0, at = 0; bin < bins; bin++) {
      let distance = 0;
      for (let k = 0; k < rank; k++) distance += (predicted[at++] - observed[k]) ** 2;
      top = Math.max(top, (row[bin] = logVolumes[bin] - distance / 2));
    }
    for (let bin = 0; bin < bins; bin++) total += Math.exp((row[bin] -= top));
    for (let bin = 0, shift = Math.log(total); bin < bins; bin++) row[bin] -= shift;
  }
  if (!log) expInPlace(result.data);
  return result;
}
