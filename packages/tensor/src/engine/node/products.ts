import type * as Koffi from "koffi";
import type { NativeProducts } from "../instance";

// CBLAS enumerations.
export const ROW_MAJOR = 101;
export const PLAIN = 111;
export const TRANSPOSED = 112;
export const LOWER = 122;
export const NON_UNIT = 131;
export const LEFT = 141;

const OPENMP = 2;

/** Binds the products of an OpenBLAS library; used by the main thread and by each worker. */
export function bindProducts(
  koffi: typeof Koffi,
  origin: NativeProducts["origin"],
): NativeProducts {
  const library = koffi.load(origin.library);
  // An OpenMP build takes its thread count from each calling thread's own setting.
  if (library.func("int openblas_get_parallel()")() === OPENMP)
    library.func("void omp_set_num_threads(int)")(1);
  const matrix = "uintptr_t, int";
  const dgemm = library.func(
    `void cblas_dgemm(int, int, int, int, int, int, double, ${matrix}, ${matrix}, double, ${matrix})`,
  );
  const dsyrk = library.func(
    `void cblas_dsyrk(int, int, int, int, int, double, ${matrix}, double, ${matrix})`,
  );
  // With a single row or column, a stride may be shorter than BLAS allows, and is never used.
  const leading = (rows: number, columns: number, row: number, column: number): number =>
    column === 1 ? Math.max(row, columns) : Math.max(column, rows);
  const layout = (column: number): number => (column === 1 ? PLAIN : TRANSPOSED);
  return {
    origin,
    addressOf: (data) => Number(koffi.address(data)),
    gemm(m, n, k, scale, a, aRow, aColumn, b, bRow, bColumn, keep, c, cRow, lower) {
      const lda = leading(m, k, aRow, aColumn);
      const ldc = Math.max(cRow, n);
      if (lower) dsyrk(ROW_MAJOR, LOWER, layout(aColumn), n, k, scale, a, lda, keep, c, ldc);
      else {
        const ldb = leading(k, n, bRow, bColumn);
        dgemm(
          ROW_MAJOR,
          layout(aColumn),
          layout(bColumn),
          m,
          n,
          k,
          scale,
          a,
          lda,
          b,
          ldb,
          keep,
          c,
          ldc,
        );
      }
    },
  };
}
