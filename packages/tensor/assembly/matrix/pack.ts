import { F64 } from "../memory";

/** Four lines that lie side by side in memory. */
function packAcross(to: usize, from: usize, depth: i32, step: i32): void {
  for (const end = F64.at(to, 4 * depth); to < end; to += 32, from = F64.at(from, step)) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
  }
}

/** Four lines that are each contiguous, by 2x2 transposes. `depth` is even. */
function packAlong(to: usize, from: usize, depth: i32, line: i32): void {
  for (const end = F64.at(to, 4 * depth); to < end; to += 64, from += 16) {
    const a = F64.pair(from, 0);
    const b = F64.pair(from, line);
    const c = F64.pair(from, 2 * line);
    const d = F64.pair(from, 3 * line);
    v128.store(to, v128.shuffle<f64>(a, b, 0, 2));
    v128.store(to, v128.shuffle<f64>(c, d, 0, 2), 16);
    v128.store(to, v128.shuffle<f64>(a, b, 1, 3), 32);
    v128.store(to, v128.shuffle<f64>(c, d, 1, 3), 48);
  }
}

/**
 * Copies `lines` lines of `depth` values to strips `[lines / 4, depth, 4]`, padded with zeros.
 * `line` and `step` are the strides between lines and along them.
 */
export function pack(to: usize, from: usize, lines: i32, depth: i32, line: i32, step: i32): void {
  for (let first = 0; first < lines; first += 4) {
    const strip = F64.at(to, first * depth);
    const source = F64.at(from, first * line);
    const count = min(4, lines - first);
    let done = 0;
    if (count == 4 && line == 1) {
      done = depth;
      packAcross(strip, source, done, step);
    } else if (count == 4 && step == 1) {
      done = depth & ~1;
      packAlong(strip, source, done, line);
    }
    for (let p = done; p < depth; p++) {
      for (let i = 0; i < 4; i++) {
        F64.set(strip, 4 * p + i, i < count ? F64.get(source, i * line + p * step) : 0);
      }
    }
  }
}
