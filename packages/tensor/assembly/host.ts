// OpenBLAS, on the blas backend. Its arguments are process addresses, not offsets in this memory.

/** The process address of this memory, or 0 where there is no OpenBLAS. */
export declare const base: f64;

/** `C = scale·A·B + keep·C`; with `lower`, `B` is `Aᵀ` and only the lower triangle is written. */
export declare function gemm(
  m: i32,
  n: i32,
  k: i32,
  scale: f64,
  a: f64,
  aRow: i32,
  aColumn: i32,
  b: f64,
  bRow: i32,
  bColumn: i32,
  keep: f64,
  c: f64,
  cRow: i32,
  lower: bool,
): void;
