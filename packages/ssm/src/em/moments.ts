import { block, copyMatrix, gram, matmulInto, type Tensor, zeros } from "@sails/tensor";
import { addTo, matrixOn, rowsOf, sandwich, scaled } from "../algebra/matrices";

/** The number of samples summed in one matrix product. */
export const CHUNK = 1024;

/**
 * The expected sums of products of `[residual; regressors]` in one of the three regressions.
 * Summing residuals of the current weights, not targets, avoids cancellation in the noise estimate.
 */
export class Moments {
  readonly outputs: number;
  readonly sums: Tensor;
  count = 0;
  private readonly buffer: Float64Array;

  constructor(outputs: number, regressors: number, longest: number) {
    const size = outputs + regressors;
    this.outputs = outputs;
    this.sums = zeros([size, size]);
    this.buffer = new Float64Array(size * Math.min(CHUNK, longest));
  }

  /** Room for `length` columns of `[target; regressors]`. Its last row starts as ones. */
  columns(length: number): Tensor {
    const columns = matrixOn(this.buffer, this.sums.shape[0], length);
    columns.data.fill(1, columns.data.length - length);
    return columns;
  }

  /** Turns the target rows into residuals under `weights`, and adds the columns' outer products. */
  addMeans(columns: Tensor, weights: Tensor): void {
    const regressors = rowsOf(columns, this.outputs, weights.shape[1]);
    matmulInto(rowsOf(columns, 0, this.outputs), weights, regressors, -1, 1);
    addTo(this.sums, gram(columns));
    this.count += columns.shape[1];
  }

  /** Adds the summed `covariance` of `[target; states]`; the states are the first regressors. */
  addCovariance(covariance: Tensor, weights: Tensor): void {
    const [size, { outputs }] = [covariance.shape[0], this];
    const toResidual = zeros([this.sums.shape[0], size]);
    for (let i = 0; i < size; i++) toResidual.data[i * size + i] = 1;
    copyMatrix(scaled(weights, -1), block(toResidual, 0, outputs, outputs, size - outputs));
    addTo(this.sums, sandwich(toResidual, covariance));
  }
}
