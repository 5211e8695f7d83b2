/** `{ shape, values }` of a number, a tensor, or nested or typed arrays. */
function flatten(value) {
  if (value?.shape && value.data) return { shape: [...value.shape], values: value.data };
  if (ArrayBuffer.isView(value)) return { shape: [value.length], values: value };
  if (Array.isArray(value)) {
    const parts = value.map(flatten);
    const first = `${parts[0]?.shape}`;
    const even = parts.every((part) => `${part.shape}` === first);
    const inner = even ? (parts[0]?.shape ?? []) : parts.map((part) => `[${part.shape}]`);
    const values = new Float64Array(parts.reduce((sum, part) => sum + part.values.length, 0));
    let at = 0;
    for (const part of parts) {
      values.set(part.values, at);
      at += part.values.length;
    }
    return { shape: [value.length, ...inner], values };
  }
  if (typeof value === "number" || typeof value === "boolean")
    return { shape: [], values: [+value] };
  throw new Error(`Expected numbers, got ${String(value)}.`);
}

function withParts(value) {
  if (!value?.re) return value;
  return value.shape
    ? [value.re, value.im].map((data) => ({ shape: value.shape, data }))
    : [value.re, value.im];
}

/**
 * The largest error over the largest finite expected magnitude. Shapes must match, and a NaN or an
 * infinity matches only itself. Complex values are tensors or `{ re, im }`.
 */
export function relativeError(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => flatten(withParts(value)));
  expect(got.shape).toEqual(wanted.shape);
  let [error, scale] = [0, 0];
  for (let index = 0; index < wanted.values.length; index++) {
    const value = wanted.values[index];
    const other = got.values[index];
    if (Number.isFinite(value)) scale = Math.max(scale, Math.abs(value));
    if (Object.is(value, other)) continue;
    const difference = Math.abs(value - other);
    error = Math.max(error, Number.isNaN(difference) ? Infinity : difference);
  }
  return error === 0 ? 0 : error / scale;
}

let leastTolerance = 0;

/** For the float32 backend, which has tolerances of its own. */
export function setLeastTolerance(tolerance) {
  leastTolerance = tolerance;
}

/** Asserts that {@link relativeError} is at most `tolerance`. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(relativeError(actual, expected)).toBeLessThanOrEqual(Math.max(tolerance, leastTolerance));
}

/** Asserts that `action` throws a `SailsError` with this code and message, and returns it. */
export function expectSailsError(action, code, message = /./) {
  let error;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  if (error && error.name !== "SailsError") throw error;
  expect({ code: error?.code, message: error?.message }).toEqual({
    code,
    message: expect.stringMatching(message),
  });
  return error;
}

/** Asserts that no value is further than `distance` from the one expected, as for an estimate of it. */
export function expectNear(actual, expected, distance) {
  const [got, wanted] = [actual, expected].map((value) => flatten(withParts(value)));
  expect(got.shape).toEqual(wanted.shape);
  const gaps = Array.from(wanted.values, (value, at) => Math.abs(value - got.values[at]));
  expect(gaps.reduce((most, gap) => Math.max(most, gap), 0)).toBeLessThanOrEqual(distance);
}
