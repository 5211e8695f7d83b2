import { copyMatrix, tensor, transposed, zeros } from "../src";

function dot(x, first, y, second, length) {
  let sum = 0;
  for (let p = 0; p < length; p++) sum += x[first + p] * y[second + p];
  return sum;
}

/** The matrix product by its definition. */
export function naiveProduct(left, right) {
  const [a, b] = [copyMatrix(left), copyMatrix(right)];
  const [[m, k], [, n]] = [a.shape, b.shape];
  const c = zeros([m, n]);
  const [x, y, z] = [a.data, copyMatrix(transposed(b)).data, c.data];
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) z[i * n + j] = dot(x, i * k, y, j * k, k);
  }
  return c;
}

export const combine = (a, b, operation) =>
  tensor(
    a.data.map((value, at) => operation(value, b.data[at])),
    a.shape,
  );

export const scaleColumns = (a, factors) =>
  tensor(
    a.data.map((value, at) => value * factors[at % a.shape[1]]),
    a.shape,
  );

export function naiveComplexProduct(a, b) {
  return {
    re: combine(naiveProduct(a.re, b.re), naiveProduct(a.im, b.im), (x, y) => x - y),
    im: combine(naiveProduct(a.re, b.im), naiveProduct(a.im, b.re), (x, y) => x + y),
  };
}

export const parts = (z) => ({ re: z.real(), im: z.imag() });
