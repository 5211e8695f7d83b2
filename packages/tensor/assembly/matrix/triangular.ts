import { F64 } from "../memory";
import { product } from "./product";

/** Forward or back substitution, on eight columns of `B` at a time. */
function substitute(t: usize, tRow: i32, n: i32, b: usize, width: i32, upper: bool): void {
  for (let done = 0; done < n; done++) {
    const i = upper ? n - 1 - done : done;
    const first = upper ? i + 1 : 0;
    const weights = F64.at(t, i * tRow + first);
    const diagonal = f64x2.splat(F64.get(t, i * tRow + i));
    for (let j = 0; j < width; j += 8) {
      const row = F64.at(b, i * width + j);
      let x0 = v128.load(row),
        x1 = v128.load(row, 16),
        x2 = v128.load(row, 32),
        x3 = v128.load(row, 48);
      let solved = F64.at(b, first * width + j);
      for (let k = 0; k < done; k++, solved = F64.at(solved, width)) {
        const weight = v128.load64_splat(F64.at(weights, k));
        x0 = f64x2.sub(x0, f64x2.mul(weight, v128.load(solved)));
        x1 = f64x2.sub(x1, f64x2.mul(weight, v128.load(solved, 16)));
        x2 = f64x2.sub(x2, f64x2.mul(weight, v128.load(solved, 32)));
        x3 = f64x2.sub(x3, f64x2.mul(weight, v128.load(solved, 48)));
      }
      v128.store(row, f64x2.div(x0, diagonal));
      v128.store(row, f64x2.div(x1, diagonal), 16);
      v128.store(row, f64x2.div(x2, diagonal), 32);
      v128.store(row, f64x2.div(x3, diagonal), 48);
    }
  }
}

/** `B = T⁻¹B` for a triangular `T` `[n, n]` and a dense `B` `[n, width]`; 8 divides `width`. */
export function solveTriangular(
  t: usize,
  tRow: i32,
  n: i32,
  b: usize,
  width: i32,
  upper: bool,
): void {
  if (n <= 48) {
    substitute(t, tRow, n, b, width, upper);
    return;
  }
  const size = (n >> 3) << 2;
  const rest = n - size;
  const first = upper ? rest : 0;
  const second = upper ? 0 : size;
  const solved = F64.at(b, first * width);
  const open = F64.at(b, second * width);
  solveTriangular(F64.at(t, first * (tRow + 1)), tRow, size, solved, width, upper);
  const coupling = F64.at(t, second * tRow + first);
  product(rest, width, size, -1, coupling, tRow, 1, solved, width, 1, 1, open, width);
  solveTriangular(F64.at(t, second * (tRow + 1)), tRow, rest, open, width, upper);
}
