import type { LibraryHandle } from "koffi";
import { complexZeros } from "../../complex";
import { LEFT, LOWER, NON_UNIT, PLAIN, ROW_MAJOR, TRANSPOSED } from "../../engine/node/products";
import { SailsError } from "../../errors";
import { copyMatrix, transposed } from "../../linalg/view";
import { type Tensor, zeros } from "../../tensor";
import type { Factorizations } from "../backend";

type Argument = string | number | Float64Array | Int32Array;
type Routine = (...values: Argument[]) => number;

/**
 * A Fortran routine with `count` arguments before `info`, of which the first `letters` are
 * characters. Everything goes by reference, and the characters' lengths follow. Returns `info`.
 */
function routine(library: LibraryHandle, name: string, count: number, letters: number): Routine {
  const types = [
    ...Array<string>(count + 1).fill("void *"),
    ...Array<string>(letters).fill("size_t"),
  ];
  const call = library.func(`${name}_`, "void", types);
  const lengths = Array<number>(letters).fill(1);
  const integers = new Int32Array(count + 1);
  const cells = Array.from(integers, (_, at) => integers.subarray(at, at + 1));
  return (...values) => {
    const pointers = values.map((value, at) => {
      if (typeof value === "object") return value;
      if (typeof value === "number") integers[at] = value;
      else new Uint8Array(integers.buffer)[4 * at] = value.charCodeAt(0);
      return cells[at];
    });
    call(...pointers, cells[count], ...lengths);
    if (integers[count] < 0) throw new Error(`${name} refused argument ${-integers[count]}.`);
    return integers[count];
  };
}

/** Asks a routine how much workspace it wants, then runs it. */
function withWorkspace(what: string, run: (work: Float64Array, size: number) => number): void {
  const wanted = new Float64Array(1);
  run(wanted, -1);
  if (run(zeros([wanted[0]]).data, wanted[0]) === 0) return;
  throw new SailsError("NOT_CONVERGED", `The ${what} did not converge.`);
}

const flipped = (a: Tensor): Tensor => copyMatrix(transposed(a));

/** LAPACK is column-major, so it sees the transpose of each row-major array. */
export function bindLapack(library: LibraryHandle): Factorizations {
  const dpotrf = routine(library, "dpotrf", 4, 1);
  const dgesv = routine(library, "dgesv", 7, 0);
  const dgeqrt = routine(library, "dgeqrt", 8, 0);
  const dsyevd = routine(library, "dsyevd", 10, 2);
  const dgeev = routine(library, "dgeev", 13, 2);
  const dgesdd = routine(library, "dgesdd", 13, 1);
  const dtrsm = library.func(
    "void cblas_dtrsm(int, int, int, int, int, int, int, double, double *, int, double *, int)",
  );
  return {
    cholesky: ({ shape: [n], data }) => dpotrf("U", n, data, n) === 0,

    solveTriangular(lower, { shape: [n, columns], data }, transpose) {
      const form = transpose ? TRANSPOSED : PLAIN;
      dtrsm(ROW_MAJOR, LEFT, LOWER, form, NON_UNIT, n, columns, 1, lower.data, n, data, columns);
    },

    solve(a, b) {
      const [n, columns] = b.shape;
      const x = flipped(b);
      const info = dgesv(n, columns, flipped(a).data, n, new Int32Array(n), x.data, n);
      return info === 0 ? flipped(x) : undefined;
    },

    triangularize({ shape: [rows, columns], data }) {
      const panel = Math.min(48, rows, columns);
      const scratch = (): Float64Array => new Float64Array(panel * rows);
      dgeqrt(columns, rows, panel, data, columns, scratch(), panel, scratch());
    },

    symmetricEigen(a) {
      const [n] = a.shape;
      const values = new Float64Array(n);
      const integers = new Int32Array(5 * n + 3);
      withWorkspace("eigendecomposition", (work, size) =>
        dsyevd("V", "U", n, a.data, n, values, work, size, integers, integers.length),
      );
      return { values, rows: a };
    },

    eigen(a, vectors) {
      const [n] = a.shape;
      const values = complexZeros([n]);
      const rows = vectors ? zeros([n, n]) : undefined;
      const none = new Float64Array(1);
      const { data } = flipped(a);
      withWorkspace("eigendecomposition", (work, size) =>
        dgeev(
          "N",
          vectors ? "V" : "N",
          n,
          data,
          n,
          values.re,
          values.im,
          none,
          1,
          rows?.data ?? none,
          n,
          work,
          size,
        ),
      );
      return { values, rows };
    },

    svd({ shape: [m, n], data }) {
      const rank = Math.min(m, n);
      const [u, values, vRows] = [zeros([m, rank]), zeros([rank]), zeros([rank, n])];
      const integers = new Int32Array(8 * rank);
      withWorkspace("singular value decomposition", (work, size) =>
        dgesdd("S", n, m, data, n, values.data, vRows.data, n, u.data, rank, work, size, integers),
      );
      return { u, values, v: flipped(vRows) };
    },
  };
}
