import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  cholesky,
  choleskyInverse,
  choleskyLogDet,
  choleskySolve,
  createRandom,
  eigen,
  eigenvalues,
  gram,
  gramFactor,
  identity,
  inverse,
  solve,
  solveTriangular,
  svd,
  symmetricEigen,
  tensor,
  transposed,
  zeros,
} from "../src";
import { combine, naiveComplexProduct, naiveProduct, parts, scaleColumns } from "./naive";

const random = createRandom(2);
const scaled = (a, factor) => combine(a, a, (value) => value * factor);

onEachBackend(() => {
  describe.each([1, 2, 7, 30, 101])("size %i", (n) => {
    const positive = gram(random.normals([n, 2 * n]));
    const general = random.normals([n, n]);
    const b = random.normals([n, 9]);

    test("Cholesky factors, solves and inverts", () => {
      const l = cholesky(positive);
      expectClose(naiveProduct(l, transposed(l)), positive);
      expectClose(naiveProduct(l, solveTriangular(l, b)), b);
      expectClose(naiveProduct(transposed(l), solveTriangular(l, b, { transpose: true })), b);
      expectClose(naiveProduct(positive, choleskySolve(l, b)), b);
      expectClose(naiveProduct(positive, choleskyInverse(l)), identity(n));
      const logs = symmetricEigen(positive).values.data.map(Math.log);
      expectClose(
        choleskyLogDet(l),
        logs.reduce((x, y) => x + y),
        1e-12,
      );
    });

    test("Cholesky refuses indefinite and non-finite matrices", () => {
      for (const value of [-1, 0, NaN, Infinity]) {
        const a = tensor(positive);
        a.data[n * n - 1] = value;
        expect(cholesky(a)).toBeUndefined();
      }
    });

    test("LU solves, inverts and notices a zero pivot", () => {
      expectClose(naiveProduct(general, solve(general, b)), b, 1e-11);
      expectClose(naiveProduct(inverse(general), general), identity(n), 1e-11);
      const singular = tensor(general);
      singular.pick(n - 1).data.fill(0);
      expect(solve(singular, b)).toBeUndefined();
    });

    test.each([1, 1e-26, 1e26])("decompositions hold at scale %d", (scale) => {
      const symmetric = scaled(positive, scale);
      const { values, vectors } = symmetricEigen(symmetric);
      expectClose(naiveProduct(scaleColumns(vectors, values.data), transposed(vectors)), symmetric);
      expectClose(naiveProduct(transposed(vectors), vectors), identity(n));
      expect([...values.data]).toEqual([...values.data].sort((x, y) => y - x));

      const a = scaled(general, scale);
      const found = eigen(a);
      const diagonal = {
        re: scaleColumns(identity(n), found.values.re),
        im: scaleColumns(identity(n), found.values.im),
      };
      const v = parts(found.vectors);
      expectClose(
        naiveComplexProduct({ re: a, im: zeros([n, n]) }, v),
        naiveComplexProduct(v, diagonal),
        1e-11,
      );
      expectClose(eigenvalues(a).abs().data.sort(), found.values.abs().data.sort());

      for (const shape of [
        [n, n + 5],
        [n + 5, n],
      ]) {
        const rectangle = scaled(random.normals(shape), scale);
        const { u, values: singular, v: right } = svd(rectangle);
        expectClose(naiveProduct(scaleColumns(u, singular.data), transposed(right)), rectangle);
        expectClose(naiveProduct(transposed(u), u), identity(n));
        expectClose(naiveProduct(transposed(right), right), identity(n));
      }
    });

    test("gramFactor takes wide, tall and rank-deficient matrices", () => {
      const wide = random.normals([n, 3 * n]);
      expectClose(gramFactor(wide), cholesky(gram(wide)));
      wide.pick(n >> 1).data.fill(0);
      for (const a of [wide, random.normals([n + 3, n])]) {
        expectClose(gram(gramFactor(a)), naiveProduct(a, transposed(a)));
      }
    });
  });

  test("gramFactor resolves a direction that the Gram matrix rounds away", () => {
    const a = zeros([20, 60]);
    for (let i = 0; i < 20; i++) {
      a.data[i * 60] = 1;
      if (i > 0) a.data[i * 61] = 1e-10;
    }
    expectClose(gramFactor(a).get(19, 19), 1e-10, 1e-12);
  });

  test("eigenvalues survive rows and columns on very different scales", () => {
    const a = random.normals([24, 24]);
    const unit = (i) => (i % 2 ? 1e-13 : 1);
    const skewed = tensor(
      a.data.map((x, at) => (x * unit(Math.floor(at / 24))) / unit(at % 24)),
      a.shape,
    );
    expectClose(eigenvalues(skewed).abs().data.sort(), eigenvalues(a).abs().data.sort());
  });

  test("eigenvectors hold for sparse, repeated and defective matrices", () => {
    const entry = fc.constantFrom(0, 0, 0, 0, 0, 0, 1, -1, 0.5);
    const matrices = fc.integer({ min: 2, max: 24 }).chain((n) =>
      fc.record({
        n: fc.constant(n),
        rows: fc.integer({ min: 1, max: n }),
        entries: fc.array(entry, { minLength: n * n, maxLength: n * n }),
      }),
    );
    fc.assert(
      fc.property(matrices, ({ n, rows, entries }) => {
        // A companion form: some free rows over a shift.
        const a = tensor(
          entries.map((x, at) =>
            at < rows * n ? x : Number(at % n === Math.floor(at / n) - rows),
          ),
          [n, n],
        );
        const { values, vectors } = eigen(a);
        const v = parts(vectors);
        const diagonal = {
          re: scaleColumns(identity(n), values.re),
          im: scaleColumns(identity(n), values.im),
        };
        const [left, right] = [
          naiveComplexProduct({ re: a, im: zeros([n, n]) }, v),
          naiveComplexProduct(v, diagonal),
        ];
        for (const part of ["re", "im"]) {
          expect(
            Math.max(...combine(left[part], right[part], (x, y) => Math.abs(x - y)).data),
          ).toBeLessThan(1e-12);
        }
        const square = gram(a);
        const found = symmetricEigen(square);
        expectClose(
          naiveProduct(scaleColumns(found.vectors, found.values.data), transposed(found.vectors)),
          square,
        );
      }),
      { numRuns: 300 },
    );
  });

  test.each([3, 4, 8, 40])("a cyclic shift of %i has its eigenvalues on the unit circle", (n) => {
    const shift = zeros([n, n]);
    for (let i = 0; i < n; i++) shift.data[i * n + ((i + 1) % n)] = 1;
    expectClose(eigenvalues(shift).abs(), Array(n).fill(1));
    expectClose(eigenvalues(zeros([n, n])).abs(), Array(n).fill(0));
  });
});

test("decompositions refuse what they cannot take", () => {
  expectSailsError(() => eigenvalues([[NaN]]), "NOT_FINITE");
  expectSailsError(() => symmetricEigen(zeros([2, 3])), "INVALID_SHAPE", /square/);
  expectSailsError(() => svd(zeros([0, 3])), "INVALID_SHAPE", /empty/);
});
