/** Addressing of float64 arrays. The methods are inlined, which plain functions may not be. */
export class F64 {
  /** The address of element `index`. */
  @inline static at(array: usize, index: i32): usize {
    return array + <usize>(index << 3);
  }

  @inline static get(array: usize, index: i32): f64 {
    return load<f64>(F64.at(array, index));
  }

  @inline static set(array: usize, index: i32, value: f64): void {
    store<f64>(F64.at(array, index), value);
  }

  /** Elements `index` and `index + 1`. */
  @inline static pair(array: usize, index: i32): v128 {
    return v128.load(F64.at(array, index));
  }

  @inline static setPair(array: usize, index: i32, value: v128): void {
    v128.store(F64.at(array, index), value);
  }

  /** The sum of both lanes. */
  @inline static total(pair: v128): f64 {
    return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  }
}

// memory.copy and memory.fill call into the runtime, which is slow on shared memory.

export function copy(to: usize, from: usize, count: i32): void {
  let i = 0;
  for (; i + 1 < count; i += 2) F64.setPair(to, i, F64.pair(from, i));
  if (i < count) F64.set(to, i, F64.get(from, i));
}

export function fill(to: usize, value: f64, count: i32): void {
  const pair = f64x2.splat(value);
  let i = 0;
  for (; i + 1 < count; i += 2) F64.setPair(to, i, pair);
  if (i < count) F64.set(to, i, value);
}
