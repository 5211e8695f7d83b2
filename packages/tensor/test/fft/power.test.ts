import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { block, createRandom, sumPowerSpectra } from "../../src";

const sum = (values) => values.reduce((a, b) => a + b, 0);

function withoutTrend(row, detrend) {
  const times = row.map((_, t) => t - (row.length - 1) / 2);
  const slope = sum(row.map((value, t) => value * times[t])) / sum(times.map((t) => t * t));
  const mean = detrend ? sum(row) / row.length : 0;
  return row.map((value, t) => value - mean - (detrend === "linear" ? slope * times[t] : 0));
}

function powerAt(row, taper, bin) {
  const part = (wave) =>
    sum(
      row.map(
        (value, t) =>
          value * taper[t] * wave((2 * Math.PI * ((bin * t) % row.length)) / row.length),
      ),
    );
  return part(Math.cos) ** 2 + part(Math.sin) ** 2;
}

onEachBackend(() => {
  test("equals the sum of direct Fourier transforms, whatever a neighboring channel's scale", () => {
    const size = (max, min = 1) => fc.integer({ min, max });
    const trend = fc.constantFrom(false, "constant", "linear");
    fc.assert(
      fc.property(
        size(3),
        size(70, 3),
        size(3),
        size(5),
        trend,
        (channels, length, count, segments, detrend) => {
          const random = createRandom(length);
          const [signal, tapers] = [
            random.normals([channels, length + segments]),
            random.normals([count, length]),
          ];
          signal.pick(0).data.forEach((value, t, row) => (row[t] = 1e14 * (value + 3)));
          const starts = [...Array(segments).keys()];
          const views = starts.map((start) => block(signal, 0, start, channels, length));
          const bins = Math.min(20, (length >> 1) + 1);
          const found = sumPowerSpectra(views, { tapers, detrend, bins }).toArray();
          signal.toArray().forEach((row, channel) => {
            const rows = starts.map((start) =>
              withoutTrend(row.slice(start, start + length), detrend),
            );
            const expected = found.map((_, bin) =>
              sum(
                rows.flatMap((each) => tapers.toArray().map((taper) => powerAt(each, taper, bin))),
              ),
            );
            expectClose(
              found.map((values) => values[channel]),
              expected,
              1e-12,
            );
          });
        },
      ),
      { numRuns: 40, examples: [[3, 64, 1, 301, "constant"]] },
    );
  });
});

test("refuses segments that do not fit the tapers, or hold NaN", () => {
  const tapers = [[1, 1, 1]];
  expectSailsError(() => sumPowerSpectra([[[1, 2]]], { tapers }), "INVALID_SHAPE");
  expectSailsError(() => sumPowerSpectra([[[1, NaN, 2]]], { tapers }), "NOT_FINITE");
});
