import type { NativeProducts } from "../../engine/instance";
import { wrap, zeros } from "../../tensor";
import type { Factorizations } from "../backend";

/** Large enough to reach the blocked kernels and their edges, small enough to take a millisecond. */
const N = 45;

/**
 * Throws if the library miscalculates, as some old builds do on new processors. The test matrix is
 * `min(i, j) + 1 = L·Lᵀ`, where `L` is a triangle of ones.
 */
export function selfCheck(products: NativeProducts, lapack: Factorizations): void {
  const build = (entry: (i: number, j: number) => number): Float64Array =>
    new Float64Array(N * N).map((_, at) => entry(Math.floor(at / N), at % N));
  const ones = build((i, j) => Number(j <= i));
  const square = build((i, j) => Math.min(i, j) + 1);
  const expectLower = (routine: string, got: Float64Array, wanted: Float64Array): void => {
    if (got.every((value, at) => ones[at] === 0 || Math.abs(value - wanted[at]) < 1e-9)) return;
    throw new Error(`${routine} failed the self-check`);
  };

  const l = products.addressOf(ones);
  for (const lower of [0, 1]) {
    const { data } = zeros([N, N]);
    products.gemm(N, N, N, 1, l, N, 1, l, 1, N, 0, products.addressOf(data), N, lower);
    expectLower(lower ? "dsyrk" : "dgemm", data, square);
  }
  const factor = wrap(square.slice(), [N, N]);
  lapack.cholesky(factor);
  expectLower("dpotrf", factor.data, ones);

  const { values } = lapack.symmetricEigen(wrap(square.slice(), [N, N]));
  const largest = 1 / (4 * Math.sin(Math.PI / (4 * N + 2)) ** 2);
  if (!(Math.abs(values[N - 1] / largest - 1) < 1e-12))
    throw new Error("dsyevd failed the self-check");
}
