import type { Factorizations } from "../backends/backend";
import { currentBackend } from "../backends/select";
import { triangularize } from "./portable/householder";
import { luSolve } from "./portable/lu";
import { spectral } from "./portable/spectral";
import { choleskyInPlace, solveInPlace } from "./portable/triangular";
import { asView, transposed } from "./view";

const portable: Factorizations = {
  ...spectral,
  cholesky: (a) => choleskyInPlace(asView(a)),
  solveTriangular(lower, b, transpose) {
    solveInPlace(transpose ? transposed(lower) : asView(lower), asView(b), transpose);
  },
  solve: luSolve,
  triangularize,
};

/** The routines for a problem of about `multiplications`. Small problems do not load a backend. */
export function factorizationsFor(multiplications: number): Factorizations {
  return multiplications <= 2000 ? portable : (currentBackend().lapack ?? portable);
}
