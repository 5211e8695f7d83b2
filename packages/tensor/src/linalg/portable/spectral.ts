import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Factorizations } from "../../backends/backend";
import { complexTensor } from "../../complex";
import { tensor } from "../../convert";
import type { Tensor } from "../../tensor";
import { multiply, normalize } from "../scaling";
import { largeEigen, largeSymmetricEigen } from "./eigen-kernels";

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
      let row = 0;
      let column = 0;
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

/** The largest eigenproblem that is not worth loading the kernels for. */
const SMALL = 8;

function smallEigen(a: Tensor): ReturnType<Factorizations["eigen"]> {
  const found = new EigenvalueDecomposition(toMatrix(a));
  const values = complexTensor({ re: found.realEigenvalues, im: found.imaginaryEigenvalues });
  return { values, rows: tensor(found.eigenvectorMatrix.transpose()) };
}

/** Eigenvalues and singular values without LAPACK. */
export const spectral: Pick<Factorizations, "symmetricEigen" | "eigen" | "svd"> = {
  symmetricEigen(a) {
    if (a.shape[0] > SMALL) return largeSymmetricEigen(a);
    const found = new EigenvalueDecomposition(toMatrix(a), { assumeSymmetric: true });
    return {
      values: Float64Array.from(found.realEigenvalues),
      rows: tensor(found.eigenvectorMatrix.transpose()),
    };
  },

  eigen(a, vectors) {
    const [n] = a.shape;
    const scales = balance(a);
    const unit = normalize(a.data);
    const { values, rows } = n > SMALL ? largeEigen(a, vectors) : smallEigen(a);
    for (const part of [values.re, values.im]) multiply(part, unit);
    rows?.data.forEach((value, at, data) => (data[at] = value * scales[at % n]));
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
