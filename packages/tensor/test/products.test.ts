import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  block,
  copyMatrix,
  createRandom,
  gram,
  matmul,
  matmulInto,
  symmetrize,
  tensor,
  transposed,
  zeros,
} from "../src";
import { combine, naiveProduct } from "./naive";

const random = createRandom(1);

/** A window inside a larger array, stored either way round. */
const windowOf = (rows, columns, flip) =>
  flip
    ? transposed(windowOf(columns, rows, false))
    : block(random.normals([rows + 2, columns + 3]), 1, 2, rows, columns);

onEachBackend(() => {
  test("products of any views match the definition, and touch nothing else", () => {
    const size = fc.oneof(
      fc.constant(1),
      fc.integer({ min: 0, max: 70 }),
      fc.integer({ min: 20, max: 300 }),
    );
    const flips = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean());
    fc.assert(
      fc.property(size, size, size, flips, fc.constantFrom(0, 1, -0.5), (m, k, n, flip, keep) => {
        const [a, b, c] = [
          windowOf(m, k, flip[0]),
          windowOf(k, n, flip[1]),
          windowOf(m, n, flip[2]),
        ];
        const expected = { ...c, data: c.data.slice() };
        copyMatrix(
          combine(naiveProduct(a, b), copyMatrix(c), (x, y) => 2 * x + keep * y),
          expected,
        );
        matmulInto(c, a, b, 2, keep);
        expectClose(c.data, expected.data, 1e-13);
      }),
      { numRuns: 120 },
    );
  });

  test.each([
    [530, 270, 290],
    [5, 200_001, 7],
    [9, 30, 70_001],
    [1, 3000, 1],
  ])("a product of %i x %i x %i is tiled correctly", (m, k, n) => {
    const [a, b] = [random.normals([m, k]), random.normals([k, n])];
    expectClose(matmul(a, b), naiveProduct(a, b), 1e-12);
  });

  test.each([
    [3, 4],
    [37, 101],
    [301, 450],
    [20, 90_001],
  ])("the Gram matrix of %i x %i is exactly symmetric", (n, k) => {
    for (const flip of [false, true]) {
      const a = windowOf(n, k, flip);
      const result = gram(a);
      expectClose(result, naiveProduct(a, transposed(a)), 1e-12);
      expectClose(result, copyMatrix(transposed(result)), 0);
    }
  });

  test("keep = 0 overwrites NaN", () => {
    const [a, c] = [random.normals([30, 30]), zeros([30, 30])];
    c.data.fill(NaN);
    matmulInto(c, a, a);
    expectClose(c, naiveProduct(a, a));
  });
});

test("mismatched or aliased operands are refused", () => {
  const a = zeros([2, 2]);
  expectSailsError(() => matmul(zeros([2, 3]), a), "INVALID_SHAPE", /\[2, 3\] by \[2, 2\]/);
  expectSailsError(() => matmulInto(a, a, zeros([2, 2])), "INVALID_OPTION");
  expectSailsError(() => block(a, 1, 0, 2, 2), "INVALID_SHAPE");
  expectSailsError(() => matmul([1, 2], a), "INVALID_SHAPE", /two axes/);
});

test("symmetrize averages across the diagonal", () => {
  const a = tensor([1, 2, 4, 5], [2, 2]);
  symmetrize(a);
  expect([...a.data]).toEqual([1, 3, 3, 5]);
});
