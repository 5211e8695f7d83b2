import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Factorizations } from "../../backends/backend";
import { complexTensor } from "../../complex";
import { tensor } from "../../convert";
import type { Tensor } from "../../tensor";

const toMatrix = ({ shape, data }: Tensor): Matrix => Matrix.from1DArray(shape[0], shape[1], data);

/**
 * Scales rows and columns by powers of two until their norms agree (Parlett and Reinsch 1969), so
 * that channels on different scales do not cost accuracy. Returns the scales.
 */
function balance({ shape: [n], data }: Tensor): Float64Array {
  const scales = new Float64Array(n).fill(1);
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < n; j++) {
        row += Math.abs(data[i * n + j]);
        column += Math.abs(data[j * n + i]);
      }
      if (row === 0 || column === 0) continue;
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < 0.95 * (row + column))) continue;
      for (let j = 0; j < n; j++) {
        data[i * n + j] /= factor;
        data[j * n + i] *= factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
  return scales;
}

/** Eigenvalues and singular values by ml-matrix. */
export const spectral: Pick<Factorizations, "symmetricEigen" | "eigen" | "svd"> = {
  symmetricEigen(a) {
    const found = new EigenvalueDecomposition(toMatrix(a), { assumeSymmetric: true });
    return {
      values: Float64Array.from(found.realEigenvalues),
      rows: tensor(found.eigenvectorMatrix.transpose()),
    };
  },

  eigen(a, vectors) {
    const scales = balance(a);
    const found = new EigenvalueDecomposition(toMatrix(a));
    const values = complexTensor({ re: found.realEigenvalues, im: found.imaginaryEigenvalues });
    const rows = vectors
      ? tensor(found.eigenvectorMatrix.transpose().mulRowVector(Array.from(scales)))
      : undefined;
    return { values, rows };
  },

  svd(a) {
    const found = new SingularValueDecomposition(toMatrix(a), { autoTranspose: true });
    return {
      u: tensor(found.leftSingularVectors),
      values: tensor(found.diagonal),
      v: tensor(found.rightSingularVectors),
    };
  },
};
