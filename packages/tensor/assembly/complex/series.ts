import { product } from "../matrix/product";

/**
 * Forms a batch `a` of `count` matrices of `size` values as weighted sums of `terms` real ones, with
 * `weights` `[2, count, terms]`. Without terms, the batch is there already.
 */
export function sumSeries(
  count: i32,
  a: usize,
  weights: usize,
  matrices: usize,
  terms: i32,
  size: i32,
): void {
  if (terms > 0)
    product(2 * count, size, terms, 1, weights, terms, 1, matrices, size, 1, 0, a, size);
}
