// OpenBLAS reaches half of its speed on one group's triangle. So a few rows of every group are
// joined into a band, and each band is one general product that stops at the diagonal.

/**
 * The rows of each group in a band, a multiple of 4. Narrow bands waste little above the diagonal,
 * and suit the kernels for small matrices. Larger products are packed first, which wide bands repay.
 */
export function bandRows(rows: i32, groups: i32): i32 {
  const strips = rows > 224 ? 32 : 8;
  return min(4 * ((strips + groups - 1) / groups), (rows + 3) & ~3);
}
