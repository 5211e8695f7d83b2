import { expectClose, onEachBackend } from "@sails/tooling/testing";
import {
  complexGram,
  complexInverse,
  complexMatmul,
  complexTensor,
  createRandom,
  expInPlace,
  identity,
  logInPlace,
  tensor,
  transposed,
  zeros,
} from "../src";
import { combine, naiveComplexProduct, parts } from "./naive";

const random = createRandom(3);
const draw = (shape) => complexTensor({ re: random.normals(shape), im: random.normals(shape) });
const adjointOf = ({ re, im }) => ({
  re: transposed(re),
  im: transposed(combine(im, im, (x) => -x)),
});

onEachBackend(
  () => {
    describe.each([1, 2, 3, 8, 9, 21, 64, 70])("batches of size %i", (n) => {
      const count = 7;
      const items = n > 60 ? [count - 1] : [0, 3, count - 1];

      test("complexMatmul", () => {
        const [a, b] = [draw([count, n, n + 2]), draw([count, n + 2, 5])];
        const c = complexMatmul(a, b);
        for (const i of items)
          expectClose(c.pick(i), naiveComplexProduct(parts(a.pick(i)), parts(b.pick(i))));
      });

      test("complexInverse, with a singular matrix among the others", () => {
        const a = draw([count, n, n]);
        a.pick(1, 0).re.fill(0);
        a.pick(1, 0).im.fill(0);
        const result = complexInverse(a);
        expect(result.pick(1).re.every(Number.isNaN)).toBe(true);
        for (const i of items) {
          const product = naiveComplexProduct(parts(a.pick(i)), parts(result.pick(i)));
          expectClose(product, { re: identity(n), im: zeros([n, n]) }, 1e-11);
        }
      });

      test.each([false, true])("complexGram, adjoint %s", (adjoint) => {
        const a = draw(adjoint ? [count, n + 1, n] : [count, n, n + 1]);
        const upper = random
          .normals([n + 1, n + 1])
          .toArray()
          .map((row, i) => row.fill(0, 0, i));
        for (const factor of [undefined, random.normals([n + 1, n + 3]), tensor(upper)]) {
          const result = complexGram(a, { adjoint, factor });
          const f = factor ?? identity(n + 1);
          for (const i of items) {
            const item = adjoint ? adjointOf(parts(a.pick(i))) : parts(a.pick(i));
            const b = naiveComplexProduct(item, { re: f, im: zeros(f.shape) });
            expectClose(result.pick(i), naiveComplexProduct(b, adjointOf(b)));
          }
        }
      });
    });
  },
  { float32: 1e-5 },
);

onEachBackend(() => {
  test.each([
    ["exp", expInPlace, (u) => 1460 * u - 748],
    ["exp", expInPlace, (u) => 2 * u - 1],
    ["log", logInPlace, (u) => Math.exp(1450 * u - 744)],
    ["log", logInPlace, (u) => 0.5 + u],
  ])("%s is within two units in the last place", (name, apply, spread) => {
    const special = [0, -0, 1, -1, NaN, Infinity, -Infinity, 5e-324, Number.MAX_VALUE];
    const x = Float64Array.from([
      ...special,
      ...Array.from({ length: 40_000 }, () => spread(random.uniform())),
    ]);
    const y = x.slice();
    apply(y);
    const wrong = [...x].filter((value, i) => {
      const exact = Math[name](value);
      const allowed = Number.isFinite(exact)
        ? Math.max(2 * Number.EPSILON * Math.abs(exact), 5e-324)
        : -1;
      return !Object.is(y[i], exact) && !(Math.abs(y[i] - exact) <= allowed);
    });
    expect(wrong).toEqual([]);
  });
});
