import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { compareRows, createRandom, rowRegions, tensor } from "../../src";

const total = (row) => row.reduce((sum, mass) => sum + (mass || 0), 0);

function sortedRegion(row, coverage) {
  const falling = row.filter((mass) => mass > 0).sort((a, b) => b - a);
  const target = coverage * total(row);
  let sum = 0;
  const level = falling.find((mass) => (sum += mass) >= target);
  return row.map((mass) => Number(mass >= level));
}

function plainOverlap(a, b, coverage) {
  const [first, second] = [a, b].map((row) => sortedRegion(row, coverage));
  const shared = total(first.map((inside, i) => inside * second[i]));
  return shared / Math.min(total(first), total(second)) || 0;
}

function plainDivergence(a, b) {
  const [sumA, sumB] = [total(a), total(b)];
  if (sumA === 0 || sumB === 0) return Infinity;
  const terms = a.map((mass, i) => {
    const [p, q] = [mass / sumA, (b[i] || 0) / sumB];
    return mass > 0 ? p * Math.log(p / q) : 0;
  });
  return total(terms);
}

const mass = fc.oneof(
  fc.constantFrom(0, NaN, 1, 2),
  fc.integer({ min: -4000, max: 400 }).map((power) => 2 ** (power / 100)),
);
const pairs = fc.array(fc.tuple(mass, mass), { minLength: 1, maxLength: 70 });

onEachBackend(() => {
  test("regions, overlaps and divergences equal those from sorting and plain sums", () => {
    fc.assert(
      fc.property(pairs, fc.constantFrom(0.0131, 0.5071, 0.9513, 0.999997), (both, coverage) => {
        const [a, b] = [0, 1].map((side) => both.map((pair) => pair[side]));
        expect(rowRegions(tensor([a, b]), coverage).toArray()).toEqual(
          [a, b].map((row) => sortedRegion(row, coverage)),
        );
        const expected = [plainDivergence(a, b) + 1, plainDivergence(b, a) + 1];
        const { divergences, overlaps } = compareRows(tensor([a, b]), tensor([b, a]), { coverage });
        expect([...overlaps]).toEqual(Array(2).fill(plainOverlap(a, b, coverage)));
        expectClose(
          divergences.map((value) => value + 1),
          expected,
          1e-13,
        );
        const logs = tensor([b, a].map((row) => row.map(Math.log)));
        const fromLogs = compareRows(tensor([a, b]), logs, { log: true }).divergences;
        expectClose(
          fromLogs.map((value) => value + 1),
          expected,
          1e-13,
        );
      }),
      { numRuns: 300 },
    );
  });

  test("rows keep their places across tasks, whether narrow or wider than a task", () => {
    for (const shape of [
      [701, 131],
      [3, 40001],
    ]) {
      const [a, b] = [1, 2].map((seed) => {
        return tensor(createRandom(seed).normals(shape).data.map(Math.exp), shape);
      });
      const { divergences, overlaps } = compareRows(a, b, { coverage: 0.8 });
      const regions = rowRegions(a, 0.8);
      const last = shape[0] - 1;
      const [p, q] = [a, b].map((array) => [...array.pick(last).data]);
      expectClose(divergences[last], plainDivergence(p, q));
      expect([...regions.pick(last).data]).toEqual(sortedRegion(p, 0.8));
      expect(overlaps[last]).toBe(plainOverlap(p, q, 0.8));
    }
  });

  test("the scale of a row does not matter, out to the ends of float64", () => {
    const [a, b] = [
      [1, 2, 4, 0, 6],
      [4, 4, 2, 1, 1],
    ];
    for (const scale of [2 ** -1070, 1e-200, 1e200, 2 ** 1021]) {
      const scaled = tensor([a.map((value) => value * scale)]);
      const { divergences, overlaps } = compareRows(scaled, tensor([b]), { coverage: 0.7 });
      expectClose([divergences[0], overlaps[0]], [plainDivergence(a, b), plainOverlap(a, b, 0.7)]);
    }
  });

  test("a mass far below the others still counts", () => {
    const even = tensor([[1, 1]]);
    expectClose(compareRows(even, tensor([[1, 1e-305]])).divergences, [
      (305 * Math.LN10) / 2 - Math.LN2,
    ]);
    expectClose(compareRows(even, tensor([[0, -5000]]), { log: true }).divergences, [
      2500 - Math.LN2,
    ]);
  });

  test("a sum that reaches the coverage exactly ends the region", () => {
    expect(rowRegions(tensor([[0.1, 0.7, 0.2]]), 0.9).toArray()).toEqual([[0, 1, 1]]);
  });

  test("a negative or infinite mass gives NaN in its row alone", () => {
    const rows = tensor([
      [1, 1, -1],
      [1, 1, 1],
      [Infinity, 1, 1],
    ]);
    const { divergences, overlaps } = compareRows(rows, rows, { coverage: 0.5 });
    expect([...divergences, ...overlaps]).toEqual([NaN, 0, NaN, NaN, 1, NaN]);
    expect(
      rowRegions(rows, 0.5)
        .toArray()
        .map(([first]) => first),
    ).toEqual([NaN, 1, NaN]);
    expectSailsError(() => rowRegions(rows, 1), "INVALID_OPTION", /coverage/);
    expectSailsError(() => compareRows(rows, tensor([[1]])), "INVALID_SHAPE");
  });
});
