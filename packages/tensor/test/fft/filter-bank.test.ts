import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { createRandom, filterBank } from "../../src";

const random = createRandom(2);
const noise = (length) => Float64Array.from({ length }, () => random.normal());
const filterOf = (taps) => ({ re: noise(taps), im: noise(taps).fill(0, 0, 1) });

function convolve(row, center, { re, im }, t) {
  const sum = [0, 0];
  for (let lag = 1 - re.length; lag < re.length; lag++) {
    if (t - lag < 0 || t - lag >= row.length) continue;
    sum[0] += re[Math.abs(lag)] * (row[t - lag] - center);
    sum[1] += Math.sign(lag) * im[Math.abs(lag)] * (row[t - lag] - center);
  }
  return sum;
}

onEachBackend(() => {
  test("equals direct convolution for any lengths, range and decimation", () => {
    const upTo = (max) => fc.integer({ min: 1, max });
    const taps = fc.array(upTo(300), { minLength: 1, maxLength: 3 });
    const step = fc.constantFrom(1, 1, 2, 7, 500, 1e12);
    fc.assert(
      fc.property(
        upTo(3),
        upTo(2500),
        taps,
        step,
        fc.nat(40),
        fc.nat(40),
        (count, span, lengths, decimation, start, rest) => {
          const rows = Array.from({ length: count }, () => noise(start + span + rest));
          const options = {
            filters: lengths.map(filterOf),
            center: noise(count),
            start,
            end: start + span,
            decimation,
          };
          const times = Array.from(
            { length: Math.ceil(span / decimation) },
            (_, i) => start + i * decimation,
          );
          const exact = rows.map((row, r) =>
            options.filters.map((filter) =>
              times.map((t) => convolve(row, options.center[r], filter, t)),
            ),
          );
          const part = (take) => exact.map((row) => row.map((values) => values.map(take)));
          const run = (output) => filterBank(rows, { ...options, output });
          const complex = run("complex");
          expectClose(complex, { re: part(([re]) => re), im: part(([, im]) => im) });
          expectClose(
            run("power"),
            part(([re, im]) => re * re + im * im),
          );
          expectClose(run("amplitude"), complex.abs());
          expectClose(run("phase"), complex.angle());
        },
      ),
    );
  });
});

test("a value depends on no other row or filter, threaded or not", () => {
  const rows = Array.from({ length: 5 }, () => noise(30_000));
  const filters = Array.from({ length: 60 }, (_, i) => filterOf(20 + 5 * i));
  const all = filterBank(rows, { filters, output: "power" });
  for (const [row, filter] of [
    [0, 0],
    [3, 31],
    [4, 59],
  ]) {
    const alone = filterBank([rows[row]], { filters: [filters[filter]], output: "power" });
    expectClose(all.pick(row, filter), alone.data, 0);
  }
});

test("refuses ragged rows, a filter with a phase, and a result beyond memory", () => {
  const options = { filters: [filterOf(3)], output: "power" };
  expectSailsError(() => filterBank([noise(9), noise(8)], options), "INVALID_SHAPE", /Each row/);
  expectSailsError(
    () => filterBank([noise(9)], { ...options, filters: [{ re: [1], im: [1] }] }),
    "INVALID_OPTION",
    /first tap/,
  );
  const rows = Array(10_000).fill(new Float64Array(1e7));
  expectSailsError(() => filterBank(rows, options), "TOO_LARGE", /decimation/);
});

test("a result large enough for huge pages equals its decimated self", () => {
  const options = { filters: Array(64).fill(filterOf(9)), output: "power" };
  const rows = [noise(70_000)];
  const kept = filterBank(rows, options).data.filter((_, i) => i % 1000 === 0);
  expectClose(kept, filterBank(rows, { ...options, decimation: 1000 }).data, 0);
});
