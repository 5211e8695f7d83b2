import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import {
  complexGram,
  complexInverse,
  complexTensor,
  createRandom,
  normalizedSquaresInto,
  sumSeries,
  zeros,
} from "../src";

const random = createRandom(4);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function squaresOf(matrices, shape, options) {
  const result = zeros(shape);
  normalizedSquaresInto(result.data, matrices, options);
  return result;
}

/** `entry(x, i, j)` for each matrix `x` of magnitudes. */
const eachEntry = (matrices, entry) =>
  matrices
    .abs()
    .toArray()
    .map((x) => x.map((row, i) => row.map((_, j) => entry(x, i, j))));

onEachBackend(() => {
  describe.each([1, 3, 4, 35])("a series of size %i", (n) => {
    const count = 21;
    const weights = complexTensor({
      re: random.normals([count, 3]),
      im: random.normals([count, 3]),
    });
    const series = { weights, matrices: random.normals([3, n, n]) };
    const dense = sumSeries(series);

    test("is the weighted sum of its terms", () => {
      const at = (part) =>
        sum([0, 1, 2].map((k) => part.get(20, k) * series.matrices.get(k, n - 1, 0)));
      const found = [dense.real(), dense.imag()].map((part) => part.get(20, n - 1, 0));
      expectClose(found, [at(weights.real()), at(weights.imag())]);
    });

    test("has the inverses and the Gram products of its matrices", () => {
      expectClose(complexInverse(series), complexInverse(dense), 1e-9);
      expectClose(complexGram(series, { adjoint: true }), complexGram(dense, { adjoint: true }));
    });

    test("has squares normalized by row, column and diagonal", () => {
      const w = random.normals([n]).data.map(Math.abs);
      const gram = { factor: random.normals([n, n + 1]) };
      const byRow = eachEntry(
        dense,
        (x, i, j) => (w[j] * x[i][j] ** 2) / sum(w.map((v, m) => v * x[i][m] ** 2)),
      );
      const byColumn = eachEntry(dense, (x, i, j) =>
        Math.sqrt((w[i] * x[i][j] ** 2) / sum(w.map((v, m) => v * x[m][j] ** 2))),
      );
      const byDiagonal = eachEntry(
        complexGram(dense, gram),
        (x, i, j) => x[i][j] ** 2 / (x[i][i] * x[j][j]),
      );
      for (const batch of [series, dense]) {
        expectClose(squaresOf(batch, dense.shape, { by: "row", weights: w }), byRow);
        expectClose(
          squaresOf(batch, dense.shape, { by: "column", weights: w, root: true }),
          byColumn,
        );
        expectClose(squaresOf(batch, dense.shape, { by: "diagonal", gram }), byDiagonal);
      }
    });
  });

  test("an inverse needs its pivots: a permutation has none on the diagonal", () => {
    const cycle = (shift) =>
      Array.from({ length: 7 }, (_, i) =>
        Array(7)
          .fill(0)
          .with((i + shift) % 7, 1),
      );
    expectClose(
      complexInverse({ re: cycle(3), im: zeros([7, 7]) }),
      { re: cycle(4), im: zeros([7, 7]) },
      0,
    );
  });
});

test("a NaN stays in its own row and matrix", () => {
  const re = random.normals([2, 3, 3]);
  re.data[3] = NaN;
  const { data } = squaresOf({ re, im: zeros(re.shape) }, re.shape, { by: "row" });
  expect([...data.keys()].filter((at) => Number.isNaN(data[at]))).toEqual([3, 4, 5]);
});

test("shapes that do not fit are refused", () => {
  const wide = { re: zeros([2, 3]), im: zeros([2, 3]) };
  expectSailsError(() => squaresOf(wide, [2, 2], { by: "row" }), "INVALID_SHAPE");
  expectSailsError(
    () => squaresOf(wide, [3, 3], { by: "diagonal", gram: {} }),
    "INVALID_SHAPE",
    /room for 4/,
  );
  expectSailsError(
    () => sumSeries({ weights: complexTensor(wide), matrices: zeros([2, 1, 1]) }),
    "INVALID_SHAPE",
  );
});
